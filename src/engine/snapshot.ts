import { Lineage } from "../analysis/result/lineage.js";
import { Model } from "../model/model.js";
import type { Sources } from "../model/sources.js";
import { Draft, type Origin, type Trace } from "../print/draft.js";
import type { FileMove } from "../print/edit.js";
import { JavaSyntaxError } from "../syntax/errors.js";
import type { Position, SourceFile } from "../syntax/source-file.js";
import type { Site } from "./sites.js";
import { Warnings } from "./warnings.js";

/** The project after some passes, and the way back from it to the project as it was. */
export class Snapshot {
  private knownModel: Model | undefined;

  constructor(
    private readonly warnings: Warnings,
    readonly original: Sources,
    readonly sources: Sources = original,
    /** Of the files that changed or are new. */
    readonly drafts: ReadonlyMap<string, Draft<Site>> = new Map(),
    private readonly originalDrafts = new Map<string, Draft<Site>>(),
    /** Where the files that move will be written. */
    readonly moves: ReadonlyMap<string, string> = new Map(),
  ) {}

  get model(): Model {
    return (this.knownModel ??= new Model(this.sources, this.warnings.checkClassName));
  }

  /** To free its memory, or since a call that was stopped midway may have left it with half an answer. */
  forgetModel(): void {
    this.knownModel = undefined;
  }

  next(sources: Sources, drafts: Iterable<Draft<Site>>, moves: readonly FileMove[]): Snapshot {
    const all = new Map(this.drafts);
    for (const draft of drafts) all.set(draft.path, draft);
    // Only the text of a changed file is still needed. A new copy of it lets its old tree go.
    const changed = [...all.keys()].flatMap((path) => (this.drafts.has(path) ? [] : (this.original.file(path) ?? [])));
    const allMoves = new Map([...this.moves, ...moves.map(({ file, to }) => [file.path, to] as const)]);
    return new Snapshot(this.warnings, this.original.with(changed), sources, all, this.originalDrafts, allMoves);
  }

  /** Ties this snapshot's code to that of an earlier one. */
  lineageFrom(earlier: Snapshot): Lineage {
    const changed = [...this.drafts].filter(([path, draft]) => draft !== earlier.drafts.get(path));
    const isEarlier = (draft: Draft<Site>): boolean =>
      draft === (earlier.drafts.get(draft.path) ?? this.originalDrafts.get(draft.path));
    return new Lineage(earlier.model.program, this.model.program, new Set(changed.map(([path]) => path)), (path) => {
      const whole = { start: 0, end: this.sources.file(path)?.text.length ?? 0 };
      return this.drafts.get(path)?.copiesFrom(isEarlier, whole) ?? [];
    });
  }

  draftOf({ path, text }: SourceFile): Draft<Site> {
    let draft = this.drafts.get(path) ?? this.originalDrafts.get(path);
    if (!draft) this.originalDrafts.set(path, (draft = Draft.original(path, text)));
    return draft;
  }

  trace(path: string, offset: number): Pick<Trace<Site>, "origin" | "author"> {
    return this.drafts.get(path)?.trace(offset) ?? { origin: { path, offset }, author: undefined };
  }

  /** Where the character was before the run; for one that a change wrote, where that change's site was. */
  originalPlace(path: string, offset: number): Origin | undefined {
    const { origin, author } = this.trace(path, offset);
    return origin ?? (author && { path: author.id.path, offset: author.id.start });
  }

  /** Whether it is an error in a file of the project, rather than in some text that a transform made. */
  isErrorOfFile(error: unknown): error is JavaSyntaxError {
    return error instanceof JavaSyntaxError && this.sources.file(error.path) !== undefined;
  }

  positionOf({ path, offset }: Origin): Position {
    return this.original.file(path)?.positionOf(offset) ?? { line: 1, column: 1 };
  }
}
