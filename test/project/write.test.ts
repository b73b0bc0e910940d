import fs from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { removeStaleDrafts, writeAll } from "../../src/project/files/write.js";
import { Scratch } from "../support/scratch.js";

const OLD = { "A.java": "old a", "B.java": "old b" };

function rewrite(scratch: Scratch, shouldStop = () => false) {
  const write = (file: string, before?: string) => ({
    path: scratch.path(file),
    before: before === undefined ? undefined : Buffer.from(before),
    after: Buffer.from("new"),
  });
  return writeAll(scratch.root, [write("A.java", "old a"), write("B.java", "old b"), write("C.java")], shouldStop);
}

const refusal = (scratch: Scratch, file: string, cause: string) => ({
  kind: "refused",
  problems: [{ path: scratch.path(file), message: `not written: ${cause}` }],
});

afterEach(() => vi.restoreAllMocks());

test("modes are kept, and new files land first", () => {
  const scratch = new Scratch(OLD);
  fs.chmodSync(scratch.path("A.java"), 0o751);
  const rename = vi.spyOn(fs, "renameSync");
  expect(rewrite(scratch)).toEqual({ kind: "written" });
  expect(scratch.snapshot()).toEqual({ "A.java": "new", "B.java": "new", "C.java": "new" });
  expect(fs.statSync(scratch.path("A.java")).mode & 0o777).toBe(0o751);
  expect(rename.mock.calls[0]?.[1]).toBe(scratch.path("C.java"));
});

test.each([
  ["B.java", "the file is read-only", (scratch: Scratch) => fs.chmodSync(scratch.path("B.java"), 0o444)],
  ["B.java", "the file has changed since it was read", (scratch: Scratch) => scratch.write({ "B.java": "old c" })],
  ["C.java", "a file of that name exists already", (scratch: Scratch) => scratch.write({ "C.java": "mine" })],
])("nothing is written if, for %s, %s", (file, cause, meddle) => {
  const scratch = new Scratch(OLD);
  meddle(scratch);
  const before = scratch.snapshot();
  expect(rewrite(scratch)).toEqual(refusal(scratch, file, cause));
  expect(scratch.snapshot()).toEqual(before);
});

test("a link out of the root is not followed", () => {
  const scratch = new Scratch({ "A.java": "old a", "../B.java": "old b" });
  fs.symlinkSync("../B.java", scratch.path("B.java"));
  expect(rewrite(scratch)).toEqual(refusal(scratch, "B.java", "a link leads out of the project"));
  expect(scratch.read("../B.java")).toBe("old b");
});

test("files are put back if a later one cannot be renamed", () => {
  const scratch = new Scratch(OLD);
  const rename = fs.renameSync;
  vi.spyOn(fs, "renameSync").mockImplementation((from, to) => {
    if (to === scratch.path("B.java")) throw Object.assign(new Error(), { code: "EPERM" });
    rename(from, to);
  });
  expect(rewrite(scratch)).toEqual(refusal(scratch, "B.java", "permission denied"));
  expect(scratch.snapshot()).toEqual(OLD);
});

test("a stop at any moment leaves the old files and no draft", () => {
  for (let moment = 0; moment < 4; moment++) {
    const scratch = new Scratch(OLD);
    let asked = 0;
    expect(rewrite(scratch, () => asked++ >= moment)).toEqual({ kind: "stopped" });
    expect(scratch.snapshot()).toEqual(OLD);
  }
});

test("only the drafts of a run that has ended are removed", () => {
  const live = `.denest-${process.pid}-a.tmp`;
  const scratch = new Scratch({ [live]: "", ".denest-999999999-a.tmp": "" });
  removeStaleDrafts(Object.keys(scratch.snapshot()).map((file) => scratch.path(file)));
  expect(scratch.snapshot()).toEqual({ [live]: "" });
});
