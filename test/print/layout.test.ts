import { describe, expect, it } from "vitest";
import { detectStyle } from "../../src/print/style.js";
import { countHabits, habitsFrom } from "../../src/print/habits.js";
import { composed, moved, replace } from "../../src/refactor/edits.js";
import { insertMemberAfter } from "../../src/refactor/lines.js";
import { enclosing } from "../../src/syntax/walk.js";
import { inMethod, lines, onCall, rename, rewritten, runnable, toyLambda } from "../support/toy-transforms.js";

const lambda = (source: string[], options = {}) => rewritten(toyLambda, inMethod(...source), options);

describe("a collapsible lambda", () => {
  it("gets an expression body, spaced by Prettier, with its tokens as they were", async () => {
    expect(await lambda(runnable("go(", ["f( (a),b%2*c , new int[] {1,2} );"], ");"))).toBe(
      inMethod("go(() -> f((a), b % 2 * c, new int[] {1, 2}));"),
    );
  });

  it("collapses up to the last column, counting what follows it", async () => {
    const source = runnable("go(", ["work();"], ", 1); // Now.");
    const collapsed = "go(() -> work(), 1); // Now.";
    expect(await lambda(source, { width: collapsed.length + 8 })).toBe(inMethod(collapsed));
    expect(await lambda(source, { width: collapsed.length + 7 })).toBe(
      inMethod("go(() -> {", "    work();", "}, 1); // Now."),
    );
  });

  it.each([
    [["// Why.", "a();"]],
    [["a(); // Why."]],
    [["a() /* Why. */;"]],
    [["a();", "b();"]],
    [["int a = 1;"]],
    [["return;"]],
  ])("stays a block around %j", async (body) => {
    expect(await lambda(runnable("go(", body, ");"))).toBe(
      inMethod("go(() -> {", ...body.map((line) => `    ${line}`), "});"),
    );
  });

  it("stays a block where a marker would count another literal", async () => {
    expect(await lambda(runnable("go(", ['a("x");'], ', "y"); //$NON-NLS-1$'))).toBe(
      inMethod("go(() -> {", '    a("x");', '}, "y"); //$NON-NLS-1$'),
    );
    expect(await lambda(runnable("go(", ["a();"], ', "y"); //$NON-NLS-1$'))).toBe(
      inMethod('go(() -> a(), "y"); //$NON-NLS-1$'),
    );
  });

  it("joins a body that its author wrapped, unless nothing is to be printed", async () => {
    const source = runnable("go(", ["a(1,", "        2);"], ");");
    expect(await lambda(source)).toBe(inMethod("go(() -> a(1, 2));"));
    expect(await lambda(source, { format: "none" })).toBe(inMethod("go(() -> {", "    a(1,", "            2);", "});"));
  });

  it("hugs a call that ends in a block, and gives the room to what is inside", async () => {
    expect(await lambda(runnable("go(", runnable("later(", ["a(); // Why.", "b();"], ");"), ");"))).toBe(
      inMethod("go(() -> later(() -> {", "    a(); // Why.", "    b();", "}));"),
    );
  });

  it("collapses from the inside out, and from left to right", async () => {
    expect(await lambda(runnable("go(", runnable("later(", ["a();"], ");"), ");"))).toBe(
      inMethod("go(() -> later(() -> a()));"),
    );
    const two = [...runnable("go(", ["first();"], "").slice(0, -1), ...runnable("}, ", ["second();"], ");")];
    expect(await lambda(two, { width: 40 })).toBe(inMethod("go(() -> first(), () -> {", "    second();", "});"));
  });

  it("moves up to the line that only the class did not fit", async () => {
    const indented = (after: string) => runnable("", ["a();"], after).map((line) => `    ${line}`);
    expect(await lambda(["go(", ...indented(""), ");"])).toBe(inMethod("go(() -> a());"));
    expect(await lambda(["Runnable r =", ...indented(";")])).toBe(inMethod("Runnable r = () -> a();"));
    expect(await lambda(["go(", ...indented(" // Why."), ");"])).toBe(inMethod("go(", "    () -> a() // Why.", ");"));
    expect(await lambda(["go(1,", ...indented(");")])).toBe(inMethod("go(1, () -> a());"));
  });

  it("joins the calls and the assignment around it as far as they fit", async () => {
    const source = [
      "x =",
      "    use(",
      "        go(",
      ...runnable("", ["a();"], ",").map((line) => `            ${line}`),
      "            1),",
      "        2);",
    ];
    expect(await lambda(source)).toBe(inMethod("x = use(go(() -> a(), 1), 2);"));
    expect(await lambda(source, { width: 33 })).toBe(
      inMethod("x =", "    use(", "        go(() -> a(), 1),", "        2);"),
    );
  });

  it("takes its block along when it moves up", async () => {
    const indented = (after: string) => runnable("", ["a();", "b();"], after).map((line) => `        ${line}`);
    const block = ["    a();", "    b();"];
    expect(await lambda(["Runnable r =", ...indented(";")])).toBe(inMethod("Runnable r = () -> {", ...block, "};"));
    expect(await lambda(["go(", ...indented(""), ");"])).toBe(inMethod("go(() -> {", ...block, "});"));
    expect(await lambda(["go(", ...indented(", 1);")])).toContain("go(\n");
  });

  it("joins the arguments that only followed a closing brace, or indents them", async () => {
    const source = [...runnable("go(", ["first();"], ","), ...runnable("", ["second();"], ");")];
    expect(await lambda(source)).toBe(inMethod("go(() -> first(), () -> second());"));
    expect(await lambda(source, { width: 36 })).toBe(inMethod("go(() -> first(),", "        () -> second());"));
  });

  it("closes an empty block on its line, as the file does", async () => {
    expect(await lambda(runnable("go(", [""], ");"))).toBe(inMethod("go(() -> {});"));
    expect(await lambda(["{ }", ...runnable("go(", [], ");")])).toBe(inMethod("{ }", "go(() -> { });"));
  });

  it("always collapses where Prettier prints the file, and keeps a text block's value", async () => {
    const source = runnable("go(", ['a(\n// language=json\n"""\n{"b":1}""", aVeryLongArgument);'], ");");
    const text = await lambda(source, { format: "file", width: 30, release: 17 });
    expect(text).not.toMatch(/-> \{/);
    expect(text).toContain('{"b":1}"""');
  });
});

describe("composed code", () => {
  const statement = (code: string) => onCall("old", (call) => replace(call.parent!, composed("statements", code)));

  it("is spaced by Prettier, unless nothing is to be printed", async () => {
    const transform = statement("int[] a={1};\nb( a,a );");
    expect(await rewritten(transform, inMethod("old( );"))).toBe(inMethod("int[] a = {1};", "b(a, a);"));
    expect(await rewritten(transform, inMethod("old( );"), { format: "none" })).toBe(
      inMethod("int[] a={1};", "b( a,a );"),
    );
  });

  it("wraps with the file's continuation indent and closing parenthesis", async () => {
    const transform = statement("send(firstArgument, secondArgument);");
    expect(await rewritten(transform, inMethod("old();"), { width: 40 })).toBe(
      inMethod("send(", "        firstArgument,", "        secondArgument);"),
    );
    const prettierStyle = ["a(", "    1", ");"];
    expect(await rewritten(transform, inMethod(...prettierStyle, "old();"), { width: 40 })).toBe(
      inMethod(...prettierStyle, "send(", "    firstArgument,", "    secondArgument", ");"),
    );
  });

  it("is not broken inside type arguments", async () => {
    const transform = statement("Map<A, B> map = new HashMap<First, Second>();");
    expect(await rewritten(transform, inMethod("old();"), { width: 46 })).toBe(
      inMethod("Map<A, B> map =", "        new HashMap<First, Second>();"),
    );
  });

  it("gets lines for the blocks that were written on one", async () => {
    const transform = onCall("old", (call) => [
      replace(call, "fresh()"),
      insertMemberAfter(enclosing(call, "MethodDeclaration")!, composed("members", "int fresh(){return 1;}")),
    ]);
    expect(await rewritten(transform, inMethod("old();"))).toBe(
      lines(
        "class A {",
        "    void m() {",
        "        fresh();",
        "    }",
        "",
        "    int fresh() {",
        "        return 1;",
        "    }",
        "}",
      ),
    );
  });

  it("leaves moved code of several lines as it is", async () => {
    const transform = onCall("old", (call) =>
      replace(call.parent!, composed("statements", ["int a=1;\n", moved((call.arguments[0] as { body: never }).body)])),
    );
    expect(await rewritten(transform, inMethod("old(() -> {", "    put(1,   2);", "});"))).toBe(
      inMethod("int a = 1;", "{", "    put(1,   2);", "}"),
    );
  });
});

describe("a line that a change made too wide", () => {
  const longer = (source: string[], width: number) =>
    rewritten(rename("f", "aMuchLongerName"), inMethod(...source), { width });

  it("breaks at its shallowest comma", async () => {
    expect(await longer(["f(g(one, two), g(three, four));"], 44)).toBe(
      inMethod("aMuchLongerName(g(one, two),", "        g(three, four));"),
    );
  });

  it("breaks before a lambda, whose block follows", async () => {
    expect(await longer(["f(one, (left, right) -> {", "    a();", "});"], 40)).toBe(
      inMethod("aMuchLongerName(one,", "        (left, right) -> {", "            a();", "        });"),
    );
  });

  it("stays where a comment speaks of it, or nothing helps", async () => {
    expect(await longer(['f("a", "b"); //$NON-NLS-2$'], 40)).toBe(inMethod('aMuchLongerName("a", "b"); //$NON-NLS-2$'));
    expect(await longer(['f("a long text");'], 26)).toBe(inMethod('aMuchLongerName("a long text");'));
  });

  it("is not one that its author left wider still", async () => {
    expect(await rewritten(rename("longer", "f"), inMethod("longer(one, two, three, four);"), { width: 24 })).toBe(
      inMethod("f(one, two, three, four);"),
    );
  });
});

describe("the style", () => {
  it("is read from blocks, not from wrapped lines or comments", () => {
    const text = lines(
      "/*",
      " * A.",
      " */",
      "class A {",
      "  int a =",
      "      1;",
      "  void m() {",
      "    a();",
      "  }",
      "}",
    );
    expect(detectStyle(text)).toMatchObject({ unit: "  ", continuation: "    ", lineEnd: "\n" });
  });

  it("has the smallest width that holds 99% of the lines", () => {
    const text = (wide: number) => "short\n".repeat(100 - wide) + `${"w".repeat(90)}\n`.repeat(wide);
    const widthOf = (one: string) => habitsFrom([countHabits(one)]).width;
    expect([text(1), text(2), "w".repeat(200)].map(widthOf)).toEqual([80, 100, 120]);
  });
});
