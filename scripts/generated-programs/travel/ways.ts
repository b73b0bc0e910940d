// The ways by which an object gets from one place to the next. Each hands it to `rest` exactly once.
import type { Dice } from "../dice.js";
import { block } from "../text.js";

export interface Leg {
  readonly dice: Dice;
  readonly release: number;
  /** A variable that holds the object, and is never assigned again. */
  readonly value: string;
  /** Its type, which is also that of what `rest` is given. */
  readonly type: string;
  /** Ends the names that this leg declares. */
  readonly id: number;
  /** Adds a member to a class of another file, and gives that class's name. */
  declare(member: string): string;
  /** The statements that go on with the value of an expression. */
  rest(expression: string): string[];
}

type Way = (leg: Leg) => string[] | false;

/** Expressions that give the object back. */
const echo: Way = ({ dice, value: v, type: T, release, rest }) => {
  const list = `Collections.singletonList(${v})`;
  return rest(
    dice.one(
      `(${T}) (Object) ${v}`,
      `Store.count < 0 ? null : ${v}`,
      `Objects.requireNonNull(${v})`,
      `Optional.of(${v}).${dice.one("get()", "orElse(null)", "map(Function.identity()).get()", "filter(Objects::nonNull).get()")}`,
      `Optional.<${T}>empty().${dice.one(`orElse(${v})`, `orElseGet(() -> ${v})`)}`,
      `Stream.of(${v}).${dice.one("findFirst().get()", "iterator().next()", "reduce((one, two) -> two).get()", "collect(Collectors.toList()).get(0)")}`,
      `Stream.of(1).${dice.one(`map(one -> ${v})`, `flatMap(one -> Stream.of(${v}))`)}.findAny().get()`,
      `Stream.of(${v}).collect(Collectors.groupingBy(one -> 1)).get(1).get(0)`,
      `Stream.of(${v}).collect(Collectors.toMap(one -> "k", one -> one)).get("k")`,
      `Stream.of(${v}).collect(Collectors.toCollection(ArrayDeque::new)).peek()`,
      `Stream.generate(() -> ${v}).limit(1).findFirst().get()`,
      `(${T}) ${dice.one(list, `Stream.of(${v})`)}.toArray()[0]`,
      `new ${dice.one("ArrayList", "LinkedList", "Vector")}<>(${list}).${dice.one("get(0)", "remove(0)", "subList(0, 1).get(0)", "listIterator().next()")}`,
      `Collections.list(Collections.enumeration(Collections.unmodifiableList(${list}))).get(0)`,
      `Collections.singletonMap("k", ${v}).${dice.one('get("k")', "values().iterator().next()", "entrySet().iterator().next().getValue()")}`,
      `new AbstractMap.SimpleEntry<>(${v}, 1).getKey()`,
      `new AtomicReference<>(${v}).${dice.one("get()", "getAndSet(null)", "updateAndGet(one -> one)")}`,
      `CompletableFuture.completedFuture(${v}).${dice.one("join()", "thenApply(one -> one).join()", "getNow(null)")}`,
      `ThreadLocal.withInitial(() -> ${v}).get()`,
      `((Supplier<${T}>) ${dice.one(`() -> ${v}`, `Optional.of(${v})::get`, `${list}.iterator()::next`)}).get()`,
      `(${T}) new EventObject(${v}).getSource()`,
      release < 17 ? v : `switch (Store.count) { case -1 -> null; default -> ${v}; }`,
      release < 17 ? v : `${dice.one(`List.of(${v})`, `Stream.of(${v}).toList()`)}.get(0)`,
    ),
  );
};

