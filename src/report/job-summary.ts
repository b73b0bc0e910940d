import { countOf, headline, notesOf, unlocksOf, warningsBesideNotes } from "./advice.js";
import { diffText } from "./diff.js";
import type { Outcome } from "./outcome.js";
import { withRelatedInMessage } from "./related.js";
import type { ReportedError } from "./report.js";
import { counted, formatCount, placeText, tally } from "./text.js";

/** GitHub refuses a summary over 1 MiB. The rest is left for the step's other commands. */
const BYTE_BUDGET = 900_000;
const MAX_LISTED = 500;

/** The Markdown for GitHub's job summary. */
export function jobSummary(outcome: Outcome): string {
  const { changes, skips, findings, errors, files } = outcome;
  const parts = [
    `## denest: ${headline(outcome)}`,
    table("Transform", tally(changes.map(({ transform }) => transform))),
    table("Left alone", tally(skips.map(({ transform, reason }) => `${transform}: ${reason}`))),
    ...unlocksOf(outcome).map((unlock) =>
      [`**${countOf(unlock)} more with ${plain(unlock.means)}**`, ...unlock.details.map(plain)].join("<br>"),
    ),
    ...[...notesOf(outcome), ...warningsBesideNotes(outcome).slice(0, MAX_LISTED)].map(plain),
    list("Errors", errors),
    list("Findings", findings.map(withRelatedInMessage)),
    list("Changes", changes),
    ...files.map((file) => folded(plain(file.file), fenced(diffText(file)))),
  ].filter((part) => part !== "");

  let room = BYTE_BUDGET;
  const shown = parts.filter((part) => {
    const size = Buffer.byteLength(part) + 2;
    if (size > room) return false;
    room -= size;
    return true;
  });
  const left = parts.length - shown.length;
  if (left > 0)
    shown.push(`${counted(left, "section")} did not fit. \`--reporter html=report.html\` shows everything.`);
  return `${shown.join("\n\n")}\n\n`;
}

/** Nothing in the result is Markdown or HTML. */
const plain = (text: string): string =>
  text.replace(/[^\p{L}\p{N} ,/.-]|^[.-]/gu, (character) => `&#${character.codePointAt(0)};`);

function table(title: string, counts: readonly (readonly [string, number])[]): string {
  if (counts.length === 0) return "";
  const rows = counts.map(([name, count]) => `| ${plain(name)} | ${formatCount(count)} |`);
  return [`| ${title} | Sites |`, "| --- | --: |", ...rows].join("\n");
}

function list(title: string, places: readonly ReportedError[]): string {
  if (places.length === 0) return "";
  const items = places
    .slice(0, MAX_LISTED)
    .map((place) => `- <code>${plain(placeText(place))}</code> ${plain(place.message)}`);
  if (places.length > MAX_LISTED) items.push(`- and ${formatCount(places.length - MAX_LISTED)} more`);
  return folded(`<b>${title} (${formatCount(places.length)})</b>`, items.join("\n"));
}

const folded = (title: string, body: string): string => `<details><summary>${title}</summary>\n\n${body}\n\n</details>`;

function fenced(diff: string): string {
  const longest = (diff.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}diff\n${diff}${fence}`;
}
