import type { Draft } from "../print/draft.js";
import { habitsOf } from "../print/habits.js";
import { withoutImports } from "../print/imports.js";
import { layOut } from "../print/print.js";
import { type WholeFile, printWholeFiles } from "../print/whole-files.js";
import { unusedImports } from "../print/unused-imports.js";
import { breathe } from "./breathe.js";
import { createSourceFile } from "../syntax/files.js";
import { checkSyntax } from "../syntax/fragments.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Run } from "./decide.js";
import { onDemandImportsOf } from "./on-demand-imports.js";
import type { ResultFile } from "./run-result.js";
import type { Site } from "./sites.js";
import type { Snapshot } from "./snapshot.js";

/** Tidies the imports of the changed files and prints them. It is undefined if one fails, which is then a fault. */
export async function finish(run: Run, snapshot: Snapshot): Promise<ResultFile[] | undefined> {
  const texts = new Map<string, string>();
  const wholeFiles: WholeFile[] = [];
  snapshot.sources.workOn(snapshot.drafts.keys(), { isPrinting: true });
  let done = 0;
  const countOne = async (): Promise<void> => {
    run.settings.onProgress?.({ phase: "printing", done: ++done, total: snapshot.drafts.size });
    await breathe();
  };
  for (const [path, draft] of snapshot.drafts) {
    try {
      const laidOut = await layOutFile(run, snapshot, draft);
      if (typeof laidOut !== "string") wholeFiles.push(laidOut);
      else {
        texts.set(path, laidOut);
        await countOne();
      }
    } catch (error) {
      leaveFile(run, snapshot, path, error);
    }
  }
  const fallBack = async (path: string, failure: string): Promise<void> => {
    try {
      // An error in a member that no pass has read has to come from this text, whose offsets can be traced.
      checkSyntax(snapshot.sources.file(path) as SourceFile);
      texts.set(path, (await layOutFile(run, snapshot, snapshot.drafts.get(path) as Draft<Site>, "changed")) as string);
      run.warnings.messages.add(
        `${run.settings.host.displayPath(path)}: only the changes were formatted, since ${failure}`,
      );
    } catch (error) {
      leaveFile(run, snapshot, path, error);
    }
  };
  for (const [index, printed] of (await printWholeFiles(wholeFiles, run.settings.jobs, countOne)).entries()) {
    const { path } = wholeFiles[index] as WholeFile;
    if ("text" in printed) texts.set(path, printed.text);
    else await fallBack(path, printed.failure);
  }
  if (texts.size < snapshot.drafts.size) return undefined;

  return Array.from(snapshot.drafts).flatMap(([path, draft]): ResultFile[] => {
    const [before, after] = [snapshot.original.file(path)?.text, texts.get(path) as string];
    const movedTo = snapshot.moves.get(path) === path ? undefined : snapshot.moves.get(path);
    if (after === before) return [];
    if (before === undefined) return [{ path: movedTo ?? path, before, after, like: draft.like }];
    return [{ path, before, after, like: undefined, ...(movedTo === undefined ? {} : { movedTo }) }];
  });
}

function leaveFile({ faults }: Run, snapshot: Snapshot, path: string, error: unknown): void {
  if (snapshot.isErrorOfFile(error)) faults.addSyntaxError(error, snapshot);
  const blamed = snapshot.original.file(path) ? path : (snapshot.drafts.get(path)?.like ?? path);
  const cause = error instanceof Error ? error.message : String(error);
  if (!faults.isBroken(blamed)) faults.addFile(blamed, `the file was left as it is: ${cause}`);
}

/** Gives the final text, or under `--format file` what Prettier has still to print. */
async function layOutFile(
  { settings }: Run,
  snapshot: Snapshot,
  draft: Draft<Site>,
  forced?: "changed",
): Promise<string | WholeFile> {
  const { original, sources } = snapshot;
  const { path } = draft;
  const file = sources.file(path) as SourceFile;
  const module = sources.moduleOf(file);
  const before = original.file(path);
  const { format: wanted, width, prettierOptions, style } = await settings.printSettings({ path, module });
  const format = forced ?? wanted;

  let text = await layOut(file, draft, {
    format,
    width: width ?? (format === "file" ? Infinity : (style?.width ?? habitsOf(module, settings.host.files).width)),
    // A file that is indented otherwise is not one that the formatter looks after.
    formatter: draft.style.unit === " ".repeat(style?.indent ?? 0) ? style : undefined,
    modulePadsBlocks: () => habitsOf(module, settings.host.files).padsBlocks,
    originalText: (originalPath) => original.file(originalPath)?.text ?? "",
  });
  const unused = new Set(unusedImports(file, draft, before, onDemandImportsOf(file, snapshot.model)));
  if (unused.size > 0) {
    const laidOut = createSourceFile(path, text);
    const isUnused = file.unit.imports.map((declaration) => unused.has(declaration));
    text = withoutImports(
      laidOut,
      laidOut.unit.imports.filter((_, index) => isUnused[index]),
    );
  }
  if (format !== "file") return text;
  const options = width === undefined ? prettierOptions : { ...prettierOptions, printWidth: width };
  return { path, text, lineEnd: draft.style.lineEnd, options };
}
