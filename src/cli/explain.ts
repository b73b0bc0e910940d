import { RISKS, isRisk } from "../analysis/risks.js";
import type { HostFile } from "../declarations/host.js";
import { declarationsOf } from "../engine/declared-options.js";
import { ENGINE_REASONS } from "../engine/reasons.js";
import type { Place, SiteOutcome } from "../engine/run-result.js";
import type { SiteId } from "../engine/run-settings.js";
import type { Finding } from "../findings/finding.js";
import { FINDINGS } from "../findings/index.js";
import { isFile, realPath, resolvePath } from "../project/paths.js";
import { UsageError, unknownName } from "../project/usage-error.js";
import { closedRulesOf, flagOf } from "../refactor/about.js";
import type { Transform } from "../refactor/transform.js";
import { unlocksOf } from "../report/advice.js";
import { codeFrame } from "../report/code-frame.js";
import { diffForTerminal } from "../report/diff.js";
import { SourceLines } from "../report/source-lines.js";
import { findingEntries, summary } from "../report/summary.js";
import { type Palette, printable } from "../report/text.js";
import { PATTERN_REASONS, OPERATION_REASONS } from "../rules/rule.js";
import { BUILT_IN_TRANSFORMS } from "../run/built-in-transforms.js";
import { loadTransforms } from "../run/load-transforms.js";
import { type Options, resolveOptions } from "../run/options.js";
import { encodeFile, toOutcome } from "../run/outcome.js";
import { Session } from "../run/session.js";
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

async function explainName(name: string, options: Options, palette: Palette): Promise<string[]> {
  if (isFile(resolvePath(options.cwd, name))) throw new UsageError(`${name} is not a Java file`);
  const names = [...BUILT_IN_TRANSFORMS.map((one) => one.name), ...(options.transform ?? [])];
  const transforms = await loadTransforms(names, options.baseOf("transform"));

  const transform = transforms.find((one) => one.name === name);
  if (transform) return describeTransform(transform, palette);
  const finding = FINDINGS.find(({ id }) => id === name);
  if (finding) return describeFinding(finding, palette);
  const owners = [
    ...transforms,
    { name: "any transform", reasons: ENGINE_REASONS },
    { name: "a rule", reasons: { ...PATTERN_REASONS, ...OPERATION_REASONS } },
  ];
  const meanings = owners.flatMap((owner) =>
    Object.entries<string>(owner.reasons).flatMap(([reason, message]) =>
      reason === name ? `  ${owner.name}: ${template(message)}` : [],
    ),
  );
  if (meanings.length > 0) {
    const advice = "`denest --show-skipped` lists the sites, each with the flag that would unlock it, if there is one.";
    return [`${palette.bold(name)} is a reason to leave a site alone.`, ...meanings, "", advice];
  }
  if (isRisk(name)) return [`${palette.bold(`--allow ${name}`)} is a risk that is off by default: ${RISKS[name]}.`];
  const known = [
    ...transforms.map((one) => one.name),
    ...owners.flatMap(({ reasons }) => Object.keys(reasons)),
    ...FINDINGS.map(({ id }) => id),
    ...Object.keys(RISKS),
  ];
  throw unknownName("transform or reason", name, [...new Set(known)]);
}

function describeTransform(transform: Transform, palette: Palette): string[] {
  const { name, description, reasons, gates = [] } = transform;
  const flags = [
    ...Object.entries(declarationsOf(transform)).map(
      ([key, option]) => `  ${palette.cyan(flagOf(key))}: ${option.description}`,
    ),
    ...gates.map((risk) => `  ${palette.cyan(`--allow ${risk}`)}: ${RISKS[risk]}`),
  ];
  const isDefault = BUILT_IN_TRANSFORMS.some((one) => one.name === name && one.isDefault);
  const closed = closedRulesOf(transform);
  const width = Math.max(0, ...Object.keys(reasons).map(({ length }) => length));
  return [
    `${palette.bold(name)} (${isDefault ? "on by default" : "runs only when --transform names it"})`,
    description,
    ...(closed.length > 0 ? ["", `It fixes what these report: ${closed.join(", ")}.`] : []),
    ...(flags.length > 0 ? ["", "Its options:", ...flags] : []),
    "",
    "It leaves a site alone for these reasons:",
    ...Object.entries(reasons).map(
      ([reason, message]) => `  ${palette.cyan(reason.padEnd(width))}  ${template(message)}`,
    ),
  ];
}

function describeFinding({ id, description, cure, isDefault }: Finding, palette: Palette): string[] {
  return [
    `${palette.bold(id)} (a finding, ${isDefault ? "on by default" : "looked for only when --findings names it"})`,
    description,
    "",
    `The cure changes behaviour, so denest leaves it to you: ${cure}`,
    `To silence it, write @SuppressWarnings("denest:${id}") or // denest-ignore ${id}`,
  ];
}

const template = (message: string): string => message.replace(/\{(\w+)\}/g, (_, name: string) => `<${name}>`);
