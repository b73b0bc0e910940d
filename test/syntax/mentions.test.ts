import { expect, test } from "vitest";
import { createSourceFile } from "../../src/syntax/files.js";
import { mentionSearchIn } from "../../src/syntax/mentions.js";

test("a search for many names finds what each file says of itself, in order", () => {
  const files = Array.from({ length: 150 }, (_, number) => {
    const fields = Array.from({ length: number % 3 === 0 ? 400 : 5 }, (_, index) => `int f${(number + index) % 200};`);
    const isBroken = number % 50 === 7;
    return createSourceFile(`/C${number}.java`, `class C${number} { ${fields.join(" ")} ${isBroken ? "" : "}"}`);
  });
  const search = mentionSearchIn(files);
  const pathsOf = (some) => some.map(({ path }) => path);
  for (let number = 0; number < 220; number++) {
    for (const name of [`f${number}`, `C${number}`])
      expect(pathsOf(search(name))).toEqual(pathsOf(files.filter((file) => file.mayMention(name))));
  }
  expect(pathsOf(search("C107"))).toContain("/C107.java");
  expect(search("class")).toHaveLength(150);
});
