// Runs that find the cache filled.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Measurement, measureSuccess, median, medianRatio, printTable } from "./measure.js";
import { DENEST, type Setting, searchByAstGrep } from "./peers.js";
import { emptyFolder, freshCopyOf, javaFilesIn, sourcesOf } from "./workspace.js";

const EDITS_IN_A_ROUND = 5;
const LARGE_FILE = "java.desktop/javax/swing/JTable.java";
const METHOD_START = /^ {4}(?:public|protected|private) [^=\n]+ \w+\(.*\) \{\n/gm;

/** Adds a statement to the middle method of a file. False if it has none. */
function edit(path: string, number: number): boolean {
  const text = readFileSync(path, "latin1");
  const starts = [...text.matchAll(METHOD_START)].map((match) => match.index + match[0].length);
  const at = starts[starts.length >> 1];
  if (at !== undefined)
    writeFileSync(path, `${text.slice(0, at)}        int added${number} = 0;\n${text.slice(at)}`, "latin1");
  return at !== undefined;
}

export function measureWarmRuns({ jdk, rounds }: Setting): void {
  const all = freshCopyOf(sourcesOf(jdk));
  const desktop = join(all, "java.desktop");
  const cache = emptyFolder("warm-cache");
  const files = javaFilesIn(desktop);
  const count = rounds * EDITS_IN_A_ROUND;
  const editSpread = (number: number): unknown =>
    files.slice(Math.floor(((number + 0.5) * files.length) / count)).find((file) => edit(join(desktop, file), number));
  const editLargeFile = (number: number): unknown => edit(join(all, LARGE_FILE), count + number);

  const whole = { command: [...DENEST, "."], cwd: desktop, base: searchByAstGrep(), baseTitle: "ast-grep" };
  const oneFile = {
    command: [...DENEST, "--root", ".", LARGE_FILE],
    cwd: all,
    base: [process.execPath, "-e", "0"],
    baseTitle: "`node -e 0`",
  };
  const cases = [
    { ...whole, title: "java.desktop, nothing edited", times: rounds, before: undefined },
    { ...whole, title: "java.desktop, each time another file edited", times: count, before: editSpread },
    { ...whole, title: "java.desktop, `JTable.java` edited", times: rounds, before: editLargeFile },
    { ...oneFile, title: "`JTable.java` in the whole JDK", times: count, before: undefined },
    {
      ...oneFile,
      title: "The same, edited",
      times: rounds,
      before: (number: number) => editLargeFile(rounds + number),
    },
  ];
  const rows = cases.map(({ title, command, cwd, base, baseTitle, times, before }) => {
    const [runs, bases]: [Measurement[], Measurement[]] = [[], []];
    // The second run finds the stamps of the fresh copy settled.
    for (let run = 0; run < 2; run++) measureSuccess(command, cwd, cache);
    for (let number = 0; number < times; number++) {
      before?.(number);
      runs.push(measureSuccess(command, cwd, cache));
      bases.push(measureSuccess(base, cwd));
    }
    const walls = runs.map(({ wall }) => wall);
    console.error(`${title}: ${walls.map((wall) => wall.toFixed(1)).join(" ")}`);
    const figures = [median(walls), Math.max(...walls), medianRatio(runs, bases, "wall")];
    return [title, ...figures.map((figure) => figure.toFixed(2)), baseTitle];
  });
  printTable([["Warm dry run", "Median s", "Slowest s", "Time ratio", "Against"], ...rows]);
}
