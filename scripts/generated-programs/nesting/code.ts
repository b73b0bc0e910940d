// Random expressions and statements. Nearly every step prints, so that any change of order or meaning shows.
import type { Dice } from "../dice.js";
import { block } from "../text.js";
import type { ClassFrame, Scope, Variable } from "./scope.js";

const int = (name: string, more: Partial<Variable> = {}): Variable => ({ name, type: "int", isMutable: true, ...more });

const BOX: ClassFrame = {
  kind: "class",
  fields: [int("a"), int("value"), int("map", { isStatic: true })],
  methods: [{ name: "next" }, { name: "peek", isStatic: true }],
  inner: ["Cell"],
  fill: (value) => `take(${value});`,
};
const COLLECTION = { kind: "class", fields: [], methods: [{ name: "size" }] } as const;

/** The types that double braces create, each with types that a variable for it may have. */
const CREATED: readonly { type: string; declared: readonly string[]; frame: ClassFrame }[] = [
  { type: "Box", declared: ["Box", "Object"], frame: BOX },
  { type: "Crate", declared: ["Crate", "Box"], frame: { ...BOX, fields: [...BOX.fields, int("list")] } },
  {
    type: "ArrayList<Object>",
    declared: ["List<Object>", "Collection<Object>", "List<?>"],
    frame: { ...COLLECTION, fill: (value) => `add(${value});` },
  },
  {
    type: "LinkedHashMap<String, Object>",
    declared: ["Map<String, Object>", "Object"],
    frame: { ...COLLECTION, fill: (value, key) => `put("${key}", ${value});` },
  },
];

export class CodeWriter {
  private localClasses = 0;

  constructor(
    private readonly dice: Dice,
    private readonly release: number,
  ) {}

  number(outer: Scope): string {
    const { dice } = this;
    const scope = outer.deeper();
    const variable = (isMutable = false) =>
      dice.pick(scope.variables.filter((each) => each.type === "int" && (each.isMutable || !isMutable)))?.name;
    const suffixed = (text: string | undefined, suffix: string) => text && text + suffix;
    const leaves = [
      () => variable(),
      () => variable(),
      () => suffixed(variable(true), "++"),
      () => suffixed(dice.pick(scope.methods), "()"),
      () => "Log.tick()",
      () => String(dice.below(9)),
      () => scope.mayThrow && "Log.risky()",
      () => this.throughThis(scope),
    ];
    const branches = [
      () => `Log.show(${this.object(scope)})`,
      () => `Log.show(${this.object(scope)})`,
      () => `Log.pair(${this.value(scope)}, ${this.value(scope)})`,
      () => {
        const text = dice.pick(scope.variables.filter(({ type }) => type === "Object"));
        return text && `Log.show(${text.name} + (" " + ${this.value(scope)}))`;
      },
      () => `Log.show(Log.tick() % 2 == 0 ? null : ${this.object(scope)})`,
      () => `new Late(${this.value(scope)}).value`,
      () => `${this.number(scope)} + ${this.number(scope)}`,
      () => `(Log.tick() % 2 == 0 ? ${this.number(scope)} : ${this.number(scope)})`,
      () => `${this.doubleBraces(scope).text}.toString().length()`,
      () => `Log.${dice.one("now", "later")}(${this.operator(scope)})`,
      () => `Log.${dice.one("now", "later")}(${this.operator(scope)})`,
      () => `Log.overloaded(${this.supplier(scope)})`,
      () => this.innerCall(scope),
      () => {
        const body = this.body(scope.with({ kind: "class", fields: [], methods: [] }, { kind: "method" }), 1);
        return `new ThreadLocal<Integer>() ${block([`protected Integer initialValue() ${body}`])}.get()`;
      },
      () =>
        this.release >= 17 &&
        `switch (Log.tick() % 2) ${block([`case 0 -> ${this.number(scope)};`, "default -> 1;"])}`
          .replace(/^/, "(")
          .concat(")"),
    ];
    return dice.make(outer.room > 0 && dice.chance(0.7) ? branches : leaves, () => "Log.tick()");
  }

