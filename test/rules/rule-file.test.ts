import fs from "node:fs";
import { Ajv } from "ajv";
import * as prettier from "prettier";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { rulesSchema } from "../../scripts/rules-schema.js";
import { rulesOfFile } from "../../src/rules/rule-file.js";
import { PATTERN_REASONS } from "../../src/rules/rule.js";
import { javaClass, Scratch } from "../support/scratch.js";

const BOXES = "rules:\n  - match: new Integer($x)\n    replace: Integer.valueOf($x)\n";
const project = (files = {}) => new Scratch({ "src/shop/A.java": javaClass("A", "new Integer(1);"), ...files });

describe("the schema", () => {
  const validate = new Ajv({ strict: false }).compile(rulesSchema());

  test("is up to date", async () => {
    const text = await prettier.format(JSON.stringify(rulesSchema()), { parser: "json", printWidth: 120 });
    await expect(text).toMatchFileSnapshot("../../schemas/rules.schema.json");
  });

  test.each(fs.readdirSync("examples/rules").filter((name) => name.endsWith(".yaml")))("takes %s", (name) => {
    validate(parse(fs.readFileSync(`examples/rules/${name}`, "utf8")));
    expect(validate.errors).toBeNull();
  });

  test.each(["rule: []", "rules: [{ replace: a }]", "rules: [{ match: a, allow: [api] }]"])("refuses %s", (text) => {
    expect(validate(parse(text))).toBe(false);
  });
});

test("the rule files on the page have no mistake in their form", () => {
  const page = fs.readFileSync("docs/rules.md", "utf8");
  const files = Array.from(page.matchAll(/```yaml\n(.*?)```/gs), ([, text]) => ({
    text,
    path: "/r.yaml",
    name: "r.yaml",
    stem: "r",
  }));
  expect(files.map((file) => rulesOfFile(file).length)).toEqual([4, 3, 2]);
  expect(Object.keys(PATTERN_REASONS).filter((reason) => !page.includes(`\`${reason}\``))).toEqual([]);
});

describe("a mistake is wrong usage with its place, and changes nothing", () => {
  test.each([
    ["  - match: $s.trim()\n    replce: $s", /r\.yaml:5:5: .*Did you mean "replace"/],
    ["  - match: $s.trim(", /r\.yaml:4:5: .*not a Java expression/],
    ["  - match: $s.trim();", /r\.yaml:4:5: .*without a semicolon/],
    ["  - match: $text.trim()\n    replace: $txt", /r\.yaml:5:5: .*binds \$txt.*"\$text"/],
    ["  - match: $s.trim()\n    where: { $t: String }", /r\.yaml:5:14: .*no hole \$t/],
    ["  - match: $s.trim()\n    where: { $s: Strng }", /r\.yaml:5:14: .*no class Strng.*java\.lang\.String"/],
    ["  - match: new ArrayList()", /r\.yaml:4:5: .*no class ArrayList.*java\.util\.ArrayList/],
    ["  - match: java.util.Arays.asList($x)", /r\.yaml:4:5: .*java\.util\.Arrays/],
    ["  - match: Math.max($a..., $b...)", /r\.yaml:4:5: .*only one hole/],
    ["  - match: Math.max($a...)\n    replace: $a", /r\.yaml:5:5: .*any number of arguments/],
    ["  - match: $x", /r\.yaml:4:5: .*more than a hole/],
    ["  - match: !$s.isEmpty()", /r\.yaml:4:\d+: .*single quotes/],
    ["  - match: $a ? $b : $c", /r\.yaml:4:\d+: .*single quotes/],
    ["  - match: $s.trim()\n    minRelease: new", /r\.yaml:5:5: .*a Java release/],
    ["  - match: $s.trim()\n    allow: [reordr]", /r\.yaml:5:13: .*reorder/],
    ["  - changeType: { from: shop.A }", /r\.yaml:4:5: .*"to" is missing/],
    ["  - changeType: { from: shop.A, to: shop.record }", /r\.yaml:4:\d+: .*cannot be named record/],
    ["  - changePackage: { from: shop, to: new.shop }", /r\.yaml:4:\d+: .*"new" cannot be a name/],
    ["  - renameMethod: { method: shop.A#m0(), to: yield }", /r\.yaml:4:\d+: .*yield/],
    ["  - atomic: file\n    rules: [{ atomic: file, rules: [] }]", /r\.yaml:5:\d+: .*cannot hold another/],
  ])("%j", async (rule, message) => {
    const scratch = project({ "r.yaml": `${BOXES}${rule}\n` });
    const before = scratch.snapshot();
    const { status, stderr } = await scratch.denest(["-t", "r.yaml", "--write"]);
    expect(stderr).toMatch(message);
    expect([status, scratch.snapshot()]).toEqual([2, before]);
  });

  test("also an empty file", async () => {
    const { status, stderr } = await project({ "r.yaml": "" }).denest(["-t", "r.yaml"]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/r\.yaml:1:1: .*`rules`/)]);
  });
});

