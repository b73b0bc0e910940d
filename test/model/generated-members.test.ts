import { describe, expect, test } from "vitest";
import { Model } from "../../src/model/model.js";
import { Sources } from "../../src/model/sources.js";
import { describeType } from "../../src/model/types/describe.js";
import { resolveCall } from "../../src/model/typing/candidates.js";
import { typeOf } from "../../src/model/typing/expressions.js";
import { attempt } from "../../src/model/unknown.js";
import { memoryHost } from "../../src/run/memory-host.js";
import { Scratch } from "../support/scratch.js";

/** The type of what `x` is initialized with, once its call has resolved. */
function typeOfX(host) {
  const { program, sources } = new Model(Sources.of(host));
  const x = sources.files
    .flatMap((file) => file.find("VariableDeclarator"))
    .find(({ name }) => name.text === "x").initializer;
  const type = attempt(() => {
    if (x.kind === "ClassInstanceCreation") resolveCall(program, x);
    return typeOf(program, x);
  });
  return type.kind === "unknown" ? "unknown" : describeType(type).replaceAll("java.lang.", "");
}

describe("Lombok", () => {
  const typeWith = (type: string, expression: string, files = {}) =>
    typeOfX(
      memoryHost({
        "src/a/A.java": `import lombok.*; import lombok.experimental.*; ${type} class B { A a; Object x = ${expression}; }`,
        ...files,
      }),
    );

  test.each([
    ["@Data class A { String name; }", "a.getName()", "String"],
    ["@Data class A { String name; }", 'a.setName("")', "void"],
    ["@Data class A { final String name; }", 'a.setName("")', "unknown"],
    ["@Value class A { String name; }", 'a.setName("")', "unknown"],
    ["@Getter class A { boolean open; }", "a.isOpen()", "boolean"],
    ["@Getter class A { Boolean open; }", "a.getOpen()", "Boolean"],
    ["@Data class A { boolean isOpen; }", "a.setOpen(a.isOpen())", "void"],
    ["@Getter class A { static int size; }", "A.getSize()", "unknown"],
    ["class A { @Getter static int size; }", "A.getSize()", "int"],
    ["@Getter class A { @Getter(AccessLevel.NONE) int size; }", "a.getSize()", "unknown"],
    ["class A { @Getter(AccessLevel.PRIVATE) int size; }", "a.getSize()", "unknown"],
    ["@Setter class A { int size; long setSize(String text) { return 0; } }", "a.setSize(1)", "unknown"],
    ["@Setter class A { int size; @Tolerate long setSize(String text) { return 0; } }", "a.setSize(1)", "void"],
    ["@Getter @Accessors(fluent = true) class A { int size; }", "a.size()", "int"],
    ['@Getter @Accessors(prefix = "m") class A { int mSize; }', "a.getMSize()", "unknown"],
    ["@Getter class A<T> { T item; }", "new A<String>().getItem()", "String"],
    ["@Data class A extends Thread { int size; }", "a.getPriority()", "int"],
    ["@Data class A { final int a; final int b = 1; @NonNull String c; long d; }", 'new A(1, "")', "A"],
    ["@Data class A { final int a; }", "new A()", "unknown"],
    ["@Data class A { final int a; A() { a = 1; } }", "new A(1)", "unknown"],
    [
      "@AllArgsConstructor @NoArgsConstructor class A { int a; final int b = 1; static int c; long d = 2; }",
      "new A(1, 2L)",
      "A",
    ],
    ['@Value(staticConstructor = "of") class A { int a; }', "new A(1)", "unknown"],
    ["@Builder class A { int a; }", "A.builder()", "unknown"],
    ["@lombok.extern.java.Log class A { Object x = log; }", "null", "Logger"],
    [
      "@lombok.extern.java.Log class A { @lombok.extern.java.Log static class C { Object x = log; } }",
      "null",
      "unknown",
    ],
  ])("in %s, %s is %s", (type, expression, expected) => expect(typeWith(type, expression)).toBe(expected));

  test("reads lombok.config, nearest first", () => {
    const type = "@Getter @lombok.extern.java.Log class A { boolean open; }";
    const above = { "lombok.config": "lombok.getter.noIsPrefix = true\r\nlombok.accessors.fluent = true\r\n" };
    expect(typeWith(type, "a.open()", above)).toBe("boolean");
    expect(typeWith(type, "a.getOpen()", { ...above, "src/lombok.config": "clear lombok.accessors.fluent" })).toBe(
      "boolean",
    );
    expect(typeWith(type, "a.isOpen()", { ...above, "src/lombok.config": "config.stopBubbling = true" })).toBe(
      "boolean",
    );
    expect(typeWith(type, "a.isOpen()", { "lombok.config": "import ../other.config" })).toBe("unknown");
    const logger = "@lombok.extern.java.Log class A { Object x = LOGGER.getName(); }";
    expect(typeWith(logger, "null", { "lombok.config": "lombok.log.fieldName=LOGGER" })).toBe("String");
  });

  test("is not Spring's Value", () => {
    const text = "import lombok.*; import org.acme.Value; @Value class A { int size; Object x = new A().getSize(); }";
    expect(typeOfX(memoryHost({ "A.java": text }))).toBe("unknown");
  });
});

describe("Android's R before a build", () => {
  const typeIn = async (expression: string, script = 'android { namespace "shop" }') =>
    typeOfX(
      await new Scratch({
        "build.gradle": script,
        "src/main/res/values/attrs.xml": '<resources><declare-styleable name="Dial.Big"/></resources>',
        "src/main/java/shop/ui/A.java": `package shop.ui; import shop.R; class A { Object x = ${expression}; }`,
      }).open(),
    );

  test.each([
    ["R.string.ok", "int"],
    ["shop.R.layout.main_page", "int"],
    ["R.styleable.Dial", "int[]"],
    ["R.styleable.Dial_size", "int"],
    ["R.styleable.Dial_Big", "int[]"],
    ["R.nonsense.ok", "unknown"],
    ["other.R.string.ok", "unknown"],
  ])("%s is %s", async (expression, type) => expect(await typeIn(expression)).toBe(type));

  test("is not there in other modules", async () => expect(await typeIn("R.string.ok", "")).toBe("unknown"));
});
