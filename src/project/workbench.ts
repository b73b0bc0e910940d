import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { groupBy } from "../support/maps.js";
import type { SourceText, Unit, Units } from "./javac-units.js";
import { type Compilation, type Javac, runJavac } from "./javac.js";
import { folderOf, nameOf, resolvePath } from "./paths.js";
import { causeOf, UsageError } from "./usage-error.js";

/** One state of the sources: all files as they were, with these in their place or beside them. */
export type Overlay = readonly (SourceText & { readonly movedFrom?: string | undefined })[];

/** Compiles copies of the sources in a temporary folder, so that nothing in the project is touched. */
export class Workbench {
  private readonly folder: string;
  private readonly originals: ReadonlyMap<Unit, readonly SourceText[]>;
  /** For each unit, where each of its files is copied to, and what that copy holds. */
  private readonly copies = new Map<Unit, Map<string, { readonly copy: string; readonly text: string }>>();
  private readonly pathsOfCopies = new Map<string, string>();
  /** By the state of all that a unit sees, so that none is compiled twice. */
  private readonly results = new Map<string, Compilation>();

  constructor(
    private readonly javac: Javac,
    private readonly units: Units,
    sources: readonly SourceText[],
    private readonly shouldStop: () => boolean,
  ) {
    this.originals = groupBy(sources, ({ module }) => units.of(module));
    try {
      this.folder = resolvePath(fs.mkdtempSync(path.join(os.tmpdir(), "denest-verify-")));
    } catch (error) {
      throw new UsageError(`--verify cannot make a folder in ${os.tmpdir()}: ${causeOf(error)}`);
    }
  }

  /** Compiles one unit with its own settings, after those whose classes it needs. */
  async compile(unit: Unit, overlay: Overlay): Promise<Compilation> {
    const key = this.keyOf(unit, overlay);
    let result = this.results.get(key);
    if (!result) this.results.set(key, (result = await this.compileAnew(unit, overlay)));
    return result;
  }

  dispose(): void {
    fs.rmSync(this.folder, { recursive: true, force: true });
  }

  private async compileAnew(unit: Unit, overlay: Overlay): Promise<Compilation> {
    const own = this.sourcesOf(unit, overlay);
    if (own.every(isDescriptor)) return { kind: "compiled", errors: [] };
    const asClasses: Unit[] = [];
    for (const other of this.units.upstreamOf(unit)) {
      const result = await this.compile(other, overlay);
      if (result.kind === "compiled" && result.errors.length === 0) asClasses.push(other);
    }
    // The others are read as sources, of which javac checks only the declarations that it needs.
    const asSources = this.units
      .seenBy(unit)
      .filter((other) => !asClasses.includes(other) && !this.units.upstreamOf(other).includes(unit));
    const failed = this.units.upstreamOf(unit).filter((other) => !asClasses.includes(other));
    const classPath = [
      ...asClasses.map((other) => this.classFolderOf(other, overlay)),
      ...[unit, ...failed].flatMap(({ modules }) => modules.flatMap(({ jars }) => jars)),
    ];

    const listFile = `${this.folder}/arguments`;
    try {
      for (const other of [unit, ...asSources]) this.mirror(other, overlay);
      fs.mkdirSync(this.classFolderOf(unit, overlay), { recursive: true });
      const files = Array.from(this.copies.get(unit)?.values() ?? [], ({ copy }) => copy);
      const words = [
        ...this.optionsFor(unit, own, asSources, [...new Set(classPath)]),
        "-d",
        this.classFolderOf(unit, overlay),
        ...files,
      ];
      fs.writeFileSync(
        listFile,
        words.map((word) => `"${word.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`).join("\n"),
      );
    } catch (error) {
      return { kind: "failed", cause: `its sources could not be copied: ${causeOf(error)}` };
    }
    const result = await runJavac(this.javac, listFile, this.shouldStop);
    if (result.kind === "failed") return result;
    const errors = result.errors.map((error) => ({ ...error, path: this.pathsOfCopies.get(error.path) ?? error.path }));
    return { kind: "compiled", errors };
  }

