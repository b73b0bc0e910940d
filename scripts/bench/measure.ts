import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { CACHE, emptyFolder } from "./workspace.js";

export interface Measurement {
  /** Seconds. */
  readonly wall: number;
  readonly cpu: number;
  /** Megabytes. */
  readonly memory: number;
  readonly status: number | null;
  readonly output: string;
}

/** One run of a command, through GNU time. It finds an empty cache folder, unless it is given one. */
function measure(command: readonly string[], cwd: string, cache = emptyFolder("cold-cache")): Measurement {
  const log = join(CACHE, "time.txt");
  const started = performance.now();
  const { status, stdout, stderr, error } = spawnSync("/usr/bin/time", ["-o", log, "-f", "%U %S %M", ...command], {
    cwd,
    env: { ...process.env, XDG_CACHE_HOME: cache },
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

export function measureSuccess(command: readonly string[], cwd: string, cache?: string): Measurement {
  const result = measure(command, cwd, cache);
  if (result.status !== 0) throw new Error(`${command.join(" ")} failed:\n${result.output.slice(-2000)}`);
  return result;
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
