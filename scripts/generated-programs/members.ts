// Inner classes that need their owner early, late or not at all, with protected members of another package in reach.
import type { Dice } from "./dice.js";
import type { Draft } from "./program.js";
import { block, javaFile } from "./text.js";

const BASE = `public class Base {
  protected interface Hook { int get(); }
  protected class Cell { public Cell() {} public int get() { return ++shared; } }
  protected int shared = 10;
  protected static int total = 20;
  protected int step() { return say("Base.step"); }
  public static int use(Hook hook) { return hook.get(); }
  public static int say(Object text) { System.out.println(text); return String.valueOf(text).length(); }
}`;

/** Its constructor may call an override, itself or through an inner class. */
const parentWith = (early: string): string =>
  `static class Parent { int seen = ${early}; Parent() {} Parent(int seen) { this.seen += seen; } int hook() { return 1; } class Probe { int got = hook(); } }`;

/** What code in an inner class may do without the enclosing instance, and with it. */
const FREE = ["7", "count++", "twice(3)", "helper()", "total++", "use(() -> 8)", 'say("free")', "Kind.ONE.ordinal()"];
const TIED = [
  "secret++",
  "value",
  "shared++",
  "step()",
  "Main.this.step()",
  "Main.this.value",
  "Main.super.step()",
  "new Cell().get()",
  "tied()",
];

const OVERLOADS = [
  "static int pick(Supplier<? extends Op> source) { return say(source.get().get()); }",
  "static int pick(IntFunction<? extends Op> source) { return -say(source.apply(2).get()); }",
  "static <V> V make(Supplier<V> source) { return source.get(); }",
  'static int show(Object item) { return say("object"); }',
  'static int show(Op item) { return say("op") + item.get(); }',
];

interface Inner {
  readonly name: string;
  /** The one constructor that it has takes an int. */
  readonly takesInt: boolean;
  readonly isPrivate: boolean;
}

export function writeMembers(dice: Dice, packageName: string): Draft {
  const isGeneric = dice.chance(0.3);
  const isSerializable = dice.chance(0.15);
  const writer = new InnerWriter(dice, isGeneric);
  const classes = ["First", "Second", "Third"].slice(0, 1 + dice.below(3)).map((name) => writer.write(name));
  const { inners } = writer;
  const self = isGeneric ? dice.one("Main<String>", "Main<String>", "Main") : "Main";
  const fromOutside = inners
    .filter(({ isPrivate }) => !isPrivate && dice.chance(0.5))
    .map((inner) => `${dice.one("main", "Main.logged(main)")}.new ${inner.name}(${inner.takesInt ? "4" : ""})`)
    .map((creation) => `Base.say(${creation}.get());`);
  const main = block([
    "private int secret = 1;",
    "int value = 2;",
    "private static int count;",
    ...(isGeneric ? ["T item;"] : []),
    "enum Kind { ONE }",
    "private static int twice(int given) { return 2 * given; }",
    `private int helper() { return ${dice.one("twice(4)", "count++", "count + secret")}; }`,
    "private int tied() { return ++secret; }",
    'protected int step() { return say("Main.step"); }',
    'static <M> M logged(M main) { say("logged"); return main; }',
    ...OVERLOADS,
    parentWith(dice.one("0", "0", "hook()", "new Probe().got")),
    ...classes,
    `void run() ${block([...inners, ...inners].map((inner) => `say(${writer.use(inner, true)});`).concat(`say(${writer.number(0.5)});`))}`,
    `public static void main(String[] args) ${block([
      `${self} main = new ${self}();`,
      "main.run();",
      "Other.run(main);",
      ...(isSerializable ? ["say(java.io.ObjectStreamClass.lookup(Main.class).getSerialVersionUID());"] : []),
    ])}`,
  ]);
  const head = `public class Main${isGeneric ? "<T>" : ""} extends Base${isSerializable ? " implements java.io.Serializable" : ""}`;
  const base = `${packageName}.base.Base`;
  return {
    files: {
      "base/Base.java": javaFile(`${packageName}.base`, [], [BASE]),
      "Main.java": javaFile(packageName, ["java.util.*", "java.util.function.*", base], [`${head} ${main}`]),
      "Other.java": javaFile(
        packageName,
        [base],
        [
          `class Other ${block([`static void run(${self} main) ${block(fromOutside)}`])}`,
          "interface Op { int get(); }",
        ],
      ),
    },
    classes: inners.map(({ name }) => `Main.${name}`),
  };
}

