// The places that look at an object's class are few, so they can be asked in place of following the object everywhere.
import { writeTo } from "../../../model/flow/effectively-final.js";
import { Access, type ClassSymbol, has } from "../../../model/symbols/symbol.js";
import { attempt, isUnknown } from "../../../model/unknown.js";
import type * as tree from "../../../syntax/tree.js";
import { callsOf, methodOfDeclaration, usesOfVariable, variableNamedBy } from "./uses.js";
import { remembered } from "../../../model/memory.js";
import type { Program } from "../../../model/program.js";
import type { SourceFile } from "../../../syntax/source-file.js";
import { textFrom } from "../../../syntax/text-near.js";
import { KNOWN_CALLS, KNOWN_FIELD_ANNOTATIONS, isEffectOnClass } from "../known-apis.js";
import { knownCallsOf } from "../known-calls.js";
import { getOrCreate } from "../../../support/maps.js";
import { stepsAtPort } from "./calls.js";
import { type Invocation, invocationOf } from "./invocations.js";
import { Path } from "./paths.js";
import { declarationsOf, portsOf } from "./ports.js";
import { type Fate, type Query, mayBeOf, search } from "./search.js";
import { classHeldIn, staticTypeOf } from "./static-types.js";

/** Whether any place in the project could have one of the effects on the class of such an object, wherever that goes. */
export function mayClassBeObserved(program: Program, query: Query): boolean {
  return (
    (query.effects.includes("configured") && (program.sources.host.reflectiveApis ?? []).length > 0) ||
    isReadByLibrary(program, query) ||
    isReadByProject(program, query)
  );
}

/** What follows a `getClass` whose result is surely not asked for its structure. */
const ONLY_NAMED =
  /^getClass\s*\(\s*\)\s*(?:[=!]=|\.\s*(?:get(?:Simple|Canonical)?Name|getResource\w*|getClassLoader|toString|equals)\b)/;

const readsIn = remembered((program, file: SourceFile) => callsIn(program, file, "getClass"));

const structureReadsIn = remembered((program, file: SourceFile) =>
  callsIn(program, file, "getClass", (start) => !ONLY_NAMED.test(textFrom(file, start, 80))),
);

function callsIn(
  program: Program,
  file: SourceFile,
  name: string,
  isWanted: (offset: number) => boolean = () => true,
): Invocation[] {
  return file
    .offsetsOf(name)
    .filter(isWanted)
    .map((offset) => file.nodeAt(offset))
    .flatMap((node) => {
      const call = node.kind === "ClassType" && node.parent?.kind === "ClassInstanceCreation" ? node.parent : node;
      const isCall =
        call.kind === "MethodInvocation" || call.kind === "MethodReference" || call.kind === "ClassInstanceCreation";
      return isCall ? invocationOf(program, call) : [];
    });
}

/** What comes of a read for any class, by the effects that are asked for. */
const fatesOf = remembered((_program, _read: Invocation) => new Map<string, Fate>());

function isReadByProject(program: Program, { exactClass, effects, isCleared }: Query): boolean {
  const isOfName = effects.includes("class-read") || effects.includes("name-read");
  const observes = (read: Invocation): boolean => {
    if (read.count > 0 || read.receivers?.some((receiver) => !mayBeOf(exactClass, receiver))) return false;
    const query = { origin: read.node, start: stepsAtPort(program, read, "receiver", Path.object), effects };
    const fate = isOfName
      ? search(program, { ...query, exactClass, isCleared })
      : getOrCreate(fatesOf(program, read), effects.join(), () =>
          search(program, { ...query, exactClass: undefined, isCleared }),
        );
    const receiver = read.node.kind === "MethodInvocation" ? read.node.target : undefined;
    return fate.kind !== "contained" && (!receiver || mayGive(program, receiver, exactClass));
  };
  const reads = isOfName ? readsIn : structureReadsIn;
  return program.sources.filesMentioning("getClass").some((file) => reads(program, file).some(observes));
}

function isReadByLibrary(program: Program, { exactClass, effects }: Query): boolean {
  const { sources } = program;
  const simple = (name: string): string => name.slice(name.lastIndexOf(".") + 1);
  const isAnnotated = [...KNOWN_FIELD_ANNOTATIONS].some(
    ([name, effect]) => effects.includes(effect) && sources.filesMentioning(simple(name)).length > 0,
  );
  // A plain word, such as `filter`, is worth a look only where some file names the library's package.
  const isImported = (name: string): boolean => sources.filesMentioning(name.split(".").at(-2) ?? name).length > 0;
  const mayPass = ({ node }: Invocation, index: number): boolean => {
    const argument = node.kind === "MethodReference" ? undefined : node.arguments[index];
    return !argument || mayGive(program, argument, exactClass);
  };
  return (
    isAnnotated ||
    KNOWN_CALLS.some((row) => {
      if (!("effect" in row) || isEffectOnClass(row.effect) || !effects.some((each) => each === row.effect))
        return false;
      const isNear = (file: SourceFile): boolean =>
        row.types.some((type) => !type.startsWith("java.") || file.mayMention(simple(type)));
      const takes = (call: Invocation): boolean =>
        portsOf(call).some(
          (index) => knownCallsOf(program, call, index).includes(row) && (row.isDeep === true || mayPass(call, index)),
        );
      const words = row.methods.words
        ?.filter((word) => /[A-Z]/.test(word) || row.types.some(isImported))
        .flatMap((word) => (word === "new" ? row.types.map(simple) : word));
      return (
        words?.some((word) =>
          sources
            .filesMentioning(word)
            .filter(isNear)
            .some((file) => callsIn(program, file, word).some(takes)),
        ) ?? true
      );
    })
  );
}

/** By its static type, and for a parameter by those of the arguments, a few calls back. */
function mayGive(program: Program, value: tree.Node, exactClass: ClassSymbol | undefined, calls = 2): boolean {
  const type = staticTypeOf(program, value);
  if (type && !mayBeOf(exactClass, classHeldIn(type, Path.object))) return false;
  const given = calls > 0 && value.kind === "Name" ? attempt(() => argumentsBehind(program, value)) : undefined;
  return !given || isUnknown(given) || given.some((each) => mayGive(program, each, exactClass, calls - 1));
}

/** All that is passed for the parameter that a name means. Undefined unless each call is plain to see, and none is missing. */
const argumentsBehind = remembered((program, name: tree.Name): tree.Expression[] | undefined => {
  const variable = variableNamedBy(program, name);
  const parameter = variable?.kind === "local" ? variable.declaration : undefined;
  const declaration = parameter?.parent;
  if (!variable || parameter?.kind !== "Parameter" || declaration?.kind !== "MethodDeclaration") return undefined;
  const method = methodOfDeclaration(program, declaration);
  const isChanged = usesOfVariable(program, variable, false).some(writeTo);
  if (
    !method ||
    isChanged ||
    has(method, Access.varargs) ||
    declaration.annotations.length > 0 ||
    declarationsOf(program, method).length > 1
  )
    return undefined;
  const index = declaration.parameters.indexOf(parameter);
  const given = callsOf(program, method).map(({ node }) =>
    node.kind === "MethodReference" ? undefined : node.arguments[index],
  );
  return given.length > 0 && given.every((each) => each !== undefined) ? given : undefined;
});
