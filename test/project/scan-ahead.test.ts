import { expect, test } from "vitest";
import { ScanAhead } from "../../src/project/files/scan-ahead.js";
import { Code } from "../../src/syntax/scan/code.js";
import { scan } from "../../src/syntax/scan/scan.js";

test("no thread starts for a small project, or for one job", () => {
  expect(ScanAhead.for(50, 8)).toBeUndefined();
  expect(ScanAhead.for(50_000, 1)).toBeUndefined();
});

test("the thread's scans equal this one's, and a failed one is left to this one", async () => {
  const texts = [
    `class A { /* a */ Object o = new Object() { String s = "}"; }; enum E {} }`,
    "class Broken {",
    `class B { ${"int a; // filler\n".repeat(40_000)} }`,
    "",
    String.raw`cl\u0061ss C \u007b }`,
  ];
  const ahead = ScanAhead.for(50_000, 2);
  const scanned = texts.map((text) => ahead.add(text));
  ahead.end();
  await expect.poll(() => scanned.at(-1)(), { timeout: 60_000 }).toBeDefined();
  expect(scanned.map((get) => get())).toEqual(
    texts.map((text) => (text === "class Broken {" ? undefined : scan(new Code("", text)))),
  );
});
