// Bundles java-parser as dist/java-parser.cjs, without the parts that src/syntax/parser replaces.
import { readFile, rename, writeFile, mkdir } from "node:fs/promises";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const here = dirname(fileURLToPath(import.meta.url));
const sources = dirname(createRequire(import.meta.url).resolve("java-parser"));
const outfile = join(here, "../../dist/java-parser.cjs");

/** Its lookahead and its lexer's tables take most of the time that it needs to load. */
const STAND_INS = {
  "chevrotain-allstar": "export class LLStarLookaheadStrategy {}",
  "./unicodesets.js": "export const firstIdentChar = new Set(), restIdentChar = new Set();",
};

/** Chevrotain calls these for every part of the grammar, always with plain objects and keys. */
const LODASH_STAND_INS = {
  has: "(object, key) => object != null && Object.hasOwn(object, key)",
  assign: "Object.assign",
  pickBy:
    "(object, keep) => { const kept = {}; for (const key in object) if (keep(object[key])) kept[key] = object[key]; return kept; }",
};

const slim = {
  name: "slim-java-parser",
  setup(bundler) {
    bundler.onResolve({ filter: /^java-parser\/src\// }, ({ path }) => ({
      path: join(sources, path.split("/src/")[1]),
    }));
    bundler.onResolve({ filter: /allstar|unicodesets/ }, ({ path }) => ({ path, namespace: "stand-in" }));
    bundler.onLoad({ filter: /./, namespace: "stand-in" }, ({ path }) => ({ contents: STAND_INS[path] }));
    bundler.onLoad({ filter: /lodash-es[\\/](has|assign|pickBy)\.js$/ }, ({ path }) => ({
      contents: `export default ${LODASH_STAND_INS[basename(path, ".js")]};`,
    }));
  },
};

export async function bundleJavaParser() {
  const { outputFiles } = await build({
    entryPoints: [join(here, "entry.mjs")],
    bundle: true,
    write: false,
    minifyWhitespace: true,
    minifySyntax: true,
    platform: "node",
    format: "cjs",
    target: "node20",
    banner: { js: "/*! java-parser and Chevrotain (Apache-2.0), and lodash (MIT). See THIRD-PARTY-NOTICES.txt. */" },
    plugins: [slim],
    logLevel: "warning",
  });
  await mkdir(dirname(outfile), { recursive: true });
  // A run that is under way must never see half of the file.
  await writeFile(`${outfile}.${process.pid}`, outputFiles[0].contents);
  await rename(`${outfile}.${process.pid}`, outfile);
  await writeNotices();
}

async function writeNotices() {
  const licences = { "java-parser": "LICENSE", chevrotain: "LICENSE.txt", lodash: "LICENSE" };
  const notices = Object.entries(licences).map(
    async ([name, file]) => `${name}\n\n${await readFile(join(sources, "../..", name, file), "utf8")}`,
  );
  await writeFile(join(dirname(outfile), "THIRD-PARTY-NOTICES.txt"), (await Promise.all(notices)).join("\n\n"));
}
