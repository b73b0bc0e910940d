import { remembered } from "../../model/memory.js";
import type { Program } from "../../model/program.js";
import { classSymbolOf } from "../../model/symbols/source-class.js";
import type { ClassSymbol } from "../../model/symbols/symbol.js";
import { inheritsFrom } from "../../model/types/supertypes.js";
import { interfaceOf } from "../../model/typing/targets.js";
import { attempt } from "../../model/unknown.js";
import { fileOf } from "../../syntax/files.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf } from "../../syntax/walk.js";
import { namesOfClass } from "../nesting/class-uses.js";
import { declarationOf } from "../nesting/outer-uses.js";
import { renamedByRemoving } from "./binary-names.js";
import { visiblePlaceOf } from "./object-flow.js";

const MARKERS = ["java.io.Serializable", "java.io.Externalizable"];

export function isSerializable(symbol: ClassSymbol): boolean {
  return inheritsFrom(symbol, "java.io.Serializable");
}

/**
 * Whether it, or a supertype in the project, names `Serializable`. One that is so only through Swing, `Throwable` or
 * a collection mostly is by accident. That also holds where the JDK's own sources are the project.
 */
export function isMeantToBeSerialized(symbol: ClassSymbol): boolean {
  const isOwn = (ancestor: ClassSymbol): boolean =>
    ancestor.declaration !== undefined && (ancestor === symbol || !/^javax?\./.test(ancestor.key));
  return [...symbol.ancestry.classes.values()].some(
    (ancestor) => isOwn(ancestor) && ancestor.superSymbols.some(({ key }) => MARKERS.includes(key)),
  );
}

type NumberedClass = tree.ClassInstanceCreation | tree.TypeDeclaration;

function isWritten(program: Program, declaration: NumberedClass): boolean {
  const symbol = classSymbolOf(program, declaration);
  if (!symbol.ancestry.classes.has("java.io.Serializable")) return false;
  if (
    isMeantToBeSerialized(symbol) ||
    symbol.superSymbols.some((parent) => parent.isInterface && isSerializable(parent))
  )
    return true;
  // Every Swing action and collection is `Serializable`, so following each through the project would cost too much.
  return (
    declaration.kind === "ClassInstanceCreation" &&
    visiblePlaceOf(program, declaration, "serialized", fileOf(declaration)) !== undefined
  );
}

const writtenClassesIn = remembered((program, file: SourceFile): NumberedClass[] => {
  const isNumbered = ({ parent }: tree.TypeDeclaration): boolean =>
    parent?.kind === "ClassBody"
      ? parent.parent?.kind !== "TypeDeclaration" || isNumbered(parent.parent)
      : parent?.kind !== "CompilationUnit";
  return [...file.anonymousClasses(), ...file.typeDeclarations().filter(isNumbered)].filter(
    (declaration) => attempt(() => isWritten(program, declaration)) === true,
  );
});

/** A class whose name is part of stored data, and that would get another number if this anonymous class went. */
export function serializedClassRenumberedBy(program: Program, site: tree.ClassInstanceCreation): tree.Node | undefined {
  return writtenClassesIn(program, fileOf(site)).find(renamedByRemoving(site));
}

/** The serialized form of such a lambda or method reference holds the name of the class that its code is in. */
export function isSerializableLambda(program: Program, node: tree.Node): boolean {
  if (node.kind !== "Lambda" && node.kind !== "MethodReference") return false;
  if (node.parent?.kind === "Cast" && node.parent.type.kind === "IntersectionType") return true;
  return attempt(() => isSerializable(interfaceOf(program, node).symbol)) === true;
}

/**
 * A serializable lambda or method reference that creates a member class. Its serialized form holds the enclosing
 * instance that it captures for that. With `isRenamed`, also one that names the class or stands in it.
 */
export function serializableLambdaTiedTo(
  program: Program,
  symbol: ClassSymbol,
  isRenamed: boolean,
): tree.Node | undefined {
  const isCreated = ({ parent }: tree.Node): boolean =>
    parent?.kind === "ClassInstanceCreation" || (parent?.kind === "MethodReference" && parent.name.text === "new");
  const suspects = isRenamed && symbol.declaration ? [...descendantsOf(symbol.declaration)] : [];
  for (const name of namesOfClass(program, symbol).filter((each) => isRenamed || isCreated(each)))
    for (let around = name.parent; around; around = around.parent) suspects.push(around);
  return suspects.find((node) => isSerializableLambda(program, node));
}

/** A serialized class whose number may change if this named class goes: a local one of its name, or any if it holds classes. */
export function serializedNamesakeOf(
  program: Program,
  symbol: ClassSymbol,
  spillsClasses = false,
): tree.Node | undefined {
  return writtenClassesIn(program, fileOf(declarationOf(symbol))).find(
    (other) =>
      other !== symbol.declaration &&
      (spillsClasses || (other.kind === "TypeDeclaration" && other.name.text === symbol.simpleName)),
  );
}
