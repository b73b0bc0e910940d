import { spawn, spawnSync } from "node:child_process";
import path from "node:path";
import { folderOf, isFile, resolvePath } from "./paths.js";
import { UsageError, causeOf } from "./usage-error.js";

export interface Javac {
  readonly path: string;
  /** As it names itself, such as `javac 21.0.2`. */
  readonly name: string;
  readonly release: number;
}

export interface CompileError {
  readonly path: string;
  readonly line: number;
  readonly message: string;
}

export type Compilation =
  | { readonly kind: "compiled"; readonly errors: readonly CompileError[] }
  /** It did not get as far as the sources. */
  | { readonly kind: "failed"; readonly cause: string };

/** The line of code and a caret follow an error, and then the symbol that was not found, if any. */
const ERROR = /^(.+\.java):(\d+): error: (.*)(?:\r?\n.*\r?\n.*\^\r?\n +symbol: +(.*))?/gm;

const POLL_INTERVAL_MS = 100;

/** That of `JAVA_HOME`, else the one on the PATH. */
export function findJavac(env: Readonly<Record<string, string | undefined>>): Javac {
  const folders = [...(env.JAVA_HOME ? [`${env.JAVA_HOME}/bin`] : []), ...(env.PATH ?? "").split(path.delimiter)];
  const candidates = folders.flatMap((folder) =>
    folder ? resolvePath(folder, process.platform === "win32" ? "javac.exe" : "javac") : [],
  );
  for (const file of candidates.filter(isFile)) {
    const { stdout, stderr } = spawnSync(file, ["-version"], { encoding: "utf8" });
    const [name, release] = /^javac (?:1\.)?(\d+)\S*/m.exec(`${stdout}\n${stderr}`) ?? [];
    if (name !== undefined) return { path: file, name, release: Number(release) };
  }
  throw new UsageError("--verify needs javac, and there is none in JAVA_HOME or on the PATH");
}

/** Runs it with the arguments in a file. */
export async function runJavac(javac: Javac, listFile: string, shouldStop: () => boolean): Promise<Compilation> {
  const forJvm = [
    "-Duser.language=en",
    "-Dfile.encoding=UTF-8",
    "-Dstderr.encoding=UTF-8",
    "-Xss16m",
    "-XX:TieredStopAtLevel=1",
  ];
  const args = [...forJvm.map((option) => `-J${option}`), `@${listFile}`];
  const child = spawn(javac.path, args, { cwd: folderOf(listFile), stdio: ["ignore", "ignore", "pipe"] });
  const poll = setInterval(() => shouldStop() && child.kill(), POLL_INTERVAL_MS);
  let output = "";
  child.stderr.setEncoding("utf8").on("data", (chunk: string) => (output += chunk));
  child.on("error", (error) => (output += causeOf(error)));
  const status = await new Promise<number | null>((resolve) => child.on("close", resolve));
  clearInterval(poll);

  const errors = Array.from(output.matchAll(ERROR), ([, file = "", line, message = "", symbol]) => {
    return {
      path: resolvePath(file),
      line: Number(line),
      message: symbol === undefined ? message : `${message}: ${symbol}`,
    };
  });
  if (status === 0 || errors.length > 0) return { kind: "compiled", errors };
  const cause = /^(?:error|javac): (.*)/m.exec(output)?.[1] ?? output.trim().split("\n")[0];
  return { kind: "failed", cause: `${javac.name} says: ${cause || "it was stopped"}` };
}
