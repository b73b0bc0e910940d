import { describe, expect, test } from "vitest";
import { errorIn, fileWith, shapeOf } from "./helpers.js";

describe("expressions", () => {
  test.each([
    ["a - b - c * d", "Binary[Binary[a - b] - Binary[c * d]]"],
    ["a || b && c | d ^ e & f", "Binary[a || Binary[b && Binary[c | Binary[d ^ Binary[e & f]]]]]"],
    ["a < b >> c >>> d == e > f", "Binary[Binary[a < Binary[Binary[b >> c] >>> d]] == Binary[e > f]]"],
    ["a = b >>= c ? d : e ? f : g", "Assignment[a = Assignment[b >>= Conditional[c ? d : Conditional[e ? f : g]]]]"],
    ["a + b instanceof C c && d", "Binary[InstanceOf[Binary[a + b] instanceof TypePattern[C c]] && d]"],
    ["a instanceof B<?>== c", "Binary[InstanceOf[a instanceof B<Wildcard[?]>]== c]"],
    ["-a++ + ~b", "Binary[Unary[-Unary[a++]] + Unary[~b]]"],
    ["(a) - b", "Binary[Parenthesized[(a)] - b]"],
    ["(int) -a * b", "Binary[Cast[(int) Unary[-a]] * b]"],
    ["(A) ~-b", "Cast[(A) Unary[~Unary[-b]]]"],
    ["(A) (b).c", "Cast[(A) FieldAccess[Parenthesized[(b)].c]]"],
    ["(A & B) () -> c + d", "Cast[(IntersectionType[A & B]) Lambda[() -> Binary[c + d]]]"],
    ["a ? b : c -> d", "Conditional[a ? b : Lambda[Parameter[c] -> d]]"],
    ["f(a < b, c > d)", "MethodInvocation[f(Binary[a < b], Binary[c > d])]"],
    ["f(A<B, C>::d)", "MethodInvocation[f(MethodReference[A<B, C>::d])]"],
    ["int[]::new", "MethodReference[ArrayType[int[]]::new]"],
    ["@A int[]::new", "MethodReference[ArrayType[Annotation[@A] int[]]::new]"],
    ["a.b.<C>d()[e]", "ArrayAccess[MethodInvocation[FieldAccess[a.b].<C>d()][e]]"],
    ["a.B[][].class", "ClassLiteral[ArrayType[ArrayType[a.B[]][]].class]"],
    ["A.super.b(A.this)", "MethodInvocation[Super[A.super].b(This[A.this])]"],
    ["a.new B<>() {}.c", "FieldAccess[ClassInstanceCreation[a.new B<>() ClassBody[{}]].c]"],
    ["new A<B>.C()", "ClassInstanceCreation[new A<B>.C()]"],
    ["new int[a][]", "ArrayCreation[new int[a][]]"],
    ["new A[] {b,}", "ArrayCreation[new A[] ArrayInitializer[{b,}]]"],
    ["(var a, int... b) -> {}", "Lambda[(Parameter[var a], Parameter[int... b]) -> Block[{}]]"],
    ["non-sealed", "Binary[non-sealed]"],
  ])("%s", (source, shape) => expect(shapeOf(source, "expression")).toBe(shape));
});

describe("statements", () => {
  test.each([
    ["a<b> c;", "LocalVariableDeclaration[a<b> VariableDeclarator[c];]"],
    [
      "if (a) if (b) ; else ; else if (c) ;",
      "IfStatement[if (a) IfStatement[if (b) EmptyStatement[;] else EmptyStatement[;]] else IfStatement[if (c) EmptyStatement[;]]]",
    ],
    ["new A().super();", "ConstructorInvocation[ClassInstanceCreation[new A()].super();]"],
    ["A.this.<B>super();", "ConstructorInvocation[This[A.this].<B>super();]"],
    ["a.b.super();", "ConstructorInvocation[FieldAccess[a.b].super();]"],
    ["; <A>this(b);", "EmptyStatement[;] ConstructorInvocation[<A>this(b);]"],
    ["yield(a);", "ExpressionStatement[MethodInvocation[yield(a)];]"],
    ["yield++;", "ExpressionStatement[Unary[yield++];]"],
    ["record = when;", "ExpressionStatement[Assignment[record = when];]"],
    ["record R() {}", "TypeDeclaration[record R() ClassBody[{}]]"],
    ["_._(_);", "ExpressionStatement[MethodInvocation[_._(_)];]"],
    [
      "return switch (a) { default: yield (b); };",
      "ReturnStatement[return SwitchExpression[switch (a) { SwitchCase[default: YieldStatement[yield Parenthesized[(b)];]] }];]",
    ],
    [
      "switch (a) { case B b when c -> {} case D(_, var e) when (f) -> {} }",
      "SwitchStatement[switch (a) { SwitchCase[case TypePattern[B b] when c -> Block[{}]] " +
        "SwitchCase[case RecordPattern[D(UnnamedPattern[_], TypePattern[var e])] when Parenthesized[(f)] -> Block[{}]] }]",
    ],
    [
      "try (a; b.c) {} catch (D | E _) {}",
      "TryStatement[try (a; FieldAccess[b.c]) Block[{}] CatchClause[catch (Parameter[UnionType[D | E] _]) Block[{}]]]",
    ],
  ])("%s", (source, shape) => expect(shapeOf(source, "statements")).toBe(shape));
});

