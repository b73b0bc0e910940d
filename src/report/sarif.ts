import { closedRulesOf } from "../refactor/about.js";
import { fingerprinter } from "./fingerprint.js";
import type { Outcome, OutcomeChange, Rule } from "./outcome.js";
import type { ReportedError } from "./report.js";
import { type Fix, fixesOf } from "./sarif-fixes.js";
import { sourceLinesOf } from "./source-lines.js";
import { counted, formatCount, placeText } from "./text.js";

/** GitHub refuses a file in which one run has more. */
const MAX_RESULTS = 25_000;

const sarifRunCount = ({ changes, findings }: Outcome): number =>
  Math.max(1, Math.ceil((changes.length + findings.length) / MAX_RESULTS));

export function sarifWarnings(outcome: Outcome): string[] {
  const runs = sarifRunCount(outcome);
  if (runs === 1) return [];
  const limits = `GitHub takes ${formatCount(MAX_RESULTS)} results in one run and shows 5,000 of them`;
  return [`the SARIF report is split into ${runs} runs, since ${limits}. --baseline or --since gives fewer.`];
}

/** SARIF 2.1.0. Changes and findings are results; errors and warnings are notifications. */
export function sarifReport(outcome: Outcome): string {
  const linesOf = sourceLinesOf(outcome);
  const fingerprintOf = fingerprinter(outcome);
  const fixes = fixesOf(outcome);
  const ruleIndexOf = (id: string): number => outcome.rules.findIndex(({ name }) => name === id);

  const changes = outcome.changes.map((change) => {
    const end = linesOf(change.file).positionOf(change.end);
    const fix = fixes.get(change);
    return {
      ruleId: change.transform,
      ruleIndex: ruleIndexOf(change.transform),
      level: "note",
      message: messageOf(change.message + remarkOn(change, fix)),
      locations: [locationOf(change, { endLine: end.line, endColumn: end.column })],
      partialFingerprints: { "denest/v1": fingerprintOf(change.transform, change) },
      fixes: fix && !fix.createsFile && fix.changes[0] === change ? [fixOf(fix)] : undefined,
    };
  });
  const findings = outcome.findings.map((finding) => ({
    ruleId: finding.id,
    ruleIndex: ruleIndexOf(finding.id),
    level: "warning",
    message: messageOf(finding.message),
    locations: [locationOf(finding)],
    relatedLocations: finding.related && [
      { id: 1, ...locationOf(finding.related), message: messageOf(finding.related.message) },
    ],
    partialFingerprints: { "denest/v1": fingerprintOf(finding.id, finding) },
  }));
  const notifications = [
    ...outcome.errors.map((error) => ({
      level: "error",
      message: messageOf(error.message),
      locations: [locationOf(error)],
    })),
    ...outcome.warnings.map((warning) => ({ level: "warning", message: messageOf(warning) })),
  ];

  const results = [...changes, ...findings];
  const runs = Array.from({ length: sarifRunCount(outcome) }, (_, index) => ({
    tool: { driver: { name: "denest", semanticVersion: outcome.toolVersion, rules: outcome.rules.map(ruleOf) } },
    // GitHub takes several runs of one tool only if their categories differ.
    automationDetails: index === 0 ? undefined : { id: `denest-part-${index + 1}/` },
    invocations: [
      {
        executionSuccessful: outcome.errors.length === 0,
        toolExecutionNotifications: index === 0 ? notifications : [],
      },
    ],
    columnKind: "utf16CodeUnits",
    results: results.slice(index * MAX_RESULTS, (index + 1) * MAX_RESULTS),
  }));
  const log = { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs };
  return `${JSON.stringify(log, undefined, 2)}\n`;
}

function ruleOf({ name, description, otherTools }: Rule): object {
  const closes = closedRulesOf({ otherTools });
  const more = closes.length > 0 ? ` It fixes what these report: ${closes.join(", ")}.` : "";
  return {
    id: name,
    shortDescription: { text: description },
    fullDescription: { text: description + more },
    help: { text: `${description}${more} Run \`denest explain ${name}\` for more.` },
    properties: { tags: ["java", "maintainability"], closes },
  };
}

/** A fix that several results share stands once, so that applying every fix applies each edit once. */
function remarkOn(change: OutcomeChange, fix: Fix | undefined): string {
  const first = fix?.changes[0];
  if (fix?.createsFile) return " (it creates a file, so only `denest --write` can make it)";
  return first && first !== change ? ` (the fix at ${placeText(first)} makes this change too)` : "";
}

function fixOf({ changes, replacements }: Fix): object {
  return {
    description: messageOf(`Rewrite ${counted(changes.length, "site")}`),
    artifactChanges: Array.from(replacements, ([file, ofFile]) => ({
      artifactLocation: artifactOf(file),
      replacements: ofFile,
    })),
  };
}

/** Brackets could form a link (section 3.11.6), and a brace a placeholder (3.11.5). */
function messageOf(text: string): { text: string } {
  return { text: text.replace(/\[([^\]]*)\](?=\()/g, "\\[$1\\]").replace(/\{(\d+)\}/g, "{{$1}}") };
}

function artifactOf(file: string): object {
  return { uri: file.split("/").map(encodeURIComponent).join("/"), uriBaseId: "%SRCROOT%" };
}

function locationOf({ file, line, column }: ReportedError, end: object = {}): object {
  const region = line === undefined ? undefined : { startLine: line, startColumn: column, ...end };
  return { physicalLocation: { artifactLocation: artifactOf(file), region } };
}
