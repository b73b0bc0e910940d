import type { Stretch } from "../analysis/result/reach.js";
import type { Skip } from "../analysis/skip.js";
import type { FileText } from "../model/sources.js";
import {
  type Applied,
  type Authored,
  type DraftOf,
  applyCreation,
  applyReplacements,
  compareRanges,
} from "../print/apply.js";
import type { ImportAddition, ImportRemoval, Replacement } from "../print/edit.js";
import { addImports, importLine, importOf, removeImports } from "../print/imports.js";
import { isBlank } from "../print/lines.js";
import { addTo } from "../support/maps.js";
import { once } from "../support/memoize.js";
import { JavaSyntaxError } from "../syntax/errors.js";
import { createSourceFile } from "../syntax/files.js";
import type { SourceFile } from "../syntax/source-file.js";
import { lostComment, syntaxErrorAt } from "./checks.js";
import { type Proposal, pathsOf, replacementsOf } from "./proposal.js";
import { judge } from "./result-check.js";
import type { Site } from "./sites.js";
import type { Snapshot } from "./snapshot.js";

export interface Failure {
  readonly proposal: Proposal;
  /** A `JavaSyntaxError` is one of the code as it was before the change. */
  readonly cause: unknown;
}

export interface PassResult {
  readonly snapshot: Snapshot;
  readonly applied: readonly Proposal[];
  readonly failures: readonly Failure[];
  /** Those whose result does not resolve, or changes the meaning of other code. */
  readonly rejected: ReadonlyMap<Proposal, Skip>;
}

type ImportEdit = ImportAddition | ImportRemoval;
type NewText = FileText & Applied<Site>;

/** Changes that share files, with the new texts of those files. */
interface Batch {
  readonly proposals: readonly Proposal[];
  readonly texts: readonly NewText[];
}

/** Applies compatible changes and checks the result. Those that are neither applied nor failed are to be decided again. */
export function applyPass(snapshot: Snapshot, proposals: readonly Proposal[]): PassResult {
  const failures: Failure[] = [];
  const retry = (group: readonly Proposal[]): Batch[] => sift(snapshot, group, failures);
  let batches = groupByFiles(proposals).flatMap((group) => {
    try {
      return [{ proposals: group, texts: render(snapshot, group) }];
    } catch {
      return retry(group);
    }
  });

  // The check parses the files of the next snapshot, so that the next pass finds them parsed.
  let sources = snapshot.sources.with(batches.flatMap(({ texts }) => texts));
  const faulty = new Set(
    batches.filter((batch) => faultOf(snapshot, batch, ({ path }) => sources.file(path) as SourceFile)),
  );
  if (faulty.size > 0) {
    batches = batches.flatMap((batch) => (faulty.has(batch) ? retry(batch.proposals) : [batch]));
    sources = snapshot.sources.with(batches.flatMap(({ texts }) => texts));
  }
  const rejected = new Map<Proposal, Skip>();
  for (let unchecked = batches; ;) {
    const next = snapshot.next(
      sources,
      batches.flatMap(({ texts }) => texts.map(({ draft }) => draft)),
      batches.flatMap((batch) =>
        batch.proposals.flatMap(({ edits }) => edits.filter((edit) => edit.kind === "move-file")),
      ),
    );
    const dropped = checkResults(snapshot, next, unchecked, rejected);
    if (dropped.size === 0)
      return { snapshot: next, applied: batches.flatMap((batch) => batch.proposals), failures, rejected };
    const spoilt = new Set(unchecked.filter((batch) => batch.proposals.some((proposal) => dropped.has(proposal))));
    const left = [...spoilt].flatMap((batch) => batch.proposals.filter((proposal) => !dropped.has(proposal)));
    unchecked = groupByFiles(left).flatMap(retry);
    batches = [...batches.filter((batch) => !spoilt.has(batch)), ...unchecked];
    sources = snapshot.sources.with(batches.flatMap(({ texts }) => texts));
  }
}

