// What the class saw through the classes around it is out of scope in a file of its own.
import { type ClassName, classMeantBy, isClassName, qualifierOf } from "../../analysis/nesting/class-uses.js";
import { classesAround, declarationOf, encloses, holderOf, holderOfCall } from "../../analysis/nesting/outer-uses.js";
import { skip } from "../../analysis/skip.js";
import { classesOfSegments, docNamesIn, scopeOfDoc } from "../../model/names/javadoc.js";
import { lookUpVariable, meaningOf } from "../../model/names/meanings.js";
import { lookUpType } from "../../model/names/type-names.js";
import { Program } from "../../model/program.js";
import { fieldsOf, methodsOf } from "../../model/symbols/members.js";
import { enclosingClassOf } from "../../model/symbols/source-class.js";
import { type ClassSymbol, isStatic } from "../../model/symbols/symbol.js";
import { isParameterized } from "../../model/types/type.js";
import { resolveCall } from "../../model/typing/candidates.js";
import { attempt, isUnknown, undecided } from "../../model/unknown.js";
import { fileOf } from "../../syntax/files.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf } from "../../syntax/walk.js";
import { replace, span } from "../edits.js";
import { type Move, extentOf } from "./move.js";
import type { MoveObstacle } from "./reasons.js";
import { prefixed } from "./references.js";

/** Qualifies the static members and member types. `handled` are names that the owner's edits take care of. */
export function qualifyOuterNames(move: Move, symbol: ClassSymbol, handled: ReadonlySet<tree.Node>): MoveObstacle {
  for (const node of descendantsOf(declarationOf(symbol))) {
    if ((!isClassName(node) && node.kind !== "MethodInvocation") || handled.has(node)) continue;
    const holder = holderOfStatic(move, symbol, node) ?? holderOfType(move, symbol, node);
    if (!holder || !encloses(holder, symbol)) continue;
    const qualifier = move.spell(holder, node);
    const typeArguments = isClassName(node) ? impliedArguments(move.program, holder, node) : "";
    if (qualifier === undefined || typeArguments === undefined)
      return skip("unwritable-name", { values: { name: node.name.text }, at: node });
    move.patch.add(prefixed(node, `${qualifier}${typeArguments}.`));
  }
  qualifyInJavadoc(move, symbol);
  return undefined;
}

function holderOfStatic(
  { program }: Move,
  symbol: ClassSymbol,
  node: ClassName | tree.MethodInvocation,
): ClassSymbol | undefined {
  const name = node.name.text;
  // A name that no class around it could have stays as it is, whatever else is unknown.
  const around = classesAround(symbol);
  if (node.kind === "MethodInvocation" && !node.target) {
    if (around.every((each) => isAbsent(methodsOf(each, name)))) return undefined;
    const holder = holderOfCall(program, node);
    if (!holder || !encloses(holder, symbol)) return undefined;
    return methodsOf(holder, name).found.every(isStatic) || isStatic(resolveCall(program, node).method)
      ? holder
      : undefined;
  }
  if (node.kind !== "Name" || around.every((each) => isAbsent(fieldsOf(each, name)))) return undefined;
  if (!attempt(() => lookUpVariable(program, name, node))) return undefined;
  const meaning = meaningOf(program, node);
  return meaning.kind === "field" && isStatic(meaning.symbol) ? meaning.via : undefined;
}

function isAbsent({ found, missing }: { found: readonly unknown[]; missing: string | undefined }): boolean {
  return found.length === 0 && missing === undefined;
}

function holderOfType(
  move: Move,
  symbol: ClassSymbol,
  node: ClassName | tree.MethodInvocation,
): ClassSymbol | undefined {
  const { program } = move;
  const { parent } = node;
  if (node.kind === "MethodInvocation") return undefined;
  const type = attempt(() => classMeantBy(program, node));
  const isSimple = node.kind !== "FieldAccess" && !qualifierOf(node);
  if (isUnknown(type) || !type || type.isMissing) {
    // It may be a member type that a class around it inherits from a missing one.
    const missing = classesAround(symbol).find(({ ancestry }) => ancestry.missing)?.ancestry.missing;
    const mayBeType = isSimple && /^\p{Lu}/u.test(node.name.text) && (node.kind === "ClassType" || type !== undefined);
    return missing && mayBeType && !lookUpType(program, node.name.text, node)
      ? undecided(missing.qualifiedName)
      : undefined;
  }
  move.dependOn(type, declarationOf(symbol));
  const isSelected = parent?.kind === "ClassInstanceCreation" && parent.qualifier && parent.type === node;
  if (!isSimple || isSelected || !type.outer || type.nesting !== "member" || move.moves(type)) return undefined;
  return holderOf(program, type, node);
}

/** The bare name of an inner class stood for `Outer<T>.Inner`. */
export function impliedArguments(program: Program, holder: ClassSymbol, node: ClassName): string | undefined {
  if (node.kind !== "ClassType" || !isParameterized(holder.thisType)) return "";
  let last = node;
  while (last.parent?.kind === "ClassType" && last.parent.qualifier === last) last = last.parent;
  const isRaw = (name: tree.ClassType): boolean => {
    const named = classMeantBy(program, name);
    return !named?.isInnerMember || (named.typeParameters.length > 0 && !name.typeArguments);
  };
  if (isRaw(node) || isRaw(last) || last.parent?.kind === "ClassLiteral") return "";
  const isInScope = holder.typeParameters.every((variable) => lookUpType(program, variable.name, node) === variable);
  return isInScope && !holder.thisType.outer
    ? `<${holder.typeParameters.map(({ name }) => name).join(", ")}>`
    : undefined;
}

function qualifyInJavadoc(move: Move, symbol: ClassSymbol): void {
  const { program } = move;
  const file = fileOf(declarationOf(symbol));
  const { start, end } = extentOf(symbol);
  for (const name of docNamesIn(file, { start, end })) {
    const [first] = name.segments;
    if (!first) continue;
    const place = scopeOfDoc(name);
    const classes = name.isMember ? [] : classesOfSegments(program, name.segments, place);
    if (classes.some((each) => each && move.moves(each))) continue;
    const innermost = enclosingClassOf(program, place);
    const hasMember = (each: ClassSymbol): boolean =>
      each.simpleName === first.text ||
      fieldsOf(each, first.text).found.length + methodsOf(each, first.text).found.length > 0;
    const holder = name.isMember
      ? innermost && [innermost, ...classesAround(innermost)].find(hasMember)
      : classes[0]?.outer && holderOf(program, classes[0], place);
    const qualifier = holder && encloses(holder, symbol) ? move.spell(holder, place, false) : undefined;
    if (qualifier === undefined) continue;
    move.patch.add(
      name.isMember
        ? replace(span(file, first.start - 1), qualifier)
        : replace(span(file, first.start), `${qualifier}.`),
    );
  }
}
