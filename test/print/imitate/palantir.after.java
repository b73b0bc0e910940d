import java.util.*;
import java.util.concurrent.*;

class Jobs {
    static final Comparator<String> BY_LENGTH = (one, other) -> one.length() - other.length();

    ScheduledExecutorService executor;

    void start(List<String> names, StringBuilder report) throws Exception {
        executor.schedule(() -> names.clear(), 5, TimeUnit.SECONDS);
        Future<Integer> total = executor.submit(() -> {
            int longestNameOfAllThatWeHaveSeen =
                    Collections.max(names, BY_LENGTH).length() + report.length();
            System.out.printf(
                    "%d names, of which the longest has %d letters%n", names.size(), longestNameOfAllThatWeHaveSeen);
            if (names.isEmpty() || longestNameOfAllThatWeHaveSeen > 80 || report.indexOf("none") > 0) {
                return 0;
            }
            return names.size();
        });
        names.stream()
                // Comments stay where they are.
                .filter(name -> {
                    report.append(name);
                    return !name.isEmpty();
                })
                .map(name -> name.trim())
                .forEach(System.out::println);
        new Thread(
                        () -> {
                            report.append("a").append("b");
                            names.add("c");
                        },
                        "worker")
                .start();
        executor.execute(() -> {});
    }
}
