// Packs the built package, its dependencies and the running Node as denest-VERSION-PLATFORM.tar.gz, in the given folder.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";

const here = "scripts/standalone";
const { version, files } = JSON.parse(fs.readFileSync("package.json", "utf8"));
const name = `denest-${version}-${process.platform}-${process.arch}`;
const archive = resolve(process.argv[2] ?? ".", `${name}.tar.gz`);

function refuse(message) {
  console.error(`error: ${message}`);
  process.exit(2);
}

/** Some systems link their Node to libraries of their own, which another machine would lack. */
function checkNode() {
  const { variables } = process.config;
  const shared = Object.keys(variables).filter(
    (key) => key.startsWith("node_shared") && `${variables[key]}` === "true",
  );
  if (shared.length > 0) refuse(`${process.execPath} needs libraries of this system. Use a Node from nodejs.org.`);
}

function licenceOfNode() {
  const folder = dirname(fs.realpathSync(process.execPath));
  const places = ["LICENSE", "../LICENSE", "../share/doc/node/LICENSE", "../share/doc/nodejs/LICENSE"];
  const found = places.map((place) => join(folder, place)).find(fs.existsSync);
  return found ?? refuse(`there is no LICENSE beside ${process.execPath}. Use a Node from nodejs.org.`);
}

/** The folders of the packages that a run needs, as the lock file has them. */
function runtimePackages() {
  const { packages } = JSON.parse(fs.readFileSync("package-lock.json", "utf8"));
  return Object.keys(packages).filter((path) => path !== "" && !packages[path].dev && !packages[path].devOptional);
}

/** Where a package ships without its licence, ours is a copy from its repository. */
function licencesOf(folder) {
  const own = fs.readdirSync(folder).filter((file) => /licen[cs]e|notice/i.test(file));
  const copy = join(here, "licences", `${basename(folder)}.txt`);
  if (own.length === 0 && !fs.existsSync(copy)) refuse(`${folder} has no licence file. Put a copy at ${copy}.`);
  return own.length > 0 ? own.map((file) => join(folder, file)) : [copy];
}

function assemble(top) {
  const copy = (from, to, options) =>
    fs.cpSync(from, join(top, to), { recursive: true, dereference: true, ...options });
  const leftOut = files.filter((path) => path.startsWith("!")).map((path) => resolve(path.slice(1)));
  for (const path of ["package.json", ...files.filter((one) => !one.startsWith("!"))])
    copy(path, `lib/denest/${path}`, { filter: (source) => !leftOut.includes(resolve(source)) });
  for (const path of ["LICENSE", "README.md", "docs"]) copy(path, path);

  for (const folder of runtimePackages()) {
    copy(folder, `lib/denest/${folder}`);
    for (const file of licencesOf(folder))
      copy(file, `licenses/${folder.split("node_modules/").pop()}/${basename(file)}`);
  }
  copy("dist/THIRD-PARTY-NOTICES.txt", "licenses/java-parser/THIRD-PARTY-NOTICES.txt");
  copy(licenceOfNode(), "licenses/node/LICENSE");

  // Node stays out of bin/, so that it hides no other Node from those who put that folder on their PATH.
  copy(process.execPath, process.platform === "win32" ? "lib/node.exe" : "lib/node");
  copy(`${here}/denest.sh`, "bin/denest");
  fs.chmodSync(join(top, "bin/denest"), 0o755);
  if (process.platform === "win32")
    fs.writeFileSync(
      join(top, "bin/denest.cmd"),
      '@"%~dp0..\\lib\\node.exe" "%~dp0..\\lib\\denest\\dist\\cli.js" %*\r\n',
    );
}

checkNode();
const stage = fs.mkdtempSync(join(tmpdir(), "denest-standalone-"));
process.on("exit", () => fs.rmSync(stage, { recursive: true }));
assemble(join(stage, name));
fs.mkdirSync(dirname(archive), { recursive: true });
execFileSync("tar", ["-czf", archive, "-C", stage, name], { stdio: "inherit" });
console.log(archive);
