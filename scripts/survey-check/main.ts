// Compares the survey of a module of the JDK with javac's class files. See docs/survey.md.
import { execFileSync } from "node:child_process";
import { basename, resolve } from "node:path";
import type { Survey } from "../../src/report/survey/survey.js";
import { compiledMembersOf, disagreement } from "./compare.js";

const folder = resolve(process.argv[2] ?? ".");
const options = ["survey", "--release", "25", "--root", ".", "--reporter", "json"];
const { types } = JSON.parse(
  execFileSync(process.execPath, [resolve("dist/cli.js"), ...options], {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  }),
) as Survey;
const compiled = compiledMembersOf(folder, ["--patch-module", `${basename(folder)}=.`]);

for (const [title, group] of [
  ["member and local", types.filter(({ name }) => name !== "")],
  ["anonymous", types.filter(({ name }) => name === "")],
] as const) {
  const wrong = group.flatMap((type) => disagreement(type, compiled) ?? []);
  console.log(`${title}: ${String(group.length - wrong.length)} of ${String(group.length)} agree`);
  for (const line of wrong.slice(0, 30)) console.log(`  ${line}`);
}
