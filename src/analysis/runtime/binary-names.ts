import type { Mention } from "../../declarations/host.js";
import { remembered } from "../../model/memory.js";
import type { Program } from "../../model/program.js";
import type { Sources } from "../../model/sources.js";
import { classSymbolOf } from "../../model/symbols/source-class.js";
import type { ClassSymbol } from "../../model/symbols/symbol.js";
import { getOrCreate } from "../../support/maps.js";
import { fileOf, perFile } from "../../syntax/files.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf, enclosing } from "../../syntax/walk.js";
import { declarationOf } from "../nesting/outer-uses.js";

const BINARY_NAME = /\$(?<=[\p{L}\p{N}_]\$)[\p{L}\p{N}_]/gu;

/** A string literal or a text file that spells the binary name of a class, or of one nested in it. */
export interface NameMention {
  /** `path:line`, as reports spell it. */
  readonly place: string;
  readonly name: string;
  /** The parts after the class's own name: `["2", "Inner"]` for `Outer$2$Inner`. */
  readonly nested: readonly string[];
}

type Spelled = Pick<Mention, "line" | "name">;

const binaryNamesIn = perFile((file): readonly Spelled[] =>
  (file.matchesOf(BINARY_NAME).length > 0 ? file.stringLiterals : []).flatMap((literal) =>
    Array.from(file.textOf(literal).matchAll(/[\p{L}\p{N}_$./]+/gu))
      .filter(([name]) => name.includes("$"))
      .map(({ 0: name, index }) => ({ name, line: file.positionOf(literal.start + index).line })),
  ),
);

/** By the name of the top-level class. */
const literalIndexOf = remembered(
  (_program, sources: Sources): ReadonlyMap<string, readonly Omit<Mention, "language">[]> => {
    const index = new Map<string, Omit<Mention, "language">[]>();
    for (const file of sources.filesQuotingDollar()) {
      for (const spelled of binaryNamesIn(file)) {
        const topLevel = /([^./$]+)\$/.exec(spelled.name)?.[1] ?? "";
        getOrCreate(index, topLevel, () => []).push({ ...spelled, file: sources.host.displayPath(file.path) });
      }
    }
    return index;
  },
);

/** For a top-level or member class. A name without a package may mean it too. */
export const binaryNameMentions = remembered((program, symbol: ClassSymbol): NameMention[] => {
  const { sources } = program;
  const { simpleName, packageName } = symbol.topLevel;
  const own = symbol.key.slice(packageName === "" ? 0 : packageName.length + 1);
  const mentions = [
    ...(literalIndexOf(program, sources).get(simpleName) ?? []),
    ...sources.host.mentionsOf(simpleName),
  ];
  return mentions.flatMap(({ file, line, name }) => {
    const segments = name.split(/[./]/);
    const at = segments.findIndex(
      (segment) => segment.includes("$") && (segment === own || segment.startsWith(`${own}$`)),
    );
    const prefix = segments
      .slice(0, at)
      .filter((segment) => segment !== "")
      .join(".");
    const isInPackage = packageName.endsWith(prefix) || prefix.endsWith(packageName);
    if (at < 0 || !isInPackage) return [];
    return [
      { place: `${file}:${String(line)}`, name, nested: segments[at]?.slice(own.length).split("$").slice(1) ?? [] },
    ];
  });
});

/**
 * javac numbers the anonymous classes of a class as it checks them. Statements are checked in order, but within one
 * arguments and lambdas may come first or last, so only this much is sure.
 */
function surelyNumberedBefore(site: tree.Node): (other: tree.Node) => boolean {
  const { start } = outermostStatementOf(site);
  return (other) => other.end <= start;
}

function outermostStatementOf(node: tree.Node): tree.Node {
  let unit = node;
  for (let around = node.parent; around && around.kind !== "ClassBody"; around = around.parent) {
    const isExpression = around.kind === "Lambda" || around.kind === "SwitchExpression" || unit === node;
    if (isExpression || (unit.parent === around && around.kind !== "Block" && around.kind !== "SwitchCase"))
      unit = around;
  }
  return unit;
}

const anonymousClassesByBody = remembered(
  (_program, file: SourceFile): ReadonlyMap<tree.Node | undefined, readonly tree.ClassInstanceCreation[]> => {
    const byBody = new Map<tree.Node | undefined, tree.ClassInstanceCreation[]>();
    for (const creation of file.anonymousClasses())
      getOrCreate(byBody, enclosing(creation, "ClassBody"), () => []).push(creation);
    return byBody;
  },
);

/** The anonymous classes that share their numbering with this one, itself among them. */
export function numberedWith(
  program: Program,
  site: tree.ClassInstanceCreation,
): readonly tree.ClassInstanceCreation[] {
  return anonymousClassesByBody(program, fileOf(site)).get(enclosing(site, "ClassBody")) ?? [];
}

/** Tells whether the name of `other`, a local or anonymous class of the same file, may change if the anonymous class goes. */
export function renamedByRemoving(
  site: tree.ClassInstanceCreation,
): (other: tree.ClassInstanceCreation | tree.TypeDeclaration) => boolean {
  const body = enclosing(site, "ClassBody");
  const isBefore = surelyNumberedBefore(site);
  return (other) => {
    if (isBefore(other)) return false;
    for (let around: tree.Node | undefined = other.body; around; around = around.parent) {
      const declaration: tree.Node | undefined = around.kind === "ClassBody" ? around.parent : undefined;
      if (declaration?.kind !== "ClassInstanceCreation" || enclosing(declaration, "ClassBody") !== body) continue;
      return declaration === site ? other !== site : !isBefore(declaration);
    }
    return false;
  };
}

/** A mention of a numbered name that would mean another class, or none, if this anonymous class went. */
export function mentionRenumberedBy(program: Program, site: tree.ClassInstanceCreation): NameMention | undefined {
  const outer = classSymbolOf(program, site).outer;
  let named = outer;
  for (let around = outer; around; around = around.outer)
    if (around.nesting === "local" || around.nesting === "anonymous") named = around.outer;
  const numbered = named ? binaryNameMentions(program, named).filter(({ nested }) => /^\d/.test(nested[0] ?? "")) : [];
  if (numbered.length === 0) return undefined;
  if (named !== outer) return numbered.find(({ nested }) => nested.length > 1);
  const lowest = 1 + numberedWith(program, site).filter(surelyNumberedBefore(site)).length;
  const holdsClassNamed = (name: string): boolean => fileOf(site).offsetsOf(name, site).length > 0;
  return numbered.find(({ nested: [first = ""] }) =>
    /^\d+$/.test(first) ? Number(first) >= lowest : holdsClassNamed(first.replace(/^\d+/, "")),
  );
}

/** A mention of a numbered name that could mean another class, or none, if this named class and the classes in it moved. */
export function mentionDisturbedBy(program: Program, symbol: ClassSymbol): NameMention | undefined {
  const { body } = declarationOf(symbol);
  const holdsClass = [...descendantsOf(body)].some((node) => node.kind === "ClassBody" && node !== body);
  const isConcerned = (part: string): boolean =>
    part.replace(/^\d+/, "") === symbol.simpleName || (holdsClass && /^\d/.test(part));
  return binaryNameMentions(program, symbol.topLevel).find(({ nested }) => nested.some(isConcerned));
}
