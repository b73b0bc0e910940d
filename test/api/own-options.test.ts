import { Ajv } from "ajv";
import { expect, test } from "vitest";
import { configSchema } from "../../scripts/config-schema.js";
import { defineTransform, replace, rewrite, run, runInMemory, skip } from "../../src/api/index.js";
import { javaClass, Scratch } from "../support/scratch.js";

const moduleWith = (declarations: string) => `
import { defineTransform, replace, rewrite } from "denest-java";
export default defineTransform({
  name: "tell",
  description: "Tells its options.",
  reasons: {},
  ${declarations},
  find: (file) => file.find("MethodInvocation").filter(({ name }) => name.text === "a"),
  decide: (call, { file, options, allows }) =>
    rewrite(call, JSON.stringify([options.goFast, options.only, allows("api", call)])),
  edit: (call) => [replace(call, "b()")],
});`;
const DECLARATIONS = `gates: ["api"], options: {
  goFast: { type: "flag", description: "hurry" },
  only: { type: "list", value: "name", description: "just these" },
}`;
const project = (files = {}, declarations = DECLARATIONS) =>
  new Scratch({ "tell.mjs": moduleWith(declarations), "src/shop/A.java": javaClass("A", "a();"), ...files });
const TELL = ["-t", "./tell.mjs"];

test.each([
  [[], "[false,[],false]"],
  [["--go-fast", "src"], "[true,[],false]"],
  [["--only", "x", "src", "--only=y", "--allow", "api"], '[false,["x","y"],true]'],
])("the flags %j reach the transform", async (args, told) => {
  expect((await project().json([...args, ...TELL])).changes[0].message).toBe(told);
});

test("its options are keys of the config, which flags and run() replace", async () => {
  const config = { transform: "./tell.mjs", goFast: true, only: "x" };
  const scratch = project({ "denest.config.json": JSON.stringify(config) });
  const told = async (options: object) => (await run({ cwd: scratch.root, ...options })).changes[0].message;
  expect(await told({})).toBe('[true,["x"],false]');
  expect(await told({ goFast: false, only: ["y"] })).toBe('[false,["y"],false]');
  expect((await scratch.json([...TELL, "--only", "z"])).changes[0].message).toBe('[true,["z"],false]');
  expect((await scratch.denest(["-t", "inner-to-static"])).status).toBe(0);
  expect(new Ajv({ strict: false }).validate(configSchema(), config)).toBe(true);
});

test.each([
  [{ goFats: true }, 'denest.config.json: unknown key "goFats". Did you mean "goFast"?'],
  [{ goFast: 1 }, 'denest.config.json: "goFast" takes true or false, not 1'],
])("the config %j is refused", async (config, message) => {
  const scratch = project({ "denest.config.json": JSON.stringify({ transform: "./tell.mjs", ...config }) });
  await expect(run({ cwd: scratch.root })).rejects.toThrow(message);
});

test("a mistyped flag gets the nearest, and explain lists them", async () => {
  const scratch = project();
  expect(await scratch.denest([...TELL, "--go-fats"])).toMatchObject({
    status: 2,
    stderr: "error: unknown option '--go-fats'\n(Did you mean --go-fast?)\n",
  });
  expect((await scratch.denest(["explain", "tell", ...TELL])).stdout).toContain("--only: just these\n  --allow api: ");
});

test.each([
  ['options: { write: { type: "flag", description: "" } }', "which is one of denest's own"],
  ['options: { "go-fast": { type: "flag", description: "" } }', "Name it in camel case"],
  ['options: { size: { type: "number", description: "" } }', "needs a `type`"],
  ['options: { class: { type: "flag", description: "" } }', "as a flag, unlike inner-to-static"],
  ['gates: ["apis"]', 'unknown gate "apis". Did you mean "api"?'],
  ['otherTools: ["S1"]', "needs a list of { tool, rule }"],
  ["gates: []", '"api" is not one of its gates'],
])("the declaration %s is an error", async (declarations, message) => {
  const { status, stderr } = await project({}, declarations).denest(TELL);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test("a skip names the flag that unlocks it, and other tools' names suppress", async () => {
  const transform = defineTransform({
    name: "bold",
    description: "Renames calls.",
    options: { beBold: { type: "flag", description: "dare" } },
    otherTools: [{ tool: "Sonar", rule: "java:S1" }],
    reasons: { shy: "it dare not" },
    find: (file) => file.find("MethodInvocation").filter(({ name }) => name.text === "a"),
    decide: (call, { options }) => (options.beBold ? rewrite(call, "dares") : skip("shy", { unlock: ["beBold"] })),
    edit: (call) => [replace(call, "b()")],
  });
  const sources = { "A.java": 'class A { void a() { a(); } @SuppressWarnings("squid:S1") void b() { a(); } }' };
  const { skips } = await runInMemory(sources, { transform: [transform] });
  expect(skips.map(({ reason, unlock }) => unlock ?? reason)).toEqual(["--be-bold", "suppressed"]);
  expect((await runInMemory(sources, { transform: [transform], beBold: true })).changes).toHaveLength(1);
});
