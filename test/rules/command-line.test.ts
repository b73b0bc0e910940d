import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { javaClass, Scratch } from "../support/scratch.js";

const BOX = ["--match", "new Integer($x)", "--replace", "Integer.valueOf($x)"];
const ANONYMOUS = "new Thread(new Runnable() { public void run() { System.gc(); } });";
const run = (scratch: Scratch, ...args: string[]) => scratch.denest(args, { asTyped: true });
const shop = (...statements: string[]) => new Scratch({ "src/shop/A.java": javaClass("A", ...statements) });

describe("--match", () => {
  test("runs no default transform unless it is named", async () => {
    const scratch = shop("new Integer(1);", ANONYMOUS);
    await run(scratch, ...BOX, "--write");
    expect(scratch.read("src/shop/A.java")).toBe(javaClass("A", "Integer.valueOf(1);", ANONYMOUS));
    expect((await run(scratch, ...BOX, "-t", "anonymous-to-lambda")).stdout).toContain("() -> System.gc()");
  });

  test.each(["$c: Collection", "$c: [Set, List]", "$c: { exact: ArrayList }"])("takes --where '%s'", async (where) => {
    const sizeOf = (type: string) => `boolean none = new java.util.${type}<>().size() == 0;`;
    const scratch = shop(sizeOf("ArrayList"), sizeOf("HashMap"));
    const rule = [
      "--import",
      "java.util.*",
      "--match",
      "$c.size() == 0",
      "--where",
      where,
      "--replace",
      "$c.isEmpty()",
    ];
    await run(scratch, ...rule, "--write");
    expect(scratch.read("src/shop/A.java")).toBe(
      javaClass("A", "boolean none = new java.util.ArrayList<>().isEmpty();", sizeOf("HashMap")),
    );
  });

  test("alone is a search, and under --check a ban", async () => {
    const scratch = shop("System.exit(Math.abs(\n1));", "// denest-ignore\nSystem.exit(2);");
    const search = ["--match", "System.exit($code)"];
    expect(await run(scratch, ...search)).toMatchObject({
      status: 0,
      stdout: "src/shop/A.java:5:9: System.exit(Math.abs( 1))\n",
    });
    expect((await run(scratch, ...search, "--check")).status).toBe(1);
    expect((await run(scratch, "--match", "System.gc()", "--check")).status).toBe(0);
  });

  test("lists a match within a match", async () => {
    const { stdout } = await run(shop("Math.abs(Math.abs(1));"), "--match", "Math.abs($x)");
    expect(stdout).toBe("src/shop/A.java:5:9: Math.abs(Math.abs(1))\nsrc/shop/A.java:5:18: Math.abs(1)\n");
  });

  test("bans only what is new since a baseline or a commit", async () => {
    const scratch = shop("System.exit(1);").commit();
    const search = ["--match", "System.exit($code)"];
    await run(scratch, ...search, "--baseline", "known.json", "--update-baseline");
    scratch.write({ "src/shop/A.java": javaClass("A", "System.exit(1);", "System.exit(2);") });
    for (const filter of ["--baseline=known.json", "--since=main"]) {
      expect(await run(scratch, ...search, "--check", filter)).toMatchObject({
        status: 1,
        stdout: "src/shop/A.java:9:9: System.exit(2)\n",
      });
    }
  });

  test("parses only the files that hold the pattern's names", async () => {
    const scratch = shop("new Integer(1);").write({ "src/shop/B.java": javaClass("B", "int x = ;") });
    expect((await run(scratch, ...BOX)).status).toBe(0);
  });

  test.each([
    [["--replace", "$x"], "--replace needs --match"],
    [["--match", "new Integer()", "--replace", "Integer.valueOf($x)"], "--replace: nothing in the pattern binds $x"],
    [["--match", "$s.trim()", "--where", ": String"], "in single quotes"],
    [["--match", "Lists.of()"], "--match: there is no class Lists"],
  ])("%j is wrong usage", async (args, message) => {
    expect(await run(shop(), ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});

describe("an operation", () => {
  const files = {
    "r.yaml": "rules:\n  - changePackage: { from: shop, to: store }\n",
    "src/module-info.java":
      "module m {\n    exports shop;\n    uses shop.Cart;\n    provides shop.Cart with shop.Cart;\n}\n",
    "src/shop/Cart.java": "package shop;\n\npublic class Cart {}\n",
    "src/app/Main.java": "package app;\n\nimport shop.Cart;\n\nclass Main {\n    Cart cart;\n}\n",
  };

  test("moves files, as its diff does, and a second run only warns", async () => {
    const [written, patched] = [new Scratch(files), new Scratch(files).commit()];
    await run(written, "-t", "r.yaml", "--write");
    fs.writeFileSync(`${patched.home}.diff`, (await run(patched, "-t", "r.yaml")).stdout);
    patched.git("apply", `${patched.home}.diff`);
    expect(written.snapshot()).toEqual({
      "r.yaml": files["r.yaml"],
      "src/module-info.java": files["src/module-info.java"].replaceAll("shop", "store"),
      "src/store/Cart.java": "package store;\n\npublic class Cart {}\n",
      "src/app/Main.java": files["src/app/Main.java"].replace("shop", "store"),
    });
    expect(patched.snapshot()).toEqual(written.snapshot());
    expect(fs.existsSync(written.path("src/shop"))).toBe(false);
    expect(await run(written, "-t", "r.yaml", "--check")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("shop does not exist, or no longer does"),
    });
  });

  test.each([
    ["is excluded", ["--exclude", "Main.java"], {}],
    ["lies outside the paths", ["src/shop", "src/module-info.java"], {}],
    ["does not parse", [], { "src/app/Main.java": "package app;\nclass Main { void m() { shop.Cart cart = ; } }\n" }],
  ])("is made nowhere if a file %s, which is named", async (_, args, more) => {
    const scratch = new Scratch({ ...files, ...more });
    const before = scratch.snapshot();
    const { stdout, stderr } = await run(scratch, "-t", "r.yaml", "--write", "--show-skipped", ...args);
    expect(stdout + stderr).toContain("src/app/Main.java");
    expect(scratch.snapshot()).toEqual(before);
  });

  test("says why it is not made, unasked", async () => {
    const { stderr } = await run(new Scratch(files), "-t", "r.yaml", "--exclude", "Main.java");
    expect(stderr).toContain("src/app/Main.java");
  });
});

test("a class that two modules declare is renamed in both", async () => {
  const pom = (name: string, rest = "") =>
    `<project><groupId>g</groupId><artifactId>${name}</artifactId><version>1</version>${rest}</project>`;
  const moduleOf = (name: string, type: string) => ({
    [`${name}/pom.xml`]: pom(name),
    [`${name}/src/main/java/shop/${type}.java`]: `package shop;\n\nclass ${type} {}\n`,
    [`${name}/src/main/java/shop/Till.java`]: javaClass("Till", `new ${type}();`),
  });
  const projectWith = (type: string) =>
    new Scratch({
      "r.yaml": "rules: [{ changeType: { from: shop.Cart, to: shop.Basket } }]",
      "pom.xml": pom("all", "<modules><module>a</module><module>b</module></modules>"),
      ...moduleOf("a", type),
      ...moduleOf("b", type),
    });
  const scratch = projectWith("Cart");
  await run(scratch, "-t", "r.yaml", "--write");
  expect(scratch.snapshot()).toEqual(projectWith("Basket").snapshot());
});

test.each(["r.yaml", "inner-to-top-level"])("on standard input, %s neither moves nor makes a file", async (name) => {
  const input = "class A {\n    class Part {}\n}\n";
  const scratch = new Scratch({ "A.java": input, "r.yaml": "rules: [{ changeType: { from: A, to: B } }]" });
  expect((await scratch.denest(["-t", name])).stdout).not.toBe("");
  expect((await scratch.denest(["-t", name, "--stdin-filepath", "A.java"], { input })).stdout).toBe(input);
});

test("explain knows the reasons of rules", async () => {
  expect((await run(shop(), "explain", "calls-itself")).stdout).toContain("that the result would call");
});

test("an atomic group leaves a file in which --since passes over a site", async () => {
  const scratch = shop("new Integer(1);").commit({
    "r.yaml": "rules:\n  - atomic: file\n    rules: [{ match: new Integer($x), replace: Integer.valueOf($x) }]\n",
  });
  scratch.write({ "src/shop/A.java": javaClass("A", "new Integer(1);", "new Integer(2);") });
  const { changes, skips } = await scratch.json(["-t", "r.yaml", "--since", "main"]);
  expect([changes, skips.map(({ reason }) => reason)]).toEqual([[], ["held-back"]]);
});
