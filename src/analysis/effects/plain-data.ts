// Code that only builds data from the JDK's own values and collections.
import type * as tree from "../../syntax/tree.js";
import { descendantsOf, isWithin } from "../../syntax/walk.js";
import { meaningOf } from "../../model/names/meanings.js";
import type { Program } from "../../model/program.js";
import { isStaticMember } from "../../model/symbols/modifiers.js";
import { type ClassSymbol, isStatic } from "../../model/symbols/symbol.js";
import type { Type } from "../../model/types/type.js";
import { resolveCall } from "../../model/typing/candidates.js";
import { constantValueOf } from "../../model/typing/constants.js";
import { createdClassOf } from "../../model/typing/creations.js";
import { classOfThis, typeOf } from "../../model/typing/expressions.js";
import { attempt } from "../../model/unknown.js";
import { writeTo } from "../../model/flow/effectively-final.js";
import { isUnaffected, mayStartInitialization } from "./evaluation-order.js";

/** They take any value, null too, and call only its `hashCode` and `equals`. */
const TOLERANT_COLLECTIONS = /^java\.util\.(ArrayList|LinkedList|(Linked)?Hash(Map|Set))$/;
const VALUE_CLASSES =
  /^java\.(lang\.(String|Boolean|Character|Byte|Short|Integer|Long|Float|Double|Class)|math\.Big\w+|time\.\w+|util\.(Locale|UUID|regex\.Pattern))$/;
const UTILITY_CLASSES = /^java\.(lang\.Math|util\.(Arrays|Collections|List|Set|Map|EnumSet))$/;

export function isJdkCollection(symbol: ClassSymbol): boolean {
  const { classes } = symbol.ancestry;
  return symbol.key.startsWith("java.") && (classes.has("java.util.Collection") || classes.has("java.util.Map"));
}

/** The JDK can hash, compare and print it without running code of the project. */
function isValueType(type: Type): boolean {
  if (type.kind !== "class") return type.kind === "primitive" || type.kind === "null";
  return VALUE_CLASSES.test(type.symbol.key) || isBareEnum(type.symbol);
}

/** Initializing it runs no code, also not that of an interface (JLS 12.4.2). */
function isBareEnum({ isEnum, declaration, key, ancestry }: ClassSymbol): boolean {
  const isBare = (member: tree.Member): boolean => member.kind === "EnumConstant" && !member.body;
  const isIdle = (each: ClassSymbol): boolean =>
    !each.isInterface || each.key.startsWith("java.") || (!each.isMissing && each.declaredFields().length === 0);
  return (
    isEnum &&
    (declaration?.body?.members.every(isBare) ?? key.startsWith("java.")) &&
    !ancestry.missing &&
    [...ancestry.classes.values()].every(isIdle)
  );
}

function isDataType(type: Type): boolean {
  if (type.kind === "array") return isDataType(type.component);
  const isCollection = type.kind === "class" && isJdkCollection(type.symbol) && type.arguments.length > 0;
  return isCollection ? type.arguments.every(isDataType) : isValueType(type);
}

/** Whether evaluating it runs no code of the project and assigns no field, so that nothing can watch it. */
export function runsOnlyJdkCode(program: Program, code: tree.Node): boolean {
  const isJdkStep = (node: tree.Node): boolean => {
    switch (node.kind) {
      case "ClassInstanceCreation": {
        const created = createdClassOf(program, node);
        return (isJdkCollection(created) || VALUE_CLASSES.test(created.key)) && node.arguments.every(isData);
      }
      case "MethodInvocation": {
        const { method, via } = resolveCall(program, node);
        if (!node.arguments.every(isData)) return false;
        if (isStatic(method)) return UTILITY_CLASSES.test(method.owner.key) || VALUE_CLASSES.test(method.owner.key);
        if (method.owner.key === "java.lang.Class") return false;
        const holder = node.target?.kind === "This" ? classOfThis(program, node.target) : via;
        return holder
          ? !!holder.declaration && isWithin(holder.declaration, code)
          : !!node.target && isData(node.target);
      }
      case "Name":
      case "FieldAccess": {
        const meaning = meaningOf(program, node);
        if (meaning.kind !== "field") return true;
        const field = meaning.symbol;
        return (
          !writeTo(node) &&
          (!isStatic(field) || isBareEnum(field.owner) || !mayStartInitialization(program, field, node))
        );
      }
      case "Binary":
        return isData(node.left) && isData(node.right);
      case "Assignment":
        return isData(node.target) && isData(node.value);
      case "EnhancedForStatement":
        return isData(node.iterable);
      default:
        return ![
          "Lambda",
          "MethodReference",
          "MethodDeclaration",
          "TypeDeclaration",
          "TryStatement",
          "AssertStatement",
          "RecordPattern",
        ].includes(node.kind);
    }
  };
  // What is created on the spot is judged by its own parts.
  const isData = (value: tree.Expression): boolean =>
    value.kind === "ClassInstanceCreation" || isDataType(typeOf(program, value));
  return attempt(() => [...descendantsOf(code)].every(isJdkStep)) === true;
}

/**
 * Whether it is a collection filled with `add` or `put` from constants and locals alone. It cannot fail, and so may be
 * built earlier than written, whatever runs in between.
 */
export function isCollectionLiteral(program: Program, creation: tree.ClassInstanceCreation): boolean {
  const created = createdClassOf(program, creation);
  if (!TOLERANT_COLLECTIONS.test(created.key) || creation.arguments.length > 0) return false;
  const isFixed = (value: tree.Expression, isHashed: boolean): boolean => {
    if (value.kind === "ClassInstanceCreation") return !isHashed && isCollectionLiteral(program, value);
    return isUnaffected(program, value, false) && (!isHashed || isValueType(typeOf(program, value)));
  };
  const [filler, arity] = created.key.endsWith("Map") ? ["put", 2] : ["add", 1];
  const fills = (statement: tree.Statement): boolean => {
    const call = statement.kind === "ExpressionStatement" ? statement.expression : undefined;
    if (call?.kind !== "MethodInvocation" || (call.target && (call.target.kind !== "This" || call.target.qualifier)))
      return false;
    if (call.name.text !== filler || call.arguments.length !== arity) return false;
    return call.arguments.every((value, index) => isFixed(value, index === 0 && created.key.includes("Hash")));
  };
  return (creation.body?.members ?? []).every((member) =>
    member.kind === "Initializer"
      ? member.body.statements.every(fills)
      : member.kind === "FieldDeclaration" &&
        isStaticMember(member) &&
        member.declarators.every(
          ({ initializer }) => initializer && constantValueOf(program, initializer) !== undefined,
        ),
  );
}
