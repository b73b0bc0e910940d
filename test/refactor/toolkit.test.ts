import { describe, expect, it } from "vitest";
import { applyReplacements } from "../../src/print/apply.js";
import { Draft } from "../../src/print/draft.js";
import type { Replacement } from "../../src/refactor/edits.js";
import {
  insertMemberAfter,
  removeWithLine,
  withLeadingComments,
  withTrailingComments,
} from "../../src/refactor/lines.js";
import { addModifier, removeModifier } from "../../src/refactor/modifiers.js";
import { freshName } from "../../src/refactor/naming/fresh-names.js";
import { camelCase, namesForType, pluralOf } from "../../src/refactor/naming/words.js";
import { createSourceFile } from "../../src/syntax/files.js";
import type { FieldDeclaration } from "../../src/syntax/tree.js";

/** Edits the field `x` among the members. */
function edit(members: string, make: (field: FieldDeclaration) => Replacement | Replacement[]) {
  const file = createSourceFile("/A.java", `class A {\n${members}\n}`);
  const field = file.find("FieldDeclaration").find(({ declarators }) => declarators[0]?.name.text === "x")!;
  const edits = [make(field)].flat().map((replacement) => ({ edit: replacement, author: undefined }));
  return applyReplacements(file, edits, () => Draft.original(file.path, file.text)).text.slice(10, -2);
}

describe("lines", () => {
  it.each([
    ["  int a;\n  int x;\n  int b;", "  int a;\n  int b;"],
    ["  int a;\n\n  int x;\n\n  int b;", "  int a;\n\n  int b;"],
    ["  int x;\n\n  int b;", "  int b;"],
    ["  int a;\n\n  int x;", "  int a;"],
    ["  int x; int b;", "  int b;"],
    ["  int a; int x;", "  int a;"],
    ["  int a; // A.\n  // X.\n  /** X. */\n  int x; // X.", "  int a; // A."],
    ["  // Section.\n\n  int x;\n  int b;", "  // Section.\n\n  int b;"],
  ])("go with a member and its comments: %j", (before, after) => {
    expect(edit(before, (field) => removeWithLine(withTrailingComments(withLeadingComments(field))))).toBe(after);
  });

  it("take a new member after the comment beside another", () => {
    expect(edit("  int x; // X.", (field) => insertMemberAfter(field, "static {\n\ta();\n}"))).toBe(
      "  int x; // X.\n\n  static {\n    a();\n  }",
    );
  });
});

describe("modifiers", () => {
  it.each([
    ["int x;", "static int x;"],
    ["private final int x;", "private static final int x;"],
    ["final int x;", "static final int x;"],
    ["@A /* Why. */\nint x;", "@A /* Why. */\nstatic int x;"],
  ])("come in the customary order: %j", (before, after) => {
    expect(edit(before, (field) => addModifier(field, "static"))).toBe(after);
  });

  it.each([
    ["  private final int x;", "  final int x;"],
    ["  @A private int x;", "  @A int x;"],
    ["  private\n  int x;", "  int x;"],
    ["  int x;", "  int x;"],
  ])("go with their space: %j", (before, after) => {
    expect(edit(before, (field) => removeModifier(field, "private"))).toBe(after);
  });
});

describe("names", () => {
  it("come from other names", () => {
    expect(camelCase("create", "HTTP_CODES")).toBe("createHttpCodes");
    expect(camelCase("parsedURLList", "content-type")).toBe("parsedUrlListContentType");
    expect(namesForType("LinkedHashMap")).toEqual(["map", "hashMap", "linkedHashMap"]);
    expect(namesForType("InnerClass")).toEqual(["innerClass"]);
    expect(["entry", "key", "box"].map(pluralOf)).toEqual(["entries", "keys", "boxes"]);
  });

  it("get a number only when no candidate is free", () => {
    const isTaken = (name: string) => ["map", "map2"].includes(name);
    expect(freshName(["map", "new", "hashMap"], isTaken)).toBe("hashMap");
    expect(freshName(["map"], isTaken)).toBe("map3");
    expect(freshName(["2nd"], isTaken)).toBe("value");
  });
});