/** A container that is filled, perhaps under another name, and then read. */
const container: Way = ({ dice, value: v, type: T, id, declare, rest }) => {
  const [declared, created, put, take] = dice.one(
    [
      `List<${T}>`,
      "new ArrayList<>()",
      dice.one(`@.add(${v})`, `Collections.addAll(@, ${v})`, `Stream.of(${v}).forEach(@::add)`),
      "@.get(@.size() - 1)",
    ],
    [
      `Deque<${T}>`,
      "new ArrayDeque<>()",
      dice.one(`@.push(${v})`, `@.addAll(Collections.nCopies(1, ${v}))`),
      "@.pop()",
    ],
    [
      `Map<String, ${T}>`,
      "new TreeMap<>()",
      dice.one(`@.put("k", ${v})`, `@.compute("k", (key${id}, old${id}) -> ${v})`),
      dice.one('@.remove("k")', '@.getOrDefault("k", null)'),
    ],
    [
      `Map<String, List<${T}>>`,
      "new HashMap<>()",
      `@.computeIfAbsent("k", key${id} -> new ArrayList<>()).add(${v})`,
      '@.remove("k").get(0)',
    ],
    [
      `${T}[]`,
      `new ${T}[1]`,
      dice.one(`@[0] = ${v}`, `Arrays.fill(@, ${v})`, `Collections.singletonList(${v}).toArray(@)`),
      dice.one("@[0]", "@.clone()[0]", "Arrays.asList(@).get(0)"),
    ],
    [`AtomicReference<${T}>`, "new AtomicReference<>()", `@.set(${v})`, "@.get()"],
    ["Properties", "new Properties()", `@.put("k", ${v})`, `(${T}) @.get("k")`],
    ["List", "new ArrayList()", `@.add(0, ${v})`, `(${T}) @.get(0)`],
  );
  const declaration = `${declared} kept${id} = ${created};`;
  const isField = dice.chance(0.4);
  const name = isField ? `${declare(`static final ${declaration}`)}.kept${id}` : `kept${id}`;
  const fills = dice.one(
    () => [`${put.replaceAll("@", name)};`],
    () => [`${declared} alias${id} = ${name};`, `${put.replaceAll("@", `alias${id}`)};`],
    () => [
      `${declare(`static void fill${id}(${declared} into, ${T} ${v}) { ${put.replaceAll("@", "into")}; }`)}.fill${id}(${name}, ${v});`,
    ],
  );
  return [...(isField ? [] : [declaration]), ...fills(), ...rest(take.replaceAll("@", name))];
};

/** A class of the project that holds it. */
const holder: Way = ({ dice, value: v, type: T, id, release, declare, rest }) => {
  const name = `Holder${id}`;
  const ways = [
    () =>
      `new ${declare(`static class ${name} { final ${T} item; ${name}(${T} item) { this.item = item; } }`)}.${name}(${v}).item`,
    () =>
      `new ${declare(`static class ${name}<V> { private V item; ${name}<V> set(V next) { item = next; return this; } V get() { return item; } }`)}.${name}<${T}>().set(${v}).get()`,
    () =>
      `((Supplier<${T}>) new ${declare(`static class ${name} implements Supplier<${T}> { ${T} item; ${name}(${T} given) { item = given; } public ${T} get() { return item; } }`)}.${name}(${v})).get()`,
    () =>
      `${declare(`static class ${name} extends ArrayList<${T}> { static Iterable<${T}> of(${T} item) { ${name} all = new ${name}(); all.add(item); return all; } }`)}.${name}.of(${v}).iterator().next()`,
    () => `${declare(`static <V> V pass${id}(V item) { return item; }`)}.pass${id}(${v})`,
    () =>
      `${declare(`static ${T} last${id}(int first, ${T}... items) { return items[items.length - 1]; }`)}.last${id}(0, null, ${v})`,
    () => `Optional.of(${v}).map(${declare(`static ${T} pass${id}(${T} item) { return item; }`)}::pass${id}).get()`,
    () => release >= 17 && `new ${declare(`record ${name}(int size, ${T} item) {}`)}.${name}(1, ${v}).item()`,
  ];
  return rest(dice.make(ways, () => v));
};

const field: Way = ({ value: v, type: T, id, declare, rest }) => {
  const name = `${declare(`static ${T} slot${id};`)}.slot${id}`;
  return [`${name} = ${v};`, ...rest(name)];
};

