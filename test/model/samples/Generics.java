import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.*;

import java.io.IOException;
import java.io.Serializable;
import java.util.*;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.*;
import java.util.stream.*;

/** Inference, capture, raw types and overloads, for comparing the model with javac. */
@SuppressWarnings({"rawtypes", "unchecked"})
class Generics<T extends Comparable<T>> {
  class Node<U> {
    T key;
    U value;

    <V extends U> Node<V> narrow(V other) {
      return new Node<>();
    }
  }

  interface Step<E extends Exception> {
    void run() throws E;
  }

  static <E extends Exception> void perform(Step<E> step) throws E {}

  static void pick(int n) {}

  static void pick(long n) {}

  static void pick(Integer n) {}

  static void pick(Object o) {}

  static void pick(String s, Object... rest) {}

  static void pick(CharSequence s) {}

  static void task(Runnable r) {}

  static <R> R task(Callable<R> c) {
    return null;
  }

  static void measure(ToIntFunction<String> f) {}

  static void measure(Function<String, Integer> f) {}

  static <A> A either(A one, A other) {
    return one;
  }

  static <A extends Number & Comparable<A>> int rank(A a) {
    return a.compareTo(a) + a.intValue();
  }

  void overloads(byte b, Character c, Long boxed, List<? extends Number> numbers) {
    pick(b);
    pick(c);
    pick(boxed);
    pick("text");
    pick("text", 1, 2);
    pick(numbers.get(0));
    pick(b > 0 ? 1 : 2L);
    pick(b > 0 ? "a" : new StringBuilder());
    pick(either(1, 2));
    pick(1 + 'a' + "s");
    task(() -> {});
    task(() -> "value").length();
    task(() -> {
      throw new IOException();
    });
    measure((String s) -> s.length());
    measure((String s) -> Integer.valueOf(1));
    measure(String::length);
    rank(boxed);
  }

  void streams(List<String> words, Map<String, List<Integer>> scores) throws IOException {
    var byLength = words.stream().collect(groupingBy(String::length, TreeMap::new, mapping(w -> w.charAt(0), toList())));
    byLength.firstEntry().getValue().get(0).charValue();
    words.sort(comparing(String::length).thenComparing(w -> w.trim()).reversed());
    scores.entrySet().stream().flatMap(e -> e.getValue().stream().map(n -> e.getKey() + n)).map(s -> s.isEmpty()).count();
    Stream.of(1, 2.0).map(n -> n.doubleValue()).toArray(Double[]::new)[0].isNaN();
    CompletableFuture.supplyAsync(() -> 1).thenCompose(n -> CompletableFuture.completedFuture("" + n)).join().trim();
    Optional.of(words).map(ArrayList::new).get().ensureCapacity(1);
    Function<Integer, Function<Long, String>> curried = a -> b -> Long.toString(a + b);
    Serializable mixed = either("a", 1);
    either(new ArrayList<String>(), new LinkedList<String>()).get(0).trim();
    perform(() -> {
      throw new IOException();
    });
    perform(() -> {});
  }

  void rawAndWild(List raw, Map<? super T, ? extends List<? extends T>> wild, Generics<String>.Node<Number> node) {
    raw.get(0).hashCode();
    Collections.max(raw).hashCode();
    new ArrayList<String>(raw).get(0).trim();
    wild.values().iterator().next().get(0).compareTo(null);
    for (var entry : wild.entrySet()) entry.getValue().size();
    node.key.trim();
    node.narrow(1).value.intValue();
    AtomicReference<List<String>[]> holder = new AtomicReference<>(new List[0]);
    holder.getAndSet(new List[0])[0].size();
    getClass().getName();
    new int[0].clone()[0]++;
  }
}
