// Names and calls joined by dots. A chain breaks before every dot, but for those of a prefix that reads as one unit.
import type * as tree from "../../syntax/tree.js";
import type { ExpressionWriter } from "./expressions.js";
import type { Break } from "./levels.js";

type Link = tree.MethodInvocation | tree.FieldAccess | tree.Name | tree.This | tree.Super;

const STARTS_A_PIPELINE = /^(stream|parallelStream|toBuilder)$/;

export function writeChain(writer: ExpressionWriter, last: tree.MethodInvocation | tree.FieldAccess): void {
  const links: Link[] = [];
  let base: tree.Expression | undefined = last;
  for (; base && isLink(base); base = "target" in base ? base.target : undefined) links.push(base);
  links.reverse();

  const { out } = writer;
  if (!base) writeLinks(writer, links, false);
  else if (base.kind === "ClassInstanceCreation" && base.body) {
    writer.write(base);
    out.word();
    writeLinks(writer, links, false);
  } else {
    out.level("chain", true, () => {
      writer.write(base);
      writeLinks(writer, links, true);
    });
  }
}

function isLink(node: tree.Expression): node is Link {
  return ["MethodInvocation", "FieldAccess", "Name", "This", "Super"].includes(node.kind);
}

function writeLinks(writer: ExpressionWriter, links: readonly Link[], hasBase: boolean): void {
  const isCall = (link: Link): link is tree.MethodInvocation => link.kind === "MethodInvocation";
  const calls = [...links.keys()].filter((index) => isCall(links[index] as Link));
  const ends = [lengthOfTypePrefix(links) - 1].filter((end) => end >= 0);
  if (calls.length === 1 && calls[0]) ends.push(calls[0]);
  if (ends.length === 0 && (links[0]?.kind === "This" || links[0]?.kind === "Super")) ends.push(1);
  const pipelines = calls.filter((index) => STARTS_A_PIPELINE.test(nameOf(links[index] as Link)));
  const prefixEnds = [...new Set([...ends, ...pipelines])].sort((one, other) => one - other);
  if (prefixEnds.length > 0) writeWithPrefix(writer, links, hasBase, prefixEnds, pipelines.length === 0);
  else if (hasBase) writePlain(writer, links, hasBase);
  else writer.out.level("chain", true, () => writePlain(writer, links, hasBase));
}

/** A first link that is no wider than a continuation keeps the next on its line. */
function writePlain(writer: ExpressionWriter, links: readonly Link[], hasBase: boolean): void {
  const { out, step } = writer;
  const isAlone = links.length === 1 && !hasBase;
  let length = hasBase ? Infinity : 0;
  for (const [index, link] of links.entries()) {
    if (length + (index > 1 ? index - 1 : 0) > step) out.break("");
    const [only, second] = link.kind === "MethodInvocation" ? link.arguments : [];
    const keepsArgument = only && !second && index === 0 && !hasBase && !isAlone && nameOf(link).length <= 4;
    if (link.kind === "MethodInvocation") {
      out.upTo(link.argumentList.start + (keepsArgument ? 1 : 0));
      if (keepsArgument) writer.write(only);
      else writer.arguments(link, !isAlone);
    }
    out.upTo(link.end);
    length += link.end - link.start;
  }
}

function writeWithPrefix(
  writer: ExpressionWriter,
  links: readonly Link[],
  hasBase: boolean,
  ends: readonly number[],
  fills: boolean,
): void {
  const { out } = writer;
  const goesOn = (ends.at(-1) ?? 0) < links.length - 1;
  const breaks: Break[] = [];
  const writeName = (index: number, isInPrefix: boolean): void => {
    const link = links[index] as Link;
    if (index > 0 || hasBase) breaks.push(out.break("", isInPrefix && fills));
    out.upTo(link.kind === "MethodInvocation" ? link.argumentList.start : link.end);
  };
  const writeArguments = (index: number): void => {
    const link = links[index];
    if (link?.kind === "MethodInvocation") writer.arguments(link, goesOn || breaks.slice(-1));
  };
  /** The links up to the last but the arguments of that, with each shorter prefix in a level of its own. */
  const writeUpTo = (last: number, shorter: readonly number[], isPrefix: boolean): void => {
    const inner = shorter.at(-1) ?? -1;
    if (inner >= 0) out.level("group", false, () => writeUpTo(inner, shorter.slice(0, -1), true));
    for (let index = inner + 1; index <= last; index++) {
      writeArguments(index - 1);
      writeName(index, isPrefix);
    }
  };
  out.level("chain", true, () => {
    const last = links.length - 1;
    writeUpTo(
      last,
      ends.filter((end) => end <= last),
      false,
    );
    writeArguments(last);
  });
}

const nameOf = (link: Link): string => ("name" in link ? link.name.text : "this");

/** How many links name a class and then one of its static members, going by the case of their letters. */
function lengthOfTypePrefix(links: readonly Link[]): number {
  const call = links.findIndex(({ kind }) => kind === "MethodInvocation");
  const cases = (call < 0 ? links : links.slice(0, call + 1)).map(nameOf).map((name) => {
    if (/^\P{L}*\p{Lu}/u.test(name)) return /\p{Ll}/u.test(name) ? "T" : "U";
    return /\p{Lu}/u.test(name) ? "m" : "p";
  });
  // Packages, perhaps classes in capitals, classes, and one member.
  return /^p*U*T+.?/.exec(cases.join(""))?.[0].length ?? 0;
}
