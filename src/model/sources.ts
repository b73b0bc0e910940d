import type { Host, HostFile, Module } from "../declarations/host.js";
import { getOrCreate } from "../support/maps.js";
import { JavaSyntaxError } from "../syntax/errors.js";
import { createForeknownFile, createSourceFile } from "../syntax/files.js";
import { mentionSearchIn } from "../syntax/mentions.js";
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
  private readonly auxiliaryTypes = new Map<string, Map<string, SourceFile[]>>();
  private search: ((name: string) => SourceFile[]) | undefined;
  private readonly mentioning = new Map<string, readonly SourceFile[]>();

  private constructor(
    readonly host: Host,
    private readonly entries: ReadonlyMap<string, Entry>,
    private readonly base?: Base,
  ) {
    this.files = Array.from(entries.values(), (entry) => entry.file);
  }

  static of(host: Host): Sources {
    const entries = new Map<string, Entry>();
    for (const file of host.files) {
      const { path, text, module, role } = file;
      entries.set(path, { file: createForeknownFile(path, text, file), module, role });
    }
    return new Sources(host, entries);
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
    return new Sources(this.host, entries, { sources: first, changed, replaced });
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
    const index = getOrCreate(this.auxiliaryTypes, packageName, () => indexAuxiliaryTypes(this.inPackage(packageName)));
    return index.get(simpleName) ?? [];
  }

  /** Every file that holds the identifier, and perhaps a few that do not. */
  filesMentioning(name: string): readonly SourceFile[] {
    return getOrCreate(this.mentioning, name, () => {
      const { base } = this;
      const own = (this.search ??= mentionSearchIn(base?.changed ?? this.files))(name);
      if (!base) return own;
      const unchanged = base.sources.filesMentioning(name).filter((file) => !base.replaced.has(file));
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

function indexAuxiliaryTypes(files: readonly SourceFile[]): Map<string, SourceFile[]> {
  const index = new Map<string, SourceFile[]>();
  for (const file of files) {
    for (const name of topLevelNamesOf(file)) {
      if (!file.path.endsWith(`/${name}.java`)) getOrCreate(index, name, () => []).push(file);
    }
  }
  return index;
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