/** Gives the changes that cannot be part of this pass, and adds those that fail by themselves to `rejected`. */
function checkResults(
  before: Snapshot,
  after: Snapshot,
  batches: readonly Batch[],
  rejected: Map<Proposal, Skip>,
): Set<Proposal> {
  const dropped = new Set<Proposal>();
  const lineage = once(() => after.lineageFrom(before));
  for (const { proposals, texts } of batches) {
    if (proposals.every(({ checking }) => !checking)) continue;
    const written = new Map<Site, Stretch[]>();
    for (const { path, spans } of texts) {
      const file = after.sources.file(path) as SourceFile;
      for (const { start, end, author } of spans) addTo(written, author, { file, start, end });
    }
    const verdicts = judge(lineage(), proposals, (proposal) => written.get(proposal.writer) ?? []);
    for (const [proposal, skip] of verdicts.rejected) rejected.set(proposal, skip);
    for (const proposal of [...verdicts.rejected.keys(), ...verdicts.deferred]) dropped.add(proposal);
  }
  return dropped;
}

function groupByFiles(proposals: readonly Proposal[]): Proposal[][] {
  const leaders = new Map<string, string>();
  const leaderOf = (path: string): string => {
    let leader = path;
    for (let next = leaders.get(leader); next !== undefined; next = leaders.get(leader)) leader = next;
    if (leader !== path) leaders.set(path, leader);
    return leader;
  };
  for (const proposal of proposals) {
    const [first = "", ...others] = pathsOf(proposal).map(leaderOf);
    for (const other of others) if (other !== first) leaders.set(other, first);
  }
  const groups = new Map<string, Proposal[]>();
  for (const proposal of proposals) addTo(groups, leaderOf(pathsOf(proposal)[0] ?? ""), proposal);
  return [...groups.values()];
}

/** Halves a group until the changes that fail stand alone, and gives a sound batch of the others, if there is one. */
function sift(snapshot: Snapshot, proposals: readonly Proposal[], failures: Failure[]): Batch[] {
  const { batch, cause } = attempt(snapshot, proposals);
  if (batch) return [batch];
  const [proposal] = proposals;
  if (proposals.length === 1 && proposal) {
    failures.push({ proposal, cause: earlierSyntaxError(proposal) ?? cause });
    return [];
  }
  const middle = proposals.length >> 1;
  const halves = [proposals.slice(0, middle), proposals.slice(middle)].flatMap((half) =>
    sift(snapshot, half, failures),
  );
  const sound = halves.flatMap((half) => half.proposals);
  const joined = halves.length > 1 ? attempt(snapshot, sound).batch : undefined;
  return joined ? [joined] : halves.slice(0, 1);
}

function attempt(snapshot: Snapshot, proposals: readonly Proposal[]): { batch?: Batch; cause?: unknown } {
  try {
    const batch = { proposals, texts: render(snapshot, proposals) };
    const cause = faultOf(snapshot, batch, ({ path, text }) =>
      createSourceFile(path, text, snapshot.sources.file(path)),
    );
    return cause ? { cause } : { batch };
  } catch (error) {
    return { cause: error instanceof JavaSyntaxError ? unparsable(error) : error };
  }
}

function earlierSyntaxError(proposal: Proposal): JavaSyntaxError | undefined {
  for (const { file, range } of replacementsOf(proposal)) {
    const error = syntaxErrorAt(file, [range.start]);
    if (error) return error;
  }
  return undefined;
}

function unparsable(error: JavaSyntaxError): string {
  return `its result does not parse: ${error.cause}`;
}

