import { expect, test } from "vitest";
import { followObject } from "../../src/kit/guards.js";
import { Model } from "../../src/model/model.js";
import { Sources } from "../../src/model/sources.js";
import { memoryHost } from "../../src/run/memory-host.js";

/** What becomes of the object that `x` is initialized with, and where. */
function fateOf(statements: string, question, origin = "new Object()") {
  const text = `import java.util.*; class A { void m(java.lang.reflect.Method method) throws Exception { var x = ${origin}; ${statements} } }`;
  const model = new Model(Sources.of(memoryHost({ "A.java": text }, { release: 17 })));
  const [file] = model.sources.files;
  const fate = followObject(model, file.find("VariableDeclarator")[0].initializer, question);
  return fate.kind === "contained" ? fate.kind : `${fate.kind} at ${file.textOf(fate.at)}`;
}

test.each([
  ["List.of(x).size();", "identity", "contained"],
  ["List.of(x).get(0).hashCode();", "identity", "observed at List.of(x).get(0).hashCode()"],
  ["List.of(x).get(0).hashCode();", "class", "contained"],
  ["System.out.println(Optional.of(x).get().getClass());", "class", "observed at Optional.of(x).get().getClass()"],
  ["System.err.println(x.getClass());", "class", "contained"],
  ["x.hashCode(); // denest-allow identity\n", "identity", "contained"],
  ["method.invoke(null, x);", "identity", "lost at method.invoke(null, x)"],
])("after %s, the %s is %s", (statements, question, fate) => expect(fateOf(statements, question)).toBe(fate));

test("a class literal is followed to a look at its structure", () => {
  expect(fateOf("x.getConstructors();", "class", "A.class")).toBe("observed at x.getConstructors()");
  expect(fateOf("x.getName();", "class", "A.class")).toBe("contained");
});