class InnerWriter {
  /** A class uses only those before it, so that every program ends. */
  readonly inners: Inner[] = [];

  constructor(
    private readonly dice: Dice,
    private readonly isGeneric: boolean,
  ) {}

  write(name: string): string {
    const { dice } = this;
    const tied = dice.one(0, 0.2, 0.5);
    const number = (...own: string[]): string =>
      own.length > 0 && dice.chance(0.4) ? (dice.pick(own) ?? "") : this.number(tied);
    const sibling = dice.chance(0.25) ? dice.pick(this.inners) : undefined;
    const superclass = sibling?.name ?? (dice.chance(0.4) ? "Parent" : undefined);
    const passesInt = sibling ? sibling.takesInt : superclass !== undefined && dice.chance(0.3);
    const takesInt = dice.chance(0.4);
    // The parameter may hide a field of the class, or of its owner.
    const parameter = dice.one("given", "first", "value");
    const constructor = `${dice.one("", "private ").repeat(Number(dice.chance(0.3)))}${name}(${takesInt ? `int ${parameter}` : ""}) ${block(
      [
        ...(passesInt ? [`super(${dice.one("3", "count++", tied ? "secret++" : "twice(1)")});`] : []),
        `say(${number(takesInt ? parameter : "first", "hook()")});`,
      ],
    )}`;
    const hasConstructor = takesInt || passesInt || dice.chance(0.4);
    const members = [
      `${dice.one("", "private ", "final ")}int first = ${number("hook()")};`,
      ...dice.some(
        [
          `{ say(${number("first", "hook()")}); }`,
          `int second = ${number("first", "new Piece().got")};`,
          `Op later = () -> ${number("first")};`,
        ],
        0.3,
      ),
      ...(this.isGeneric ? dice.some(["T held;", "List<String> names = new ArrayList<>();"], 0.3) : []),
      ...(hasConstructor ? [constructor] : []),
      `int hook() { return ${number()}; }`,
      `public int get() { return ${number("hook()")} + first${superclass === "Parent" ? " + seen" : ""}; }`,
    ];
    if (members.some((member) => member.includes("Piece")))
      members.push(`class Piece { int got = ${number("hook()", "first")}; }`);
    const isPrivate = dice.chance(0.3) || (hasConstructor && constructor.startsWith("private"));
    this.inners.push({ name, takesInt, isPrivate });
    const access = isPrivate ? "private " : dice.one("", "", "protected ", "public ");
    return `${access}class ${name}${superclass ? ` extends ${superclass}` : ""} implements Op ${block(members)}`;
  }

  number(tied: number): string {
    const { dice } = this;
    const leaf = dice.pick(dice.chance(tied) ? TIED : FREE) ?? "0";
    const sibling = dice.chance(0.15) ? dice.pick(this.inners) : undefined;
    if (sibling) return this.use(sibling, false);
    if (dice.chance(0.8)) return leaf;
    const state = dice.one("", "", "int calls; ");
    return dice.one(
      `show(new Op() { ${state}public int get() { return ${leaf}; } })`,
      `say(new ArrayList<Integer>() {{ add(${leaf}); }})`,
    );
  }

  /** Creates one and calls it, in the ways that overloads and inference can depend on. */
  use({ name, takesInt }: Inner, isInOwner: boolean): string {
    const { dice } = this;
    const creation = `new ${name}(${takesInt ? "5" : ""})`;
    const id = String(dice.below(1000));
    return dice.one(
      `${creation}.get()`,
      `show(${creation})`,
      `${isInOwner ? dice.one("this", "logged(this)") : "Main.this"}.${creation}.get()`,
      `${creation} { int hook() { return super.hook() + 1; } }.get()`,
      `pick(${name}::new)`,
      takesInt ? `Optional.of(6).map(${name}::new).get().get()` : `show(make(${name}::new))`,
      takesInt
        ? `Optional.of(6).map(n${id} -> new ${name}(n${id})).map(Main::show).get()`
        : `make(() -> ${creation}).get()`,
    );
  }
}
