// Runs one of our TypeScript scripts. It is bundled below dist/, where the package's own imports resolve.
import { spawnSync } from "node:child_process";
import { basename, dirname } from "node:path";
import { build } from "esbuild";

const [entry, ...rest] = process.argv.slice(2);
const outfile = `dist/scripts/${basename(dirname(entry))}.js`;
await build({
  entryPoints: [entry],
  outfile,
  bundle: true,
  packages: "external",
  platform: "node",
  format: "esm",
  logLevel: "warning",
});
const flags = ["--stack-size=3900", "--max-old-space-size=8000"];
process.exit(spawnSync(process.execPath, [...flags, outfile, ...rest], { stdio: "inherit" }).status ?? 1);
