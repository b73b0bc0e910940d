import { describe, expect, it } from "vitest";
import { memoryHost } from "../../src/run/memory-host.js";
import { transformSources } from "../../src/run/transform-sources.js";
import { unmatchedClassWarnings } from "../../src/run/unmatched-classes.js";
import { innerToStatic } from "../../transforms/inner-to-static/index.js";
import { innerToTopLevel } from "../../transforms/inner-to-top-level/index.js";

const box = (...members: string[]) => ({ "Box.java": ["public class Box<T> {", ...members, "}"].join("\n") });

describe("inner-to-static", () => {
  it("names every flag that a class needs, also those of a class that it is tied to", async () => {
    const { skips } = await transformSources(
      innerToStatic,
      box("public class Open { T item; }", "class Heir extends Open implements java.io.Serializable {}"),
    );
    expect(skips.map(({ unlock }) => unlock)).toEqual([
      "--allow api --lift-type-params",
      "--allow api,serialization --lift-type-params",
    ]);
  });

  it("names no flag where the class would stay with it too", async () => {
    const { skips } = await transformSources(
      innerToStatic,
      box("class Device { native void read(); }", "public class Heir extends Device {}"),
    );
    expect(skips.map(({ reason, unlock }) => [reason, unlock])).toEqual([
      ["native-method", undefined],
      ["tied-to-inner", undefined],
    ]);
  });

  it("reports a class that needs its enclosing instance only if it is asked for", async () => {
    const texts = box("int size;", "class Peek { int copy = size; }");
    expect((await transformSources(innerToStatic, texts)).skips).toEqual([]);
    const { skips } = await transformSources(innerToStatic, texts, { options: { class: ["Box.Peek"] } });
    expect(skips.map(({ message }) => message)).toEqual(["it uses its enclosing instance (line 3)"]);
  });

  it("makes a long chain of classes static in one change", async () => {
    const links = Array.from({ length: 300 }, (_, index) => `class C${index} { Object next = new C${index + 1}(); }`);
    const { changes } = await transformSources(innerToStatic, box(...links, "class C300 {}"));
    expect(changes).toHaveLength(301);
    expect(new Set(changes.map(({ group }) => group)).size).toBe(1);
  });
});

describe("inner-to-top-level", () => {
  const texts = { ...box("class Lid {}"), "User.java": "class User { Box<String>.Lid lid; }" };

  it("makes one change of the old file, the new file and their users", async () => {
    const { changes } = await transformSources(innerToTopLevel, texts);
    expect(changes.map(({ paths }) => paths)).toEqual([
      ["/project/Box.java", "/project/Lid.java", "/project/User.java"],
    ]);
  });

  it("warns of each glob that matches no member type", () => {
    expect(unmatchedClassWarnings(memoryHost(texts), ["Box.L*", "Box.Lit", "User"])).toEqual([
      "--class Box.Lit matches no member type in the given paths",
      "--class User matches no member type in the given paths",
    ]);
  });
});
