import { describe, expect, it } from "vitest";
import { applyCreation, applyReplacements } from "../../src/print/apply.js";
import { Draft } from "../../src/print/draft.js";
import { createSourceFile } from "../../src/syntax/files.js";
import type { SourceFile } from "../../src/syntax/source-file.js";
import { createFile, moved, remove, replace, span, type Replacement } from "../../src/refactor/edits.js";
import { lines } from "../support/toy-transforms.js";

const draftOf = (file: SourceFile) => Draft.original<string>(file.path, file.text);

/** From the first `from` to the end of the next `to`. */
function at(file: SourceFile, from: string, to = from) {
  const start = file.text.indexOf(from);
  return span(file, start, file.text.indexOf(to, start) + to.length);
}

function apply(text: string, edits: (file: SourceFile) => Replacement[]) {
  const file = createSourceFile("/A.java", text);
  const authored = edits(file).map((edit) => ({ edit, author: "change" }));
  return applyReplacements(file, authored, draftOf);
}

/** Puts a part of the `if` in its place. */
const unwrap = (text: string, first: string, last: string) =>
  apply(text, (file) => [replace(at(file, "if (x)", "} ;"), moved(at(file, first, last)))]).text;

describe("new text", () => {
  it.each([
    ["two spaces", "  ", "\n"],
    ["four spaces and CRLF", "    ", "\r\n"],
    ["tabs", "\t", "\n"],
  ])("follows a file with %s", (_, unit, end) => {
    const style = (text: string) => text.replaceAll(">", unit).replaceAll("\n", end);
    const { text } = apply(style("class A {\n>void m() {\n>>a();\n>}\n}\n"), (file) => [
      replace(at(file, "a();"), "if (b) {\n\ta();\n\n\tc();\n}"),
    ]);
    expect(text).toBe(style("class A {\n>void m() {\n>>if (b) {\n>>>a();\n\n>>>c();\n>>}\n>}\n}\n"));
  });

  it("takes the line end of its own line where they are mixed", () => {
    const { text } = apply("class A {\n  int a;\r\n}\n", (file) => [replace(at(file, "int a;"), "int a;\nint b;")]);
    expect(text).toBe("class A {\n  int a;\r\n  int b;\r\n}\n");
  });

  it("leaves no white space at the end of a line, and takes none that was there", () => {
    const { text } = apply("class A { \n  int a; int b;\n  int c;\n}", (file) => [
      remove(at(file, "int b;")),
      remove(at(file, "int c;")),
    ]);
    expect(text).toBe("class A { \n  int a;\n\n}");
  });

  it("is refused where edits overlap", () => {
    expect(() => apply("class A {}", (file) => [remove(at(file, "class A")), remove(at(file, "A {"))])).toThrow(
      "two of its edits overlap at line 1",
    );
  });
});

describe("moved code", () => {
  const wrapped = (...body: string[]) => lines("class A {", "  {", "    if (x) {", ...body, "    } ;", "  }", "}");
  const bare = (...body: string[]) => lines("class A {", "  {", ...body, "  }", "}");

  it("is indented anew with its comments, and keeps blank lines", () => {
    const text = wrapped(
      "      a();",
      "      ",
      "      /*",
      "       * Why.",
      "       */",
      "//      old();",
      "      z();",
    );
    expect(unwrap(text, "a()", "z();")).toBe(
      bare("    a();", "", "    /*", "     * Why.", "     */", "//      old();", "    z();"),
    );
  });

  it("keeps the value of a text block that stands left of its code", () => {
    const text = wrapped('      a("""', "   one", " two", '      """);');
    expect(unwrap(text, "a(", '""");')).toBe(bare('    a("""', "  one", "two", '     """);'));
  });

  it("counts a tab among spaces as eight columns", () => {
    const text = lines("class A {", "    {", "\tif (x) {", "\t    a(1,", "\t\t2);", "\t} ;", "    }", "}");
    expect(unwrap(text, "a(", "2);")).toBe(lines("class A {", "    {", "\ta(1,", "            2);", "    }", "}"));
  });

  it("follows the indentation that its edit was given", () => {
    const source = lines(
      "class A {",
      "  int a = f(1,",
      "      g(new B() {",
      "    void m() {",
      "      b();",
      "    }",
      "  }));",
      "}",
    );
    const { text } = apply(source, (file) => {
      const block = moved(at(file, "{\n      b", "}"));
      return [replace(at(file, "new B", "\n  }"), ["() -> ", block], { indentedLike: source.indexOf("}))") })];
    });
    expect(text).toBe(lines("class A {", "  int a = f(1,", "      g(() -> {", "    b();", "  }));", "}"));
  });

  it("takes edits inside it, whose later lines move along", () => {
    const { text } = apply(wrapped("      a();", "      b();", "      c();", "      z();"), (file) => {
      const edits = [replace(at(file, "b();"), "b1();\nb2();"), remove(at(file, "      c();\n"))];
      return [replace(at(file, "if (x)", "} ;"), moved(at(file, "a()", "z();"), { edits }))];
    });
    expect(text).toBe(bare("    a();", "    b1();", "    b2();", "    z();"));
  });
});

describe("a draft", () => {
  it("traces text through a move into another file and a later edit", () => {
    const first = createSourceFile("/A.java", lines("class A {", "  class B {", "    int size;", "  }", "}"));
    const creation = createFile("/B.java", first, ["package p;\n", moved(at(first, "class B", "}"))]);
    const created = applyCreation({ edit: creation, author: "move" }, draftOf);
    const second = createSourceFile("/B.java", created.text);
    const edit = replace(at(second, "int"), "final long");
    const { text, draft } = applyReplacements(second, [{ edit, author: "widen" }], () => created.draft);

    expect(text).toBe("package p;\nclass B {\n  final long size;\n}");
    expect(draft.trace(text.indexOf("size")).origin).toEqual({ path: "/A.java", offset: first.text.indexOf("size") });
    expect(draft.trace(0)).toMatchObject({ origin: undefined, author: "move" });
    expect(draft.trace(text.indexOf("long"))).toMatchObject({ origin: undefined, author: "widen" });
  });
});
