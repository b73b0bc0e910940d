import fs from "node:fs";
import { expect, test } from "vitest";
import { pom } from "../support/builds.js";
import { javaClass, PAIR, Scratch } from "../support/scratch.js";

const sites = (folder: string, ...names: string[]) =>
  Object.fromEntries(names.map((name) => [`${folder}/shop/${name}.java`, javaClass(name, "legacy();")]));

/** The names of the files in each patch. */
async function patchesOf(scratch: Scratch, ...args: string[]) {
  const { status, stderr } = await scratch.denest(["--reporter", "patches=out", ...args]);
  expect(status, stderr).toBe(0);
  const filesIn = (name: string) => scratch.read(`out/${name}`).match(/(?<=^\+\+\+ .*\/)\w+(?=\.java)/gm);
  return Object.fromEntries(fs.readdirSync(scratch.path("out")).map((name) => [name, filesIn(name)?.join(" ")]));
}

test("each module has a patch, with its tests", async () => {
  const scratch = new Scratch({
    "pom.xml": pom("shop:top:1"),
    "core/pom.xml": pom("shop:core:1"),
    "web/app/pom.xml": pom("shop:app:1"),
    ...sites("core/src/main/java", "A"),
    ...sites("core/src/test/java", "ATest"),
    ...sites("web/app/src/main/java", "B"),
  });
  expect(await patchesOf(scratch)).toEqual({ "denest-01-core.patch": "A ATest", "denest-02-web-app.patch": "B" });
});

test("applied in any order, they give what --write gives", async () => {
  const scratch = new Scratch().commit({
    ...sites("src", "A", "B", "D"),
    ...PAIR,
    "src/shop/X.java": javaClass("X", "extract();"),
    ".gitignore": "out\n",
  });
  const patches = await patchesOf(scratch, "--split", "3");
  expect(Object.values(patches)).toEqual(["A B D", "Cart Till", "Extracted X"]);
  for (const name of Object.keys(patches).reverse()) scratch.git("apply", `out/${name}`);
  const applied = scratch.snapshot();
  scratch.git("checkout", ".");
  scratch.git("clean", "-f");
  await scratch.denest(["--write"]);
  expect(scratch.snapshot()).toEqual(applied);
});

test("a change stays with one in another file that it needs, and with no other", async () => {
  const scratch = new Scratch({
    "src/shop/Base.java": "package shop;\n\nclass Base {\n    class Item {}\n}\n",
    "src/shop/Middle.java": "package shop;\n\nclass Middle extends Base {\n    class Book extends Item {}\n}\n",
    "src/shop/Other.java": "package shop;\n\nclass Other {\n    class Note {}\n}\n",
    "src/shop/Top.java":
      "package shop;\n\nclass Top extends Middle {\n    Other other;\n    class Novel extends Book {}\n}\n",
  });
  const args = ["-t", "inner-to-static", "--split", "1"];
  expect(Object.values(await patchesOf(scratch, ...args))).toEqual(["Base Middle Top", "Other"]);
  expect((await scratch.denest(["--reporter", "patches=out", ...args])).stderr).toContain(
    "denest-01-src.patch has 3 files, as its changes cannot be made apart.",
  );
});

test("the patches of an earlier run go, keep no class in place, and other files stay", async () => {
  const source = "package shop;\n\nclass A {\n    class Item {}\n}\n";
  const scratch = new Scratch({ "src/shop/A.java": source, ...sites("src", "B", "C"), "out/mine.patch": "" });
  expect(Object.keys(await patchesOf(scratch, "--split", "1"))).toHaveLength(3);
  scratch.write({ "out/denest-07.patch": "denest patch 7 of 7: 1 site in 1 file\n shop.A$Item\n" });
  expect(await patchesOf(scratch, "-t", "inner-to-top-level")).toEqual({
    "denest-01-src.patch": "A Item",
    "mine.patch": undefined,
  });
});

test.each([
  [["--reporter", "patches"], "needs a folder"],
  [["--split", "3"], "--split needs --reporter patches=DIR"],
  [["--reporter", "patches=out", "--split", "0"], '--split takes "module", or a number of files from 1 up, not "0"'],
  [["--reporter", "patches=taken"], "cannot write to the folder"],
])("%j is wrong usage", async (args, message) => {
  const { status, stderr } = await new Scratch({ ...sites("src", "A"), taken: "" }).denest(args);
  expect(status).toBe(2);
  expect(stderr).toContain(message);
});
