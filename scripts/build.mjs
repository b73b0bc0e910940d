// Bundles our own code, which starts faster as a few files. Dependencies stay packages.
import { createHash } from "node:crypto";
import { readFile, rm, writeFile } from "node:fs/promises";
import { build } from "esbuild";
import { bundleJavaParser } from "./java-parser/bundle.mjs";

await bundleJavaParser();
await rm("dist/chunks", { recursive: true, force: true });
const { metafile } = await build({
  metafile: true,
  entryPoints: {
    cli: "src/cli/main.ts",
    "cli-thread": "src/cli/thread.ts",
    "print-thread": "src/print/whole-files.ts",
    "scan-thread": "src/project/files/scan-thread.ts",
    index: "src/api/index.ts",
    kit: "src/api/kit.ts",
    testing: "src/testing/index.ts",
  },
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  alias: { "denest-java": "./src/api/index.ts", "denest-java/kit": "./src/api/kit.ts" },
  packages: "external",
  platform: "node",
  format: "esm",
  target: "node20",
  logLevel: "warning",
});

// The cache is valid for one build.
const digest = createHash("sha256");
for (const path of [...Object.keys(metafile.outputs).sort(), "dist/java-parser.cjs", "data/jdk-index.bin"])
  digest.update(await readFile(path));
await writeFile("dist/build-id", digest.digest("hex"));
