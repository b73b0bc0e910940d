import type { JavaType } from "../model/answers.js";
import type { Model } from "../model/model.js";
import { classByCanonicalName } from "../model/names/imports.js";
import { fieldsOf } from "../model/symbols/members.js";
import { type Unknown, attempt, undecided } from "../model/unknown.js";
import { typeBehind } from "../model/views.js";
import { REBINDING } from "../refactor/checking.js";
import { addImport, claim } from "../refactor/edits.js";
import * as expressions from "../refactor/replace-expression.js";
import { type Spelling, spellClass, spellImportedMember } from "../refactor/spell.js";
import type { Edit } from "../refactor/transform.js";
import { writeType } from "../refactor/write-type.js";
import { JavaSyntaxError } from "../syntax/errors.js";
import { fileOf } from "../syntax/files.js";
import type { Expression, Node } from "../syntax/tree.js";
import type { Code } from "./code.js";
import { checkCode, checkPlace } from "./edits.js";

/** A name as it has to be written at a place. Return `imports` among the edits. */
export interface Spelt {
  readonly code: string;
  readonly imports: readonly Edit[];
}

/**
 * How a type, or the class of a canonical name, is written at a place: by its simple name, which is imported where that
 * takes no name away, and else in full. Unknown if the class is missing, or if nothing that can stand there means the type.
 */
export function spellType(model: Model, type: JavaType | string, place: Node): Spelt | Unknown {
  const { program } = model;
  return attempt(() => {
    if (typeof type === "string") {
      if (!classByCanonicalName(program.tableAt(place), type.split("."))) undecided(type);
      return speltAt(place, spellClass(program, type, place) ?? undecided(`a name for ${type}`));
    }
    const { text, imports } = writeType(program, typeBehind(type), place) ?? undecided(`a name for ${type.name}`);
    return speltAt(place, { text, imports: imports.map((name) => ({ name, isStatic: false })) });
  });
}

/**
 * How a static field or method of a class is written at a place, such as `Objects.hash`. With `isImported` it is the
 * simple name and a static import, unless that would clash. Unknown as for `spellType`.
 */
export function spellStatic(
  model: Model,
  owner: string,
  member: string,
  place: Node,
  { isImported = false }: { readonly isImported?: boolean } = {},
): Spelt | Unknown {
  const { program } = model;
  return attempt(() => {
    const symbol = classByCanonicalName(program.tableAt(place), owner.split(".")) ?? undecided(owner);
    const sort = fieldsOf(symbol, member).found.length > 0 ? "field" : "method";
    const simple = isImported ? spellImportedMember(program, `${owner}.${member}`, sort, place) : undefined;
    if (simple) return speltAt(place, simple);
    const qualifier = spellClass(program, owner, place) ?? undecided(`a name for ${owner}`);
    return speltAt(place, { ...qualifier, text: `${qualifier.text}.${member}` });
  });
}

function speltAt(place: Node, { text, imports }: Spelling): Spelt {
  return { code: text, imports: imports.map(({ name, isStatic }) => addImport(fileOf(place), name, { isStatic })) };
}

/**
 * Like `replace`, for an expression. Each node in `code`, and the whole, get just the parentheses that they need there.
 * Comments beside an argument go where it goes, and the expression's other comments go before the new code.
 */
export function replaceExpression(expression: Expression, code: Code): Edit {
  checkPlace("replaceExpression", expression);
  checkCode("replaceExpression", code);
  try {
    return expressions.replaceExpression(expression, partsOf(code)).edit;
  } catch (error) {
    if (!(error instanceof JavaSyntaxError) || error.path === fileOf(expression).path) throw error;
    throw new TypeError(`replaceExpression() was given code that is no expression: ${error.cause}`, { cause: error });
  }
}

function partsOf(code: Code): expressions.Part[] {
  if (typeof code === "string") return [code];
  if (!("kind" in code)) return code.flatMap(partsOf);
  if (code.kind === "moved") throw new TypeError("replaceExpression() takes nodes, and not what moved() gives");
  return [code];
}

/**
 * Tells the check of the result (`checksResult`) that names are meant to mean something else afterwards: the uses of a
 * declaration, or those within any other node. They still have to resolve. Return it among the edits.
 */
export function rebinds(node: Node): Edit {
  return claim(node, REBINDING);
}
