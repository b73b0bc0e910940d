import { expect, test } from "vitest";
import { createSourceFile } from "../../src/syntax/files.js";
import { wordSearchIn } from "../../src/syntax/mentions.js";
import { QUOTED_DOLLAR, asHeading, hashOf } from "../../src/syntax/scan/word-set.js";

test("a search for many names finds what each file says of itself, in order", () => {
  const files = Array.from({ length: 150 }, (_, number) => {
    const fields = Array.from({ length: number % 3 === 0 ? 400 : 5 }, (_, index) => `int f${(number + index) % 200};`);
    const isBroken = number % 50 === 7;
    return createSourceFile(`/C${number}.java`, `class C${number} { ${fields.join(" ")} ${isBroken ? "" : "}"}`);
  });
  const searchHash = wordSearchIn(files);
  const search = (name) => searchHash(hashOf(name));
  const pathsOf = (some) => some.map(({ path }) => path);
  for (let number = 0; number < 220; number++) {
    for (const name of [`f${number}`, `C${number}`])
      expect(pathsOf(search(name))).toEqual(pathsOf(files.filter((file) => file.mayMention(name))));
  }
  expect(pathsOf(search("C107"))).toEqual(["/C107.java"]);
  expect(search("class")).toHaveLength(150);
});

test("the words of headings, and dollars in literals, are found apart from the others", () => {
  const texts = [
    "class A extends Base {}",
    "record B(@Tag({1}) int x) implements Base {}",
    'class C { Base base$; String name = "C$D"; }',
    "class D { void run(Record record) { log(D.class, Base.NAME); } /* D$E */ }",
  ];
  const search = wordSearchIn(texts.map((text, index) => createSourceFile(String(index), text)));
  expect(search(asHeading(hashOf("Base"))).map(({ path }) => path)).toEqual(["0", "1"]);
  expect(search(QUOTED_DOLLAR).map(({ path }) => path)).toEqual(["2"]);
});
