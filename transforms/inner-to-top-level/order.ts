// Which classes move, in which order, and which of them together.
import { type JavaClass, type Model, type SourceFile, notACandidate, skip, type tree } from "denest-java";
import { classOf, fileOf, isWithin, matchesClass, outerNeedsOf, unlessUnknown } from "denest-java/kit";
import type { OwnContext } from "./about.js";
import { decideChains, selfSufficientGroupOf } from "./chains.js";
import type { MoveDecision } from "./reasons.js";

type DecideMove = (together: readonly tree.TypeDeclaration[], context: OwnContext) => MoveDecision;

export function wantedIn(file: SourceFile, context: OwnContext): tree.TypeDeclaration[] {
  const withMembers = (type: tree.TypeDeclaration): tree.TypeDeclaration[] => [
    type,
    ...type.body.memberTypes.flatMap(withMembers),
  ];
  return file.unit.types
    .flatMap(withMembers)
    .filter((type) => type.parent?.kind === "ClassBody" && isWanted(type, context));
}

function isWanted(declaration: tree.TypeDeclaration, { model, options }: OwnContext): boolean {
  const member = classOf(model, declaration);
  // Nobody could name the host from another file.
  for (let host = member.outer; host; host = host.outer)
    if (host.nesting === "local" || host.declaration?.kind !== "TypeDeclaration" || host.declaration.isImplicit)
      return false;
  return options.class.length === 0 ? isInner(member) : options.class.some((glob) => matchesClass(glob, member));
}

function isInner({ nesting, isStatic }: JavaClass): boolean {
  return nesting === "member" && !isStatic;
}

const decisionsByPass = new WeakMap<Model, Map<SourceFile, Map<tree.TypeDeclaration, MoveDecision>>>();

/** Those of one pass for the classes of one file. The first question settles its chains. */
function decisionsIn(
  file: SourceFile,
  context: OwnContext,
  decideMove: DecideMove,
): Map<tree.TypeDeclaration, MoveDecision> {
  const { model } = context;
  const byFile = decisionsByPass.get(model) ?? new Map<SourceFile, Map<tree.TypeDeclaration, MoveDecision>>();
  decisionsByPass.set(model, byFile);
  const movable = (): tree.TypeDeclaration[] =>
    wantedIn(file, context).filter((each) => isInner(classOf(model, each)) && context.isChosen(each));
  const decisions = byFile.get(file) ?? decideChains(model, movable(), (together) => decideMove(together, context));
  byFile.set(file, decisions);
  return decisions;
}

/** A class that is being decided further up the stack counts as no candidate. */
export function decideInOrder(
  declaration: tree.TypeDeclaration,
  context: OwnContext,
  decideMove: DecideMove,
): MoveDecision {
  const decisions = decisionsIn(fileOf(declaration), context, decideMove);
  const earlier = decisions.get(declaration);
  if (earlier) return earlier;
  decisions.set(declaration, notACandidate);
  try {
    const decision = unlessUnknown(() => decideAfterOthers(declaration, context, decideMove));
    decisions.set(declaration, decision);
    return decision;
  } catch (error) {
    decisions.delete(declaration);
    throw error;
  }
}

function decideAfterOthers(
  declaration: tree.TypeDeclaration,
  context: OwnContext,
  decideMove: DecideMove,
): MoveDecision {
  const { model, options } = context;
  const isNamed = options.class.length > 0;
  const mayMove = (other: tree.TypeDeclaration): boolean => isWanted(other, context) && context.isChosen(other);
  if (!isNamed && outerNeedsOf(model, declaration).lasting) return notACandidate;

  const first = predecessorsOf(model, declaration, isNamed).find((other) => {
    const decision = mayMove(other) ? decideInOrder(other, context, decideMove) : notACandidate;
    return decision.kind === "rewrite"
      ? decision.plan.classes.every((each) => each.declaration !== declaration)
      : decision.kind === "skip" && decision.reason === "waits";
  });
  if (first) return skip("waits", { values: { name: first.name.text } });

  const group = isInner(classOf(model, declaration)) ? selfSufficientGroupOf(model, declaration) : [declaration];
  if (!group) return isNamed ? decideMove([declaration], context) : notACandidate;
  const isNestedInGroup = (other: tree.TypeDeclaration): boolean =>
    group.some((each) => each !== other && (isWithin(other, each) || isWithin(each, other)));
  const staying = group.find((other) => other !== declaration && (!mayMove(other) || isNestedInGroup(other)));
  if (group.length > 1 && !staying) {
    const together = decideMove(group, context);
    if (together.kind === "rewrite" || !isNamed) return together;
  }
  return staying && !isNamed
    ? skip("tied-to-inner", { values: { name: staying.name.text } })
    : decideMove([declaration], context);
}

/** What it creates or extends goes first, and may then ask less of it. A named member goes while it has that name. */
function predecessorsOf(model: Model, declaration: tree.TypeDeclaration, isNamed: boolean): tree.TypeDeclaration[] {
  const superclass = declaration.superclass && model.symbolOf(declaration.superclass);
  const extended = superclass?.kind === "class" && isInner(superclass) ? superclass.declaration : undefined;
  const ties = isInner(classOf(model, declaration)) ? outerNeedsOf(model, declaration).ties : [];
  return [
    ...new Set([
      ...(extended?.kind === "TypeDeclaration" ? [extended] : []),
      ...ties.map(({ inner }) => inner),
      ...(isNamed ? declaration.body.memberTypes : []),
    ]),
  ];
}