  private throughThis(scope: Scope): string | undefined {
    const holder = this.dice.pick(scope.instances);
    const method = holder && this.dice.pick(holder.methods.filter(({ isStatic }) => !isStatic));
    if (!holder || !method) return undefined;
    if (holder === scope.instances[0])
      return `${holder.fill ? this.dice.one("this", "super") : "this"}.${method.name}()`;
    return holder.name && `${holder.name}.this.${method.name}()`;
  }

  private innerCall(scope: Scope): string | undefined {
    const holder = this.dice.pick(scope.instances);
    const name = this.dice.pick(holder?.inner ?? []);
    if (name && holder?.name && this.dice.chance(0.3)) return `new ${name}() {{ Log.show(run()); }}.run()`;
    const qualifier = holder?.name && this.dice.chance(0.3) ? `${holder.name}.this.` : "";
    return name && `${qualifier}new ${name}().run()`;
  }

  private value(scope: Scope): string {
    return this.dice.chance(0.5) ? this.number(scope) : this.object(scope);
  }

  private object(scope: Scope): string {
    const variable = this.dice.pick(scope.variables.filter(({ type }) => type === "Object"));
    if (variable && this.dice.chance(0.3)) return `"" + ${variable.name}`;
    return scope.room >= 0 ? this.doubleBraces(scope).text : '"text"';
  }

  doubleBraces(outer: Scope): { text: string; declared: string } {
    const { dice } = this;
    const { type, declared, frame } = dice.pick(CREATED) ?? (CREATED[0] as (typeof CREATED)[number]);
    const argument = frame.inner && dice.chance(0.4) ? this.number(outer.deeper()) : "";
    // A copy, since nested objects of one class have to be told apart.
    const inside = outer.deeper().with({ ...frame });
    const blocks = Array.from({ length: dice.chance(0.1) ? 2 : 1 }, () => {
      const scope = inside.block();
      return Array.from({ length: 1 + dice.below(2) }, () => {
        if (dice.chance(0.35)) return this.statement(scope);
        if (dice.chance(0.1)) return "Log.show(this);";
        if (dice.chance(0.05)) return "Log.later(x -> Log.show(this));";
        const value = dice.chance(0.3) ? String(dice.below(9)) : this.value(scope);
        return frame.fill?.(value, dice.one("box", "list", "value")) ?? ";";
      });
    });
    const [only = []] = blocks;
    const body = blocks.length === 1 && dice.chance(0.7) ? `{${block(only)}}` : block(blocks.map(block));
    return { text: `new ${type}(${argument}) ${body}`, declared: dice.pick(declared) ?? type };
  }

  /** An `Op` as a lambda, as an anonymous class that could be one, or as one that could not. */
  private operator(outer: Scope): string {
    const { dice } = this;
    const free = dice.pick(outer.freeNames);
    if (free && dice.chance(0.25))
      return `${free} -> ${this.number(outer.with({ kind: "lambda" }).block(int(free, { isMutable: false })))}`;
    return `new Op() ${this.operatorBody(outer)}`;
  }

  /** The body of a class that implements `Op`. */
  operatorBody(outer: Scope): string {
    const { dice } = this;
    const extra = dice.chance(0.3) ? [int(dice.one("box", "list", "a"))] : [];
    const constant = int("other", { isStatic: true, isMutable: false });
    const frame: ClassFrame = { kind: "class", fields: [...extra, constant], methods: [{ name: "peek" }] };
    const scope = outer.with(frame, { kind: "method" });
    const name = dice.pick(scope.freeNames) ?? "x";
    const method = `public int apply(int ${name}) ${this.body(scope.block(int(name, { isMutable: false })), 1)}`;
    const initializing = outer.deeper().with(frame, { kind: "method" }, { kind: "initializer" });
    const declare = (field: Variable): string => {
      field.isForward = true;
      return `int ${field.name} = ${this.number(initializing)};`;
    };
    return block([...extra.map(declare), method]);
  }

