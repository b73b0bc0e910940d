import type { Outcome } from "./outcome.js";
import { withRelatedInMessage } from "./related.js";
import type { ReportedError } from "./report.js";
import { counted } from "./text.js";

/** GitHub shows ten annotations of each level for a step, and drops the others without a word. */
const MAX_ANNOTATIONS = 10;
const MAX_MESSAGE_LENGTH = 4000;

/** Workflow commands that annotate the lines of a pull request. */
export function githubReport({ errors, findings, changes }: Outcome): string {
  const failures = errors.map((error) => annotation("error", "denest", error));
  const warnings = [
    ...findings.map((finding) => annotation("warning", `denest: ${finding.id}`, withRelatedInMessage(finding))),
    ...changes.map((change) => annotation("warning", `denest: ${change.transform}`, change)),
  ];
  const shown = [failures, warnings].flatMap((ofLevel) => ofLevel.slice(0, MAX_ANNOTATIONS));
  const more = failures.length + warnings.length - shown.length;
  const notice = `${counted(more, "more place")} did not fit GitHub's limit on annotations. See the job summary.`;
  return [...shown, ...(more > 0 ? [`::notice title=denest::${notice}\n`] : [])].join("");
}

function annotation(level: string, title: string, { file, line, column, message }: ReportedError): string {
  const properties = Object.entries({ file, line, col: column, title }).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}=${escaped(String(value), /[%\r\n:,]/g)}`,
  );
  return `::${level} ${properties.join(",")}::${escaped(message.slice(0, MAX_MESSAGE_LENGTH), /[%\r\n]/g)}\n`;
}

const escaped = (text: string, special: RegExp): string => text.replace(special, encodeURIComponent);
