import { hasEnclosingInstance } from "../../analysis/nesting/outer-uses.js";
import { isMeantToBeSerialized, isSerializable } from "../../analysis/runtime/serialization.js";
import { Access } from "../../declarations/compiled-class.js";
import { isEffectivelyFinal } from "../../model/flow/effectively-final.js";
import { remembered } from "../../model/memory.js";
import { localMeantBy } from "../../model/names/variable-names.js";
import type { Program } from "../../model/program.js";
import { methodsOf } from "../../model/symbols/members.js";
import { classSymbolOf } from "../../model/symbols/source-class.js";
import { type ClassSymbol, has } from "../../model/symbols/symbol.js";
import { inheritsFrom } from "../../model/types/supertypes.js";
import { resolveCall } from "../../model/typing/candidates.js";
import { typeOf } from "../../model/typing/expressions.js";
import { attempt, isUnknown, undecided } from "../../model/unknown.js";
import { withoutParentheses } from "../../syntax/expressions.js";
import { fileOf } from "../../syntax/files.js";
import type { SourceFile } from "../../syntax/source-file.js";
import { textUpTo } from "../../syntax/text-near.js";
import type * as tree from "../../syntax/tree.js";

export function hasWriteReplace(symbol: ClassSymbol): boolean {
  const { found, missing } = methodsOf(symbol, "writeReplace");
  return found.some(({ arity }) => arity === 0) || (missing !== undefined && undecided(missing));
}

export function isExternalizable(symbol: ClassSymbol): boolean {
  return inheritsFrom(symbol, "java.io.Externalizable");
}

/** Whether serializing an object of the class is bound to fail on its outer instance, and somebody means to do it. */
export function failsOnOuterInstance(program: Program, symbol: ClassSymbol): boolean {
  const { outer } = symbol;
  if (!outer || outer.isInterface || has(outer, Access.abstract) || !hasEnclosingInstance(symbol)) return false;
  if (!isSerializable(symbol) || isSerializable(outer)) return false;
  if (!isMeantToBeSerialized(symbol) && !writeOf(program, symbol)) return false;
  if (isExternalizable(symbol) || hasWriteReplace(symbol) || writesItsOwnFields(symbol)) return false;
  return !hasSerializableSubclass(program, outer);
}

const EXTENDS_BEFORE = /\bextends\s+(?:[\w$]+(?:<[^;{]*>)?\.)*$/;
const LOOK_BACK = 200;

/** Only a named subclass can add an interface. */
const hasSerializableSubclass = remembered((program, symbol: ClassSymbol): boolean => {
  const { simpleName } = symbol;
  if (symbol.nesting === "anonymous" || symbol.isFinal) return false;
  return program.sources.filesMentioning(simpleName).some((file) =>
    file.offsetsOf(simpleName).some((offset) => {
      if (!EXTENDS_BEFORE.test(textUpTo(file, offset, LOOK_BACK))) return false;
      const type = file.nodeAt(offset).parent;
      const heir = type?.kind === "TypeDeclaration" ? classSymbolOf(program, type) : undefined;
      return heir?.superSymbols[0] === symbol && (isSerializable(heir) || hasSerializableSubclass(program, heir));
    }),
  );
});

/** A `writeObject` that never asks for the default form leaves the hidden field out. */
function writesItsOwnFields(symbol: ClassSymbol): boolean {
  return symbol
    .declaredMethods("writeObject")
    .some(
      ({ arity, declaration }) =>
        arity === 1 && declaration && fileOf(declaration).offsetsOf("defaultWriteObject", declaration).length === 0,
    );
}

/** A call that visibly hands an object of the class to an object stream. */
export function writeOf(program: Program, symbol: ClassSymbol): tree.MethodInvocation | undefined {
  const home = symbol.declaration && fileOf(symbol.declaration);
  const isShared = symbol.nesting === "member" && !has(symbol, Access.private);
  for (const file of isShared ? program.sources.filesMentioning("writeObject") : home ? [home] : []) {
    if (isShared && !file.mayMention(symbol.simpleName)) continue;
    const call = writesIn(program, file).get(symbol);
    if (call) return call;
  }
  return undefined;
}

const writesIn = remembered((program, file: SourceFile): ReadonlyMap<ClassSymbol, tree.MethodInvocation> => {
  const writes = new Map<ClassSymbol, tree.MethodInvocation>();
  for (const offset of file.offsetsOf("writeObject").toReversed()) {
    const call = file.nodeAt(offset);
    if (call.kind !== "MethodInvocation") continue;
    const symbol = attempt(() => classWrittenBy(program, call));
    if (symbol && !isUnknown(symbol)) writes.set(symbol, call);
  }
  return writes;
});

function classWrittenBy(program: Program, call: tree.MethodInvocation): ClassSymbol | undefined {
  const [argument] = call.arguments;
  if (!argument || !inheritsFrom(resolveCall(program, call).method.owner, "java.io.ObjectOutput")) return undefined;
  const name = withoutParentheses(argument);
  const local = name.kind === "Name" ? localMeantBy(program, name) : undefined;
  const isFixed = local?.declaration.kind === "VariableDeclarator" && isEffectivelyFinal(program, local);
  const initializer = isFixed ? local.declaration.initializer : undefined;
  const value = initializer?.kind === "ClassInstanceCreation" ? initializer : name;
  if (value.kind === "ClassInstanceCreation" && value.body) return classSymbolOf(program, value);
  const type = typeOf(program, value);
  return type.kind === "class" ? type.symbol : undefined;
}
