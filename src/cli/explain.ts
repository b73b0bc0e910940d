import type { HostFile } from "../declarations/host.js";
import type { Place, SiteOutcome } from "../engine/run-result.js";
import type { SiteId } from "../engine/run-settings.js";
import { realPath, resolvePath } from "../project/paths.js";
import { UsageError } from "../project/usage-error.js";
import { unlocksOf } from "../report/advice.js";
import { codeFrame } from "../report/code-frame.js";
import { diffForTerminal } from "../report/diff.js";
import { SourceLines } from "../report/source-lines.js";
import { findingEntries, summary } from "../report/summary.js";
import { type Palette, printable } from "../report/text.js";
import { resolveOptions } from "../run/options.js";
import { encodeFile, toOutcome } from "../run/outcome.js";
import { Session } from "../run/session.js";
import { explainName } from "./explain-name.js";
import { EXIT, type Flags, type Invocation } from "./protocol.js";
import { type Terminal, paletteFor } from "./terminal.js";

const NEVER_REWRITTEN: Readonly<Record<Exclude<HostFile["role"], "target">, string>> = {
  generated: "it is generated",
  excluded: "it is excluded",
  "outside-paths": "git ignores it, or it lies behind a link",
};

/** `denest explain FILE:LINE | ID` */
export async function explainCommand({ operands, flags }: Invocation, terminal: Terminal): Promise<number> {
  const [subject, ...others] = operands;
  if (subject === undefined || others.length > 0) {
    throw new UsageError("explain takes one FILE:LINE, or the name of one transform, reason or finding");
  }
  const palette = paletteFor(terminal, "stdout", flags.color);
  const [, file = subject, line] = /^([^]+?\.java)(?::(\d+)(?::\d+)?:?)?$/.exec(subject) ?? [];
  if (file.endsWith(".java"))
    return explainSites(file, line === undefined ? undefined : Number(line), flags, terminal, palette);
  terminal.print(
    "stdout",
    `${(await explainName(subject, resolveOptions({ ...flags, cwd: terminal.cwd }), palette)).join("\n")}\n`,
  );
  return EXIT.done;
}

/** Without a line, every site of the file. */
async function explainSites(
  file: string,
  line: number | undefined,
  flags: Flags,
  terminal: Terminal,
  palette: Palette,
): Promise<number> {
  const options = resolveOptions({ ...flags, cwd: terminal.cwd, paths: [file] });
  const session = await Session.open(options, { rewritesAll: true });
  const { project } = session;
  const path = realPath(resolvePath(options.cwd, file));
  const { text = "", role } = project.file(path) ?? {};
  const lines = new SourceLines(text);
  if (role && line !== undefined && (line < 1 || line > lines.count))
    throw new UsageError(`${file} has no line ${line}`);

  const searches = (one: string): boolean => one === path;
  let result = await session.decide({ searches });
  const findings = sitesAt(result.findings, line, lines);
  // A class may wait for one in another file, which only a run over the whole project shows.
  const waiting = sitesAt(result.skips, line, lines).filter(
    ({ start }) => !/^new\b/.test(text.slice(start, start + 4)),
  );
  const choose = (site: SiteId): boolean =>
    searches(site.path) || waiting.some(({ transform }) => transform === site.transform);
  if (waiting.length > 0) result = await session.decide({ choose, findings: [] });
  const inFile = <Item extends { readonly path: string }>(items: readonly Item[]): Item[] =>
    items.filter((one) => searches(one.path));
  const sites = sitesAt([...inFile(result.changes), ...inFile(result.skips)], line, lines);
  const skips = result.skips.filter((skip) => sites.includes(skip));
  const outcome = toOutcome(
    session,
    { ...result, skips, findings, errors: inFile(result.errors), warnings: [], files: [] },
    { searches },
  );
  const paragraphs: string[][] = [];
  const heading = (site: SiteOutcome, verdict: string): string[] => [
    `${palette.bold(printable(`${project.displayPath(path)}:${site.line}:${site.column}`))}: ${site.transform} ${verdict}`,
    ...codeFrame(lines, site.line, site.column, palette),
    `  ${printable(site.message)}`,
  ];

  for (const change of result.changes.filter((one) => sites.includes(one))) {
    const alone = await session.decideOnly(result.changes.filter(({ group }) => group === change.group));
    const diff = diffForTerminal(
      alone.files.flatMap((one) => encodeFile(project, one) ?? []),
      palette,
    );
    paragraphs.push(heading(change, palette.green("rewrites this site")), [
      diff.trimEnd() || "Another change has to come first.",
    ]);
  }
  for (const skip of outcome.skips) {
    const ways = unlocksOf({ ...outcome, skips: [skip] }).flatMap(({ means, details }) => [
      `It could change with ${palette.cyan(means)}.`,
      ...details.map((detail) => `  ${printable(detail)}`),
    ]);
    paragraphs.push([
      ...heading({ ...skip, path }, palette.yellow(`leaves this site alone (${skip.reason})`)),
      ...ways,
    ]);
  }
  paragraphs.push(...findingEntries(outcome, palette));
  if (paragraphs.length === 0 && outcome.errors.length === 0) {
    const names = session.transforms.map(({ name }) => name).join(", ");
    const cause =
      role && role !== "target"
        ? `is never rewritten: ${NEVER_REWRITTEN[role]}`
        : `has no site ${line === undefined ? "" : `on line ${line} `}for ${names}`;
    paragraphs.push([printable(`${file} ${cause}.`)]);
  }
  terminal.print("stdout", paragraphs.map((paragraph) => `${paragraph.join("\n")}\n`).join("\n"));
  terminal.print(
    "stderr",
    summary(
      outcome,
      { quiet: true, showSkipped: false, writeCommand: "" },
      paletteFor(terminal, "stderr", flags.color),
    ),
  );
  return outcome.errors.length > 0 ? EXIT.error : EXIT.done;
}

/** Those that start on the line, or else the innermost that hold it. */
function sitesAt<Site extends Place>(
  sites: readonly Site[],
  line: number | undefined,
  lines: SourceLines,
): readonly Site[] {
  if (line === undefined) return sites;
  const starting = sites.filter((site) => site.line === line);
  const around = sites.filter(({ start, end }) => start < lines.startOf(line + 1) && end > lines.startOf(line));
  return starting.length > 0 ? starting : around.filter(({ start }) => around.every((other) => other.start <= start));
}
