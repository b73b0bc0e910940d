import { remembered } from "../../model/memory.js";
import { classNamedBy } from "../../model/names/type-names.js";
import type { Program } from "../../model/program.js";
import type { Sources } from "../../model/sources.js";
import { enclosingClassOf } from "../../model/symbols/source-class.js";
import { type ClassSymbol, isSameClass } from "../../model/symbols/symbol.js";
import { classBoundsOf } from "../../model/types/supertypes.js";
import { typeOf } from "../../model/typing/expressions.js";
import { attempt } from "../../model/unknown.js";
import { getOrCreate } from "../../support/maps.js";
import { fileOf } from "../../syntax/files.js";
import type * as tree from "../../syntax/tree.js";
import { binaryNameMentions } from "./binary-names.js";
import { TEST_ANNOTATIONS, TEST_SUPERCLASSES } from "./known-reflection.js";

/** A call that lists the member classes of the class around this one. */
export function listingOf(program: Program, outer: ClassSymbol): tree.Node | undefined {
  return ["getDeclaredClasses", "getClasses"].flatMap((name) => callsOnClass(program, name, outer))[0];
}

interface ReflectiveCall {
  readonly call: tree.MethodInvocation;
  /** The class whose `Class` object it is called on, where the code shows that. */
  readonly on: ClassSymbol | undefined;
}

const callsByName = remembered((_program, _sources: Sources) => new Map<string, readonly ReflectiveCall[]>());

function callsNamed(program: Program, name: string): readonly ReflectiveCall[] {
  const { sources } = program;
  return getOrCreate(callsByName(program, sources), name, () =>
    sources
      .filesMentioning(name)
      .flatMap((file) => file.offsetsOf(name).map((offset) => file.nodeAt(offset)))
      .filter((node) => node.kind === "MethodInvocation")
      .map((call) => ({ call, on: classBehind(program, call.target) })),
  );
}

/** The `C` of an expression of type `Class<C>` or `Class<? extends C>`. */
export function classBehind(program: Program, target: tree.Expression | undefined): ClassSymbol | undefined {
  const type = target && attempt(() => typeOf(program, target));
  const argument = type?.kind === "class" && type.symbol.key === "java.lang.Class" ? type.arguments[0] : undefined;
  const bound = argument?.kind === "wildcard" ? argument.upper : argument;
  const symbol = bound && classBoundsOf(bound)[0]?.symbol;
  return symbol?.key === "java.lang.Object" ? undefined : symbol;
}

function callsOnClass(program: Program, name: string, symbol: ClassSymbol): tree.MethodInvocation[] {
  return callsNamed(program, name).flatMap(({ call, on }) => (on && isSameClass(on, symbol) ? [call] : []));
}

/** A call that looks up this field or method by reflection: by its name, or with all others of its class. */
export function lookUpOfMember(
  program: Program,
  member: tree.FieldDeclaration | tree.MethodDeclaration,
): tree.Node | undefined {
  const owner = enclosingClassOf(program, member);
  const isField = member.kind === "FieldDeclaration";
  const quoted = (isField ? member.declarators : [member]).map(({ name }) => `"${name.text}"`);
  const sort = isField ? "Field" : "Method";
  for (const name of owner ? [`getDeclared${sort}`, `get${sort}`] : []) {
    const single = callsNamed(program, name).find(({ call: { arguments: given }, on }) => {
      const isOnOwner = on?.ancestry.classes.has(owner?.key ?? "");
      return given[0]?.kind === "Literal" ? quoted.includes(given[0].text) && isOnOwner !== false : isOnOwner;
    });
    const found = single?.call ?? (owner && callsOnClass(program, `${name}s`, owner)[0]);
    if (found) return found;
  }
  return undefined;
}

/** An annotation on the class or on a constructor that a framework may read at run time, or that cannot be seen. */
export function frameworkAnnotationOf(program: Program, symbol: ClassSymbol): tree.Annotation | undefined {
  const { declaration } = symbol;
  if (declaration?.kind !== "TypeDeclaration") return undefined;
  const constructors = declaration.body.members.filter((member) => member.kind === "ConstructorDeclaration");
  return [declaration, ...constructors]
    .flatMap(({ annotations }) => annotations)
    .find(({ type }) => {
      const annotation = classNamedBy(program, type);
      if (/^(java\.lang|lombok)\./.test(annotation.qualifiedName)) return false;
      return annotation.isMissing || annotation.retention === "runtime";
    });
}

/** Whether a test runner would find tests in the class: its own, inherited ones, or those of a class in it. */
export function holdsTests(program: Program, symbol: ClassSymbol): boolean {
  const marksTest = ({ type }: tree.Annotation): boolean =>
    [type.name.text, ...classNamedBy(program, type).annotations].some((name) =>
      TEST_ANNOTATIONS.test(name.slice(name.lastIndexOf(".") + 1)),
    );
  return [...symbol.ancestry.classes.values()].some(({ qualifiedName, declaration }) => {
    if (TEST_SUPERCLASSES.includes(qualifiedName)) return true;
    const body = declaration?.body;
    if (!body || /^javax?\./.test(qualifiedName) || !/@(?!Override\b)[A-Z]|@\w+\./.test(fileOf(body).textOf(body)))
      return false;
    return body.members.some((member) => "annotations" in member && member.annotations.some(marksTest));
  });
}

const NAME_ENDING = /(?:"|%s)((?:\$[\p{L}\p{N}_]+)+)"/gu;

/** The places, as `path:line`, of string literals such as `"$Inner"`, which complete a binary name. */
const nameEndingsOf = remembered((_program, sources: Sources): ReadonlyMap<string, string> => {
  const places = new Map<string, string>();
  for (const file of sources.filesQuotingDollar()) {
    for (const { 1: names = "", index } of file.matchesOf(NAME_ENDING)) {
      const place = `${sources.host.displayPath(file.path)}:${String(file.positionOf(index).line)}`;
      for (const name of names.split("$")) places.set(name, place);
    }
  }
  return places;
});

/**
 * Where, as `path:line`, a string or a file in another language names a member class. With `orNested`, the name of a
 * class in it counts too.
 */
export function foreignMentionOf(program: Program, symbol: ClassSymbol, orNested: boolean): string | undefined {
  const { sources } = program;
  const binary = binaryNameMentions(program, symbol).find(({ nested }) => orNested || nested.length === 0);
  const spelled = binary?.place ?? nameEndingsOf(program, sources).get(symbol.simpleName);
  if (spelled !== undefined) return spelled;

  const mentions = sources.host.mentionsOf(symbol.simpleName).filter(({ language }) => language !== "text");
  if (mentions.length === 0) return undefined;
  const nearHost = new Set(sources.host.mentionsOf(symbol.topLevel.simpleName).map(({ file }) => file));
  const dotted = `.${symbol.outer?.simpleName ?? ""}.${symbol.simpleName}.`;
  const found = mentions.find(({ file, name, language }) => {
    if (`.${name}.`.includes(dotted)) return true;
    // Kotlin writes `outer.Inner()`, and a subclass just `Inner()`.
    return language === "jvm" && (nearHost.has(file) || new RegExp(`^\\p{Ll}\\w*\\.[^.]+$`, "u").test(name));
  });
  return found && `${found.file}:${String(found.line)}`;
}
