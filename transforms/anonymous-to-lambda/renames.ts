import { targetOfJump } from "../../src/model/flow/completion.js";
import { localSymbolOf } from "../../src/model/names/meanings.js";
import { localsInScope } from "../../src/model/names/scopes.js";
import { usesOfLocal } from "../../src/model/names/uses.js";
import { memberOf } from "../../src/model/runtime/class-initialization.js";
import type { LocalDeclaration } from "../../src/model/symbols/symbol.js";
import type * as tree from "../../src/syntax/tree.js";
import { descendantsOf, enclosing, isWithin } from "../../src/syntax/walk.js";
import { skip } from "../../src/toolkit/decisions.js";
import { camelCase, freshName, namesForType } from "../../src/toolkit/names.js";
import type { Skip } from "../../src/toolkit/transform.js";
import type { Reason } from "./reasons.js";
import type { Site } from "./site.js";

export interface Rename {
  /** The declaration and each use. */
  readonly places: readonly tree.Identifier[];
  readonly name: string;
}

export interface RenamePlan {
  readonly kind: "plan";
  readonly renames: readonly Rename[];
}

/** A lambda may not declare again a local, label or local class that is in scope around it (JLS 6.4, 14.7). */
export function planRenames(site: Site): RenamePlan | Skip<Reason> {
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
      isUnderscore ? [uses.length === 0 ? "ignored" : "value"] : candidatesFor(node),
    );
  }
  return { kind: "plan", renames };
}

function labelsAround(node: tree.Node): Set<string> {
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

function placesOfLabel(statement: tree.LabeledStatement): tree.Identifier[] {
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

/** Types whose names say nothing about a value. */
const VAGUE_TYPES = /^(Object|String|Integer|Long|Short|Byte|Double|Float|Boolean|Character|Void|[A-Z]\d?)$/;

/** An abbreviation grows into its type's name (`e` into `event`), a counter takes the next letter, and a word gets a prefix. */
function candidatesFor(declaration: LocalDeclaration): string[] {
  const name = declaration.name.text;
  const { type } =
    declaration.kind === "VariableDeclarator" ? (declaration.parent as tree.LocalVariableDeclaration) : declaration;
  const typeName = type?.kind === "ClassType" ? type.name.text : "Object";
  const siblings = declaration.parent?.kind === "MethodDeclaration" ? declaration.parent.parameters : [];
  const isOneOfSeveral =
    siblings.filter((each) => each.type?.kind === "ClassType" && each.type.name.text === typeName).length > 1;
  const fromType = VAGUE_TYPES.test(typeName) || isOneOfSeveral ? [] : namesForType(typeName);
  const counters = name === "i" || name === "j" ? ["j", "k"].filter((letter) => letter > name) : [];
  const numbered = /\d$/.test(name) ? [] : [`${name}2`];
  if (name.length <= 3) return [...counters, ...fromType, ...numbered, name];
  return [`inner${name.charAt(0).toUpperCase()}${name.slice(1)}`, ...fromType, name];
}
