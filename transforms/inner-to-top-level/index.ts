import { classesAround, declarationOf, encloses } from "../../src/analysis/nesting/outer-uses.js";
import { createMemory } from "../../src/model/memory.js";
import type { Program } from "../../src/model/program.js";
import type { ClassSymbol } from "../../src/model/symbols/symbol.js";
import { matchesClassGlob } from "../../src/refactor/class-globs.js";
import { notACandidate, skip } from "../../src/refactor/decisions.js";
import { type Context, type Decision, type TransformOptions, defineTransform } from "../../src/refactor/transform.js";
import { unlessUnknown } from "../../src/refactor/unknowns.js";
import type { SourceFile } from "../../src/syntax/source-file.js";
import type { TypeDeclaration } from "../../src/syntax/tree.js";
import { needsOf } from "../inner-to-static/needs.js";
import { editsFor } from "./edit.js";
import type { Move } from "./move.js";
import { planMove } from "./plan.js";
import { type Reason, reasons } from "./reasons.js";

export const innerToTopLevel = defineTransform({
  name: "inner-to-top-level",
  description: "A member class moves to a file of its own, and the project follows.",
  reasons,
  find,
  decide: (declaration, context) => decideOnce(context.model.classOf(declaration), context) ?? notACandidate,
  edit: editsFor,
});

function find(file: SourceFile, { model, options }: Context): TypeDeclaration[] {
  const withMembers = (type: TypeDeclaration): TypeDeclaration[] => [
    type,
    ...type.body.memberTypes.flatMap(withMembers),
  ];
  return file.unit.types
    .flatMap(withMembers)
    .filter((type) => type.parent?.kind === "ClassBody" && isWanted(model.classOf(type), options));
}

function isWanted(symbol: ClassSymbol, { classes }: TransformOptions): boolean {
  // Nobody could name the host from another file.
  const isHidden = ({ declaration, nesting }: ClassSymbol): boolean =>
    nesting === "local" || declaration?.kind !== "TypeDeclaration" || declaration.isImplicit;
  if (classesAround(symbol).some(isHidden)) return false;
  return classes.length === 0
    ? symbol.isInnerMember
    : classes.some((glob) => matchesClassGlob(glob, symbol.qualifiedName));
}

type Decisions = Map<ClassSymbol, Decision<Move, Reason> | undefined>;

const memory = createMemory<TransformOptions, Decisions>();

/** Undefined for a class that is being decided further up the stack. */
function decideOnce(symbol: ClassSymbol, context: Context): Decision<Move, Reason> | undefined {
  const { model, options } = context;
  const decisions: Decisions = memory(model.program).get(options) ?? new Map<ClassSymbol, undefined>();
  memory(model.program).set(options, decisions);
  if (decisions.has(symbol)) return decisions.get(symbol);
  decisions.set(symbol, undefined);
  try {
    const decision = unlessUnknown(() => decide(symbol, context));
    decisions.set(symbol, decision);
    return decision;
  } catch (error) {
    decisions.delete(symbol);
    throw error;
  }
}

function decide(symbol: ClassSymbol, context: Context): Decision<Move, Reason> {
  const { model, options } = context;
  const { program } = model;
  const isNamed = options.classes.length > 0;
  const mayMove = (each: ClassSymbol): boolean => isWanted(each, options) && context.isChosen(declarationOf(each));
  if (!isNamed && needsOf(program, symbol).lasting) return notACandidate;

  // What it creates or extends goes first, and may then ask less of it. A named member goes while it has that name.
  const ties = symbol.isInnerMember ? needsOf(program, symbol).ties.map(({ inner }) => inner) : [];
  const members = isNamed ? declarationOf(symbol).body.memberTypes.map((type) => model.classOf(type)) : [];
  const superclass = symbol.superSymbols.slice(0, 1).filter((each) => each.declaration && each.isInnerMember);
  const first = [...new Set([...superclass, ...ties, ...members])].find((other) => {
    const decision = mayMove(other) ? decideOnce(other, context) : undefined;
    return decision?.kind === "rewrite"
      ? !decision.plan.moves(symbol)
      : decision?.kind === "skip" && decision.reason === "waits";
  });
  if (first) return skip("waits", { values: { name: first.simpleName } });

  const group = symbol.isInnerMember ? selfSufficientGroupOf(program, symbol) : [symbol];
  if (!group && !isNamed) return notACandidate;
  const staying = group?.find(
    (other) =>
      other !== symbol && (!mayMove(other) || group.some((each) => encloses(each, other) || encloses(other, each))),
  );
  if (group && group.length > 1 && !staying) {
    const together = planMove(program, group, options);
    if (together.kind === "rewrite" || !isNamed) return together;
  }
  return staying && !isNamed
    ? skip("tied-to-inner", { values: { name: staying.simpleName } })
    : planMove(program, [symbol], options);
}

/** The class and all that it is tied to, unless one of them needs an enclosing instance for good. */
function selfSufficientGroupOf(program: Program, symbol: ClassSymbol): ClassSymbol[] | undefined {
  const group = new Set([symbol]);
  for (const member of group) {
    const { lasting, ties } = needsOf(program, member);
    if (lasting) return undefined;
    for (const { inner } of ties) group.add(inner);
  }
  return [...group];
}
