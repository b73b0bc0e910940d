package shop;

import java.util.HashMap;
import java.util.Map;

public class Cart<T> {
    Runnable cleaner() {
        return new Runnable() {
            public void run() {
                Math.random();
            }
        };
    }

    Map<String, Integer> prices() {
        return new HashMap<String, Integer>() {{
            put("tea", 3);
        }};
    }

    class Line {}

    class Slot {
        T item;
    }

    public class Coupon {}
}
