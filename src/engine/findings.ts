import type { Finding, Found } from "../findings/finding.js";
import { attempt, isUnknown } from "../model/unknown.js";
import { JavaSyntaxError } from "../syntax/errors.js";
import { fileOf } from "../syntax/files.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Node } from "../syntax/tree.js";
import { enclosing } from "../syntax/walk.js";
import { breathe } from "./breathe.js";
import type { Change, FoundBug, Place } from "./run-result.js";
import type { RunSettings } from "./run-settings.js";
import type { Snapshot } from "./snapshot.js";
import { isSuppressed } from "./suppression.js";

/** Looks for likely bugs in the project as it was. It shares the model and the trees of the first pass. */
export class BugSearch {
  readonly bugs: FoundBug[] = [];
  readonly warnings = new Set<string>();

  constructor(private readonly settings: RunSettings) {}

  async run(snapshot: Snapshot): Promise<void> {
    const { findings = [], searches } = this.settings;
    const { sources } = snapshot;
    for (const file of findings.length > 0 ? sources.files : []) {
      if (sources.roleOf(file) !== "target" || searches?.(file.path) === false) continue;
      sources.workOn([file.path]);
      for (const finding of findings) {
        const checks = this.guarded(finding, file, () => finding.checksIn(snapshot.model.program, file));
        const found = checks.flatMap((check) =>
          this.guarded(finding, file, () => check().filter((one) => this.isWanted(finding, one))),
        );
        for (const one of firstOfEachTopic(found)) this.bugs.push(describe(finding, one));
      }
      await breathe();
    }
  }

  private isWanted({ id }: Finding, { at, cause }: Found): boolean {
    if (this.settings.choose?.({ transform: id, ...placeOf(at) }) === false) return false;
    const marked = [at, enclosing(at, "MethodDeclaration", "ConstructorDeclaration"), cause];
    return !marked.some((node) => node && isSuppressed(node, id));
  }

  /** A finding never fails a run: it says nothing of code that it cannot read, and its own fault is a warning. */
  private guarded<Item>({ id }: Finding, file: SourceFile, search: () => readonly Item[]): readonly Item[] {
    try {
      const items = attempt(search);
      return isUnknown(items) ? [] : items;
    } catch (error) {
      if (error instanceof JavaSyntaxError) return [];
      const cause = error instanceof Error ? error.message : String(error);
      this.warnings.add(`${id} failed on ${this.settings.host.displayPath(file.path)}: ${cause}`);
      return [];
    }
  }
}

/** The bugs that are still there after these changes. */
export function uncured(bugs: readonly FoundBug[], changes: readonly Change[]): FoundBug[] {
  const made = new Set(changes.map(({ transform, path, end }) => [transform, path, end].join("\0")));
  return bugs.filter(
    ({ cause, curedBy }) => !cause || !curedBy.some((name) => made.has([name, cause.path, cause.end].join("\0"))),
  );
}

function firstOfEachTopic(found: readonly Found[]): Found[] {
  const seen = new Set<string>();
  return found.filter(({ cause, topic }) => {
    const key = [cause?.end, topic].join(" ");
    return topic === undefined || (!seen.has(key) && seen.add(key));
  });
}

function describe({ id, curedBy }: Finding, { at, message, related, cause }: Found): FoundBug {
  return {
    id,
    ...placeOf(at),
    message,
    related: related && { ...placeOf(related.at), message: related.message },
    cause: cause && placeOf(cause),
    curedBy,
  };
}

function placeOf(node: Node): Place {
  const file = fileOf(node);
  const start = node.kind === "ClassInstanceCreation" ? node.newStart : node.start;
  return { path: file.path, start, end: node.end, ...file.positionOf(start) };
}
