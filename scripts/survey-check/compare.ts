import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { SurveyedType } from "../../src/report/survey/survey.js";

const FILES_FOR_ONE_JAVAP = 1000;

function runJdkTool(name: string, options: readonly string[], cwd: string): string {
  const command = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin", name) : name;
  return execFileSync(command, ["-J-XX:TieredStopAtLevel=1", ...options], {
    cwd,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
    stdio: "pipe",
  });
}

function filesIn(folder: string, ending: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" }).filter(
    (path) => path.endsWith(ending) && !path.includes("module-info"),
  );
}

/** Compiles a folder, and gives what javap says of each class, by its binary name. */
export function compiledMembersOf(folder: string, javacOptions: readonly string[]): Map<string, string> {
  const output = mkdtempSync(join(tmpdir(), "denest-survey-"));
  try {
    writeFileSync(join(output, "sources"), filesIn(folder, ".java").join("\n"));
    runJdkTool(
      "javac",
      ["-proc:none", "-nowarn", "-d", output, ...javacOptions, `@${join(output, "sources")}`],
      folder,
    );
    const classes = filesIn(output, ".class");
    const listings: string[] = [];
    for (let from = 0; from < classes.length; from += FILES_FOR_ONE_JAVAP) {
      listings.push(
        ...runJdkTool("javap", ["-p", ...classes.slice(from, from + FILES_FOR_ONE_JAVAP)], output).split(
          /^Compiled from .*\r?\n/m,
        ),
      );
    }
    return new Map(listings.map((listing) => [/\b(?:class|interface) ([^\s<]+)/.exec(listing)?.[1] ?? "", listing]));
  } finally {
    rmSync(output, { recursive: true });
  }
}

/** How the survey's account of a type differs from its class file, if it does. */
export function disagreement(type: SurveyedType, compiled: ReadonlyMap<string, string>): string | undefined {
  const name = [type.package, type.javac.classFile.replace(/\.class$/, "")].filter(Boolean).join(".");
  const listing = compiled.get(name);
  const place = `${type.file}:${String(type.line)} ${name}`;
  if (listing === undefined) return `${place}: there is no such class file`;
  const fields = Array.from(listing.matchAll(/ ((?:this|val)\$\S+);/g), ([, field]) => field);
  const accessors = listing.match(/ access\$\d+\(/g)?.length ?? 0;
  const [ours, theirs] = [
    [...type.javac.fields.toSorted(), type.javac.accessors],
    [...fields.sort(), accessors],
  ].map((facts) => facts.join(" "));
  return ours === theirs ? undefined : `${place}: the survey has ${ours ?? ""}, javac ${theirs ?? ""}`;
}
