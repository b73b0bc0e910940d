// Whether the project looks at the constructors, hidden fields or nesting of a member class.
import { remembered } from "../../model/memory.js";
import type { Program } from "../../model/program.js";
import { Sources } from "../../model/sources.js";
import { classSymbolOf, enclosingClassOf } from "../../model/symbols/source-class.js";
import { ClassSymbol } from "../../model/symbols/symbol.js";
import { fileOf } from "../../syntax/files.js";
import type * as tree from "../../syntax/tree.js";
import { creationsOf, namesOfClass, subclassesOf } from "../nesting/class-uses.js";
import type { Effect } from "./known-apis.js";
import { CLASS_METHODS } from "./known-reflection.js";
import { TYPE_TOKENS } from "./known-types.js";
import { type Fate, follow, visiblePlaceOf } from "./object-flow.js";

/** A static class keeps its constructors and fields wherever it goes. */
function effectsOn({ isInnerMember }: ClassSymbol): Effect[] {
  return ["nesting-read", "configured", ...(isInnerMember ? (["structure-read", "bound"] as const) : [])];
}

/** A place that is sure to notice, reached by the class's literal or through a data binder. */
export function structureReadOf(program: Program, symbol: ClassSymbol): tree.Node | undefined {
  const fate = firstFateOf(program, literalsOf(program, symbol), effectsOn(symbol));
  if (fate.kind === "observed") return fate.at;
  return symbol.isInnerMember ? (bindingOf(program, symbol) ?? fieldsReadOf(program, symbol)) : undefined;
}

/** The same through `getClass()` on one of its objects. `isThorough` follows them beyond the file that creates them. */
export function fateOfObjects(program: Program, symbol: ClassSymbol, isThorough: boolean): Fate {
  if (!mayReflect(program, program.sources)) return { kind: "contained" };
  const classes = [symbol, ...subclassesOf(program, symbol).filter(({ nesting }) => nesting !== "anonymous")];
  return firstFateOf(
    program,
    classes
      .flatMap((each) => creationsOf(program, each))
      .filter((each) => isThorough || fileOf(each).mayMention("getClass")),
    effectsOn(symbol),
    !isThorough,
  );
}

/** Following every object is dear, and of no use where nothing asks a class for its structure. */
const mayReflect = remembered(
  (_program, sources: Sources): boolean =>
    (sources.host.reflectiveApis ?? []).length > 0 ||
    [...CLASS_METHODS.keys(), "findConstructor", ...BINDERS].some((name) => sources.filesMentioning(name).length > 0),
);

/** Whether its literal goes to a library that may build it, or where it cannot be followed. */
export function fateOfLiterals(program: Program, symbol: ClassSymbol): Fate {
  return firstFateOf(program, literalsOf(program, symbol), [
    symbol.isInnerMember ? "class-handed-over" : "nesting-read",
  ]);
}

/** Whether the project reads the full name of a class that gets another, through its literal or its objects. */
export function fateOfName(program: Program, symbol: ClassSymbol): Fate {
  return firstFateOf(
    program,
    [...literalsOf(program, symbol), ...creationsOf(program, symbol).filter(({ body }) => !body)],
    ["name-read"],
  );
}

function firstFateOf(
  program: Program,
  expressions: readonly tree.Expression[],
  effects: readonly Effect[],
  staysInFile = false,
): Fate {
  let fate: Fate = { kind: "contained" };
  for (const expression of expressions) {
    // Once the track is lost, only what is sure to break could change the reason.
    const isNear = staysInFile || (fate.kind === "lost" && expression.kind !== "ClassLiteral");
    const each = follow(program, expression, effects, isNear ? { within: fileOf(expression), isForVisible: true } : {});
    if (each.kind === "observed") return each;
    if (fate.kind === "contained") fate = each;
  }
  return fate;
}

function literalsOf(program: Program, symbol: ClassSymbol): tree.ClassLiteral[] {
  return namesOfClass(program, symbol).flatMap(({ parent }) => {
    const around = parent?.kind === "ArrayType" ? parent.parent : parent;
    return around?.kind === "ClassLiteral" ? [around] : [];
  });
}

/** A call that hands one of its objects to a library that reads every field but those that the compiler made up. */
export function fieldsReadOf(program: Program, symbol: ClassSymbol): tree.Node | undefined {
  if (!usesBinder(program, program.sources)) return undefined;
  const fate = firstFateOf(program, creationsOf(program, symbol), ["class-used"]);
  return fate.kind === "observed" ? fate.at : undefined;
}

const BINDERS = ["Gson", "jackson", "JAXB", "JAXBContext", "Jsonb"];

const usesBinder = remembered((_program, sources: Sources): boolean =>
  BINDERS.some((name) => sources.filesMentioning(name).length > 0),
);

/** Where a data binder is told to build the class: by a type token, or as the type of a field or setter of one that it builds. */
function bindingOf(program: Program, symbol: ClassSymbol): tree.Node | undefined {
  if (!usesBinder(program, program.sources)) return undefined;
  const holders = new Set([symbol]);
  for (const holder of holders) {
    const bound = literalsOf(program, holder)
      .map((literal) => visiblePlaceOf(program, literal, "bound"))
      .find(Boolean);
    if (bound) return bound;
    for (const name of namesOfClass(program, holder)) {
      const use = declarationAround(name);
      if (use?.kind === "ClassInstanceCreation" && use.body && TYPE_TOKENS.includes(use.type.name.text)) return use;
      const owner = use && isProperty(use) ? classSymbolAround(program, use) : undefined;
      if (owner && owner.nesting !== "anonymous") holders.add(owner);
    }
  }
  return undefined;
}

function declarationAround(type: tree.Node): tree.Node | undefined {
  const { parent } = type;
  return parent && /^(ClassType|ArrayType|Wildcard)$/.test(parent.kind) ? declarationAround(parent) : parent;
}

/** A field, a record's component, a setter's parameter, or the heading of a subclass, which inherits the fields. */
function isProperty(node: tree.Node): boolean {
  if (node.kind === "FieldDeclaration")
    return !node.modifiers.some(({ keyword }) => keyword === "static" || keyword === "transient");
  if (node.kind !== "Parameter") return node.kind === "TypeDeclaration";
  return (
    node.parent?.kind === "TypeDeclaration" ||
    (node.parent?.kind === "MethodDeclaration" && node.parent.name.text.startsWith("set"))
  );
}

function classSymbolAround(program: Program, node: tree.Node): ClassSymbol | undefined {
  const type = node.kind === "TypeDeclaration" ? node : node.parent;
  return type?.kind === "TypeDeclaration" ? classSymbolOf(program, type) : enclosingClassOf(program, node);
}
