import type { HostFile, Module } from "../declarations/host.js";
import type { Draft } from "../print/draft.js";
import { withoutImports } from "../print/imports.js";
import { layOut, printWhole } from "../print/print.js";
import { unusedImports } from "../print/unused-imports.js";
import { inferWidth } from "../print/width.js";
import { breathe } from "./breathe.js";
import { createSourceFile } from "../syntax/files.js";
import { checkSyntax } from "../syntax/fragments.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Run } from "./decide.js";
import { onDemandImportsOf } from "./on-demand-imports.js";
import type { ResultFile } from "./run-result.js";
import type { Site } from "./sites.js";
import type { Snapshot } from "./snapshot.js";

const inferredWidths = new WeakMap<Module, number>();

/** Tidies the imports of the changed files and prints them. It is undefined if one fails, which is then a fault. */
export async function finish(run: Run, snapshot: Snapshot): Promise<ResultFile[] | undefined> {
  const files: ResultFile[] = [];
  let hasFailed = false;
  let done = 0;
  for (const [path, draft] of snapshot.drafts) {
    const before = snapshot.original.file(path)?.text;
    const like = before === undefined ? draft.like : undefined;
    try {
      const after = await finishFile(run, snapshot, draft);
      if (after !== before) files.push({ path, before, after, like });
    } catch (error) {
      if (snapshot.isErrorOfFile(error)) run.faults.addSyntaxError(error, snapshot);
      const cause = error instanceof Error ? error.message : String(error);
      if (!run.faults.isBroken(like ?? path)) run.faults.addFile(like ?? path, `the file was left as it is: ${cause}`);
      hasFailed = true;
    }
    run.settings.onProgress?.({ phase: "printing", done: ++done, total: snapshot.drafts.size });
    await breathe();
  }
  return hasFailed ? undefined : files;
}

async function finishFile({ settings }: Run, snapshot: Snapshot, draft: Draft<Site>): Promise<string> {
  const { original, sources } = snapshot;
  const { path } = draft;
  const file = sources.file(path) as SourceFile;
  const module = sources.moduleOf(file);
  const before = original.file(path);
  const hostFile: HostFile = { path, module, role: "target", text: before?.text ?? file.text };
  const { format, width, prettierOptions } = await settings.printSettings(hostFile);

  let text = await layOut(file, draft, {
    format,
    width: width ?? (format === "file" ? Infinity : widthOfModule(module, settings.host.files)),
    originalText: (originalPath) => original.file(originalPath)?.text ?? "",
  });
  const unused = new Set(unusedImports(file, before, onDemandImportsOf(file, snapshot.model)));
  if (unused.size > 0) {
    const laidOut = createSourceFile(path, text);
    const isUnused = file.unit.imports.map((declaration) => unused.has(declaration));
    text = withoutImports(
      laidOut,
      laidOut.unit.imports.filter((_, index) => isUnused[index]),
    );
  }
  if (format !== "file") return text;

  // An error in a member that no pass has read has to come from this text, whose offsets can be traced.
  checkSyntax(file);
  const options = width === undefined ? prettierOptions : { ...prettierOptions, printWidth: width };
  return printWhole(createSourceFile(path, text), draft.style.lineEnd, options);
}

function widthOfModule(module: Module, files: readonly HostFile[]): number {
  let width = inferredWidths.get(module);
  if (width === undefined) {
    const own = files.filter((file) => file.module === module && file.role !== "generated" && file.role !== "excluded");
    inferredWidths.set(module, (width = inferWidth(own.map(({ text }) => text))));
  }
  return width;
}
