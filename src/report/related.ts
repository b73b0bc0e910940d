import type { ReportedFinding } from "./report.js";
import { placeText } from "./text.js";

/** For reports that give a finding one place only: the second goes into its message. */
export function withRelatedInMessage(finding: ReportedFinding): ReportedFinding {
  const { message, related } = finding;
  return related ? { ...finding, message: `${message} (${placeText(related)}: ${related.message})` } : finding;
}
