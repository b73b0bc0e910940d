import { fingerprinter } from "./fingerprint.js";
import type { Outcome } from "./outcome.js";
import { withRelatedInMessage } from "./related.js";
import type { ReportedError } from "./report.js";

/** A Code Quality report. GitLab compares the fingerprints of two runs, and shows those that came or went. */
export function gitlabReport(outcome: Outcome): string {
  const fingerprintOf = fingerprinter(outcome);
  const issue = (check: string, severity: string, place: ReportedError): object => ({
    engine_name: "denest",
    type: "issue",
    check_name: check,
    description: place.message,
    severity,
    fingerprint: fingerprintOf(check, place),
    location: { path: place.file, lines: { begin: place.line ?? 1 } },
  });
  const issues = [
    ...outcome.errors.map((error) => issue("error", "critical", error)),
    ...outcome.findings.map((finding) => issue(finding.id, "major", withRelatedInMessage(finding))),
    ...outcome.changes.map((change) => issue(change.transform, "minor", change)),
  ];
  return `${JSON.stringify(issues, undefined, 2)}\n`;
}