describe("members", () => {
  test.each([
    [
      "int a = b < c, d[], e = new F<G, H, I>();",
      "FieldDeclaration[int VariableDeclarator[a = Binary[b < c]], VariableDeclarator[d[]], " +
        "VariableDeclarator[e = ClassInstanceCreation[new F<G, H, I>()]];]",
    ],
    ["<T> A(B B.this) {}", "ConstructorDeclaration[<TypeParameter[T]> A(ReceiverParameter[B B.this]) Block[{}]]"],
    ["sealed permits()[] {}", "MethodDeclaration[sealed permits()[] Block[{}]]"],
    ["enum E { A(1) {}, ; }", "TypeDeclaration[enum E ClassBody[{ EnumConstant[A(1) ClassBody[{}]], ; }]]"],
    [
      "record R(int... a) { R {} }",
      "TypeDeclaration[record R(Parameter[int... a]) ClassBody[{ ConstructorDeclaration[R Block[{}]] }]]",
    ],
    [
      "@interface A { int[] b() default {1}; }",
      "TypeDeclaration[@interface A ClassBody[{ MethodDeclaration[ArrayType[int[]] b() default ElementValueArray[{1}];] }]]",
    ],
  ])("%s", (source, shape) => expect(shapeOf(source, "members")).toBe(shape));
});

describe("files", () => {
  test("imports", () => {
    const { imports } = fileWith("import module a.b;; import module.C; import static d.E.*; class A {}").unit;
    expect(
      imports.map((it) => [it.segments.map(({ text }) => text).join("."), it.isModule, it.isStatic, it.isOnDemand]),
    ).toEqual([
      ["a.b", true, false, false],
      ["module.C", false, false, false],
      ["d.E", false, true, true],
    ]);
  });

  test("a compact source file has one implicit class", () => {
    const file = fileWith("record R() {} int a; void main() {}");
    expect(file.typeDeclarations().map((type) => [type.name.text, type.isImplicit])).toEqual([
      ["A", true],
      ["R", false],
    ]);
    expect(file.unit.types[0].body.members).toHaveLength(3);
  });

  test("a module", () => {
    const { module } = fileWith(
      "@A open module a.b { requires transitive c; exports d to e, f; provides G with H; }",
    ).unit;
    expect(module?.name).toBe("a.b");
    expect(module?.directives.map((it) => [it.keyword, it.name, it.targets, it.types.length])).toEqual([
      ["requires", "c", [], 0],
      ["exports", "d", ["e", "f"], 0],
      ["provides", undefined, [], 2],
    ]);
  });

  test("Unicode escapes are read anywhere, and offsets count in the text as written", () => {
    const file = fileWith(
      String.raw`cl\u0061ss \u0041 \u007b // \u000a int \uu0062 = "\\u0022\u0022; void c() \u007b\u007d }`,
    );
    const [declarator] = file.find("VariableDeclarator");
    expect(file.unit.types[0].name.text).toBe("A");
    expect([declarator.name.text, file.textOf(declarator.name)]).toEqual(["b", String.raw`\uu0062`]);
    expect(file.offsetsOf("b")).toEqual([declarator.name.start]);
    expect(file.find("Block")).toHaveLength(1);
  });

  test.each(["", "\ufeffclass A {}", "class A {}\x1a", "@B package a;", "class Größe𐐀 {}", "enum A { , }"])(
    "%j is Java",
    (text) => expect(errorIn(text)).toBeUndefined(),
  );
});
