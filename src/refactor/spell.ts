import { classByCanonicalName, fileScopeAt } from "../model/names/imports.js";
import { lookUpVariable } from "../model/names/meanings.js";
import { lookUpType } from "../model/names/type-names.js";
import type { Program } from "../model/program.js";
import { enclosingClassOf } from "../model/symbols/source-class.js";
import { attempt, isUnknown } from "../model/unknown.js";
import type { Import } from "../print/imports.js";
import { fileOf } from "../syntax/files.js";
import type { Node } from "../syntax/tree.js";
import { type IsKept, effectOfImport, hasMethodInScope, qualifierOf, simpleNameOf } from "./import-effects.js";

export interface Spelling {
  readonly text: string;
  readonly imports: readonly Import[];
}

/**
 * The shortest text that means the class of a canonical name at a place, in a type or an expression: its simple name,
 * imported if that takes no name away; else qualified. Undefined if a variable or class hides even its package.
 * With `prefers: "qualified"` an import is the last resort.
 */
export function spellClass(
  program: Program,
  name: string,
  place: Node,
  prefers: "import" | "qualified" = "import",
): Spelling | undefined {
  const simple = spellSimply(program, name, place);
  if (simple?.imports.length === 0) return simple;
  const qualifier = qualifierOf(name);
  if (isClassName(program, qualifier, place)) {
    const outer = spellClass(program, qualifier, place, prefers);
    return outer && { ...outer, text: `${outer.text}.${simpleNameOf(name)}` };
  }
  const [root = ""] = name.split(".");
  const isHidden = qualifier === "" || isVariable(program, root, place) || lookUpType(program, root, place);
  const qualified = isHidden ? undefined : { text: name, imports: [] };
  return prefers === "import" ? (simple ?? qualified) : (qualified ?? simple);
}

/** The simple name of a class, with the import that it needs. Undefined if it would mean something else at the place. */
export function spellSimply(program: Program, name: string, place: Node, isKept?: IsKept): Spelling | undefined {
  const text = simpleNameOf(name);
  if (isVariable(program, text, place)) return undefined;
  const inScope = lookUpType(program, text, place);
  const isMeant = inScope?.kind === "class" && inScope.qualifiedName === name;
  if (inScope !== fileScopeAt(program, place).type(text)) return isMeant ? { text, imports: [] } : undefined;
  if (text === name) return isMeant ? { text, imports: [] } : undefined;
  return imported(program, { name, isStatic: false }, place, isKept);
}

/** The simple name of a static member, with the static import that it needs. Undefined if it would mean something else. */
export function spellImportedMember(
  program: Program,
  name: string,
  sort: "method" | "field",
  place: Node,
  isKept?: IsKept,
): Spelling | undefined {
  const text = simpleNameOf(name);
  if (qualifierOf(qualifierOf(name)) === "") return undefined;
  if (sort === "field") {
    const variable = attempt(() => lookUpVariable(program, text, place));
    if (variable && (isUnknown(variable) || variable.kind === "local" || variable.via)) return undefined;
  } else if (hasMethodInScope(program, text, place) || mayInheritUnseen(program, place)) return undefined;
  return imported(program, { name, isStatic: true }, place, isKept);
}

function imported(program: Program, wanted: Import, place: Node, isKept: IsKept | undefined): Spelling | undefined {
  const effect = effectOfImport(program, fileOf(place), wanted, isKept);
  if (effect.kind === "clash" || (effect.kind === "safe" && effect.replaces.length > 0)) return undefined;
  return { text: simpleNameOf(wanted.name), imports: effect.kind === "safe" ? [wanted] : [] };
}

/** In an expression, a variable obscures a type or package of its name (JLS 6.4.2). */
function isVariable(program: Program, name: string, place: Node): boolean {
  if (place.kind === "ClassType") return false;
  const variable = attempt(() => lookUpVariable(program, name, place));
  return variable !== undefined && !isUnknown(variable);
}

function mayInheritUnseen(program: Program, place: Node): boolean {
  for (let around = enclosingClassOf(program, place); around; around = around.outer) {
    if (around.ancestry.missing) return true;
  }
  return false;
}

/** Of a name that is missing, only its capital tells. */
export function isClassName(program: Program, name: string, place: Node): boolean {
  const table = program.tableAt(place);
  if (name === "" || table.hasPackage(name)) return false;
  const [root = "", ...rest] = name.split(".");
  const found = classByCanonicalName(table, [root, ...rest]) ?? table.topLevel("", root);
  return found !== undefined || /^\p{Lu}/u.test(simpleNameOf(name));
}
