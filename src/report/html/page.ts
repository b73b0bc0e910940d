import { createHash } from "node:crypto";
import { countOf, headline, notesOf, unlocksOf, warningsBesideNotes } from "../advice.js";
import type { Outcome, OutcomeChange, OutcomeSkip } from "../outcome.js";
import { counted, formatCount, tally } from "../text.js";
import { type Card, LOOKS, type Look, cardsOf, looksOf, text } from "./cards.js";
import { SCRIPT } from "./script.js";
import { STYLE } from "./style.js";

const MAX_REASONS = 8;

/** One file that loads nothing. Its policy lets only our own script run, whatever the Java sources hold. */
export function htmlReport(outcome: Outcome): string {
  const scriptHash = createHash("sha256").update(SCRIPT).digest("base64");
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="generator" content="denest ${text(outcome.toolVersion)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'">
<link rel="icon" href="data:,">
<title>denest: ${text(headline(outcome))}</title>
<style>${STYLE}</style>
</head>
<body>
<header class="top">
  <div><p class="brand">denest ${text(outcome.toolVersion)}</p><h1>${text(headline(outcome))}</h1></div>
  <button id="theme" type="button">Light / dark</button>
</header>
${totals(outcome)}
<div class="panels">${chart(outcome)}${reasons(outcome)}</div>
${advice(outcome)}
${filters(outcome)}
<main id="cards"></main>
<p id="more" role="status"></p>
<noscript><p>The diffs and skipped sites need JavaScript.</p></noscript>
<script type="application/json" id="data">${asScriptData(cardsOf(outcome))}</script>
<script>${SCRIPT}</script>
</body>
</html>
`;
}

/** Only `</script` and `<!--` mean anything to HTML inside a script. */
function asScriptData(value: unknown): string {
  return JSON.stringify(value).replace(/<(?=\/?script|!)/gi, "\\u003c");
}

function totals({ changes, files, skips, findings, errors, searchedFiles, isWritten }: Outcome): string {
  const total = (count: number, label: string, kind = ""): string =>
    `<li class="${kind}"><b>${formatCount(count)}</b>${label}</li>`;
  return `<ul class="totals">${[
    total(changes.length, isWritten ? "sites changed" : "sites to change", "good"),
    total(files.length, `of ${counted(searchedFiles, "file")}`),
    total(skips.length, "sites left alone"),
    findings.length > 0 ? total(findings.length, "likely bugs", "warn") : "",
    total(errors.length, "errors", errors.length > 0 ? "bad" : ""),
  ].join("")}</ul>`;
}

const canUnlock = ({ unlock, missing }: OutcomeSkip): boolean => unlock !== undefined || missing !== undefined;

function bar(label: string, parts: Readonly<Record<string, number>>, scale: number, caption: string): string {
  const segments = Object.entries(parts).map(([kind, count]) =>
    count === 0
      ? ""
      : `<span class="${kind}" style="width:${((100 * count) / scale).toFixed(2)}%" title="${count}"></span>`,
  );
  return `<div class="bar"><span>${text(label)}</span><div>${segments.join("")}</div><span>${caption}</span></div>`;
}

function chart({ changes, skips }: Outcome): string {
  const sites = tally([...changes, ...skips].map(({ transform }) => transform));
  const bars = sites.map(([name, total]) => {
    const left = skips.filter(({ transform }) => transform === name);
    const [goes, unlocks] = [total - left.length, left.filter(canUnlock).length];
    const caption = `${formatCount(goes)} of ${formatCount(total)}`;
    return bar(name, { goes, unlocks, stays: left.length - unlocks }, sites[0]?.[1] ?? 1, caption);
  });
  const legend = Object.entries({ goes: "goes", unlocks: "could go with a flag or a jar", stays: "stays" }).map(
    ([kind, label]) => `<span><i class="${kind}"></i>${label}</span>`,
  );
  return bars.length === 0
    ? ""
    : `<section><h2>What goes and what stays</h2><div class="bars">${bars.join("")}</div><p class="legend">${legend.join("")}</p></section>`;
}

function reasons({ skips }: Outcome): string {
  const counts = tally(skips.map(({ reason }) => reason));
  const bars = counts.slice(0, MAX_REASONS).map(([name, count]) => {
    const unlocks = skips.filter((skip) => skip.reason === name && canUnlock(skip)).length;
    return bar(name, { unlocks, stays: count - unlocks }, counts[0]?.[1] ?? 1, formatCount(count));
  });
  const more =
    counts.length > MAX_REASONS
      ? `<p class="legend">and ${counted(counts.length - MAX_REASONS, "more reason")}</p>`
      : "";
  return bars.length === 0
    ? ""
    : `<section><h2>Why sites stay</h2><div class="bars">${bars.join("")}</div>${more}</section>`;
}

function advice(outcome: Outcome): string {
  const items = [
    ...unlocksOf(outcome).map(
      (unlock) =>
        `<b>${countOf(unlock)} more with ${text(unlock.means)}</b>${unlock.details.map((one) => `<span>${text(one)}</span>`).join("")}`,
    ),
    ...[...notesOf(outcome), ...warningsBesideNotes(outcome).map((warning) => `Warning: ${warning}`)].map(text),
  ];
  return items.length === 0 ? "" : `<ul class="advice">${items.map((item) => `<li>${item}</li>`).join("")}</ul>`;
}

function filters({ changes, skips, findings, errors }: Outcome): string {
  const counts: [Card["tab"], string, number][] = [
    ["changes", "Changes", changes.length],
    ["skips", "Left alone", skips.length],
    ["findings", "Findings", findings.length],
    ["errors", "Errors", errors.length],
  ];
  const shown = counts.filter(([tab, , count]) => count > 0 || tab === "changes");
  const first = shown.find(([, , count]) => count > 0) ?? shown[0];
  const tabs = shown.map(
    (tab) =>
      `<label><input type="radio" name="tab" value="${tab[0]}"${tab === first ? " checked" : ""}>${tab[1]} <b>${formatCount(tab[2])}</b></label>`,
  );
  const select = (name: string, all: string, values: readonly string[]): string =>
    `<select name="${name}" aria-label="${name}"><option value="">${all}</option>${[...new Set(values)]
      .sort()
      .map((value) => `<option>${text(value)}</option>`)
      .join("")}</select>`;
  const rules = [...[...changes, ...skips].map(({ transform }) => transform), ...findings.map(({ id }) => id)];
  return `<form id="filters"><div class="tabs">${tabs.join("")}</div>
${select("transform", "All transforms", rules)}${select(
    "reason",
    "All reasons",
    skips.map(({ reason }) => reason),
  )}${lookFilter(changes)}
<input name="path" type="search" placeholder="Filter by path" aria-label="path"></form>`;
}

function lookFilter(changes: readonly OutcomeChange[]): string {
  const looks = changes.map(looksOf).filter(({ length }) => length > 0);
  const option = (value: string, label: string, count: number): string =>
    `<option value="${value}"${count === 0 ? " disabled" : ""}>${label} (${formatCount(count)})</option>`;
  const kinds = (Object.keys(LOOKS) as Look[]).map((look) =>
    option(look, `– ${LOOKS[look]}`, looks.filter((own) => own.includes(look)).length),
  );
  const any = option("any", "Those that deserve a look", looks.length);
  return `<select name="look" aria-label="changes that deserve a look"><option value="">All changes</option>${any}${kinds.join("")}</select>`;
}
