import fc from "fast-check";
import { expect, it } from "vitest";
import { printFragment } from "../../src/print/fragment.js";
import { Page, withGaps } from "../../src/print/page.js";
import { predictGaps } from "../../src/print/spacing.js";
import { detectStyle } from "../../src/print/style.js";

const type = fc.constantFrom("A", "int", "p.A", "A[]", "List<A>", "Map<A,List<int[]>>", "List<? extends A>", "A<?>");
const { expression } = fc.letrec<{ expression: string; primary: string; list: string }>((tie) => {
  const [any, primary, list] = [tie("expression"), tie("primary"), tie("list")];
  const join = (...parts: (string | fc.Arbitrary<string>)[]) =>
    fc
      .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
      .map((texts) => texts.join(" "));
  const name = fc.constantFrom("a", "B", "this.c", '"s"');
  const operator = fc.constantFrom("+", "-", "*", "%", "<", ">", ">=", "==", "&&", "||", "&", "<<", ">>", ">>>");
  return {
    list: fc.array(any, { maxLength: 2 }).map((items) => items.join(",")),
    primary: fc.oneof(
      { maxDepth: 2 },
      name,
      join("f(", list, ")"),
      join(name, ".g(", list, ")"),
      join(name, ".<A>g()"),
      join("new", fc.constantFrom("A", "A<>", "Map<A,B>"), "(", list, ")"),
      join("a[", any, "]"),
      join("(", any, ")"),
    ),
    expression: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("a", "1", "a++", "--a", "-1", "A::b", "A[]::new", "A.class", "new int[1]"),
      primary,
      join(primary, operator, primary),
      join(primary, operator, "-", primary),
      join(fc.constantFrom("!", "-", "~"), primary),
      join("(", type, ")", primary),
      join("(int)-", primary),
      join(primary, "instanceof", type),
      join(primary, "?", primary, ":", primary),
      join(fc.constantFrom("x", "()", "(x,y)", "(List<A> x)"), "->", any),
      join("a", fc.constantFrom("=", "+=", ">>="), any),
    ),
  };
});

it("predicts only the spaces that Prettier prints", async () => {
  const statement = fc.oneof(
    expression.map((value) => `return ${value};`),
    fc.tuple(type, expression).map(([declared, value]) => `${declared} v=${value};`),
  );
  let compared = 0;
  await fc.assert(
    fc.asyncProperty(statement, async (text) => {
      const words = [...new Page(text, detectStyle(""), 80).words()];
      const predicted = predictGaps(words);
      const printed =
        predicted && (await printFragment(words, "statements", { width: 9999, step: 2, leadsWithOperator: true }));
      if (!predicted || !printed) return;
      compared++;
      expect(withGaps(words, predicted)).toBe(withGaps(words, printed));
    }),
    { seed: 1, numRuns: 600 },
  );
  expect(compared).toBeGreaterThan(200);
});
