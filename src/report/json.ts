import { diffText } from "./diff.js";
import type { Outcome } from "./outcome.js";
import type { Report, ReportedFinding } from "./report.js";

/** Names each field, so that nothing becomes public by accident. */
export function toReport(outcome: Outcome): Report {
  return {
    version: 1,
    changes: outcome.changes.map(({ transform, file, line, column, message }) => {
      return { transform, file, line, column, message };
    }),
    skips: outcome.skips.map(({ transform, file, line, column, reason, message, unlock }) => {
      return { transform, file, line, column, reason, message, ...(unlock === undefined ? {} : { unlock }) };
    }),
    findings: outcome.findings.map(({ id, related, ...finding }) => {
      return { id, ...noteOf(finding), ...(related && { related: noteOf(related) }) };
    }),
    errors: outcome.errors.map(({ file, line, column, message }) => {
      return { file, ...(line === undefined ? {} : { line, column: column ?? 1 }), message };
    }),
    warnings: outcome.warnings,
    files: outcome.files.map((file) => {
      const moved = file.movedTo === undefined ? {} : { movedTo: file.movedTo };
      return { file: file.file, status: file.before ? "modified" : "added", ...moved, diff: diffText(file) };
    }),
  };
}

type Note = NonNullable<ReportedFinding["related"]>;

const noteOf = ({ file, line, column, message }: Note): Note => ({ file, line, column, message });

export function jsonReport(outcome: Outcome): string {
  return `${JSON.stringify(toReport(outcome), undefined, 2)}\n`;
}
