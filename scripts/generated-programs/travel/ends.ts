// Where an object comes from, and what is done with it at the end of its way.
import type { Dice } from "../dice.js";

export interface Origin {
  /** Members of `Main`. */
  readonly members?: readonly string[];
  /** Statements before the expression, which may use the parameter `given` and the field `own`. */
  readonly before?: readonly string[];
  readonly expression: string;
  readonly type: "Op" | "Object" | "Class";
  /** Its class is the JVM's own business before the rewrite too. */
  readonly isLambda?: true;
}

export function originOf(dice: Dice): Origin {
  const result = dice.one("x + 1", "x + 1", "x + LIMIT", "x + given", "x + own", "x + helper()");
  const method = `public int apply(int x) { return ${result}; }`;
  const ownMethod = method.replace("given", "2");
  const part = `class Part implements Op { ${ownMethod} }`;
  return dice.one<Origin>(
    { type: "Op", expression: `new Op() { ${method} }` },
    { type: "Op", expression: `new Op() { ${method} }` },
    { type: "Op", expression: `new Op() { ${method} }` },
    { type: "Op", expression: `new Op() { int calls; ${method.replace("x +", "calls++ +")} }` },
    { type: "Op", members: [dice.one("", "private ") + part], expression: "new Part()" },
    { type: "Op", before: [`class Local implements Op { ${method} }`], expression: "new Local()" },
    {
      type: "Op",
      isLambda: true,
      members: [part],
      expression: dice.one("(Op) x -> new Part().apply(x)", "(Op) x -> x + helper()"),
    },
    { type: "Op", isLambda: true, expression: "(Op) y -> new Op() { public int apply(int x) { return x; } }.apply(y)" },
    { type: "Object", isLambda: true, members: [part], expression: "(Supplier<Op>) Part::new" },
    { type: "Object", expression: "new ArrayList<Integer>() {{ add(given); }}" },
    { type: "Object", expression: "new Thread() { public void run() { System.out.println(given); } }" },
    { type: "Class", members: [part], expression: "Part.class" },
  );
}

/** It runs twice, for two objects of one site. Each prints what a careless rewrite would change. */
export function observerOf(
  dice: Dice,
  value: string,
  type: string,
  isLambda: boolean,
  declare: (member: string) => string,
): string[] {
  const field = (declared: string, initializer: string): string =>
    `${declare(`static ${declared} seen = ${initializer};`)}.seen`;
  const show = (expression: string): string => `System.out.println(${expression});`;
  const ofClass = (read: string): string[] => [
    show(
      read +
        dice.one(
          ".getDeclaredConstructors()[0].getParameterCount()",
          ".getDeclaredConstructors()[0].getParameterCount()",
          ".getEnclosingClass() == null",
          ".getModifiers()",
          ".isAnonymousClass()",
          '.getName().contains("$")',
        ),
    ),
  ];
  if (type === "Class") return dice.chance(0.3) ? [show(`${value}.isInterface()`)] : ofClass(value);
  const comparesWithLast = (test: string) => (): string[] => {
    const last = field("Object", "null");
    return [show(test.replace("@", last)), `${last} = ${value};`];
  };
  const harmless = (): string[] => [
    show(type === "Op" ? `${value}.apply(3)` : `${value} != null`),
    ...dice.some([`System.err.println("Saw " + ${value}.getClass().getName());`], 0.3),
  ];
  return dice.one(
    harmless,
    harmless,
    harmless,
    comparesWithLast(`${value} == @`),
    comparesWithLast(
      dice.one(
        `${value}.equals(@)`,
        `Objects.equals(@, ${value})`,
        `Optional.of(${value}).equals(Optional.ofNullable(@))`,
      ),
    ),
    () => [show(`${field(dice.one("Set<Object>", "Collection<Object>"), "new HashSet<>()")}.add(${value})`)],
    () => [
      show(
        `${field("Map<Object, Integer>", dice.one("new HashMap<>()", "new IdentityHashMap<>()"))}.merge(${value}, 1, Integer::sum)`,
      ),
    ],
    () => {
      const list = field("List<Object>", "new ArrayList<>()");
      const question = dice.one(
        `@.indexOf(${value})`,
        "new HashSet<>(@).size()",
        "@.stream().distinct().count()",
        "@.stream().collect(Collectors.toSet()).size()",
      );
      return [`${list}.add(${value});`, show(question.replace("@", list))];
    },
    ...(isLambda ? [] : [() => ofClass(`${value}.getClass()`), () => ofClass(`${value}.getClass()`)]),
  )();
}
