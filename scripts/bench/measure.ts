import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { CACHE } from "./workspace.js";

export interface Measurement {
  /** Seconds. */
  readonly wall: number;
  readonly cpu: number;
  /** Megabytes. */
  readonly memory: number;
  readonly status: number | null;
  readonly output: string;
}

/** One cold run of a command, through GNU time. */
export function measure(command: readonly string[], cwd: string): Measurement {
  const log = join(CACHE, "time.txt");
  const started = performance.now();
  const { status, stdout, stderr, error } = spawnSync("/usr/bin/time", ["-o", log, "-f", "%U %S %M", ...command], {
    cwd,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  const wall = (performance.now() - started) / 1000;
  if (error) throw new Error(`the benchmark needs GNU time as /usr/bin/time: ${error.message}`);
  const [user = NaN, system = NaN, kilobytes = NaN] = (readFileSync(log, "utf8").trim().split("\n").at(-1) ?? "")
    .split(" ")
    .map(Number);
  return { wall, cpu: user + system, memory: kilobytes / 1024, status, output: stdout + stderr };
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((one, other) => one - other);
  return ((sorted[(sorted.length - 1) >> 1] ?? NaN) + (sorted[sorted.length >> 1] ?? NaN)) / 2;
}

/** The median of one figure's ratio in each round, so that a slow minute of the machine hits both sides. */
export function medianRatio(
  runs: readonly Measurement[],
  against: readonly Measurement[],
  figure: "wall" | "memory",
): number {
  return median(runs.map((run, round) => run[figure] / (against[round]?.[figure] ?? NaN)));
}

export function printTable(rows: readonly (readonly string[])[]): void {
  const [head = [], ...body] = rows;
  console.log([head, head.map(() => "---"), ...body].map((cells) => `| ${cells.join(" | ")} |`).join("\n") + "\n");
}
