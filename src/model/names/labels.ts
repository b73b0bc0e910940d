import type * as tree from "../../syntax/tree.js";
import { descendantsOf, enclosing, isWithin } from "../../syntax/walk.js";
import { targetOfJump } from "../flow/completion.js";

/** The labels that may not be declared again at a node (JLS 14.7). */
export function labelsAround(node: tree.Node): Set<string> {
  const labels = new Set<string>();
  for (
    let around = enclosing(node, "LabeledStatement", "ClassBody");
    around?.kind === "LabeledStatement";
    around = enclosing(around, "LabeledStatement", "ClassBody")
  ) {
    labels.add(around.label.text);
  }
  return labels;
}

/** The label where it is declared, and in each jump to it. */
export function placesOfLabel(statement: tree.LabeledStatement): tree.Identifier[] {
  const jumps = [...descendantsOf(statement)].filter(
    (node) => node.kind === "BreakStatement" || node.kind === "ContinueStatement",
  );
  const isOwn = (jump: (typeof jumps)[number]): boolean => {
    const target = targetOfJump(jump);
    return (
      jump.label?.text === statement.label.text &&
      target !== undefined &&
      isWithin(target, statement) &&
      enclosing(jump, "ClassBody") === enclosing(statement, "ClassBody")
    );
  };
  return [statement.label, ...jumps.filter(isOwn).flatMap(({ label }) => label ?? [])];
}
