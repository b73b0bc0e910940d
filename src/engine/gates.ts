import { type Skip, skip } from "../analysis/skip.js";
import type { AnyEdit } from "../print/edit.js";
import { importLine, importOf } from "../print/imports.js";
import type { Faults } from "./faults.js";
import type { EngineReason } from "./reasons.js";
import type { Snapshot } from "./snapshot.js";

/** Why the edits may not be made, if one of them is to a file that is not ours to write. */
export function forbiddenEdit(
  edits: readonly AnyEdit[],
  { sources, moves }: Snapshot,
  faults: Faults,
): Skip<EngineReason> | undefined {
  const { host } = sources;
  const arrivals = new Set(moves.values());
  for (const edit of edits) {
    if (edit.kind === "claim") continue;
    const file = edit.kind === "create-file" ? edit.like : edit.file;
    if (sources.file(file.path) !== file)
      throw new Error(`it edits an outdated text of ${host.displayPath(file.path)}`);
    const role = sources.roleOf(file);
    const reason = faults.isBroken(file.path) ? "broken-file" : role;
    if (reason !== "target") return skip(reason, { values: { file: host.displayPath(file.path) } });
    const path = edit.kind === "create-file" ? edit.path : edit.kind === "move-file" ? edit.to : file.path;
    if (path !== file.path || edit.kind === "create-file") {
      if (host.isFilter) return skip("outside-paths", { values: { file: host.displayPath(path) } });
      const isTaken = sources.file(path) !== undefined || host.exists(path) || arrivals.has(path);
      if (isTaken) return skip("file-exists", { values: { file: host.displayPath(path) } });
      arrivals.add(path);
    }
  }
  return undefined;
}

/** Whether the edit leaves its file as it is. */
export function isIdle(edit: AnyEdit): boolean {
  if (edit.kind === "replace") return edit.code === edit.file.textOf(edit.range);
  if (edit.kind !== "add-import") return false;
  return edit.file.unit.imports.some((declaration) => importLine(importOf(declaration)) === importLine(edit));
}
