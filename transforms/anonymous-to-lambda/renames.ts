import { labelsAround, placesOfLabel } from "../../src/model/names/labels.js";
import { localSymbolOf } from "../../src/model/names/meanings.js";
import { localsInScope } from "../../src/model/names/scopes.js";
import { usesOfLocal } from "../../src/model/names/uses.js";
import { memberOf } from "../../src/analysis/runtime/class-initialization.js";
import type * as tree from "../../src/syntax/tree.js";
import { descendantsOf } from "../../src/syntax/walk.js";
import { skip } from "../../src/refactor/decisions.js";
import { camelCase, freshName } from "../../src/refactor/names.js";
import { type Rename, otherNamesFor } from "../../src/refactor/renames.js";
import type { Skip } from "../../src/refactor/transform.js";
import type { Reason } from "./reasons.js";
import type { LambdaSite } from "../../src/analysis/lambda/site.js";

export interface RenamePlan {
  readonly kind: "plan";
  readonly renames: readonly Rename[];
}

/** A lambda may not declare again a local, label or local class that is in scope around it (JLS 6.4, 14.7). */
export function planRenames(site: LambdaSite): RenamePlan | Skip<Reason> {
  const { program, creation, declaration, body, file } = site;
  const around = localsInScope(program, creation);
  const variables = new Set(around.filter(({ kind }) => kind !== "TypeDeclaration").map(({ name }) => name.text));
  const classes = new Set(around.filter(({ kind }) => kind === "TypeDeclaration").map(({ name }) => name.text));
  const labels = labelsAround(creation);
  // Two declarations of one name have scopes apart, and so may share their new name too.
  const given = new Map<string, string>();
  // A name that the whole member lacks can neither hide nor be hidden.
  const isTaken = (name: string): boolean =>
    [...given.values()].includes(name) || variables.has(name) || file.offsetsOf(name, memberOf(creation)).length > 0;
  const renames: Rename[] = [];
  const rename = (places: readonly tree.Identifier[], candidates: readonly string[]): void => {
    const old = places[0]?.text ?? "";
    const name = given.get(old) ?? freshName(candidates, isTaken);
    given.set(old, name);
    renames.push({ places, name });
  };

  for (const node of [
    ...declaration.parameters,
    ...descendantsOf(body, ({ kind }) => kind !== "ClassBody" && kind !== "TypeDeclaration"),
  ]) {
    if (node.kind === "TypeDeclaration" && classes.has(node.name.text))
      return skip("local-class-clash", { values: { name: node.name.text }, at: node });
    if (node.kind === "LabeledStatement" && labels.has(node.label.text))
      rename(placesOfLabel(node), [camelCase("inner", node.label.text), node.label.text]);
    if (node.kind !== "Parameter" && node.kind !== "VariableDeclarator" && node.kind !== "TypePattern") continue;
    // Java 8 allows `_` for all but a lambda's parameter. From 9 on it is no name, and so clashes with nothing.
    const isUnderscore = node.name.text === "_";
    const mustChange = isUnderscore
      ? site.anonymous.table.module.release <= 8 && (node.parent === declaration || variables.has("_"))
      : variables.has(node.name.text);
    if (!mustChange) continue;
    const uses = usesOfLocal(program, localSymbolOf(program, node));
    rename(
      [node.name, ...uses.map(({ name }) => name)],
      isUnderscore ? [uses.length === 0 ? "ignored" : "value"] : otherNamesFor(node),
    );
  }
  return { kind: "plan", renames };
}