  private localClass(scope: Scope): string {
    const name = `Local${++this.localClasses}`;
    const uses = [`new ${name}()`, ...this.dice.some([`new ${name}()`], 0.3)];
    const calls = uses.map((creation) => `Log.${this.dice.one("now", "later")}(${creation});`);
    return [`class ${name} implements Op ${this.operatorBody(scope)}`, ...calls].join("\n");
  }

  private supplier(outer: Scope): string {
    const scope = outer.with({ kind: "class", fields: [], methods: [] }, { kind: "method" });
    return this.dice.chance(0.5)
      ? `new Supplier<Object>() ${block([`public Object get() ${block([`return ${this.value(scope)};`])}`])}`
      : `new Runnable() ${block([`public void run() ${block([`Log.show(${this.value(scope)});`])}`])}`;
  }

  /** Of a method that gives an int. */
  body(outer: Scope, most: number): string {
    const scope = outer.block();
    const statements = Array.from({ length: this.dice.below(most + 1) }, () => this.statement(scope));
    return block([...statements, `return ${this.number(scope)};`]);
  }

  private statement(scope: Scope): string {
    const { dice } = this;
    const inner = scope.deeper();
    const nested = (around: Scope) =>
      dice.chance(0.5) ? block([this.statement(around.block())]) : this.action(around);
    const compound = [
      () => this.localClass(inner),
      () => `if (${this.number(inner)} % 2 == 0) ${nested(scope)} else ${nested(inner)}`,
      () => {
        const name = dice.pick(scope.freeNames);
        if (!name || scope.hasLabel) return undefined;
        const loop = scope.with({ kind: "locals", variables: [int(name, { isForward: true })], label: "rows" });
        const jump = "if (Log.tick() % 3 == 0) continue rows;";
        return `rows: for (int ${name} = 0; ${name} < 2; ${name}++) ${block([jump, this.statement(loop.deeper().block())])}`;
      },
      () => {
        const name = dice.pick(scope.freeNames);
        const guarded = scope.with({ kind: "may-throw" }).block();
        const statements = [this.statement(guarded), "Log.risky();"];
        return (
          name &&
          `try ${block(statements)} catch (IOException ${name}) ${block([this.action(inner.block(int(name, { isForward: true })))])}`
        );
      },
      () =>
        `switch (Log.tick() % 3) ${block([`case 0:\n  ${this.action(scope)}`, `case 1:\n  ${this.action(inner)}`])}`,
    ];
    const simple = [() => this.declaration(scope), () => this.declaration(scope), () => this.action(scope)];
    const statement = dice.make(scope.room > 0 && dice.chance(0.3) ? compound : simple, () => "Log.tick();");
    return dice.chance(0.05) ? `// Note ${dice.below(99)}.\n${statement}` : statement;
  }

  private declaration(scope: Scope): string | undefined {
    const name = this.dice.pick(scope.freeNames);
    if (!name) return undefined;
    const isObject = scope.room >= 0 && this.dice.chance(0.6);
    const variable: Variable = {
      name,
      type: isObject ? "Object" : "int",
      isMutable: this.dice.chance(0.35),
      isForward: true,
    };
    scope.declare(variable);
    const { text, declared } = isObject ? this.doubleBraces(scope) : { text: this.number(scope), declared: "int" };
    variable.isForward = false;
    const type = isObject && variable.isMutable ? "Object" : declared;
    const modifier = !variable.isMutable && this.dice.chance(0.3) ? "final " : "";
    return `${modifier}${type} ${name} = ${text};\nLog.show(${name});`;
  }

  /** A statement that declares nothing. */
  private action(scope: Scope): string {
    const target = this.dice.pick(scope.variables.filter(({ isMutable }) => isMutable));
    if (!target || this.dice.chance(0.5)) return `Log.show(${this.value(scope)});`;
    return `${target.name} = ${target.type === "int" ? this.number(scope) : this.object(scope)};`;
  }
}
