package shop;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

public class Shop {
  private int stock;

  private static class Counter {
    private static final int LIMIT = 3;
    private int count;

    private Counter() {}

    private void reset() {}
  }

  class Shelf {
    class Row {
      class Slot {
        int left() {
          return stock;
        }
      }
    }
  }

  private class Label {}

  public class Receipt {}

  class Ticket implements Serializable {}

  class Snapshot {
    final int seen;

    Snapshot() {
      seen = stock;
    }
  }

  interface Rule {
    class Always {}
  }

  enum Size {
    SMALL,
    LARGE {
      @Override
      public String toString() {
        return "large";
      }
    }
  }

  int count(int step) {
    final int constant = 2;
    class Helper {
      int next() {
        return step + constant;
      }
    }
    Counter counter = new Counter();
    counter.count++;
    counter.count = Counter.LIMIT;
    counter.reset();
    new Thread(new Runnable() {
      public void run() {
        System.out.println(new Helper().next());
      }
    }) {
      @Override
      public void start() {
        counter.reset();
      }
    }.start();
    return counter.count;
  }

  static List<String> names(String first) {
    class Helper {}
    return new ArrayList<String>() {{
      add(first);
    }};
  }
}

class Second {}
