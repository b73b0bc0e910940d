import { remembered } from "../../model/memory.js";
import { fileScopeAt } from "../../model/names/imports.js";
import type { Program } from "../../model/program.js";
import { enclosingClassOf } from "../../model/symbols/source-class.js";
import type { ClassSymbol } from "../../model/symbols/symbol.js";
import { createdClassOf } from "../../model/typing/creations.js";
import { attempt, isUnknown } from "../../model/unknown.js";
import { memoize } from "../../support/memoize.js";
import { fileOf } from "../../syntax/files.js";
import type { Node } from "../../syntax/tree.js";
import { matchesClassGlob } from "../class-globs.js";
import { type Invocation, invocationOf } from "./flow/invocations.js";
import { KNOWN_CALLS, type KnownEffect, type KnownPassage } from "./known-apis.js";

const rowsNamed = memoize((name: string) => KNOWN_CALLS.filter(({ methods }) => methods.test(name)));

/** The rows of the table for a port of a call. It goes by names, so it also knows a library whose jar is missing. */
export function knownCallsOf(
  program: Program,
  invocation: Invocation,
  port: number | "receiver",
): (KnownEffect | KnownPassage)[] {
  return rowsNamed(invocation.name).filter(
    ({ at, types }) =>
      (at ? at(port) : port !== "receiver") && types.some((type) => calleeNamesOf(program, invocation).has(type)),
  );
}

/** Whether the config's `reflectiveApis` name the method. */
export function isReflectiveApi(program: Program, invocation: Invocation): boolean {
  return (program.sources.host.reflectiveApis ?? []).flatMap(readingsOf).some(([type, method]) => {
    const names = invocation.name === "new" ? ["new", "<init>"] : [invocation.name];
    return [...calleeNamesOf(program, invocation)].some(
      (name) =>
        matchesClassGlob(type, name) &&
        [...names, ...(invocation.name === "new" ? name.split(".").slice(-1) : [])].some((each) =>
          matchesClassGlob(method, each),
        ),
    );
  });
}

/** A class and a method. Without `#`, the glob may name a whole class, or a method after its last dot. */
function readingsOf(glob: string): (readonly [string, string])[] {
  const [type = "", method] = glob.replace(/\(.*|\s/g, "").split(/#|::/);
  if (method !== undefined) return [[type, method]];
  const dot = type.lastIndexOf(".");
  return [
    [type, "*"],
    [type.slice(0, Math.max(0, dot)), type.slice(dot + 1)],
  ];
}

/** The names of the classes that may have the called member. */
const calleeNamesOf: (program: Program, invocation: Invocation) => ReadonlySet<string> = remembered(
  (program, invocation: Invocation) => {
    const { node } = invocation;
    const classes = attempt(() => calleeClassesOf(program, invocation));
    if (classes && !isUnknown(classes))
      return new Set(
        classes.flatMap(({ ancestry }) =>
          [...ancestry.classes.values()].flatMap((each) => possibleNamesOf(each, node)),
        ),
      );
    const target = "target" in node ? node.target : undefined;
    // A chain of calls without a type is taken to stay in the library in which it starts.
    if (target?.kind === "MethodInvocation") return calleeNamesOf(program, invocationOf(program, target));
    const written = target ? fileOf(node).textOf(target).replace(/\s/g, "") : "";
    return new Set([written, ...onDemandPackagesAt(node).map((packageName) => `${packageName}.${written}`)]);
  },
);

function calleeClassesOf(
  program: Program,
  { node, name, receivers, isResolved }: Invocation,
): readonly ClassSymbol[] | undefined {
  if (node.kind === "ClassInstanceCreation") return [createdClassOf(program, node)];
  if (isResolved || ("target" in node && node.target)) return receivers;
  const around = enclosingClassOf(program, node);
  return [...(around ? [around] : []), ...fileScopeAt(program, node).staticSources(name)];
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