describe("a rule file is found", () => {
  test.each([
    ["with CRLF and a byte order mark", `\uFEFF${BOXES.replaceAll("\n", "\r\n")}`],
    [
      "with a pattern on several lines",
      "rules:\n  - match: |\n      new Integer( // boxed\n        $x)\n    replace: >\n      Integer\n      .valueOf($x)\n",
    ],
  ])("%s", async (_, text) => {
    const scratch = project({ "r.yml": text });
    await scratch.denest(["-t", "r.yml", "--write"]);
    expect(scratch.read("src/shop/A.java")).toBe(javaClass("A", "Integer.valueOf(1);"));
  });

  test("beside the config that lists it", async () => {
    const scratch = project({ "ci/boxes.yaml": BOXES, "denest.config.json": '{ "transform": ["ci/boxes.yaml"] }' });
    const { changes } = await scratch.json([], { cwd: "src", asTyped: true });
    expect(changes.map(({ transform }) => transform)).toEqual(["boxes-1"]);
  });

  test("in a package", async () => {
    const scratch = project({
      "node_modules/acme-rules/package.json": '{ "name": "acme-rules" }',
      "node_modules/acme-rules/boxes.yaml": BOXES,
    });
    expect((await scratch.json(["-t", "acme-rules/boxes.yaml"])).changes).toHaveLength(1);
  });
});

describe("a warning", () => {
  const warningsOf = async (rules: string, files = {}) =>
    (await project({ "r.yaml": `rules:\n${rules}`, ...files }).json(["-t", "r.yaml"])).warnings;

  test("names a rule that matches nothing", async () => {
    expect(await warningsOf("  - { name: idle, match: $s.trim() }")).toEqual(["the rule idle matches nothing"]);
  });

  test("names all that is gone at once", async () => {
    const rules = "  - changePackage: { from: old, to: young }\n  - changeType: { from: shop.Gone, to: shop.A }";
    expect(await warningsOf(rules)).toEqual(["each of these does not exist, or no longer does: old, shop.Gone"]);
  });

  test("tells that a second run would change more", async () => {
    expect(await warningsOf("  - { match: new Integer($x), replace: new Integer($x + 1) }")).toEqual([
      expect.stringMatching(/r-1 matches its own result/),
    ]);
  });

  test("lists the texts and resources that a moved package leaves, but not the rule file", async () => {
    const warnings = await warningsOf("  - changePackage: { from: com.shop, to: com.store }", {
      "src/com/shop/B.java": 'package com.shop;\n\nclass B { String name = "com.shop.B"; }\n',
      "beans.xml": '<bean class="com.shop.B"/>\n<bean class="com.shopping.C"/>',
      "resources/com/shop/logo.txt": "",
    });
    expect(warnings).toEqual([
      expect.stringMatching(/^beans\.xml:1: /),
      expect.stringMatching(/^src\/com\/shop\/B\.java:3: /),
      expect.stringMatching(/^resources\/com\/shop: .* logo\.txt$/),
    ]);
  });
});
