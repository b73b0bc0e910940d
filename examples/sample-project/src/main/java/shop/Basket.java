package shop;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

public class Basket {
    private final List<Line> lines = new ArrayList<>();
    private final List<Runnable> listeners = new ArrayList<>();

    private class Line {
        String product;
        int cents;
    }

    /** Code outside the project may create this with `basket.new Receipt()`, so it changes only with --allow api. */
    public class Receipt {
        public int total;
    }

    void sortByPrice() {
        lines.sort(new Comparator<Line>() {
            @Override
            public int compare(Line a, Line b) {
                return Integer.compare(a.cents, b.cents);
            }
        });
    }

    Map<String, Integer> discounts() {
        Map<String, Integer> percents = new HashMap<String, Integer>() {{
            put("student", 10);
            put("staff", 25);
        }};
        return percents;
    }

    /** In a lambda, `this` would be the basket. That would compile, and the listener would never be removed. */
    void greetOnce() {
        listeners.add(new Runnable() {
            @Override
            public void run() {
                System.out.println("Welcome");
                listeners.remove(this);
            }
        });
    }
}
