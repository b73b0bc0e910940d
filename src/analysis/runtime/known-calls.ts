import { fileScopeAt } from "../../model/names/imports.js";
import type { Program } from "../../model/program.js";
import { enclosingClassOf } from "../../model/symbols/source-class.js";
import type { ClassSymbol } from "../../model/symbols/symbol.js";
import { classBoundsOf } from "../../model/types/supertypes.js";
import type { Call } from "../../model/typing/calls.js";
import { resolveCall, siteOf } from "../../model/typing/candidates.js";
import { createdClassOf } from "../../model/typing/creations.js";
import { attempt, isUnknown } from "../../model/unknown.js";
import { getOrCreate } from "../../support/maps.js";
import { fileOf } from "../../syntax/files.js";
import type { Node } from "../../syntax/tree.js";
import { KNOWN_CALLS, type KnownCall } from "./known-apis.js";

const rowsByName = new Map<string, readonly KnownCall[]>();

/** The row of the table for an argument of a call. It goes by names, so it also knows a library whose jar is missing. */
export function knownCallOf(program: Program, call: Call, index: number): KnownCall | undefined {
  const name = call.kind === "MethodInvocation" ? call.name.text : "new";
  const rows = getOrCreate(rowsByName, name, () => KNOWN_CALLS.filter(({ methods }) => methods.test(name))).filter(
    (row) => row.arguments?.(index) ?? true,
  );
  const names = new Set(calleeNamesOf(program, call));
  return rows.find(({ types }) => types.some((type) => names.has(type)));
}

/** The names of the classes that may have the called member. */
function calleeNamesOf(program: Program, call: Call): string[] {
  const classes = attempt(() => calleeClassesOf(program, call));
  if (!isUnknown(classes))
    return classes.flatMap((symbol) =>
      [...symbol.ancestry.classes.values()].flatMap((each) => possibleNamesOf(each, call)),
    );
  const written =
    call.kind === "MethodInvocation" && call.target ? fileOf(call).textOf(call.target).replace(/\s/g, "") : "";
  return [written, ...onDemandPackagesAt(call).map((packageName) => `${packageName}.${written}`)];
}

function calleeClassesOf(program: Program, call: Call): ClassSymbol[] {
  if (call.kind === "ClassInstanceCreation") return [createdClassOf(program, call)];
  if (call.kind === "MethodInvocation" && call.target)
    return classBoundsOf(siteOf(program, call.target)).map(({ symbol }) => symbol);
  const resolution = attempt(() => resolveCall(program, call));
  if (!isUnknown(resolution)) return [resolution.via ?? resolution.method.owner];
  const around = enclosingClassOf(program, call);
  return [
    ...(around ? [around] : []),
    ...(call.kind === "MethodInvocation" ? fileScopeAt(program, call).staticSources(call.name.text) : []),
  ];
}

/** A missing class of which only the simple name is known may come from any package that is imported on demand. */
export function possibleNamesOf(symbol: ClassSymbol, place: Node): string[] {
  const { qualifiedName } = symbol;
  const isUnqualified = symbol.isMissing && !qualifiedName.includes(".");
  return isUnqualified
    ? onDemandPackagesAt(place).map((packageName) => `${packageName}.${qualifiedName}`)
    : [qualifiedName];
}

function onDemandPackagesAt(place: Node): string[] {
  const imports = fileOf(place).unit.imports.filter(({ isOnDemand, isStatic }) => isOnDemand && !isStatic);
  return imports.map(({ segments }) => segments.map(({ text }) => text).join("."));
}
