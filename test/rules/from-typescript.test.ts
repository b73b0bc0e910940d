import { defineTransform, known, notACandidate, runInMemory, skip } from "denest-java";
import { definePattern, defineRules } from "denest-java/kit";
import { expect, test } from "vitest";

const source = (...values: string[]) => `class A {\n    Object[] all = {${values.join(", ")}};\n}\n`;

test("defineRules gives what a rule file does", async () => {
  const transform = defineRules({
    rules: [{ match: "new Integer($x)", replace: "Integer.valueOf($x)" }, { changeType: { from: "A", to: "B" } }],
  });
  const { sources } = await runInMemory({ "A.java": source("new Integer(1)") }, { transform });
  expect(sources).toEqual({ "B.java": source("Integer.valueOf(1)").replace("A", "B") });
});

test("a mistake in defineRules names its key", () => {
  expect(() => defineRules({ rules: [{ match: "$a.b()", replace: "$c" }] })).toThrow(/rules\.0\.replace: .*\$c/);
});

test("a transform mixes a pattern with checks of its own", async () => {
  const pattern = definePattern({
    imports: ["java.math.BigDecimal"],
    match: "new BigDecimal($x)",
    where: { $x: "double" },
  });
  const transform = defineTransform({
    name: "exact-decimals",
    description: "A literal keeps its digits.",
    reasons: { computed: "the value is computed" },
    find: (file, context) => pattern.find(file, context),
    decide(site, context) {
      const match = known(pattern.match(site, context));
      if (!match) return notACandidate;
      return match.nodesOf("$x")[0]?.kind === "Literal" ? match.replace("BigDecimal.valueOf($x)") : skip("computed");
    },
    edit: (edits) => edits,
  });
  const rest = ["new BigDecimal(1)", "new BigDecimal(Math.PI)"];
  const withImport = (text: string) => `import java.math.BigDecimal;\n\n${text}`;
  const { sources, skips } = await runInMemory(
    { "A.java": withImport(source("new BigDecimal(0.1)", ...rest)) },
    { transform: [transform] },
  );
  expect(sources["A.java"]).toBe(withImport(source("BigDecimal.valueOf(0.1)", ...rest)));
  expect(skips.map(({ reason }) => reason)).toEqual(["computed"]);
});
