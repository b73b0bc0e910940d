import { afterEach, describe, expect, test, vi } from "vitest";
import { findJavac } from "../../src/project/javac.js";
import { dependencies, pom, properties } from "../support/builds.js";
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
    expect(stderr).toMatch(/With javac .*, verified 3 of 3 files\./);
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
    expect(stderr).toContain("verified 0 of 1 file.");
    expect(stderr).toContain("Dropped 1 change");
    expect(stderr).toContain("cannot find symbol: class Missing");
  });

  test("compiles what the build compiles, each module against the classes of those that it needs", async () => {
    const level = properties({ "maven.compiler.source": 8 });
    const excludes =
      "<artifactId>maven-compiler-plugin</artifactId><configuration><excludes><x>**/Old*</x></excludes></configuration>";
    const scratch = new Scratch({
      "core/pom.xml": pom("shop:core:1", level, `<build><plugins><plugin>${excludes}</plugin></plugins></build>`),
      "core/src/main/java/shop/A.java": withMethods("legacy(Info.MAJOR);", "sun.misc.Unsafe.class.getName();"),
      "core/src/main/java/shop/Old.java": javaClass("Old", "legacy(gone);"),
      "core/src/main/java-filtered/shop/Info.java": "package shop; interface Info { int MAJOR = ${major}; }",
      "core/target/generated-sources/java/shop/Info.java": "package shop; interface Info { int MAJOR = 3; }",
      // As a source, this class would not compile against the class path of the module that uses it.
      "core/src/main/java/shop/Plug.java":
        "package shop; import extra.Extra; class Plug { static void go() { new Extra(); } }",
      "app/pom.xml": pom("shop:app:1", level, dependencies("shop:core:1")),
      "app/src/main/java/shop/B.java": javaClass("B", "new A().legacy(1);", "Plug.go();"),
      "extra/pom.xml": pom("shop:extra:1", level),
      "extra/src/main/java/extra/Extra.java": "package extra; public class Extra {}",
    });
    const optional = dependencies("shop:extra:1 <optional>true</optional>");
    scratch.write({ "core/pom.xml": scratch.read("core/pom.xml").replace("</project>", `${optional}$&`) });
    const { stderr } = await scratch.denest(["--verify"]);
    expect(stderr).toContain(
      "verified 2 of 3 files.\n--verify could not verify what the build does not compile: core/src/main/java/shop/Old.java",
    );
    expect(stderr).not.toContain("Info");
  });

  test("nor what this javac cannot compile at all", async () => {
    const { stderr } = await new Scratch({ [A]: withMethods("legacy(1);") }).denest(["--verify", "--release", "99"]);
    expect(stderr).toMatch(/verified 0 of 1 file.\n--verify could not verify 1 file in src: javac .* says: .*99/);
  });
});
