import fs from "node:fs";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { Scratch } from "../support/scratch.js";
import { OPTIONS, cachedProject, forms, letTimePass } from "./project.js";

vi.mock("../../src/engine/engine.js", { spy: true });

const SHOP = "src/main/java/shop/Shop.java";
const REGISTRY = "src/main/java/shop/Registry.java";

const replaceIn = (scratch, file, from, to) => scratch.write({ [file]: scratch.read(file).replace(from, to) });

test("each form of each thing that a run reads changes its result, warm as cold", async () => {
  const all = forms();
  const { scratch, run } = cachedProject(all);
  const first = await run();
  for (const [name, [start, ...others]] of Object.entries(all)) {
    const results = [];
    for (const form of others) {
      scratch.write(form);
      const { printed } = await run();
      expect(printed, name).toEqual((await run("--no-cache")).printed);
      results.push(printed);
      scratch.write(start);
      expect((await run()).printed, name).toEqual(first.printed);
    }
    expect(
      results.map((one) => JSON.stringify(one)),
      name,
    ).not.toEqual(others.map(() => JSON.stringify(first.printed)));
  }
});

test("after random edits a warm run equals a cold one", async () => {
  const all = forms();
  const { scratch, run } = cachedProject(all);
  const java = ["Shop", "Registry", "Till", "Base", "Job", "Listener"].map((name) => `src/main/java/shop/${name}.java`);
  const lines = ["", "// a note", "int extra;", "void spare() {}", "/*", "*/", "}", "tasks.clear();", "class Extra {}"];
  const toForm = fc.constantFrom(...Object.values(all).flat()).map((form) => () => scratch.write(form));
  const toLine = fc
    .tuple(fc.constantFrom(...java), fc.nat(), fc.constantFrom(...lines.slice(0, 4), ...lines), fc.boolean())
    .map(([file, place, line, isUndone]) => () => {
      const before = scratch.read(file);
      const own = before.split("\n");
      scratch.write({ [file]: own.toSpliced(1 + (place % (own.length - 1)), 0, line).join("\n") });
      // Most lines break the code, which would then hide all later edits.
      return isUndone || lines.indexOf(line) > 1 ? { [file]: before } : undefined;
    });
  const edit = fc.oneof({ arbitrary: toForm, weight: 1 }, { arbitrary: toLine, weight: 4 });
  const options = fc.oneof(
    { arbitrary: fc.constant([]), weight: 6 },
    { arbitrary: fc.constantFrom(...OPTIONS), weight: 1 },
  );
  const work = new Set();
  for (const [apply, args] of fc.sample(fc.tuple(edit, options), { seed: 20, numRuns: 80 })) {
    const undo = apply();
    const warm = await run(...args);
    expect(warm.printed).toEqual((await run("--no-cache", ...args)).printed);
    work.add(warm.work);
    if (undo && undo !== scratch) {
      scratch.write(undo);
      work.add((await run(...args)).work);
    }
  }
  expect([...work].sort()).toEqual(["all", "edited files", "none"]);
});

test("an edit costs a whole run only if the run read what it touches", async () => {
  const { scratch, run } = cachedProject();
  const workAfter = async (file, from, to) => {
    replaceIn(scratch, file, from, to);
    const { printed, work } = await run();
    expect(printed).toEqual((await run("--no-cache")).printed);
    return work;
  };
  expect([(await run()).work, (await run()).work]).toEqual(["all", "none"]);
  expect(await workAfter(REGISTRY, "minutes = 0;", "minutes = 1;\n        minutes++;")).toBe("edited files");
  expect(await workAfter(SHOP, "minutes = 0;", "minutes = 1;\n        minutes++;")).toBe("edited files");
  expect(await workAfter(REGISTRY, "minutes++;", "minutes++;\n    }\n\n    void rest() {")).toBe("edited files");
  expect(await workAfter(REGISTRY, "tasks.add(task);", "tasks.add(0, task);")).toBe("all");
});

test("a file whose size and time of writing stay is still seen to change", async () => {
  const { scratch, run } = cachedProject();
  const time = new Date(2020, 0);
  fs.utimesSync(scratch.path(SHOP), time, time);
  letTimePass();
  await run();
  replaceIn(scratch, SHOP, "greeting", "farewell");
  fs.utimesSync(scratch.path(SHOP), time, time);
  expect((await run()).printed.stdout).toContain("farewell");
});

test("a fresh checkout of the same files is warm, and --write takes its result", async () => {
  const { scratch, run } = cachedProject();
  const { files } = JSON.parse((await run()).printed.stdout);
  scratch.write({ [SHOP]: scratch.read(SHOP), [REGISTRY]: scratch.read(REGISTRY) });
  expect((await run("--write")).work).toBe("none");
  expect(files.map(({ file }) => file)).toEqual([SHOP]);
  expect(scratch.read(SHOP)).toContain("static class Shelf");
  expect(JSON.parse((await run()).printed.stdout).changes).toEqual([]);
});

test.each([
  ["cut short", (bytes) => bytes.subarray(0, bytes.length >> 1)],
  ["empty", () => ""],
  ["changed in one bit", (bytes) => bytes.map((byte, at) => (at === bytes.length - 40 ? byte ^ 1 : byte))],
])("an entry that is %s is passed over and written anew", async (_, damage) => {
  const { entries, run } = cachedProject();
  const { printed } = await run();
  for (const name of fs.readdirSync(entries))
    fs.writeFileSync(`${entries}/${name}`, damage(fs.readFileSync(`${entries}/${name}`)));
  expect(await run()).toEqual({ printed, work: "all" });
  expect(await run()).toEqual({ printed, work: "none" });
});

test("a cache that cannot be written, or that two runs share, changes nothing", async () => {
  const { scratch, entries, run } = cachedProject();
  const { printed } = await run("--no-cache");
  expect(fs.existsSync(entries)).toBe(false);
  expect((await Promise.all([run(), run()])).map((one) => one.printed)).toEqual([printed, printed]);
  expect(await run()).toEqual({ printed, work: "none" });

  vi.stubEnv("XDG_CACHE_HOME", scratch.path("pom.xml"));
  expect([await run(), await run()]).toEqual([0, 1].map(() => ({ printed, work: "all" })));
});

test("old entries go, and a small project writes none", async () => {
  const { entries, run } = cachedProject();
  await new Scratch({ "A.java": "class A { class B {} }" }).denest([], { asTyped: true });
  expect(fs.existsSync(entries)).toBe(false);

  fs.mkdirSync(entries, { recursive: true });
  for (let index = 0; index < 250; index++) {
    fs.writeFileSync(`${entries}/old${index}`, "");
    fs.utimesSync(`${entries}/old${index}`, index, index);
  }
  await run();
  expect(fs.readdirSync(entries)).toHaveLength(200);
  expect([fs.existsSync(`${entries}/old249`), fs.existsSync(`${entries}/old0`)]).toEqual([true, false]);
});
