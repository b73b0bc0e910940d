// A rule for one JDK method, beside ast-grep's search for the same text.
import { join } from "node:path";
import { type Measurement, measureSuccess, median, medianRatio, printTable } from "./measure.js";
import { DENEST, type Setting } from "./peers.js";
import { astGrep, sourcesOf } from "./workspace.js";

const AST_GREP_VERSION = "0.51.1";
const SEARCH = [...DENEST, "--no-cache", "--quiet", "--match", "$v.elementAt($i)", "--where", "$v: java.util.Vector"];

interface AstGrepMatch {
  readonly file: string;
  readonly range: { readonly start: { readonly line: number } };
}

export function compareRule({ jdk, module, rounds }: Setting): void {
  const sources = join(sourcesOf(jdk), module);
  const commands = {
    [`ast-grep ${AST_GREP_VERSION}, search`]: [
      astGrep(AST_GREP_VERSION),
      "run",
      "--lang=java",
      "--pattern=$V.elementAt($I)",
      "--json=stream",
      ".",
    ],
    "denest, search": [...SEARCH, "."],
    "denest, diff": [...SEARCH, "--replace", "$v.get($i)", "."],
  };
  const results = Object.entries(commands).map(([title, command]) => ({ title, command, runs: [] as Measurement[] }));
  for (let round = 0; round < rounds; round++) {
    for (const { command, runs } of results) {
      runs.push(measureSuccess(command, sources));
    }
  }
  const [theirs = [], ours = []] = results.map(({ runs }) => runs);
  console.log(`Vector.elementAt in ${module}, ${String(rounds)} rounds\n`);
  printTable([
    ["Tool", "Wall s", "CPU s", "Time / ast-grep's"],
    ...results.map(({ title, runs }) => [
      title,
      ...(["wall", "cpu"] as const).map((figure) => median(runs.map((run) => run[figure])).toFixed(2)),
      medianRatio(runs, theirs, "wall").toFixed(2),
    ]),
  ]);
  printMatches(theirs[0]?.output ?? "", ours[0]?.output ?? "");
}

function printMatches(astGrepOutput: string, denestOutput: string): void {
  const byText = astGrepOutput
    .split("\n")
    .filter((line) => line.startsWith("{"))
    .map((line) => JSON.parse(line) as AstGrepMatch)
    .map(({ file, range }) => `${file.replace(/^\.\//, "")}:${String(range.start.line + 1)}`);
  const byMeaning = denestOutput.match(/^[^:\n]+\.java:\d+(?=:\d+: )/gm) ?? [];
  console.log(
    `ast-grep finds ${String(byText.length)} calls, of which ${String(countBeyond(byText, byMeaning))} are of another method. ` +
      `denest finds ${String(byMeaning.length)}, of which ast-grep misses ${String(countBeyond(byMeaning, byText))}.\n`,
  );
}

/** A line may hold several matches. */
function countBeyond(places: readonly string[], others: readonly string[]): number {
  const left = [...places];
  for (const other of others) if (left.includes(other)) left.splice(left.indexOf(other), 1);
  return left.length;
}
