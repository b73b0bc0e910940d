import type { Host, HostFile, Module } from "../declarations/host.js";
import { getOrCreate } from "../support/maps.js";
import { JavaSyntaxError } from "../syntax/errors.js";
import { createForeknownFile, createSourceFile } from "../syntax/files.js";
import { wordSearchIn } from "../syntax/mentions.js";
import { Reads } from "../syntax/reads.js";
import { QUOTED_DOLLAR, asHeading, hashOf } from "../syntax/scan/word-set.js";
import type { SourceFile } from "../syntax/source-file.js";

interface Entry {
  readonly file: SourceFile;
  readonly module: Module;
  readonly role: HostFile["role"];
}

/** The first snapshot, whose searches need repeating only for the files that differ from it. */
interface Base {
  readonly sources: Sources;
  readonly changed: readonly SourceFile[];
  /** Its own versions of the changed files. */
  readonly replaced: ReadonlySet<SourceFile>;
}

export interface FileText {
  readonly path: string;
  readonly text: string;
  /** For a new file, the path of one in the same module. */
  readonly like?: string;
}

/** An immutable snapshot of the project's Java files. A file that did not change keeps its tree. */
export class Sources {
  readonly files: readonly SourceFile[];
  private packages: Map<string, SourceFile[]> | undefined;
  private search: ((hash: number) => SourceFile[]) | undefined;
  private readonly holders = new Map<number, readonly SourceFile[]>();

  private constructor(
    readonly host: Host,
    /** Where the run notes what it reads, if it does. */
    readonly reads: Reads | undefined,
    private readonly entries: ReadonlyMap<string, Entry>,
    private readonly base?: Base,
  ) {
    this.files = Array.from(entries.values(), (entry) => entry.file);
  }

  static of(host: Host, reads?: Reads): Sources {
    const entries = new Map<string, Entry>();
    for (const file of host.files) {
      const { path, module, role } = file;
      entries.set(path, { file: createForeknownFile(path, file, reads), module, role });
    }
    return new Sources(host, reads, entries);
  }

  with(texts: Iterable<FileText>): Sources {
    const entries = new Map(this.entries);
    for (const { path, text, like } of texts) {
      const { module, role } = this.entry(this.entries.has(path) ? path : (like ?? path));
      entries.set(path, { file: createSourceFile(path, text, this.file(path)), module, role });
    }
    const first = this.base?.sources ?? this;
    const changed = Array.from(entries.values(), ({ file }) => file).filter((file) => file !== first.file(file.path));
    const replaced = new Set(changed.flatMap(({ path }) => first.file(path) ?? []));
    return new Sources(this.host, this.reads, entries, { sources: first, changed, replaced });
  }

  /** What follows is work on the sites of these files, whose own text it may read without that being noted. */
  workOn(paths: Iterable<string>, { isPrinting = false } = {}): void {
    if (this.reads) Object.assign(this.reads, { owners: new Set(paths), isPrinting });
  }

  file(path: string): SourceFile | undefined {
    return this.entries.get(path)?.file;
  }

  moduleOf(file: SourceFile): Module {
    return this.entry(file.path).module;
  }

  roleOf(file: SourceFile): HostFile["role"] {
    return this.entry(file.path).role;
  }

  /** The files of a package, in all modules. */
  inPackage(name: string): readonly SourceFile[] {
    if (!this.packages) {
      this.packages = new Map();
      for (const file of this.files) {
        const siblings = this.packages.get(file.packageName);
        if (siblings) siblings.push(file);
        else this.packages.set(file.packageName, [file]);
      }
    }
    return this.packages.get(name) ?? [];
  }

  /** The files of a package that declare this top-level type though they are not named after it. */
  declaringUnderAnotherName(packageName: string, simpleName: string): readonly SourceFile[] {
    return this.filesWithHeading(simpleName).filter(
      (file) =>
        file.packageName === packageName &&
        !file.path.endsWith(`/${simpleName}.java`) &&
        topLevelNamesOf(file).includes(simpleName),
    );
  }

  /** Every file that holds the identifier, and very rarely one that does not. */
  filesMentioning(name: string): readonly SourceFile[] {
    return this.filesHolding(hashOf(name === "non-sealed" ? "sealed" : name));
  }

  /** The same for the words between the keyword of a type and its body. */
  filesWithHeading(name: string): readonly SourceFile[] {
    return this.filesHolding(asHeading(hashOf(name)));
  }

  /** The files with a `$` in a string literal. */
  filesQuotingDollar(): readonly SourceFile[] {
    return this.filesHolding(QUOTED_DOLLAR);
  }

  private filesHolding(hash: number): readonly SourceFile[] {
    return getOrCreate(this.holders, hash, () => {
      const { base } = this;
      this.reads?.words.add(hash);
      const own = (this.search ??= wordSearchIn(base?.changed ?? this.files))(hash);
      if (!base) return own;
      const unchanged = base.sources.filesHolding(hash).filter((file) => !base.replaced.has(file));
      return own.length === 0
        ? unchanged
        : [...unchanged, ...own].sort((one, other) => (one.path < other.path ? -1 : 1));
    });
  }

  private entry(path: string): Entry {
    const entry = this.entries.get(path);
    if (!entry) throw new Error(`${path} is not a file of the project`);
    return entry;
  }
}

/** A broken file must not stop its whole package. What it seems to declare is enough to blame it when that is needed. */
function topLevelNamesOf(file: SourceFile): string[] {
  try {
    return file.unit.types.map((type) => type.name.text);
  } catch (error) {
    if (!(error instanceof JavaSyntaxError)) throw error;
    return Array.from(
      file.text.matchAll(/^(?:\w+ )*(?:class|interface|enum|record) +([\p{L}\p{N}_$]+)/gmu),
      ([, name = ""]) => name,
    );
  }
}
