import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Measurement, measureSuccess, median, medianRatio, printTable } from "./measure.js";
import { DENEST, type Setting } from "./peers.js";
import { emptyFolder, linesIn, sourcesOf } from "./workspace.js";

/** A project of one file, with that many sites of each default transform. */
function projectWithSites(count: number): string {
  const members = Array.from(
    { length: count },
    (_, index) => `
    private class Part${String(index)} {
        int size;
    }

    Runnable task${String(index)}() {
        List<String> names = new ArrayList<String>() {{
            add("a");
        }};
        return new Runnable() {
            public void run() {
                System.out.println(names);
            }
        };
    }
`,
  );
  const folder = emptyFolder(`sites-${String(count)}`);
  writeFileSync(join(folder, "Job.java"), `import java.util.*;\n\nclass Job {${members.join("")}}\n`);
  return folder;
}

interface Run {
  readonly command: readonly string[];
  readonly cwd: string;
}

/** How denest's time grows with the project and its sites, and what it takes to start. */
export function measureScaling({ jdk, rounds }: Setting): void {
  const all = sourcesOf(jdk);
  const desktop = join(all, "java.desktop");
  const dryRun = (cwd: string, ...paths: string[]): Run => ({ command: [...DENEST, "--root", ".", ...paths], cwd });
  const bareNode = { command: [process.execPath, "-e", "0"], cwd: all };
  const pairs: readonly { title: string; run: Run; against: Run; base: string; scale?: number; repeats?: number }[] = [
    {
      title: "All the JDK's sources, for each line",
      run: dryRun(all),
      against: dryRun(desktop),
      base: "java.desktop",
      scale: linesIn(desktop) / linesIn(all),
    },
    {
      title: "One file of java.desktop",
      run: dryRun(desktop, "javax/swing/JTable.java"),
      against: dryRun(desktop),
      base: "all of it",
    },
    {
      title: "One file of the whole JDK",
      run: dryRun(all, "java.desktop/javax/swing/JTable.java"),
      against: dryRun(all, "--jobs", "1", "java.desktop/javax/swing/JTable.java"),
      base: "the same with `--jobs 1`",
    },
    {
      title: "One file with 6,000 sites",
      run: dryRun(projectWithSites(2000)),
      against: dryRun(projectWithSites(200)),
      base: "one with 600",
    },
    {
      title: "`denest --version`",
      run: { command: [...DENEST, "--version"], cwd: all },
      against: bareNode,
      base: "`node -e 0`",
      repeats: 7,
    },
    {
      title: "A small project with no site",
      run: dryRun(projectWithSites(0)),
      against: bareNode,
      base: "`node -e 0`",
      repeats: 7,
    },
  ];
  const succeed = ({ command, cwd }: Run): Measurement => measureSuccess(command, cwd);
  const rows = pairs.map(({ title, run, against, base, scale = 1, repeats = 1 }) => {
    const [runs, bases]: [Measurement[], Measurement[]] = [[], []];
    for (let round = 0; round < rounds * repeats; round++) {
      runs.push(succeed(run));
      bases.push(succeed(against));
    }
    const figures = [
      median(runs.map(({ wall }) => wall)).toFixed(2),
      median(runs.map(({ memory }) => memory)).toFixed(0),
    ];
    return [title, ...figures, (medianRatio(runs, bases, "wall") * scale).toFixed(2), base];
  });
  printTable([["Dry run", "Wall s", "Peak MB", "Time ratio", "Against"], ...rows]);
}
