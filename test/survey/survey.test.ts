import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compiledMembersOf, disagreement } from "../../scripts/survey-check/compare.js";
import { Scratch } from "../support/scratch.js";

const SHOP = { "shop/Shop.java": readFileSync("test/survey/sample/Shop.java", "utf8") };
const DEFAULTS = ["-t", "anonymous-to-lambda,inner-to-static,double-brace-init"];
const javac = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin", "javac") : "javac";
const jdk = Number(/javac (\d+)/.exec(spawnSync(javac, ["-version"], { encoding: "utf8" }).stdout ?? "")?.[1] ?? 0);

async function surveyOf(scratch, release = 8) {
  const { stdout, status } = await scratch.denest([
    "survey",
    ...DEFAULTS,
    "--release",
    String(release),
    "--reporter",
    "json",
  ]);
  expect(status).toBe(0);
  return JSON.parse(stdout);
}

test.for([8, 11, 21])(
  "class files, hidden fields and accessors are javac's at release %i",
  async (release, { skip }) => {
    if (!process.env.CI) skip(jdk < 21, "not compared: it needs a JDK 21 or later");
    const scratch = new Scratch(SHOP);
    const { types } = await surveyOf(scratch, release);
    const compiled = compiledMembersOf(scratch.root, ["--release", String(release)]);
    expect(types).toHaveLength(17);
    expect(types.flatMap((type) => disagreement(type, compiled) ?? [])).toEqual([]);
  },
);

test("each type has its kind, outer instance and verdict, and the totals add up", async () => {
  const scratch = new Scratch(SHOP);
  const before = scratch.snapshot();
  const { types, total, lists, packages } = await surveyOf(scratch);
  const at = (classFile) => types.find(({ javac }) => javac.classFile === `${classFile}.class`);
  expect(at("Shop$Label")).toMatchObject({
    kind: "inner-member",
    visibility: "private",
    outerInstance: "unused",
    verdict: { transform: "inner-to-static", rewrites: true },
  });
  expect(at("Shop$Receipt").verdict).toMatchObject({ rewrites: false, unlock: "--allow api" });
  expect(at("Shop$Shelf$Row$Slot")).toMatchObject({
    depth: 3,
    lines: 5,
    outerInstance: "needed",
    neededBy: { line: 23, code: "stock" },
    javac: { fields: ["this$2"] },
  });
  expect(at("Shop$Counter").javac).toMatchObject({ accessors: 4, constructorTwins: 1, isLikely: false });
  expect(at("Shop$1")).toMatchObject({
    supertype: "java.lang.Runnable",
    captured: ["step"],
    javac: { isLikely: true },
  });
  expect(at("Shop$Rule$Always").kind).toBe("static-member");
  expect(total.kinds).toEqual({
    "inner-member": 7,
    "static-member": 2,
    local: 2,
    anonymous: 2,
    interface: 1,
    enum: 1,
    "enum-constant-body": 1,
    "double-brace": 1,
  });
  expect(total).toMatchObject({
    rewrites: { "anonymous-to-lambda": 1, "inner-to-static": 1, "double-brace-init": 1 },
    classFilesThatGo: 2,
    outerReferencesThatGo: 1,
  });
  expect(packages).toEqual([{ package: "shop", ...total }]);
  expect(lists.deeplyNested.map(({ line }) => line)).toEqual([21]);
  expect(lists.repeatedLocalNames.map(({ line }) => line)).toEqual([59, 82]);
  expect(lists.severalTopLevelTypes).toEqual(["shop/Shop.java"]);
  expect(scratch.snapshot()).toEqual(before);
});

test("the table ranks files by what there is to gain, and a broken file is named", async () => {
  const scratch = new Scratch({
    ...SHOP,
    "shop/A.java": "package shop; class A { class B {} }",
    "shop/Bad.java": "package shop; class Bad {",
  });
  const { stdout, stderr, status } = await scratch.denest(["survey", ...DEFAULTS]);
  expect(stdout).toMatch(/18 {2}nested types[^]*shop\/Shop.java\n.*shop\/A.java\n/);
  expect(stderr).toContain("shop/Bad.java:1:");
  expect(status).toBe(2);
});

test("markup in code and paths stays text in the page", async () => {
  const scratch = new Scratch({
    "<img src=y>/A.java": 'class A { void log(String s) {} class B { { log("</td><img src=x>"); } } }',
  });
  const { stdout } = await scratch.denest(["survey", ...DEFAULTS, "--reporter", "html"]);
  expect(stdout).toContain("src=x");
  expect(stdout).not.toContain("<img");
});

test.each([
  ["--write", "takes no --write"],
  ["--reporter=sarif", "json and html, not sarif"],
])("%s is wrong usage", async (flag, message) => {
  const { stderr, status } = await new Scratch(SHOP).denest(["survey", flag]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test("the survey and a small run's summary say what the rewrites that are off by default would take", async () => {
  const scratch = new Scratch({
    "Jobs.java": `class Jobs {
  Thread worker() {
    return new Thread() { public void run() { System.out.println("work"); } };
  }
  java.util.TimerTask tick() {
    return new java.util.TimerTask() { public void run() { System.out.println("tick"); } };
  }
}
`,
  });
  const { types } = await surveyOf(scratch);
  expect(types.map(({ further }) => further.transform)).toEqual(["subclass-to-lambda", "anonymous-to-static"]);
  const { stderr, stdout } = await scratch.denest([], { asTyped: true });
  expect(stderr).toMatch(/1 +with -t anonymous-to-static\n +1 +with -t subclass-to-lambda\n/);
  expect(stdout).toBe("");
});
