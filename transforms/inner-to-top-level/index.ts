import { defineTransform, rewrite, skip, type tree } from "denest-java";
import {
  type PlannedMove,
  type Skip,
  type StaticClass,
  classOf,
  findHazard,
  findRisk,
  hasModifier,
  mergeGates,
  moveToOwnFiles,
} from "denest-java/kit";
import { type OwnContext, about } from "./about.js";
import { decideInOrder, wantedIn } from "./order.js";
import { type MoveDecision, type Reason, reasons } from "./reasons.js";

const MAX_NAMED = 6;

export const innerToTopLevel = defineTransform({
  ...about,
  reasons,
  find: wantedIn,
  decide: (declaration, context) => decideInOrder(declaration, context, decideMove),
  edit: (move) => move.edits(),
});

/** Decides the move of one class, or of several that need nothing but each other. */
function decideMove(together: readonly tree.TypeDeclaration[], context: OwnContext): MoveDecision {
  // The class gets another name and other constructors, which reflection and text files may count on.
  for (const declaration of together) {
    const hazard = findHazard(context, { kind: "top-level", declaration, together });
    if (hazard) return hazard;
  }
  // Every name in it, and every name of it in the project, has to keep its meaning and stay accessible.
  const move = moveToOwnFiles(context, together);
  if (move.kind === "skip") return move;

  // Last, so that a flag is named only where it would unlock the class. The engine says what else holds it.
  const gate = move.isWritable ? mergeGates(move.classes.flatMap((each) => gatesOf(each, move, context))) : undefined;
  return gate ?? rewrite(move, describe(move, context), together);
}

/** Who names a class has asked for what it takes inside the project. */
function gatesOf(
  { declaration, typeParameters: [lifted] }: StaticClass,
  { classes, widened }: PlannedMove,
  context: OwnContext,
): (Skip<Reason> | undefined)[] {
  const { class: named, liftTypeParams } = context.options;
  const together = classes.map((each) => each.declaration);
  const risk = findRisk(context, { kind: "top-level", declaration, together, widened });
  if (named.length > 0) return [risk];

  const [opened] = hasModifier(declaration, "private") ? [classOf(context.model, declaration)] : widened;
  const name = opened?.kind === "class" ? opened.simpleName : opened?.name;
  return [
    risk,
    name !== undefined && !context.allows("visibility", declaration)
      ? skip("private-access", { values: { name }, unlock: ["visibility"] })
      : undefined,
    lifted && !liftTypeParams
      ? skip("type-parameters", { values: { name: lifted.name.text }, unlock: ["liftTypeParams"] })
      : undefined,
  ];
}

function describe({ classes }: PlannedMove, { model }: OwnContext): string {
  const [first, second] = classes;
  const names = classes
    .slice(0, MAX_NAMED)
    .map(({ declaration }) => declaration.name.text)
    .join(", ");
  const more = classes.length > MAX_NAMED ? ` and ${classes.length - MAX_NAMED} more` : "";
  if (second) return `${names}${more} move to files of their own.`;
  const owner = first?.takesOwner ? classOf(model, first.declaration).outer : undefined;
  return `${names} moves to a file of its own${owner ? `, and takes its ${owner.simpleName} as a parameter` : ""}.`;
}
