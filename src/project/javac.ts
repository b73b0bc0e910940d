import { spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { ProjectModule } from "./modules.js";
import { folderOf, isFile, nameOf, resolvePath } from "./paths.js";
import { causeOf, UsageError } from "./usage-error.js";

export interface Javac {
  readonly path: string;
  /** As it names itself, such as `javac 21.0.2`. */
  readonly name: string;
  readonly release: number;
}

export interface SourceText {
  readonly path: string;
  readonly packageName: string;
  readonly text: string;
  readonly module: ProjectModule;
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

/** Compiles copies of the sources in a temporary folder, so that nothing in the project is touched. */
export class Workbench {
  private readonly folder: string;
  private readonly moduleFolders = new Map<ProjectModule, string>();
  private readonly copies = new Map<string, { readonly copy: string; readonly text: string }>();
  private readonly originals = new Map<string, string>();

  constructor(
    private readonly javac: Javac,
    private readonly shouldStop: () => boolean,
  ) {
    try {
      this.folder = resolvePath(fs.mkdtempSync(path.join(os.tmpdir(), "denest-verify-")));
    } catch (error) {
      throw new UsageError(`--verify cannot make a folder in ${os.tmpdir()}: ${causeOf(error)}`);
    }
  }

  /** Compiles one module with its own settings. The modules that it sees are read as sources. */
  async compile(module: ProjectModule, sources: readonly SourceText[]): Promise<Compilation> {
    const seen = new Set([module, ...module.dependencies]);
    const own = sources.filter((source) => source.module === module);
    const listFile = `${this.folder}/arguments`;
    try {
      this.mirror(sources.filter((source) => seen.has(source.module) && !isDescriptor(source)));
      const files = own.flatMap((source) => this.copies.get(source.path)?.copy ?? []);
      if (files.length === 0) return { kind: "compiled", errors: [] };
      fs.mkdirSync(`${this.folder}/classes`, { recursive: true });
      const words = [...this.optionsFor(module, own), ...files];
      fs.writeFileSync(
        listFile,
        words.map((word) => `"${word.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`).join("\n"),
      );
    } catch (error) {
      return { kind: "failed", cause: `its sources could not be copied: ${causeOf(error)}` };
    }
    const { status, output } = await this.run([
      "-J-Duser.language=en",
      "-J-Xss16m",
      "-J-XX:TieredStopAtLevel=1",
      `@${listFile}`,
    ]);
    const errors = Array.from(
      output.matchAll(/^(.+\.java):(\d+): error: (.*)/gm),
      ([, copy = "", line, message = ""]) => {
        return { path: this.originals.get(resolvePath(copy)) ?? copy, line: Number(line), message };
      },
    );
    if (status === 0 || errors.length > 0) return { kind: "compiled", errors };
    const cause = /^(?:error|javac): (.*)/m.exec(output)?.[1] ?? output.trim().split("\n")[0];
    return { kind: "failed", cause: `${this.javac.name} says: ${cause || "it was stopped"}` };
  }

  dispose(): void {
    fs.rmSync(this.folder, { recursive: true, force: true });
  }

  private optionsFor(module: ProjectModule, own: readonly SourceText[]): string[] {
    const release = String(module.localRelease);
    const descriptor = own.find(isDescriptor)?.text ?? "";
    // A module of the JDK itself can only be compiled as a patch to it.
    const patched = /^\s*module ((?:java|jdk)\.[\w.]+)/m.exec(descriptor)?.[1];
    const sourcePath = [module, ...module.dependencies].map((one) => this.folderFor(one)).join(path.delimiter);
    const level = this.javac.release > 8 ? ["--release", release] : ["-source", release, "-target", release];
    const lombok = module.jars.find((jar) => /^lombok(-\d.*)?\.jar$/.test(nameOf(jar)));
    return [
      ...(patched ? ["--patch-module", `${patched}=${this.folderFor(module)}`] : [...level, "-sourcepath", sourcePath]),
      ...(lombok ? ["-processorpath", lombok] : ["-proc:none", "-implicit:none"]),
      ...["-classpath", module.jars.join(path.delimiter) || this.folder, "-Xprefer:source", "-encoding", "UTF-8"],
      ...["-d", `${this.folder}/classes`, "-g:none", "-nowarn", "-Xlint:none", "-Xmaxerrs", "1000000"],
      "-XDshould-stop.ifError=FLOW",
    ];
  }

  private folderFor(module: ProjectModule): string {
    const folder = this.moduleFolders.get(module) ?? `${this.folder}/${this.moduleFolders.size}`;
    this.moduleFolders.set(module, folder);
    return folder;
  }

  /** Brings the copies in line with the sources, and writes only what differs. */
  private mirror(sources: readonly SourceText[]): void {
    const wanted = new Set(sources.map((source) => source.path));
    for (const [original, { copy }] of this.copies) {
      if (wanted.has(original)) continue;
      fs.rmSync(copy);
      this.copies.delete(original);
      this.originals.delete(copy);
    }
    for (const { path: original, packageName, text, module } of sources) {
      if (this.copies.get(original)?.text === text) continue;
      const usual = resolvePath(this.folderFor(module), ...packageName.split("."), nameOf(original));
      const spare = `${this.folder}/twin-${this.copies.size}/${nameOf(original)}`;
      const copy = this.copies.get(original)?.copy ?? (this.originals.has(usual) ? spare : usual);
      fs.mkdirSync(folderOf(copy), { recursive: true });
      fs.writeFileSync(copy, text);
      this.copies.set(original, { copy, text });
      this.originals.set(copy, original);
    }
  }

  private run(args: readonly string[]): Promise<{ status: number | null; output: string }> {
    return new Promise((resolve) => {
      const child = spawn(this.javac.path, args, { cwd: this.folder, stdio: ["ignore", "ignore", "pipe"] });
      const poll = setInterval(() => this.shouldStop() && child.kill(), POLL_INTERVAL_MS);
      let output = "";
      child.stderr.setEncoding("utf8").on("data", (chunk: string) => (output += chunk));
      child.on("error", (error) => (output += causeOf(error)));
      child.on("close", (status) => {
        clearInterval(poll);
        resolve({ status, output });
      });
    });
  }
}

/** Everything is compiled on the class path, where a module's descriptor would only get in the way. */
const isDescriptor = (source: SourceText): boolean => nameOf(source.path) === "module-info.java";