function faultOf(
  snapshot: Snapshot,
  { proposals, texts }: Batch,
  fileOf: (text: NewText) => SourceFile,
): string | undefined {
  const after: SourceFile[] = [];
  for (const text of texts) {
    const file = fileOf(text);
    const error = syntaxErrorAt(file, text.seams);
    if (error) return unparsable(error);
    after.push(file);
  }
  const before = texts.flatMap(({ path }) => snapshot.sources.file(path) ?? []);
  const edits = proposals.flatMap((proposal) => proposal.edits);
  const lost = lostComment(before, after, edits);
  return lost === undefined ? undefined : `it loses the comment "${lost}"`;
}

function render(snapshot: Snapshot, proposals: readonly Proposal[]): NewText[] {
  const draftOf: DraftOf<Site> = (file) => snapshot.draftOf(file);
  const texts: NewText[] = [];
  const replacements = new Map<SourceFile, Authored<Replacement, Site>[]>();
  const imports = new Map<SourceFile, Authored<ImportEdit, Site>[]>();
  for (const proposal of proposals) {
    const author = proposal.writer;
    for (const edit of proposal.edits) {
      if (edit.kind === "replace") addTo(replacements, edit.file, { edit, author });
      else if (edit.kind === "add-import" || edit.kind === "remove-import") addTo(imports, edit.file, { edit, author });
      else if (edit.kind === "create-file") {
        texts.push({ path: edit.path, like: edit.like.path, ...applyCreation({ edit, author }, draftOf) });
      }
    }
  }
  for (const file of new Set([...replacements.keys(), ...imports.keys()])) {
    const applied = applyReplacements(file, joinRemovals(replacements.get(file) ?? []), draftOf);
    texts.push({ path: file.path, ...withImports(applied, imports.get(file) ?? []) });
  }
  return texts;
}

/** Two statements that go may each take along the blank line between them. */
function joinRemovals(edits: readonly Authored<Replacement, Site>[]): Authored<Replacement, Site>[] {
  const joined: Authored<Replacement, Site>[] = [];
  for (const next of edits.toSorted((a, b) => compareRanges(a.edit.range, b.edit.range))) {
    const last = joined.at(-1);
    const { file, range, code } = next.edit;
    const start = last?.edit.range.end ?? 0;
    const sharesSpace = last?.edit.code === "" && code === "" && range.start < start && start <= range.end;
    const isTrimmed = sharesSpace && isBlank(file.text.slice(range.start, start));
    joined.push(isTrimmed ? { ...next, edit: { ...next.edit, range: { start, end: range.end } } } : next);
  }
  return joined;
}

/** Imports come and go in the edited text, as the same change may have edited others. */
function withImports(applied: Applied<Site>, imports: readonly Authored<ImportEdit, Site>[]): Applied<Site> {
  const [come, go] = [
    imports.filter(({ edit }) => edit.kind === "add-import"),
    imports.filter(({ edit }) => edit.kind === "remove-import"),
  ];
  const wanted = come.map(({ edit }) => edit);
  const gone = new Set(go.map(({ edit }) => importLine(edit)));
  for (const edit of wanted) gone.delete(importLine(edit));
  const added = editHead(applied, come[0]?.author, (file) => addImports(file, wanted));
  return editHead(added, go[0]?.author, (file) =>
    removeImports(
      file,
      file.unit.imports.filter((declaration) => gone.has(importLine(importOf(declaration)))),
    ),
  );
}

function editHead(
  applied: Applied<Site>,
  author: Site | undefined,
  editsOf: (file: SourceFile) => Replacement[],
): Applied<Site> {
  if (!author) return applied;
  const file = createSourceFile(applied.draft.path, applied.text);
  const edits = editsOf(file).map((edit) => ({ edit, author }));
  const { text, draft } = applyReplacements(file, edits, () => applied.draft);
  const firstEdit = Math.min(...edits.map(({ edit }) => edit.range.start));
  const shifted = (offset: number): number =>
    offset < firstEdit ? offset : Math.max(0, offset + text.length - applied.text.length);
  const spans = applied.spans.map((span) => ({ ...span, start: shifted(span.start), end: shifted(span.end) }));
  return { text, draft, seams: applied.seams.map(shifted), spans };
}
