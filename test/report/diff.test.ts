import fc from "fast-check";
import { expect, test } from "vitest";
import { diffLines } from "../../src/report/line-diff.js";
import { javaClass, latin1, Scratch } from "../support/scratch.js";

function patched(before: string, after: string) {
  const { oldLines, newLines, blocks } = diffLines(before, after);
  return blocks
    .reduceRight(
      (lines, one) =>
        lines.toSpliced(one.oldStart, one.oldEnd - one.oldStart, ...newLines.slice(one.newStart, one.newEnd)),
      [...oldLines],
    )
    .join("");
}

test("the blocks turn any text into any other", () => {
  const text = fc
    .array(fc.constantFrom("a\n", "b\n", "c\r\n", "d\n", "e\n", "\n", "x"), { maxLength: 30, size: "max" })
    .map((lines) => lines.join(""));
  fc.assert(
    fc.property(text, text, (before, after) => patched(before, after) === after),
    { seed: 7, numRuns: 2000 },
  );
});

test("thousands of changes give a block each, and the right text also where no line is unique", () => {
  const repeat = (line: (index: number) => string) => Array.from({ length: 3000 }, (_, index) => line(index)).join("");
  expect(
    diffLines(
      repeat((n) => `m${n}\nold\n}\n`),
      repeat((n) => `m${n}\nnew\n}\n`),
    ).blocks,
  ).toHaveLength(3000);
  const after = repeat(() => "new\n}\n");
  expect(
    patched(
      repeat(() => "old\nolder\n}\n"),
      after,
    ),
  ).toBe(after);
});

const SOURCE = javaClass("A", "legacy(); // NOTE", "int a;", "int b;", "int c;", "legacy();");

test.each([
  ["CRLF", "src/A.java", SOURCE.replaceAll("\n", "\r\n")],
  ["lone CR", "src/A.java", SOURCE.replaceAll("\n", "\r")],
  ["a byte order mark on one line", "src/A.java", "\uFEFFclass A { void m() { legacy(); } }"],
  ["Windows-1252", "src/A.java", latin1(SOURCE.replace("NOTE", "\x93caf\xE9\x94"))],
  ["UTF-16", "src/A.java", Buffer.from(`\uFEFF${SOURCE}`, "utf16le")],
  ["an odd path", 'a "b"\\ é\t\n/A.java', SOURCE],
  ["a path with spaces", "my app/A.java", SOURCE],
  ["a new file", "my app/shop/A.java", javaClass("A", "extract();")],
])("git apply gives what --write gives, with %s", async (_, file, content) => {
  const [applied, written] = [0, 1].map(() => new Scratch({ [file]: content }).commit()) as [Scratch, Scratch];
  const before = applied.snapshot();
  applied.write({ "../change.diff": (await applied.denest()).bytes });
  applied.git("apply", "../change.diff");
  expect((await written.denest(["--write"])).status).toBe(0);
  expect(written.snapshot()).not.toEqual(before);
  expect(applied.snapshot()).toEqual(written.snapshot());
});

test("for the eye, control characters in the code are spelled out", async () => {
  const { stdout } = await new Scratch({ "A.java": javaClass("A", "legacy(); // \x1b[2J") }).denest(["--color"]);
  expect(stdout).toContain("\x1b[32m+        modern(); // \\u001b[2J\x1b[39m\n");
});
