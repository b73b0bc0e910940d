import { afterAll, describe, expect, it } from "vitest";
import { describeFixtures } from "../../src/testing/describe-fixtures.js";
import { formatFixture, optionsOf, parseFixture, withOutcome } from "../../src/testing/fixture.js";
import { Jvm } from "../../src/testing/jvm.js";
import { toyLambda } from "../support/toy-transforms.js";

describeFixtures(toyLambda, "fixtures/harness");

describe("a fixture", () => {
  const text = "why: A.\nanonymous: 0\n-- src/A.java --\nold\n-- want/A.java --\nhoped\n";

  it("is updated from a run", () => {
    const update = (after: string, skips: string[]) =>
      formatFixture(withOutcome(parseFixture(text), { "src/A.java": after }, skips));
    expect(update("new\n", ["a", "b"])).toBe("why: A.\nskip: a, b\n-- src/A.java --\nold\n-- want/A.java --\nnew\n");
    expect(update("old\n", [])).toBe("why: A.\nskip: not-a-candidate\n-- src/A.java --\nold\n");
  });

  it("gives its arguments and paths to the run", () => {
    const options = optionsOf(
      parseFixture("release: 17\npaths: src/a\nargs: --allow api,visibility --method-refs --class A.B\n"),
    );
    expect(options).toMatchObject({
      release: 17,
      allow: ["api", "visibility"],
      options: { methodRefs: true, class: ["A.B"] },
    });
    expect(["src/a/A.java", "src/ab/A.java"].map(options.roleOf!)).toEqual(["target", "outside-paths"]);
  });

  it("is refused with a mistake in it", () => {
    expect(() => parseFixture("why A.\n")).toThrow("key: value");
    expect(() => parseFixture("-- source/A.java --\n")).toThrow("source/A.java is not in one of the folders");
    expect(() => optionsOf(parseFixture("args: --allow all\n"))).toThrow('"all" is not one of');
  });
});

describe("the JVM", () => {
  const jvm = new Jvm();
  afterAll(() => jvm.close());
  const run = async (body: string) => {
    const source = `class Main { static int runs; public static void main(String[] a) { ${body} } }`;
    return jvm.run("Main", [await jvm.compile({ "Main.java": source }, 8)]);
  };

  it("tells output, compiler errors and failures apart, and outlives an exit", async (context) => {
    if ((await jvm.version()) === undefined) context.skip("not compiled: no JDK was found");
    await expect(run("int a = b;")).rejects.toThrow("cannot find symbol");
    await expect(run("throw new IllegalStateException();")).rejects.toThrow("IllegalStateException");
    await expect(run("System.exit(0);")).rejects.toThrow("must not call System.exit");
    expect([await run("System.out.print(++runs);"), await run("System.out.print(++runs);")]).toEqual(["1", "1"]);
  });
});
