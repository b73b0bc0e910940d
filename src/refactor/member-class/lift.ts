// A class that takes over type parameters of the classes around it needs their arguments wherever it is named.
import { type ClassName, classMeantBy, namesOfClass } from "../../analysis/nesting/class-uses.js";
import { variablesIn } from "../../analysis/nesting/needs.js";
import { declarationOf } from "../../analysis/nesting/outer-uses.js";
import { skip } from "../../analysis/skip.js";
import { implicitOuterType, lookUpType, resolveType } from "../../model/names/type-names.js";
import type { Program } from "../../model/program.js";
import { methodsOf } from "../../model/symbols/members.js";
import { CONSTRUCTOR, type ClassSymbol, isStatic } from "../../model/symbols/symbol.js";
import { argumentsOf, substitute } from "../../model/types/substitution.js";
import { isIdentical } from "../../model/types/subtyping.js";
import { type Type, type TypeVariable, classType, componentsOf, isObject, mentions } from "../../model/types/type.js";
import { createdTypeOf } from "../../model/typing/creations.js";
import { targetOf } from "../../model/typing/targets.js";
import { fileOf } from "../../syntax/files.js";
import type * as tree from "../../syntax/tree.js";
import { type Replacement, replace, span } from "../edits.js";
import type { Patch } from "../patch.js";
import { writeType } from "../write-type.js";
import type { SharedObstacle } from "./reasons.js";

/** `isInnerStill` tells whether a member class of the class keeps taking its type arguments. */
export function liftTypeParameters(
  program: Program,
  symbol: ClassSymbol,
  lifted: readonly TypeVariable[],
  patch: Patch,
  isInnerStill: (member: ClassSymbol) => boolean = () => true,
): SharedObstacle {
  if (lifted.length === 0) return undefined;
  const declared = declareParameters(program, symbol, lifted, patch);
  if (!declared) return skip("unwritable-type");
  patch.add(declared);
  for (const name of namesOfClass(program, symbol)) {
    const member =
      name.parent?.kind === "ClassType" && name.parent.qualifier === name && classMeantBy(program, name.parent);
    if (member && !(member.isInnerMember && isInnerStill(member))) continue;
    if (!supplyArguments(program, symbol, lifted, name, patch)) return skip("unwritable-type", { at: name });
  }
  return undefined;
}

/** A type that names an inner class of a generic class may itself be about to change. */
function write(program: Program, types: readonly Type[], place: tree.Node, patch: Patch): string[] | undefined {
  const texts = types.flatMap((type) => {
    const isUnsettled = mentions(type, (part) => part.kind === "class" && part.outer !== undefined);
    const written = isUnsettled ? undefined : writeType(program, type, place);
    return written ? [patch.use(written, place)] : [];
  });
  return texts.length === types.length ? texts : undefined;
}

function declareParameters(
  program: Program,
  symbol: ClassSymbol,
  lifted: readonly TypeVariable[],
  patch: Patch,
): Replacement | undefined {
  const declaration = declarationOf(symbol);
  const inside = { ...declaration.body, parent: declaration.body };
  const texts: string[] = [];
  for (const variable of lifted) {
    const isOfHost = symbol.thisType.outer && variablesIn(symbol.thisType.outer).includes(variable);
    const isPlain = isOfHost && variable.declaration?.annotations.length === 0;
    const bounds = write(program, isObject(variable.upper) ? [] : componentsOf(variable.upper), inside, patch);
    if (!isPlain || !bounds || lookUpType(program, variable.name, inside) !== variable) return undefined;
    texts.push(bounds.length > 0 ? `${variable.name} extends ${bounds.join(" & ")}` : variable.name);
  }
  return prepend(declaration, declaration.typeParameters[0], texts);
}

function prepend(named: ClassName | tree.TypeDeclaration, first: tree.Node | undefined, texts: string[]): Replacement {
  const file = fileOf(named);
  const list = texts.join(", ");
  return first ? replace(span(file, first.start), `${list}, `) : replace(span(file, named.name.end), `<${list}>`);
}

function supplyArguments(
  program: Program,
  symbol: ClassSymbol,
  lifted: readonly TypeVariable[],
  name: ClassName,
  patch: Patch,
): boolean {
  const type = typeAt(program, symbol, name);
  if (type?.kind !== "class" || !type.outer) return true;
  const values = lifted.map((variable) => substitute(variable, argumentsOf(type)));
  const written = name.kind === "ClassType" ? name.typeArguments : undefined;
  const creation = name.parent?.kind === "ClassInstanceCreation" ? name.parent : undefined;
  if (creation && !written?.length && infersTheSame(program, creation, type)) {
    if (!written) patch.add(prepend(name, undefined, []));
    return true;
  }
  const isDiamond = written?.length === 0;
  const texts = write(program, isDiamond ? [...values, ...type.arguments] : values, name, patch);
  if (!texts || (creation && values.some(({ kind }) => kind === "wildcard"))) return false;
  patch.add(
    isDiamond ? replace(span(fileOf(name), name.end - 1), texts.join(", ")) : prepend(name, written?.[0], texts),
  );
  return true;
}

/** Undefined where the name takes no type arguments. */
function typeAt(program: Program, symbol: ClassSymbol, name: ClassName): Type | undefined {
  const { parent } = name;
  if (name.kind === "ClassType") {
    if (parent?.kind === "ClassInstanceCreation" && parent.type === name) return createdTypeOf(program, parent);
    const isBare =
      parent?.kind === "TypeDeclaration"
        ? parent.permits.includes(name)
        : ["ClassLiteral", "This", "Super"].includes(parent?.kind ?? "");
    return isBare ? undefined : resolveType(program, name);
  }
  if (name.kind !== "Name" || parent?.kind !== "MethodReference" || symbol.typeParameters.length > 0) return undefined;
  if (methodsOf(symbol, parent.name.text).found.some(isStatic)) return undefined;
  return classType(symbol, [], symbol.outer && implicitOuterType(program, name, symbol.outer));
}

/** A diamond is sure to infer the type where the object goes straight into a variable or result of just that type. */
function infersTheSame(program: Program, creation: tree.ClassInstanceCreation, type: Type): boolean {
  const isDirect = ["VariableDeclarator", "Assignment", "ReturnStatement"].includes(creation.parent?.kind ?? "");
  const isPossible = program.sources.moduleOf(fileOf(creation)).release >= 8 && creation.typeArguments.length === 0;
  if (!isDirect || !isPossible || creation.body || type.kind !== "class") return false;
  const rivals = type.symbol.declaredMethods(CONSTRUCTOR).filter(({ arity }) => arity === creation.arguments.length);
  const target = rivals.length === 1 ? targetOf(program, creation) : undefined;
  return target !== undefined && isIdentical(target, type);
}
