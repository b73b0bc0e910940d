import { describe, expect, it } from "vitest";
import { createSourceFile } from "../../src/syntax/files.js";
import { matchesClassGlob } from "../../src/analysis/class-globs.js";
import { moved, remove, replace, span } from "../../src/refactor/edits.js";
import { nestEdits } from "../../src/refactor/nest.js";

describe("nestEdits", () => {
  const file = createSourceFile("/A.java", "class A { int a = b + c; }");
  const sum = span(file, 18, 23);

  it("puts an edit into the moved code that holds it", () => {
    const rename = replace(span(file, 18, 19), "x");
    const edits = nestEdits([rename, remove(sum), replace(span(file, 9), moved(sum))]);
    expect(edits).toEqual([replace(span(file, 9), moved(sum, { edits: [rename] })), remove(sum)]);
  });

  it("drops an edit in replaced code, but no insertion at its ends", () => {
    const [before, after] = [replace(span(file, 18), "("), replace(span(file, 23), ")")];
    const edits = nestEdits([replace(span(file, 22, 23), "x"), replace(sum, "1"), before, after]);
    expect(edits).toEqual([before, replace(sum, "1"), after]);
  });
});

describe("matchesClassGlob", () => {
  it.each([
    ["Bus.OpenEvent", true],
    ["Bus$OpenEvent", true],
    ["Bus.*Event", true],
    ["ev.*", true],
    ["Bus.{Close,Open}Even?", true],
    ["us.OpenEvent", false],
    ["Bus", false],
    ["Bus.(Open", false],
  ])("says of %s that it matches ev.Bus.OpenEvent: %s", (glob, expected) => {
    expect(matchesClassGlob(glob, "ev.Bus.OpenEvent")).toBe(expected);
  });
});
