import { describe, expect, test } from "vitest";
import { shapeOfCode } from "../../src/print/shape.js";
import { createSourceFile } from "../../src/syntax/files.js";
import { expectStatus, hasTools, recipe, shell } from "../support/recipes.js";
import { javaClass, latin1, PAIR, Scratch } from "../support/scratch.js";

const A = "src/shop/A.java";
const TABS = "sed 's/    /\t/g'";

test("the diff and --write get its result, and files without a change stay", async () => {
  const scratch = new Scratch({ [A]: javaClass("A", "legacy();"), "src/shop/B.java": javaClass("B", "other();") });
  expect((await scratch.denest(["--formatter", TABS])).stdout).toContain("+\t\tmodern();\n+\t}\n");
  expect((await scratch.denest(["--formatter", TABS, "--write"])).status).toBe(0);
  expect(scratch.read(A)).toBe(javaClass("A", "modern();").replaceAll("    ", "\t"));
  expect(scratch.read("src/shop/B.java")).toBe(javaClass("B", "other();"));
});

test.each([
  ["echo 'WARNING: old JVM' >&2; echo 'no such style' >&2; exit 3", "ended with status 3: no such style"],
  ["true", "printed nothing"],
  ["echo Done", "printed something that is not Java"],
  ["sed s/modern/other/", "changed the code"],
  ["cat; printf '// \\351'", "did not print UTF-8"],
  ["yes", "printed more than 64 MiB"],
])("with `%s` the file is an error, and stays", async (command, message) => {
  const scratch = new Scratch({ [A]: javaClass("A", "legacy();") });
  const { status, stderr } = await scratch.denest(["--write", "--formatter", command]);
  expect(status).toBe(2);
  expect(stderr).toContain(`${A}: the file was left as it is: --formatter ${message}`);
  expect(scratch.read(A)).toBe(javaClass("A", "legacy();"));
});

test("a failure undoes the change in all its files, and no file is formatted twice", async () => {
  const scratch = new Scratch({ ...PAIR, [A]: javaClass("A", "legacy();") });
  const command = `basename "$DENEST_FILE" >>../log; case $DENEST_FILE in *Till.java) exit 1;; esac; ${TABS}`;
  expect((await scratch.denest(["--write", "--formatter", command])).status).toBe(2);
  expect(scratch.snapshot()).toEqual({ ...PAIR, [A]: javaClass("A", "modern();").replaceAll("    ", "\t") });
  expect(scratch.read("../log").trim().split("\n").sort()).toEqual(["A.java", "Cart.java", "Till.java"]);
});

test("it sees UTF-8, and the file keeps its encoding", async () => {
  const scratch = new Scratch({ [A]: latin1(javaClass("A", "legacy(); // café")) });
  await scratch.denest(["--write", "--encoding", "ISO-8859-1", "--formatter", "sed s/café/thé/"]);
  expect(scratch.bytes(A)).toEqual(latin1(javaClass("A", "modern(); // thé")));
});

test.skipIf(!hasTools("javac"))("--verify compiles what it made, also after dropping a change", async () => {
  const members = "    void legacy(Object any) {}\n    void modern(int number) {}\n}\n";
  const source = (...statements: string[]) => javaClass("A", ...statements).replace(/}\n$/, members);
  const scratch = new Scratch({
    [A]: source("legacy(1);", 'legacy("");'),
    "src/shop/B.java": javaClass("B", "new A().legacy(1);", "List<A> all;").replace("\n", "\nimport java.util.List;"),
  });
  const { stderr } = await scratch.denest(["--write", "--verify", "--formatter", `${TABS} | sed /^import/d`]);
  expect(stderr).toContain("Dropped 2 changes");
  expect(scratch.read(A)).toBe(source("modern(1);", 'legacy("");').replaceAll("    ", "\t"));
  expect(scratch.read("src/shop/B.java")).toContain("import java.util.List;");
});

test.each([
  ['"one two"', '"one" + " two"', true],
  ['x + "one two" + y', 'x + "one" + " two" + y', true],
  ['x + ("a" + "b")', 'x + "ab"', true],
  ['("a" + "b").length()', '"ab".length()', true],
  ['"""\n  a b"""', '"""\n    a \\\n    b"""', true],
  ['"\\1" + "2"', '"\\12"', false],
  ['"a" + x + y', '"a" + (x + y)', false],
  ['"a" + x + "b"', '"ab" + x', false],
  ['x + ""', "x", false],
  ['"a"', "'a'", false],
])("%s and %s count as the same code: %s", (one, other, isSame) => {
  const shape = (value: string) =>
    shapeOfCode(createSourceFile("A.java", `class A { Object a = ${value}; }`)).join("\n");
  expect(shape(one) === shape(other)).toBe(isSame);
});

describe.skipIf(!hasTools("mvn", "javac"))("the recipe", () => {
  const source = `package shop;
class A { void start(java.util.concurrent.Executor executor) {
executor.execute(new Runnable() { public void run() { System.gc(); System.gc(); } }); } }
`;
  test.each([
    [
      "google-java-format",
      "    executor.execute(\n        () -> {\n          System.gc();\n          System.gc();\n        });\n",
    ],
    [
      "palantir-java-format",
      "        executor.execute(() -> {\n            System.gc();\n            System.gc();\n        });\n",
    ],
  ])("for %s", { timeout: 300_000 }, (name, lines) => {
    const scratch = new Scratch({ [A]: source });
    expectStatus(shell(scratch, recipe("formatters.md", name, "sh")), 0);
    expect(scratch.read(A)).toContain(lines);
  });
});
