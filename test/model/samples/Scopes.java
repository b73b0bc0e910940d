import static java.lang.Math.*;

import java.util.*;
import java.util.function.*;

/** Shadowing, inheritance and pattern scopes, for comparing the model with javac. */
class Scopes {
  static class Base {
    private int secret;
    protected int size;
    static class Part {}

    private void hidden() {}

    void run(int n) {}
  }

  interface Named {
    String NAME = "named";

    static String label() {
      return NAME;
    }

    default String name() {
      return NAME;
    }
  }

  sealed interface Shape<T> permits Box, Pair {}

  record Box<T>(T content) implements Shape<T> {}

  record Pair<T>(Box<T> left, int size) implements Shape<T> {
    Pair {
      Objects.checkIndex(size, 2);
    }
  }

  enum Level {
    LOW(1),
    HIGH("two") {
      int weight() {
        return ordinal();
      }
    };

    Level(int n) {}

    Level(String text) {
      this(text.length());
    }
  }

  static class Part {}

  int secret;
  String text;
  int LOW;

  void hidden() {}

  static String label() {
    return "";
  }

  class Inner extends Base implements Named {
    Part part = new Part();

    int read(int size) {
      hidden();
      run(size + this.size + secret);
      return label().length() + Named.super.name().length() + Scopes.this.secret + NAME.length() + abs(size);
    }
  }

  int patterns(Object value, Shape<String> shape, Level level) {
    if (value instanceof Integer text && text > 0) return text.intValue();
    text.trim();
    while (!(value instanceof List<?> list)) value = List.of();
    list.size();
    int weight =
        switch (level) {
          case LOW -> LOW;
          default -> {
            int text = Level.valueOf("HIGH").ordinal();
            yield text;
          }
        };
    if (!(value instanceof StringBuilder text)) throw new IllegalStateException();
    text.append(weight).append('c').append(1L << weight).append(weight > 0 ? 'a' : 0);
    return switch (shape) {
      case Box(var content) when content.isEmpty() -> content.length();
      case Box<String> box -> box.content().length();
      case Pair(Box(var content), int size) -> content.length() + size;
    };
  }

  void locals(int size) {
    class Part {
      int twice() {
        return size * 2;
      }
    }
    new Part().twice();
    new Base() {
      int own() {
        return size;
      }
    }.own();
    Supplier<Inner> make = Inner::new;
    new Scopes().new Inner().read(size);
    try (var scanner = new Scanner("")) {
      scanner.next();
    } catch (IllegalStateException | NoSuchElementException e) {
      e.getMessage();
    }
  }
}
