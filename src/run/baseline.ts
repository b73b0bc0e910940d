import type { Change, FoundBug, RunResult } from "../engine/run-result.js";
import { type BaselineEntry, readBaseline, writeBaseline } from "../project/config/baseline-file.js";
import { folderOf, isFile, isWithin, realPath, relativePath, resolvePath } from "../project/paths.js";
import { UsageError } from "../project/usage-error.js";
import { hashOf, withoutSpace } from "../report/fingerprint.js";
import { groupBy } from "../support/maps.js";
import { memoize, once } from "../support/memoize.js";
import { createSourceFile } from "../syntax/files.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Node } from "../syntax/tree.js";
import type { Session } from "./session.js";

type Recordable = Change | FoundBug;

interface Site extends BaselineEntry {
  readonly item: Recordable;
}

/** The sites and findings that a team has chosen to leave for later. */
export class Baseline {
  readonly name: string;
  private readonly folder: string;
  private readonly entries: readonly BaselineEntry[];

  constructor(
    private readonly session: Session,
    private readonly path: string,
  ) {
    this.name = relativePath(session.options.cwd, path);
    this.folder = folderOf(realPath(path));
    if (!isFile(path) && !session.options.updateBaseline) {
      throw new UsageError(`the baseline ${this.name} does not exist. Create it with --update-baseline.`);
    }
    this.entries = isFile(path) ? readBaseline(path, this.name) : [];
  }

  /** Records changes and findings. What was recorded about other files and rules than those of this run stays. */
  update({ changes, findings, errors }: RunResult): void {
    const { project, transforms } = this.session;
    const rules = [...transforms.map(({ name }) => name), ...this.session.findings.map(({ id }) => id)];
    const failed = new Set([...errors, ...project.problems].map(({ path }) => path));
    const kept = this.entries.filter(({ file, rule }) => {
      const path = resolvePath(this.folder, file);
      const wasSearched = project.file(path)?.role === "target" && !failed.has(path);
      return isFile(path) && !(wasSearched && rules.includes(rule));
    });
    writeBaseline(this.path, [...kept, ...this.sitesOf([...changes, ...findings])]);
  }

  /** Each entry stands for one site. One that was edited keeps its place, and one that was moved keeps its text. */
  recordedOf(items: readonly Recordable[]): Set<Recordable> {
    const { project } = this.session;
    const isGone = memoize((file: string) => {
      const path = resolvePath(this.folder, file);
      return isWithin(project.root, path) && !project.file(path);
    });
    const recorded = new Set<Recordable>();
    let [sites, entries] = [this.sitesOf(items), this.entries];

    const match = (
      keyOf: (one: BaselineEntry) => string,
      isOffered: (entry: BaselineEntry) => boolean = () => true,
    ): void => {
      const offered = groupBy(entries.filter(isOffered), keyOf);
      const used = new Set<BaselineEntry>();
      sites = sites.filter((site) => {
        const entry = offered.size > 0 ? offered.get(keyOf(site))?.pop() : undefined;
        if (entry) used.add(entry);
        if (entry) recorded.add(site.item);
        return !entry;
      });
      entries = entries.filter((entry) => !used.has(entry));
    };
    const byText = ({ file, rule, hash }: BaselineEntry): string => [file, rule, hash].join("\0");
    const alike = groupBy(sites, byText);
    const known = groupBy(entries, byText);

    // Where all sites with one text are recorded, their places need not be parsed.
    match(byText, (entry) => (alike.get(byText(entry))?.length ?? 0) <= (known.get(byText(entry))?.length ?? 0));
    match((one) => [byText(one), one.place].join("\0"));
    match(byText);
    match(({ file, rule, place }) => [file, rule, place].join("\0"));
    match(
      ({ rule, hash }) => [rule, hash].join("\0"),
      ({ file }) => isGone(file),
    );
    return recorded;
  }

  private sitesOf(items: readonly Recordable[]): Site[] {
    const sourceAt = memoize((path: string) => createSourceFile(path, this.session.project.file(path)?.text ?? ""));
    return items.map((item) => {
      const source = sourceAt(item.path);
      const place = once(() => placeOf(source, item));
      return {
        item,
        file: relativePath(this.folder, item.path),
        rule: "id" in item ? item.id : item.transform,
        hash: hashOf(withoutSpace(source.textOf(item)), 12),
        get place() {
          return place();
        },
      };
    });
  }
}

function placeOf(source: SourceFile, { start, end }: Recordable): string {
  const names: string[] = [];
  for (let node: Node | undefined = source.nodeAt(start); node; node = node.parent) {
    if (node.end >= end) names.unshift(...nameOf(node));
  }
  return names.join(".");
}

function nameOf(node: Node): string[] {
  switch (node.kind) {
    case "TypeDeclaration":
    case "MethodDeclaration":
    case "ConstructorDeclaration":
    case "EnumConstant":
      return [node.name.text];
    case "VariableDeclarator":
      return node.parent?.kind === "FieldDeclaration" ? [node.name.text] : [];
    case "ClassInstanceCreation":
      return node.body ? [node.type.name.text] : [];
    default:
      return [];
  }
}
