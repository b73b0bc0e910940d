import { afterEach, describe, expect, test, vi } from "vitest";
import { findJavac } from "../../src/project/javac.js";
import { javaClass, PAIR, Scratch } from "../support/scratch.js";

const A = "src/shop/A.java";

/** Only `modern(int)` exists, so a renamed call with a string breaks the build. */
const withMethods = (...statements: string[]) =>
  javaClass("A", ...statements).replace(/}\n$/, "    void legacy(Object any) {}\n    void modern(int number) {}\n}\n");

function hasJavac() {
  try {
    return findJavac(process.env).release > 0;
  } catch {
    return false;
  }
}

afterEach(() => vi.unstubAllEnvs());

test("without javac, --verify is wrong usage", async () => {
  vi.stubEnv("JAVA_HOME", "").stubEnv("PATH", "");
  const scratch = new Scratch({ [A]: withMethods("legacy(1);") });
  expect(await scratch.denest(["--verify", "--write"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("needs javac"),
  });
  expect(scratch.read(A)).toBe(withMethods("legacy(1);"));
});

describe.skipIf(!hasJavac())("--verify", () => {
  test("drops just the changes that break the build, also one of two on a line", async () => {
    const scratch = new Scratch({ [A]: withMethods("legacy(1);", 'legacy("a");', "legacy(2); legacy(1.5);"), ...PAIR });
    const { status, stderr } = await scratch.denest(["--verify", "--write"]);
    expect(status).toBe(0);
    expect(scratch.read(A)).toBe(withMethods("modern(1);", 'legacy("a");', "modern(2); legacy(1.5);"));
    expect(stderr.match(/\S+(?=: --verify dropped)/g)).toEqual([`${A}:13:20`, `${A}:9:9`]);
    expect(stderr).toMatch(/Verified with javac .*: 3 changed files\./);
  });

  test("finds a change that breaks a file of another module, which it did not touch", async () => {
    const user = "package shop;\nclass CartTest { Runnable total = Cart::oldTotal; }\n";
    const scratch = new Scratch({ [A]: withMethods("legacy(1);"), ...PAIR, "test/shop/CartTest.java": user });
    expect((await scratch.json(["--verify"])).changes.map(({ transform }) => transform)).toEqual(["rename-call"]);
  });

  test("never calls verified what did not compile before", async () => {
    const scratch = new Scratch({ [A]: withMethods("legacy(1);", "Missing missing;", 'legacy("a");') });
    const { stderr } = await scratch.denest(["--verify"]);
    expect(stderr).toContain("it did not compile before the changes either (1 error");
    expect(stderr).toContain("NOT verified: 1 changed file.");
    expect(stderr).toContain("Dropped 1 change");
    expect(stderr).not.toContain("Verified with");
  });

  test("nor what this javac cannot compile at all", async () => {
    const { stderr } = await new Scratch({ [A]: withMethods("legacy(1);") }).denest(["--verify", "--release", "99"]);
    expect(stderr).toMatch(/could not verify src: javac .* says: .*99[^]*NOT verified/);
  });
});
