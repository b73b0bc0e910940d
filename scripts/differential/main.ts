// Compares the model with javac on a source tree. See docs/model.md.
import { existsSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { Command } from "commander";
import { type Subject, askJavac, compare } from "./compare.js";

const command = new Command("npm run differential --")
  .argument("<folders...>", "source roots")
  .option("--release <n>", "the Java level", "25")
  .option("--module <name>", "the sources are that module of the JDK")
  .option("--classpath <jars>", "jars, as for javac", "")
  .option("--answers <file>", "keep javac's answers there, and reuse them")
  .option("--show <n>", "how many unknown and different answers to list", "20")
  .parse();
const options = command.opts<{ release: string; module?: string; classpath: string; answers?: string; show: string }>();
const folders = command.args.map((folder) => resolve(folder));

const subject: Subject = {
  files: folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((path) => path.endsWith(".java") && !path.endsWith("module-info.java"))
      .map((path) => resolve(folder, path)),
  ),
  release: Number(options.release),
  jars: options.classpath.split(delimiter).filter((jar) => jar !== ""),
  javacOptions: options.module
    ? ["--patch-module", `${options.module}=${folders.join(delimiter)}`]
    : ["--release", options.release],
};

const isKept = options.answers !== undefined && existsSync(options.answers);
const answers = isKept
  ? readFileSync(options.answers ?? "", "utf8")
  : askJavac("scripts/differential/JavacAnswers.java", subject);
if (options.answers !== undefined && !isKept) writeFileSync(options.answers, answers);

const { N: names, C: calls, T: types } = compare(subject, answers);
for (const [title, { same, unknown, different }] of Object.entries({ names, calls, types })) {
  const total = same + unknown.length + different.length;
  const resolved = ((100 * (total - unknown.length)) / total).toFixed(3);
  console.log(
    `${title}: ${String(total)}, ${resolved}% resolved, ${String(unknown.length)} unknown, ${String(different.length)} different`,
  );
  for (const line of different.slice(0, Number(options.show))) console.log(`  different ${line}`);
  for (const line of unknown.slice(0, Number(options.show))) console.log(`  unknown ${line}`);
}
process.exitCode = names.different.length + calls.different.length > 0 ? 1 : 0;
