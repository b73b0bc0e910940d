const LIGHT = `
  color-scheme: light;
  --page: #f5f6f8; --card: #fff; --text: #1c2128; --soft: #59636e; --line: #d8dde3; --accent: #0b5cc4;
  --goes: #1f8a4c; --unlocks: #d08a00; --stays: #a3adb8; --bad: #c62832;
  --removed: #ffe6e6; --added: #dcf7e3; --shifted: #f2f7fe; --mark: #fff5d1;
  --keyword: #b3204a; --string: #0a4a9e; --comment: #636d78; --type: #6b3fc0; --number: #955400;`;

const DARK = `
  color-scheme: dark;
  --page: #0f1318; --card: #181d24; --text: #e2e8ef; --soft: #98a3af; --line: #2d353f; --accent: #6cb0ff;
  --goes: #3fb36b; --unlocks: #e0a832; --stays: #5b6672; --bad: #ff7b7b;
  --removed: #452227; --added: #173a26; --shifted: #1a2432; --mark: #3b3316;
  --keyword: #ff8fa3; --string: #9ccbff; --comment: #939eaa; --type: #c9a8ff; --number: #f3b663;`;

export const STYLE = `
:root {${LIGHT} }
:root[data-theme="dark"] {${DARK} }
@media (prefers-color-scheme: dark) { :root:not([data-theme="light"]) {${DARK} } }
* { box-sizing: border-box; }
body { max-width: 1600px; margin: 0 auto; padding: 24px; background: var(--page); color: var(--text); font: 15px/1.45 system-ui, sans-serif; }
h1, h2, h3, p, ul { margin: 0; padding: 0; list-style: none; }
h1 { font-size: 26px; line-height: 1.25; }
h2 { margin-bottom: 10px; font-size: 15px; }
button, select, input { padding: 6px 10px; border: 1px solid var(--line); border-radius: 6px; background: var(--card); color: inherit; font: inherit; }
button { cursor: pointer; white-space: nowrap; }
.top { display: flex; gap: 16px; align-items: start; justify-content: space-between; }
.brand { color: var(--accent); font-weight: 600; }
.totals, .panels { display: grid; gap: 12px; margin-top: 12px; }
.totals { grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)); }
.panels { grid-template-columns: repeat(auto-fit, minmax(min(420px, 100%), 1fr)); }
.totals li, section, article, .advice { border: 1px solid var(--line); border-radius: 8px; background: var(--card); }
.totals li, section { padding: 12px 16px; }
.totals li { color: var(--soft); }
.totals b { display: block; color: var(--text); font-size: 28px; line-height: 1.2; }
.totals .good b { color: var(--goes); }
.totals .warn b { color: var(--unlocks); }
.totals .bad b { color: var(--bad); }
.bars { display: grid; grid-template-columns: minmax(0, max-content) minmax(60px, 1fr) max-content; gap: 4px 12px; align-items: center; font-size: 14px; }
.bar { display: contents; }
.bar > div { display: flex; gap: 1px; height: 14px; }
.bar > div span { min-width: 3px; border-radius: 2px; }
.bar > :last-child { color: var(--soft); font-variant-numeric: tabular-nums; text-align: right; }
.goes { background: var(--goes); }
.unlocks { background: var(--unlocks); }
.stays { background: var(--stays); }
.legend { display: flex; flex-wrap: wrap; gap: 0 16px; margin-top: 10px; color: var(--soft); font-size: 13px; }
.legend i { display: inline-block; width: 10px; height: 10px; margin-right: 6px; border-radius: 2px; }
.advice { max-height: 240px; margin-top: 12px; padding: 10px 16px; overflow: auto; border-left: 4px solid var(--unlocks); font-size: 14px; overflow-wrap: anywhere; }
.advice span { margin-left: 10px; color: var(--soft); }
form { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: 8px; align-items: center; margin-top: 6px; padding: 10px 0; background: var(--page); }
form > input { flex: 1 1 160px; min-width: 0; }
select { max-width: 100%; }
.tabs { display: flex; flex-wrap: wrap; gap: 4px; margin-right: 12px; }
.tabs input { position: absolute; opacity: 0; }
.tabs label { padding: 6px 12px; border-radius: 6px; cursor: pointer; }
.tabs label:has(:checked) { background: var(--accent); color: var(--card); }
.tabs label:has(:focus-visible) { outline: 2px solid var(--text); }
main { min-height: 60vh; }
article { margin-bottom: 12px; overflow: hidden; content-visibility: auto; contain-intrinsic-size: auto 320px; }
article header { padding: 8px 14px; border-bottom: 1px solid var(--line); overflow-wrap: anywhere; }
article header p { margin-top: 4px; font-size: 14px; }
h3, .diff, .frame { font: 12.5px/1.55 ui-monospace, "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace; }
h3 { font-weight: 600; }
.chip { display: inline-block; margin-right: 4px; padding: 0 8px; border: 1px solid; border-radius: 10px; background: none; color: var(--soft); font-size: 12px; }
.chip.rule { color: var(--accent); }
.chip.goes { color: var(--goes); }
.chip.unlocks { color: var(--number); }
.run { display: grid; grid-template-columns: 50% 50%; }
.run > div, .frame > div { display: flex; }
.run > :nth-child(even) { border-left: 1px solid var(--line); }
.diff b, .frame b { flex: none; width: 8ch; color: var(--soft); font-weight: 400; text-align: right; user-select: none; }
.diff b::after, .frame b::after { display: inline-block; width: 3ch; content: ""; text-align: center; }
.removed b::after { content: "−"; }
.added b::after { content: "+"; }
code { min-width: 0; padding-right: 8px; font: inherit; tab-size: 4; white-space: pre-wrap; overflow-wrap: anywhere; }
code i { font-style: normal; }
.removed { background: var(--removed); }
.added { background: var(--added); }
.shifted, .unshifted { background: var(--shifted); }
.none { background: var(--page); }
.mark { background: var(--mark); }
.k { color: var(--keyword); }
.s { color: var(--string); }
.c { color: var(--comment); }
.t { color: var(--type); }
.n { color: var(--number); }
#more { padding: 16px; color: var(--soft); text-align: center; }
@media (max-width: 800px) {
  body { padding: 12px; }
  h1 { font-size: 20px; }
  form { position: static; }
  select { flex: 1 1 45%; min-width: 0; }
  .tabs { width: 100%; }
  .diff, .frame { display: grid; grid-template-columns: minmax(max-content, 1fr); overflow-x: auto; font-size: 11.5px; }
  .run { grid-template-columns: 1fr; }
  .run > .twin, .run > .none, .run > .unshifted { display: none; }
  .run > :nth-child(even) { order: 1; border-left: 0; }
  code { white-space: pre; }
}
`;
