import { createHash } from "node:crypto";
import { text } from "../html/cards.js";
import { STYLE } from "../html/style.js";
import { formatCount, placeText } from "../text.js";
import type { Survey } from "./survey.js";
import { type Table, headlineNumbers, listTables, rankingTables, totalTables, typeTable } from "./tables.js";

const TABLE_STYLE = `
.panels.small { grid-template-columns: repeat(auto-fit, minmax(min(260px, 100%), 1fr)); }
.scroll { max-height: 340px; overflow: auto; }
#types .scroll { max-height: 80vh; }
table { width: 100%; border-collapse: collapse; font-size: 13px; }
th { position: sticky; top: 0; background: var(--card); color: var(--soft); font-weight: 400; text-align: left; white-space: nowrap; }
th, td { padding: 3px 10px 3px 0; border-bottom: 1px solid var(--line); vertical-align: top; }
td:last-child { overflow-wrap: anywhere; }
#types td:not(.number) { min-width: 80px; overflow-wrap: anywhere; }
#types td:is(:nth-child(1), :nth-child(9)) { min-width: 200px; }
.number { font-variant-numeric: tabular-nums; text-align: right; }
#types input { width: 100%; margin-bottom: 8px; }
`;

const FILTER = `
const rows = [...document.querySelectorAll("#types tbody tr")].map((row) => [row, [...row.cells].map((cell) => cell.textContent).join(" ").toLowerCase()]);
document.querySelector("input").addEventListener("input", ({ target }) => {
  const words = target.value.toLowerCase().split(" ");
  for (const [row, content] of rows) row.hidden = !words.every((word) => content.includes(word));
});`;

/** One file that loads nothing. Its policy lets only our own script run. */
export function surveyPage(survey: Survey): string {
  const policy = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${createHash("sha256").update(FILTER).digest("base64")}'`;
  const numbers = headlineNumbers(survey).map(([count, label]) => `<li><b>${formatCount(count)}</b>${label}</li>`);
  const notes = [...survey.errors.map((error) => `${placeText(error)}: ${error.message}`), ...survey.notes];
  const types = typeTable(survey);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<link rel="icon" href="data:,">
<title>denest: survey of nested types</title>
<style>${STYLE}${TABLE_STYLE}</style>
</head>
<body>
<p class="brand">denest</p><h1>Survey of nested types</h1>
<ul class="totals">${numbers.join("")}</ul>
<div class="panels small">${totalTables(survey).map(panel).join("")}</div>
<div class="panels">${rankingTables(survey).map(panel).join("")}</div>
<div class="panels">${listTables(survey).map(panel).join("")}</div>
<div class="panels"><section id="types"><h2>${types.title}</h2><input type="search" placeholder="Filter by any words" aria-label="filter">${tableOf(types)}</section></div>
<ul class="advice">${notes.map((note) => `<li>${text(note)}</li>`).join("")}</ul>
<script>${FILTER}</script>
</body>
</html>
`;
}

function panel(table: Table): string {
  return table.rows.length === 0 ? "" : `<section><h2>${text(table.title)}</h2>${tableOf(table)}</section>`;
}

function tableOf({ head, rows }: Table): string {
  const cell = (tag: string, value: string | number, like: unknown): string =>
    `<${tag}${typeof like === "number" ? ' class="number"' : ""}>${typeof value === "number" ? formatCount(value) : text(value)}</${tag}>`;
  const heading = head.map((name, column) => cell("th", name, rows[0]?.[column])).join("");
  const body = rows.map((row) => `<tr>${row.map((value) => cell("td", value, value)).join("")}</tr>`).join("\n");
  return `<div class="scroll"><table><thead><tr>${heading}</tr></thead><tbody>${body}</tbody></table></div>`;
}
