// Nested, local, anonymous and double-brace classes whose names clash.
import type { Dice } from "../dice.js";
import type { Draft } from "../program.js";
import { block, javaFile } from "../text.js";
import { CodeWriter } from "./code.js";
import { type ClassFrame, METHOD_NAMES, Scope, VARIABLE_NAMES, type Variable } from "./scope.js";

const SUPPORT = `
interface Op {
  int other = 40;
  int apply(int operand);
  default int peek() { return 41; }
}

class Log {
  static final List<Op> PENDING = new ArrayList<>();
  static int ticks;
  static int tick() { return show(++ticks) + ticks; }
  static int risky() throws IOException { if (tick() % 3 == 0) throw new IOException(); return 3; }
  static int show(Object value) { System.out.println(value); return String.valueOf(value).length(); }
  static int pair(Object list, Object box) { return show(list + " and " + box); }
  static int now(Op op) { return show(op.apply(ticks)); }
  static int later(Op op) { PENDING.add(op); return 2; }
  static int overloaded(Runnable task) { task.run(); return 1; }
  static int overloaded(Supplier<Object> source) { return show(source.get()); }
}

class Late {
  static { Log.tick(); }
  final int value;
  Late(Object map) { value = Log.show(map); }
}

class Box {
  static int map = 50;
  private int i = 51;
  int a = 52, value;
  String taken = "";
  Box() {}
  Box(int value) { this.value = value + Log.tick(); }
  static int peek() { return ++map; }
  int next() { return ++a + i; }
  void take(Object item) { taken += " object " + item; }
  class Cell { int run() { return ++value; } }
  public String toString() { return "box " + a + " " + value + taken; }
}

class Crate extends Box {
  int a = 60, list = 61;
  Crate() {}
  Crate(int value) { super(value); }
  void take(int item) { taken += " int " + item; }
  public String toString() { return super.toString() + " crate " + a + " " + list; }
}
`;

export function writeNesting(dice: Dice, packageName: string, release: number): Draft {
  const imports = ["java.io.IOException", "java.util.*", "java.util.function.Supplier"];
  const main = new ClassWriter(dice, new CodeWriter(dice, release)).write("Main", new Scope([], 2 + dice.below(2)), 0);
  return { files: { "Main.java": javaFile(packageName, imports, [main, SUPPORT.trim()]) } };
}

const MAIN = `public static void main(String[] args) ${block([
  "Main main = new Main();",
  "Log.show(main.run());",
  "for (int i = 0; i < Log.PENDING.size(); i++) Log.now(Log.PENDING.get(i));",
])}`;

class ClassWriter {
  constructor(
    private readonly dice: Dice,
    private readonly code: CodeWriter,
  ) {}

  write(name: string, outer: Scope, depth: number): string {
    const { dice, code } = this;
    const isMain = depth === 0;
    const fields = dice.some(VARIABLE_NAMES, isMain ? 0.3 : 0.15).map((field): Variable => ({
      name: field,
      type: dice.chance(0.3) ? "Object" : "int",
      isStatic: isMain && dice.chance(0.5),
      isMutable: dice.chance(0.7),
      isForward: true,
    }));
    const methods = dice
      .some(METHOD_NAMES, 0.4)
      .map((method) => ({ name: method, isStatic: isMain && dice.chance(0.5) }));
    const superclass = !isMain && dice.chance(0.3) ? " extends Late" : "";
    const inherited: Variable[] = superclass ? [{ name: "value", type: "int" }] : [];
    const frame: ClassFrame = { kind: "class", name, fields: [...fields, ...inherited], methods, inner: [] };
    const scope = outer.with(frame);
    const members = fields.map((field) => this.field(field, scope));
    for (const method of methods) {
      const head = `${dice.one("", "private ")}${method.isStatic ? "static " : ""}int ${method.name}()`;
      members.push(`${head} { return Log.show("${name}.${method.name}") + Log.ticks++; }`);
    }

    if (superclass) members.push(this.constructorOf(name, outer, frame));
    // A class is created only by code that is written after it, so that every program ends.
    const children = depth < 2 ? dice.some(isMain ? ["Left", "Right"] : [`${name}Part`], isMain ? 0.4 : 0.2) : [];
    for (const child of children) {
      members.push(this.write(child, scope.deeper(), depth + 1));
      frame.inner?.push(child);
    }
    members.push(`int work() ${code.body(scope.with({ kind: "method" }), isMain ? 3 : 1)}`);
    const hasStep = dice.chance(0.25);
    if (hasStep) members.push(`private class ${name}Step implements Op ${code.operatorBody(scope.deeper())}`);
    const parts = [
      ...(hasStep ? [`Log.now(new ${name}Step())`] : []),
      ...children.map((child) => `new ${child}().run()`),
      "work()",
      ...fields.map((field) => `Log.show(this.${field.name})`),
    ];
    members.push(`int run() { return ${parts.join(" + ")}; }`);
    const head = isMain ? "public class Main" : `${dice.one("", "private ")}class ${name}${superclass}`;
    return `${head} ${block(isMain ? [...members, MAIN] : members)}`;
  }

  private field(field: Variable, scope: Scope): string {
    const around = scope
      .deeper()
      .with({ kind: "method" }, { kind: "initializer" }, ...(field.isStatic ? [{ kind: "static" } as const] : []));
    const { text, declared } =
      field.type === "int" ? { text: this.code.number(around), declared: "int" } : this.code.doubleBraces(around);
    field.isForward = false;
    const type = field.type === "Object" && field.isMutable ? "Object" : declared;
    return `${field.isStatic ? "static " : ""}${field.isMutable ? "" : "final "}${type} ${field.name} = ${text};`;
  }

  /** The argument of `super(...)` may use neither the class's members nor, for the sake of old compilers, any instance. */
  private constructorOf(name: string, outer: Scope, frame: ClassFrame): string {
    const scope = outer.deeper().with(frame, { kind: "static" }, { kind: "method" });
    return `${name}() ${block([`super(${this.code.doubleBraces(scope).text});`])}`;
  }
}
