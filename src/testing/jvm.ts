import { spawn, type ChildProcessByStdio } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { createInterface } from "node:readline";
import type { Readable, Writable } from "node:stream";
import { DRIVER_SOURCE } from "./driver-source.js";
import type { Texts } from "../run/memory-host.js";

/** The oldest release that every current javac takes. */
const OLDEST_RELEASE = 8;

interface Driver {
  readonly child: ChildProcessByStdio<Writable, Readable, null>;
  readonly lines: AsyncIterator<string, undefined>;
  /** Undefined if it did not start. */
  readonly version: number | undefined;
}

/** One JVM that compiles and runs many small programs. It comes from `JAVA_HOME`, else from the `PATH`. */
export class Jvm {
  private folder: string | undefined;
  private driver: Promise<Driver> | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  /** Undefined where there is no JDK 11 or later. */
  async version(): Promise<number | undefined> {
    return (await this.start()).version;
  }

  /** Gives a new folder that holds the files. */
  write(texts: Texts): string {
    const folder = mkdtempSync(join(this.scratch(), "files-"));
    for (const [path, text] of Object.entries(texts)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
    return folder;
  }

  /** Gives a folder of the files and their classes. The class path may hold sources too. It throws javac's errors. */
  async compile(texts: Texts, release: number, classPath: readonly string[] = []): Promise<string> {
    const folder = this.write(texts);
    const sources = Object.keys(texts)
      .filter((path) => path.endsWith(".java"))
      .map((path) => join(folder, path));
    const level = String(Math.max(release, OLDEST_RELEASE));
    if (sources.length > 0)
      await this.ask(["compile", level, folder, [folder, ...classPath].join(delimiter), ...sources]);
    return folder;
  }

  /** Gives what the program printed, in a class loader of its own. It throws if the program does. */
  run(mainClass: string, classPath: readonly string[]): Promise<string> {
    return this.ask(["run", mainClass, ...classPath]);
  }

  async close(): Promise<void> {
    (await this.driver)?.child.kill();
    if (this.folder) rmSync(this.folder, { recursive: true, force: true });
    this.driver = this.folder = undefined;
  }

  private scratch(): string {
    return (this.folder ??= mkdtempSync(join(tmpdir(), "denest-fixtures-")));
  }

  private start(): Promise<Driver> {
    return (this.driver ??= startDriver(this.scratch()));
  }

  private ask(request: readonly string[]): Promise<string> {
    const answer = this.queue.then(async () => {
      const { child, lines } = await this.start();
      child.stdin.write(`${request.join("\t")}\n`);
      const { value: line } = await lines.next();
      if (line === undefined) {
        this.driver = undefined;
        throw new Error("The JVM ended. A fixture must not call System.exit.");
      }
      const [status, encoded = ""] = line.split(" ");
      const text = Buffer.from(encoded, "base64").toString();
      if (status !== "ok") throw new Error(text.replaceAll(this.scratch(), ""));
      return text;
    });
    this.queue = answer.catch(() => undefined);
    return answer;
  }
}

async function startDriver(folder: string): Promise<Driver> {
  const source = join(folder, "Driver.java");
  writeFileSync(source, DRIVER_SOURCE);
  const home = process.env["JAVA_HOME"];
  const flags = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Djava.awt.headless=true"];
  const child = spawn(home ? join(home, "bin", "java") : "java", [...flags, source], {
    cwd: folder,
    stdio: ["pipe", "pipe", "ignore"],
  });
  // A JVM that is missing or has died shows as the end of its output.
  child.on("error", () => undefined);
  child.stdin.on("error", () => undefined);
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]() as AsyncIterator<string, undefined>;
  const { value } = await lines.next();
  return { child, lines, version: Number(value) || undefined };
}
