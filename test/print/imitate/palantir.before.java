import java.util.*;
import java.util.concurrent.*;
import java.util.function.*;

class Jobs {
    static final Comparator<String> BY_LENGTH = new Comparator<String>() {
        public int compare(String one, String other) {
            return one.length() - other.length();
        }
    };

    ScheduledExecutorService executor;

    void start(List<String> names, StringBuilder report) throws Exception {
        executor.schedule(
                new Runnable() {
                    public void run() {
                        names.clear();
                    }
                },
                5,
                TimeUnit.SECONDS);
        Future<Integer> total = executor.submit(new Callable<Integer>() {
            public Integer call() {

                int longestNameOfAllThatWeHaveSeen =
                        Collections.max(names, BY_LENGTH).length() + report.length();
                System.out.printf(
                        "%d names, of which the longest has %d letters%n",
                        names.size(), longestNameOfAllThatWeHaveSeen);
                if (names.isEmpty() || longestNameOfAllThatWeHaveSeen > 80 || report.indexOf("none") > 0) {
                    return 0;
                }
                return names.size();
            }
        });
        names.stream()
                // Comments stay where they are.
                .filter(new Predicate<String>() {
                    public boolean test(String name) {
                        report.append(name);
                        return !name.isEmpty();
                    }
                })
                .map(new Function<String, String>() {
                    public String apply(String name) {
                        return name.trim();
                    }
                })
                .forEach(System.out::println);
        new Thread(
                        new Runnable() {
                            public void run() {
                                report.append("a").append("b");
                                names.add("c");
                            }
                        },
                        "worker")
                .start();
        executor.execute(new Runnable() {
            public void run() {}
        });
    }
}
