import { declarationsOf } from "../engine/declared-options.js";
import { isRisk, RISKS } from "../analysis/risks.js";
import { ENGINE_REASONS } from "../engine/reasons.js";
import type { Finding } from "../findings/finding.js";
import { FINDINGS } from "../findings/index.js";
import { isFile, resolvePath } from "../project/paths.js";
import { UsageError, unknownName } from "../project/usage-error.js";
import { flagOf, closedRulesOf } from "../refactor/about.js";
import type { Transform } from "../refactor/transform.js";
import type { Palette } from "../report/text.js";
import { PATTERN_REASONS, OPERATION_REASONS } from "../rules/rule.js";
import { BUILT_IN_TRANSFORMS, isBuiltIn } from "../run/built-in-transforms.js";
import { loadTransforms } from "../run/load-transforms.js";
import type { Options } from "../run/options.js";
import { once } from "../support/memoize.js";
import { type ReasonPage, readReasonPages } from "./reason-pages.js";

type Owner = Pick<Transform, "name" | "reasons">;
type PageOf = (reason: string, message: string) => ReasonPage | undefined;

const WIDTH = 80;

/** The page on a transform, a finding, a reason or a risk. */
export async function explainName(name: string, options: Options, palette: Palette): Promise<string[]> {
  if (isFile(resolvePath(options.cwd, name))) throw new UsageError(`${name} is not a Java file`);
  const names = [...BUILT_IN_TRANSFORMS.map((one) => one.name), ...(options.transform ?? [])];
  const transforms = await loadTransforms(names, options.baseOf("transform"));

  const builtIn: Owner[] = [
    ...transforms.filter((one) => isBuiltIn(one.name)),
    { name: "any transform", reasons: ENGINE_REASONS },
    { name: "a rule", reasons: { ...PATTERN_REASONS, ...OPERATION_REASONS } },
  ];
  const owners = [...builtIn, ...transforms.filter((one) => !isBuiltIn(one.name))];
  const pages = once(readReasonPages);
  // A user's transform may take a reason from the kit, or give its id another meaning.
  const pageOf: PageOf = (reason, message) =>
    builtIn.some(({ reasons }) => reasons[reason] === message) ? pages().get(reason) : undefined;

  const transform = transforms.find((one) => one.name === name);
  if (transform) return describeTransform(transform, pageOf, palette);
  const finding = FINDINGS.find(({ id }) => id === name);
  if (finding) return describeFinding(finding, palette);
  const givers = owners.filter(({ reasons }) => Object.hasOwn(reasons, name));
  if (givers.length > 0) return describeReason(name, givers, pageOf, palette);
  if (isRisk(name)) return [`${palette.bold(`--allow ${name}`)} is a risk that is off by default: ${RISKS[name]}.`];
  const known = [
    ...transforms.map((one) => one.name),
    ...owners.flatMap(({ reasons }) => Object.keys(reasons)),
    ...FINDINGS.map(({ id }) => id),
    ...Object.keys(RISKS),
  ];
  throw unknownName("transform or reason", name, [...new Set(known)]);
}

function describeTransform(transform: Transform, pageOf: PageOf, palette: Palette): string[] {
  const { name, description, reasons, gates = [] } = transform;
  const flagLines = (flag: string, text: string): string[] =>
    wrapped(`${flag}: ${text}`, "    ").map((line, index) =>
      index > 0 ? line : `  ${palette.cyan(flag)}${line.trimStart().slice(flag.length)}`,
    );
  const flags = [
    ...Object.entries(declarationsOf(transform)).flatMap(([key, option]) => flagLines(flagOf(key), option.description)),
    ...gates.flatMap((risk) => flagLines(`--allow ${risk}`, RISKS[risk])),
  ];
  const isDefault = BUILT_IN_TRANSFORMS.some((one) => one.name === name && one.isDefault);
  const closed = closedRulesOf(transform);
  return [
    `${palette.bold(name)} (${isDefault ? "on by default" : "runs only when --transform names it"})`,
    ...wrapped(description),
    ...(closed.length > 0 ? ["", ...wrapped(`It fixes what these report: ${closed.join(", ")}.`)] : []),
    ...(flags.length > 0 ? ["", "Its options:", ...flags] : []),
    "",
    "It leaves a site alone for these reasons (`denest explain REASON` says more):",
    ...Object.entries(reasons).flatMap(([reason, message]) => [
      `  ${palette.cyan(reason)}`,
      ...wrapped(pageOf(reason, message)?.meaning ?? withGaps(message), "      "),
    ]),
  ];
}

function describeReason(reason: string, givers: readonly Owner[], pageOf: PageOf, palette: Palette): string[] {
  const meanings = givers.map(({ name, reasons: { [reason]: message = "" } }) => ({
    name,
    message,
    page: pageOf(reason, message),
  }));
  const usual = meanings.filter(({ page }) => page);
  const page = usual[0]?.page;
  return [
    `${palette.bold(reason)} is a reason to leave a site alone.`,
    ...(page
      ? [
          ...wrapped(page.meaning),
          "",
          ...exampleOf(page, palette),
          "",
          palette.bold("What to do"),
          ...wrapped(page.cure, "  "),
          "",
          ...wrapped(`Given by ${usual.map(({ name }) => name).join(", ")}.`),
        ]
      : []),
    ...meanings.flatMap((one) => (one.page ? [] : wrapped(`In ${one.name}: ${withGaps(one.message)}`))),
    "`denest --show-skipped` lists the sites, and the flag that would unlock each.",
  ];
}

function exampleOf({ files = {}, flags, words }: ReasonPage, palette: Palette): string[] {
  if (words !== undefined) return [palette.bold("Example"), ...wrapped(words, "  ")];
  return [
    palette.bold("Example") + (flags === undefined ? "" : `, with ${palette.cyan(`denest ${flags}`)}`),
    ...Object.entries(files).flatMap(([path, text]) => [
      `  ${palette.dim(path)}`,
      ...text
        .trimEnd()
        .split("\n")
        .map((line) => `    ${line}`),
    ]),
  ];
}

function describeFinding({ id, description, cure, isDefault }: Finding, palette: Palette): string[] {
  return [
    `${palette.bold(id)} (a finding, ${isDefault ? "on by default" : "looked for only when --findings names it"})`,
    ...wrapped(description),
    "",
    ...wrapped(`The cure changes behaviour, so denest leaves it to you: ${cure}`),
    "To silence it, write one of these:",
    `  @SuppressWarnings("denest:${id}")`,
    `  // denest-ignore ${id}`,
  ];
}

/** The values of a message are known only at a site. */
const withGaps = (message: string): string => message.replace(/\{\w+\}/g, "...");

function wrapped(text: string, indent = ""): string[] {
  const line = new RegExp(`\\S.{0,${WIDTH - indent.length - 1}}(?=\\s|$)|\\S+`, "g");
  return (text.match(line) ?? []).map((words) => indent + words);
}
