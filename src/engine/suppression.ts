import { directivesByLine, isStatementOrMember, linesOf } from "../analysis/directives.js";
import type { OtherRule } from "../refactor/about.js";
import { fileOf, perFile } from "../syntax/files.js";
import { DIRECTIVE_START } from "../syntax/scan/word-set.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Annotation, Node } from "../syntax/tree.js";
import { descendantsOf } from "../syntax/walk.js";

interface Directive {
  readonly kind: "denest-ignore" | "denest-ignore-file" | "noinspection" | "NOSONAR";
  /** Empty for every rule. */
  readonly ids: readonly string[];
}

interface Directives {
  readonly ofFile: readonly Directive[];
  /** By the line of code that each stands on or above. */
  readonly byLine: ReadonlyMap<number, readonly Directive[]>;
  readonly mayHaveAnnotations: boolean;
}

const DIRECTIVE = /(?:^[\s/*]*(denest-ignore(?:-file)?)(?![\w-])|(noinspection)\b)(.*)|\b(NOSONAR)\b/gm;
/** Ids have a hyphen. Other words after the directive are the author's explanation. */
const ID_LIST = /^[\s:]*((?:[a-z]\w*(?:-\w+)+[\s,]*)+)/;

const MAY_IGNORE = /denest-ignore|noinspection|NOSONAR/g;

export function isFileSuppressed(file: SourceFile, id: string): boolean {
  if (!file.mayMention(DIRECTIVE_START)) return false;
  return directivesOf(file).ofFile.some((directive) => covers(directive, id, []));
}

/** Whether the author has asked to leave the node alone for the transform or finding `id`. */
export function isSuppressed(site: Node, id: string, otherTools: readonly OtherRule[] = []): boolean {
  const file = fileOf(site);
  const { byLine, mayHaveAnnotations } = directivesOf(file);
  if (isFileSuppressed(file, id)) return true;
  if (byLine.size === 0 && !mayHaveAnnotations) return false;

  const others = otherTools.filter((other) => other.suppresses !== false);
  let isNear = true;
  for (let node: Node | undefined = site; node; node = node.parent) {
    if (mayHaveAnnotations && annotationsOf(node).some((annotation) => suppresses(annotation, id, others, file)))
      return true;
    const isStatement = isStatementOrMember(node);
    if (node !== site && !isStatement) continue;
    // IntelliJ's comment covers all that is nested in its statement. The others reach the nearest one.
    const directives = linesOf(node, file).flatMap((line) => byLine.get(line) ?? []);
    if (directives.some((directive) => (isNear || directive.kind === "noinspection") && covers(directive, id, others)))
      return true;
    isNear &&= !isStatement;
  }
  return false;
}

function covers({ kind, ids }: Directive, id: string, others: readonly OtherRule[]): boolean {
  if (kind === "NOSONAR") return others.some(({ tool }) => tool === "Sonar");
  if (kind === "noinspection") return others.flatMap(namesOf).some((name) => ids.includes(name));
  return ids.length === 0 || ids.includes(id);
}

/** Sonar's rules once had the prefix `squid:`. */
function namesOf({ tool, rule }: OtherRule): string[] {
  return tool === "Sonar" ? [rule, rule.replace(/^java:/, "squid:")] : [rule];
}

function annotationsOf(node: Node): readonly Annotation[] {
  return "annotations" in node ? node.annotations : [];
}

function suppresses(annotation: Annotation, id: string, others: readonly OtherRule[], file: SourceFile): boolean {
  const name = annotation.type.name.text;
  if (name === "Generated") return true;
  if (name !== "SuppressWarnings") return false;
  const names = ["denest", `denest:${id}`, ...others.flatMap(namesOf)];
  return [...descendantsOf(annotation)].some(
    (node) => node.kind === "Literal" && names.includes(file.textOf(node).slice(1, -1)),
  );
}

const directivesOf = perFile((file): Directives => {
  const byLine =
    file.matchesOf(MAY_IGNORE).length > 0
      ? directivesByLine(file, parseDirectives, ({ kind }) => kind !== "NOSONAR")
      : new Map<number, Directive[]>();
  const ofFile = [...byLine.values()].flat().filter(({ kind }) => kind === "denest-ignore-file");
  const mayHaveAnnotations = file.mayMention("SuppressWarnings") || file.mayMention("Generated");
  return { ofFile, byLine, mayHaveAnnotations };
});

function parseDirectives(comment: string): Directive[] {
  return Array.from(comment.matchAll(DIRECTIVE), ([, ours, intelliJ, rest = ""]) => {
    const list = ours ? (ID_LIST.exec(rest)?.[1] ?? "") : rest;
    return { kind: (ours ?? intelliJ ?? "NOSONAR") as Directive["kind"], ids: list.match(/[\w:-]+/g) ?? [] };
  });
}
