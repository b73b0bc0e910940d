// Makes a fresh clone ready: installs the dependencies if any is missing, and builds.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const { dependencies, devDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const isInstalled = Object.keys({ ...dependencies, ...devDependencies }).every((name) =>
  existsSync(`node_modules/${name}`),
);
if (!isInstalled) {
  // A global install from git, which is how pre-commit installs a hook, hands its settings down to this npm.
  const command = "npm ci --global=false --location=project --include=dev --ignore-scripts --no-audit --no-fund";
  const { status } = spawnSync(command, { shell: true, stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}
await import("./build.mjs");
if (process.argv.includes("--types")) await (await import("./declarations.mjs")).writeDeclarations();
