import { Access } from "../declarations/compiled-class.js";
import { remembered } from "../model/memory.js";
import { firstInstanceUseOf, hasEnclosingInstance } from "../analysis/nesting/outer-uses.js";
import { isSerializable } from "../analysis/runtime/serialization.js";
import { classSymbolOf } from "../model/symbols/source-class.js";
import { type ClassSymbol, type FieldSymbol, isSameClass, isStatic, has } from "../model/symbols/symbol.js";
import { createdClassOf } from "../model/typing/creations.js";
import { fileOf } from "../syntax/files.js";
import { textFrom } from "../syntax/text-near.js";
import { enclosing } from "../syntax/walk.js";
import { defineFinding } from "./finding.js";
import { nestedClassesIn, namesSupertype } from "./shared/evidence.js";
import { nameOf } from "./shared/outer-members.js";
import { creationsNearSinks, sinkOf } from "./shared/sinks.js";

/** From this release on, javac leaves out an outer reference that is unused, unless the class is `Serializable`. */
const DROPS_UNUSED_OUTER = 18;

export const outerInstanceLeak = defineFinding({
  id: "outer-instance-leak",
  description: "A long-lived object keeps an outer instance in memory that it never uses.",
  cure: "make it a static nested class, or create it in a static method.",
  isDefault: true,
  curedBy: [
    "anonymous-to-lambda",
    "double-brace-init",
    "inner-to-static",
    "inner-to-top-level",
    "anonymous-to-static",
    "local-to-static",
    "subclass-to-lambda",
    "named-to-lambda",
  ],

  suspectsIn(program, file) {
    const { isTest, release } = program.sources.moduleOf(file);
    if (isTest) return [];
    const inner = nestedClassesIn(program, file).filter(
      (nested) => hasEnclosingInstance(nested.symbol) && (release < DROPS_UNUSED_OUTER || namesSupertype(nested)),
    );
    const names = new Set(inner.flatMap(({ symbol }) => symbol.simpleName || []));
    return [
      ...inner.flatMap(({ declaration }) => (declaration.kind === "ClassInstanceCreation" ? declaration : [])),
      ...(names.size > 0 ? creationsNearSinks(file, names) : []),
    ];
  },

  check(program, creation) {
    const sink = sinkOf(program, creation);
    if (!sink) return undefined;
    const symbol = creation.body ? classSymbolOf(program, creation) : createdClassOf(program, creation);
    const { outer, declaration } = symbol;
    if (!outer || !declaration || !hasEnclosingInstance(symbol) || symbol.ancestry.missing) return undefined;
    const { release } = program.sources.moduleOf(fileOf(declaration));
    if (release >= DROPS_UNUSED_OUTER && !isSerializable(symbol)) return undefined;
    if (livesForever(program, outer) || mayUseOuter(program, symbol)) return undefined;
    const cure =
      symbol.nesting === "member"
        ? "Make the class static, as inner-to-static does."
        : `Make it a static nested class (-t ${symbol.nesting}-to-static), or create it in a static method.`;
    return {
      at: creation,
      cause: declaration,
      message:
        `This \`${nameOf(symbol)}\` keeps its \`${nameOf(outer)}\` in memory for as long as ${sink.span}, though it ` +
        `never uses it. ${cure}`,
      related: sink.at.start < creation.end ? undefined : { at: sink.at, message: "it is kept here" },
    };
  },
});

/** An inner superclass is handed the outer instance too. */
const mayUseOuter = remembered(
  (program, symbol: ClassSymbol): boolean =>
    [...symbol.ancestry.classes.values()].some((ancestor) => ancestor !== symbol && hasEnclosingInstance(ancestor)) ||
    firstInstanceUseOf(program, symbol) !== undefined,
);

/** An enum or a singleton, also one that a holder class keeps, stays in memory anyway. */
const livesForever = remembered((program, outer: ClassSymbol): boolean => {
  const { declaration } = outer;
  if (outer.isEnum || declaration?.kind === "EnumConstant") return true;
  const holders = (declaration?.body?.memberTypes ?? []).map((type) => classSymbolOf(program, type));
  const holdsOuter = ({ type, declaration: field }: FieldSymbol): boolean => {
    const value = field?.kind === "VariableDeclarator" ? field.initializer : undefined;
    if (value?.kind === "ClassInstanceCreation" && isSameClass(createdClassOf(program, value), outer)) return true;
    return type.kind === "class" && isSameClass(type.symbol, outer);
  };
  const statics = [outer, ...holders].flatMap((holder) => holder.declaredFields().filter(isStatic));
  return (
    statics.some((field) => holdsOuter(field) || isSetToThis(outer, field)) ||
    [...outer.ancestry.classes.values()].some(keepsItsImplementation)
  );
});

const SET_TO_THIS = /^\s*=\s*this\s*;/;

function isSetToThis({ declaration }: ClassSymbol, { name }: FieldSymbol): boolean {
  if (!declaration) return false;
  const file = fileOf(declaration);
  return file
    .offsetsOf(name, declaration)
    .filter((offset) => SET_TO_THIS.test(textFrom(file, offset + name.length, 40)))
    .some((offset) => enclosing(file.nodeAt(offset), "ClassBody") === declaration.body);
}

/** An abstract class with a static variable of its own type, as `Toolkit` has, has one instance in use. */
function keepsItsImplementation(symbol: ClassSymbol): boolean {
  const isCurrent = (field: FieldSymbol): boolean =>
    isStatic(field) &&
    !has(field, Access.final) &&
    field.type.kind === "class" &&
    isSameClass(field.type.symbol, symbol);
  return symbol.declaration !== undefined && has(symbol, Access.abstract) && symbol.declaredFields().some(isCurrent);
}