/** Code that is called with it. */
const callback: Way = ({ dice, value: v, type: T, id, declare, rest }) => {
  const item = `item${id}`;
  const body = block(rest(item));
  const list = `Collections.singletonList(${v})`;
  return dice.one(
    () => [
      `${dice.one(`${list}.forEach`, `Optional.of(${v}).ifPresent`, `${list}.iterator().forEachRemaining`, `CompletableFuture.completedFuture(${v}).thenAccept`)}(${item} -> ${body});`,
    ],
    () => [`Collections.singletonMap(1, ${v}).forEach((key${id}, ${item}) -> ${body});`],
    () => [`for (${T} ${item} : ${dice.one(list, `new ${T}[] {${v}}`)}) ${body}`],
    () => [`${declare(`static void take${id}(${T} ${item}) ${body}`)}.take${id}(${v});`],
    () => [`${list}.forEach(${declare(`static void take${id}(${T} ${item}) ${body}`)}::take${id});`],
    () => [`${list}.forEach(new Consumer<${T}>() ${block([`public void accept(${T} ${item}) ${body}`])});`],
    () => [
      `Consumer<${T}> sink${id} = ${item} -> ${body};`,
      `sink${id}${dice.one("", ".andThen(Objects::isNull)")}.accept(${v});`,
    ],
    () => {
      const sink = `${declare(`interface Sink${id} { void take(${T} item); }`)}.Sink${id}`;
      const named = () =>
        `new ${declare(`static class Taker${id} implements ${sink} ${block([`public void take(${T} ${item}) ${body}`])}`)}.Taker${id}()`;
      return [`${sink} sink${id} = ${dice.chance(0.5) ? named() : `${item} -> ${body}`};`, `sink${id}.take(${v});`];
    },
    () => {
      const base = `${declare(`static class Stage${id}<V> { void run(V item) { step(item); } void step(V item) {} }`)}.Stage${id}<${T}>`;
      return [
        `new ${declare(`static class Last${id} extends ${base} ${block([`void step(${T} ${item}) ${body}`])}`)}.Last${id}().run(${v});`,
      ];
    },
  )();
};

const thrown: Way = ({ value: v, type: T, id, declare, rest }) => {
  const name = `${declare(`static class Found${id} extends RuntimeException { ${T} item; Found${id}(${T} item) { this.item = item; } }`)}.Found${id}`;
  return [`try { throw new ${name}(${v}); } catch (${name} found${id}) ${block(rest(`found${id}.item`))}`];
};

const pattern: Way = ({ value: v, type: T, id, release, rest }) =>
  release >= 17 && T !== "Object" && [`if ((Object) ${v} instanceof ${T} match${id}) ${block(rest(`match${id}`))}`];

/** No name in the code leads along these, so the track is lost. */
const reflected: Way = ({ dice, value: v, type: T, id, declare, rest }) => {
  const owner = declare(`static ${T} hidden${id}; static void hide${id}(${T} item) { hidden${id} = item; }`);
  const put = dice.one(
    `${owner}.class.getDeclaredField("hidden${id}").set(null, ${v})`,
    `${owner}.class.getDeclaredMethod("hide${id}", ${T}.class).invoke(null, ${v})`,
    `java.lang.invoke.MethodHandles.lookup().findStaticSetter(${owner}.class, "hidden${id}", ${T}.class).invoke(${v})`,
  );
  return [
    `try { ${put}; } catch (Throwable failure${id}) { throw new AssertionError(failure${id}); }`,
    ...rest(`${owner}.hidden${id}`),
  ];
};

/** The receiver of a method reference, which gives up what it holds when that is called. */
const bound: Way = ({ dice, value: v, type: T, id, rest }) => {
  const source = dice.one(
    `Optional.of(${v})::get`,
    `new AtomicReference<>(${v})::get`,
    `Stream.of(${v}).iterator()::next`,
  );
  return [`Supplier<${T}> source${id} = ${source};`, ...rest(`source${id}.get()`)];
};

export const WAYS: readonly Way[] = [
  echo,
  echo,
  echo,
  container,
  container,
  holder,
  field,
  callback,
  callback,
  thrown,
  pattern,
  reflected,
  bound,
];
