import fc from "fast-check";
import { expect, it } from "vitest";
import { createSourceFile } from "../../src/syntax/files.js";
import { literalValue } from "../../src/syntax/literals.js";
import { inMethod, rewritten, runnable, toyLambda } from "../support/toy-transforms.js";

const valuesIn = (text: string) => createSourceFile("/A.java", text).find("Literal").map(literalValue);

it("keeps the value of a text block, however its lines are indented", async () => {
  const indentation = fc.string({ unit: fc.constantFrom(" ", "    ", "        ", "\t"), maxLength: 5 });
  const line = fc.tuple(indentation, fc.constantFrom("", "a", "// b", "* c ", "d\\s")).map((parts) => parts.join(""));
  await fc.assert(
    fc.asyncProperty(
      fc.array(line, { minLength: 1, maxLength: 5 }),
      fc.constantFrom("\n", "\r\n"),
      async (lines, end) => {
        // The outer lambda hugs the inner one, so the text block shifts with each of them and once more at the end.
        const source = inMethod(...runnable("go(", runnable("later(", ["a(BLOCK);", "b();"], ");"), ");"))
          .replace("BLOCK", `"""\n${lines.join("\n")}"""`)
          .replaceAll("\n", end);
        const result = (await rewritten(toyLambda, source, { release: 17 })) ?? "";
        expect(result).toContain("go(() -> later(() -> {");
        expect(valuesIn(result)).toEqual(valuesIn(source));
      },
    ),
    { seed: 1, numRuns: 200 },
  );
});
