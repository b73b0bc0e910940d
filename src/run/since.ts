import { changedLinesSince } from "../project/changed-lines.js";
import type { Project } from "../project/project.js";
import { SourceLines } from "../report/source-lines.js";
import { memoize } from "../support/memoize.js";
import type { Choice } from "./session.js";

/** The sites that touch a line which changed since the merge base with `ref`. */
export function changedSince(project: Project, ref: string): Required<Pick<Choice, "searches" | "choose">> {
  const changed = changedLinesSince(project, ref);
  // For git a lone carriage return ends no line.
  const linesOf = memoize((path: string) => new SourceLines(project.file(path)?.text.replaceAll("\r", " ") ?? ""));
  return {
    searches: (path) => changed.has(path),
    choose({ path, start, end }) {
      const [top, bottom] = [linesOf(path).positionOf(start).line, linesOf(path).positionOf(end - 1).line];
      return changed.get(path)?.some(({ first, last }) => first <= bottom && last >= top) ?? false;
    },
  };
}
