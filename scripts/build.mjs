// Bundles our own code, which starts faster as a few files. Dependencies stay packages.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFile, rm, writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import { build } from "esbuild";
import { bundleJavaParser } from "./java-parser/bundle.mjs";

const COMMON = {
  bundle: true,
  alias: { "denest-java": "./src/api/index.ts", "denest-java/kit": "./src/api/kit.ts" },
  packages: "external",
  platform: "node",
  format: "esm",
  target: "node20",
  logLevel: "warning",
};
const RUN_BUNDLE = "dist/chunks/run.js";

/** The library's entry points share their code. */
function bundleLibrary() {
  const entryPoints = { index: "src/api/index.ts", kit: "src/api/kit.ts", testing: "src/testing/index.ts" };
  return build({ ...COMMON, entryPoints, outdir: "dist", chunkNames: "chunks/[name]-[hash]", splitting: true });
}

/** Each is one file, as every further module costs a millisecond. A thread starts sooner without the loader for ES modules. */
async function bundleThreads() {
  await build({
    ...COMMON,
    entryPoints: { cli: "src/cli/main.ts", "print-thread": "src/print/whole-files.ts" },
    outdir: "dist",
    // The main thread needs only what the transforms say about themselves.
    external: ["../../transforms/*/index.js"],
  });
  await build({
    ...COMMON,
    entryPoints: { "cli-thread": "src/cli/thread-entry.ts", "scan-thread": "src/project/files/scan-thread.ts" },
    outdir: "dist",
    outExtension: { ".js": ".cjs" },
    format: "cjs",
    define: { "import.meta.url": "__filename" },
  });
}

/** All that a command may need, java-parser too, as the one function that src/cli/precompiled.ts expects. */
async function bundleRun() {
  const withJavaParser = {
    name: "with-java-parser",
    setup(bundler) {
      bundler.onLoad({ filter: /syntax[\\/]parser[\\/]java-parser\.ts$/ }, () => ({
        contents: `export const loadJavaParser = () => require("./java-parser.cjs");`,
        resolveDir: resolve("dist"),
      }));
    },
  };
  const { outputFiles } = await build({
    ...COMMON,
    entryPoints: ["src/cli/thread.ts"],
    format: "cjs",
    write: false,
    define: { "import.meta.url": "bundleUrl" },
    plugins: [withJavaParser],
  });
  // It is read as Latin-1, which takes half the memory. esbuild escapes all else but what stands in patterns and comments.
  const code = outputFiles[0].text
    .replace(/(?<![\w.])import\("/g, 'importModule("')
    .replace(/[^\0-\x7f]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`);
  await writeFile(RUN_BUNDLE, `(function (module, require, importModule, bundleUrl) {${code}})`);
}

/** The cache is valid for one build. */
async function writeBuildId() {
  const digest = createHash("sha256");
  for (const path of [RUN_BUNDLE, "data/jdk-index.bin"]) digest.update(await readFile(path));
  await writeFile("dist/build-id", digest.digest("hex"));
}

/** In a process with no flags, as V8 refuses bytecode that was made under others. */
async function saveBytecode() {
  const outfile = "dist/scripts/save-bytecode.js";
  await build({ ...COMMON, entryPoints: ["scripts/save-bytecode.ts"], outfile });
  execFileSync(process.execPath, [outfile], { stdio: "inherit" });
}

await bundleJavaParser();
await rm("dist/chunks", { recursive: true, force: true });
await Promise.all([bundleLibrary(), bundleThreads()]);
await bundleRun();
await writeBuildId();
await saveBytecode();
