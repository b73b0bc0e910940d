import { namesOfClass, namingsIn, qualifierOf } from "../../analysis/nesting/class-uses.js";
import { skip } from "../../analysis/skip.js";
import { fileScopeAt } from "../../model/names/imports.js";
import { classNamedBy, lookUpType } from "../../model/names/type-names.js";
import { filesThatMayUse } from "../../model/names/uses.js";
import type { Program } from "../../model/program.js";
import { memberTypesOf } from "../../model/symbols/members.js";
import { Access, type ClassSymbol, has } from "../../model/symbols/symbol.js";
import { classBoundsOf } from "../../model/types/supertypes.js";
import { classType } from "../../model/types/type.js";
import { typeOf } from "../../model/typing/expressions.js";
import { fileOf } from "../../syntax/files.js";
import type * as tree from "../../syntax/tree.js";
import { replaceKeepingComments } from "../comments.js";
import { replace, span } from "../edits.js";
import type { Patch } from "../patch.js";
import { writeType } from "../write-type.js";
import type { StaticObstacle } from "./reasons.js";

/** Makes each name of the class fit a static class: `Outer<T>.Inner` is then an error (JLS 4.5). */
export function respellNames(program: Program, symbol: ClassSymbol, patch: Patch): StaticObstacle {
  for (const name of namesOfClass(program, symbol)) {
    if (name.kind !== "ClassType") continue;
    const file = fileOf(name);
    const annotation = typeAnnotationBefore(program, name);
    if (annotation) return skip("type-annotation", { values: { annotation: annotation.type.name.text }, at: name });
    for (let { qualifier } = name; qualifier; qualifier = qualifier.qualifier)
      if (qualifier.typeArguments) patch.add(replaceKeepingComments(span(file, qualifier.name.end, qualifier.end)));

    // `outer.new Inner()` looks the name up in the type of `outer`, and `new Inner()` where it stands (JLS 15.9.1).
    const outer = name.parent?.kind === "ClassInstanceCreation" && name.parent.type === name && name.parent.qualifier;
    if (!outer || lookUpType(program, symbol.simpleName, name) === symbol) continue;
    const [host] = [symbol.outer, classBoundsOf(typeOf(program, outer))[0]?.symbol].flatMap(
      (each) => (each && writeType(program, classType(each), name)) ?? [],
    );
    if (!host) return skip("unwritable-type", { at: name });
    patch.add(replace(span(file, name.start), `${patch.use(host, name)}.`));
  }
  return undefined;
}

/** A type annotation may stand on `Outer` in `Outer.Inner` only while `Inner` is an inner class (JLS 9.7.4). */
function typeAnnotationBefore(program: Program, name: tree.ClassType): tree.Annotation | undefined {
  for (let { qualifier } = name; qualifier; qualifier = qualifier.qualifier)
    if (qualifier.annotations[0]) return qualifier.annotations[0];
  let whole: tree.Node = name;
  while (whole.parent?.start === name.start && whole.parent.kind.endsWith("Type")) whole = whole.parent;
  const declaration = whole.parent;
  if (!name.qualifier || !declaration || !("modifiers" in declaration) || declaration.kind === "TypeDeclaration")
    return undefined;
  return declaration.annotations.find((annotation) =>
    mayBeOnlyForTypes(classNamedBy(program, annotation.type), declaration),
  );
}

const ELEMENT_TYPES: Partial<Record<tree.NodeKind, string>> = {
  FieldDeclaration: "FIELD",
  MethodDeclaration: "METHOD",
  Parameter: "PARAMETER",
};

function mayBeOnlyForTypes({ declaration, key }: ClassSymbol, annotated: tree.Node): boolean {
  if (declaration?.kind !== "TypeDeclaration") return !key.startsWith("java.");
  const target = declaration.annotations.find(({ type }) => type.name.text === "Target");
  const names = (name: string): boolean => !!target && fileOf(target).offsetsOf(name, target).length > 0;
  return names("TYPE_USE") && !names(ELEMENT_TYPES[annotated.kind] ?? "LOCAL_VARIABLE");
}

/** `import static Outer.*` imports the class from now on, beside whatever else offers its name (JLS 7.5.4). */
export function findImportClash(program: Program, symbol: ClassSymbol): StaticObstacle {
  const name = symbol.simpleName;
  for (const file of has(symbol, Access.private) ? [] : filesThatMayUse(program, symbol, name)) {
    const { imports } = file.unit;
    const sources = imports.some(({ isStatic }) => isStatic) ? fileScopeAt(program, file.unit).staticSources(name) : [];
    if (!sources.some((source) => memberTypesOf(source, name).found.includes(symbol))) continue;
    const single = imports.filter(({ isOnDemand, segments }) => !isOnDemand && segments.at(-1)?.text === name);
    const atTop = fileScopeAt(program, file.unit).type(name);
    const isShadowed = single.length > 0 || atTop?.packageName === file.packageName;
    if (isShadowed && !single.some(({ isStatic }) => isStatic) && !(atTop?.outer && single.length === 0)) continue;
    const rival = namingsIn(program, file, name).find(
      (each) => !qualifierOf(each.node) && each.symbol !== symbol && (each.symbol === atTop || each.symbol.isMissing),
    );
    if (rival) return skip("ambiguous-import", { values: { name }, at: rival.node });
  }
  return undefined;
}