  private optionsFor(
    unit: Unit,
    own: readonly SourceText[],
    asSources: readonly Unit[],
    classPath: readonly string[],
  ): string[] {
    const { localRelease, compiler } = unit.module;
    const { options = [], hidesNewerApi = true } = compiler;
    const release = String(localRelease);
    // A module of the JDK itself can only be compiled as a patch to it.
    const patched = /^\s*module ((?:java|jdk)\.[\w.]+)/m.exec(own.find(isDescriptor)?.text ?? "")?.[1];
    const sourcePath = [unit, ...asSources].map((one) => this.sourceFolderOf(one)).join(path.delimiter);
    const opensJdk = options.some((option) => option.startsWith("--add-exports"));
    const level =
      this.javac.release > 8 && hidesNewerApi && !opensJdk
        ? ["--release", release]
        : ["-source", release, "-target", release];
    const lombok = classPath.find((jar) => /^lombok(-\d.*)?\.jar$/.test(nameOf(jar)));
    return [
      ...(patched
        ? ["--patch-module", `${patched}=${this.sourceFolderOf(unit)}`]
        : [...level, "-sourcepath", sourcePath]),
      ...(localRelease > 8 ? options : options.filter((option) => !option.startsWith("--"))),
      ...(lombok ? ["-processorpath", lombok] : ["-proc:none", "-implicit:none"]),
      ...["-classpath", classPath.join(path.delimiter) || this.folder, "-Xprefer:source", "-encoding", "UTF-8"],
      ...["-g:none", "-nowarn", "-Xlint:none", "-Xmaxerrs", "1000000", "-XDshould-stop.ifError=FLOW"],
    ];
  }

  private sourcesOf(unit: Unit, overlay: Overlay): SourceText[] {
    const all = [
      ...(this.originals.get(unit) ?? []),
      ...overlay.filter(({ module }) => this.units.of(module) === unit),
    ];
    const gone = new Set(overlay.map(({ movedFrom }) => movedFrom));
    return [
      ...new Map(all.filter((source) => !gone.has(source.path)).map((source) => [source.path, source])).values(),
    ].filter((source) => isDescriptor(source) || this.units.isCompiled(source));
  }

  private keyOf(unit: Unit, overlay: Overlay): string {
    const seen = new Set([unit, ...this.units.seenBy(unit)]);
    const hash = createHash("sha1").update(String(this.units.all.indexOf(unit)));
    for (const { path: file, text, module } of overlay)
      if (seen.has(this.units.of(module))) hash.update(`\0${file}\0${text}`);
    return hash.digest("hex");
  }

  private sourceFolderOf(unit: Unit): string {
    return `${this.folder}/${this.units.all.indexOf(unit)}`;
  }

  private classFolderOf(unit: Unit, overlay: Overlay): string {
    return `${this.folder}/classes-${this.keyOf(unit, overlay)}`;
  }

  /** Brings the copies in line with the sources, and writes only what differs. */
  private mirror(unit: Unit, overlay: Overlay): void {
    const sources = this.sourcesOf(unit, overlay).filter((source) => !isDescriptor(source));
    const copies = this.copies.get(unit) ?? new Map<string, { copy: string; text: string }>();
    this.copies.set(unit, copies);
    const wanted = new Set(sources.map((source) => source.path));
    for (const [original, { copy }] of copies) {
      if (wanted.has(original)) continue;
      fs.rmSync(copy);
      copies.delete(original);
      this.pathsOfCopies.delete(copy);
    }
    for (const { path: original, packageName, text } of sources) {
      if (copies.get(original)?.text === text) continue;
      const usual = resolvePath(this.sourceFolderOf(unit), ...packageName.split("."), nameOf(original));
      const spare = `${this.folder}/twin-${this.pathsOfCopies.size}/${nameOf(original)}`;
      const copy = copies.get(original)?.copy ?? (this.pathsOfCopies.has(usual) ? spare : usual);
      fs.mkdirSync(folderOf(copy), { recursive: true });
      fs.writeFileSync(copy, text);
      copies.set(original, { copy, text });
      this.pathsOfCopies.set(copy, original);
    }
  }
}

/** Everything is compiled on the class path, where a module's descriptor would only get in the way. */
const isDescriptor = (source: SourceText): boolean => nameOf(source.path) === "module-info.java";
