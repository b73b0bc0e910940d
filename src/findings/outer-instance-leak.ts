import { isEffectivelyFinal } from "../model/flow/effectively-final.js";
import { remembered } from "../model/memory.js";
import { localSymbolOf, meaningOf } from "../model/names/meanings.js";
import { usesOfLocal } from "../model/names/uses.js";
import { firstInstanceUseOf, hasEnclosingInstance } from "../analysis/nesting/outer-uses.js";
import type { Program } from "../model/program.js";
import { isSerializable } from "../analysis/runtime/serialization.js";
import { classSymbolOf } from "../model/symbols/source-class.js";
import {
  type ClassSymbol,
  type FieldSymbol,
  type VariableSymbol,
  isSameClass,
  isStatic,
} from "../model/symbols/symbol.js";
import { inheritsFrom } from "../model/types/supertypes.js";
import { resolveCall } from "../model/typing/candidates.js";
import { createdClassOf } from "../model/typing/creations.js";
import { fileOf } from "../syntax/files.js";
import type { SourceFile } from "../syntax/source-file.js";
import type * as tree from "../syntax/tree.js";
import { defineFinding } from "./finding.js";
import { nestedClassesIn } from "./shared/evidence.js";
import { nameOf } from "./shared/outer-members.js";

/** Something that outlives the outer instance. */
interface Sink {
  readonly at: tree.Node;
  /** It completes "for as long as". */
  readonly span: string;
}

const LONG_LIVED = [
  { owner: "java.util.Timer", method: /^schedule/, span: "it is scheduled" },
  { owner: "java.util.concurrent.ScheduledExecutorService", method: /^schedule/, span: "it is scheduled" },
  { owner: "java.lang.Runtime", method: /^addShutdownHook$/, span: "the program runs" },
];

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
    const inner = nestedClassesIn(program, file).filter(({ symbol }) => hasEnclosingInstance(symbol));
    const names = new Set(inner.flatMap(({ symbol }) => symbol.simpleName || []));
    return [
      ...inner.flatMap(({ declaration }) => (declaration.kind === "ClassInstanceCreation" ? declaration : [])),
      ...(names.size > 0 ? creationsNearSinks(file, names) : []),
    ];
  },

  check(program, creation) {
    const symbol = creation.body ? classSymbolOf(program, creation) : createdClassOf(program, creation);
    const { outer, declaration } = symbol;
    if (!outer || !declaration || !hasEnclosingInstance(symbol) || symbol.ancestry.missing) return undefined;
    const { release } = program.sources.moduleOf(fileOf(declaration));
    if (release >= DROPS_UNUSED_OUTER && !isSerializable(symbol)) return undefined;
    const sink = sinkOf(program, creation, true);
    if (!sink || livesForever(program, outer) || mayUseOuter(program, symbol)) return undefined;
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

const CREATION = /\bnew\s+(?:[\w$]+\.)*([\w$]+)/g;
const ASSIGNED = /([\w$]+)\s*=\s*$/;
const SINK_CALL = /\b(?:schedule\w*|addShutdownHook|add|put|set)\s*\(/;
const STATIC_FIELD = /\bstatic\s[^;=(){}]*[;=]/g;
const WORD = /[\w$]+/g;
const MAX_STATEMENT = 400;

/**
 * The creations of these classes that, by the text alone, may reach a sink: their statement, or one that names the
 * variable that they are assigned to, schedules something or names what looks like a static field.
 */
function creationsNearSinks(file: SourceFile, names: ReadonlySet<string>): tree.ClassInstanceCreation[] {
  const statics = new Set(file.text.match(STATIC_FIELD)?.flatMap((field) => /([\w$]+)\s*[;=]$/.exec(field)?.[1] ?? []));
  const before = (offset: number): string => {
    const text = file.text.slice(Math.max(0, offset - MAX_STATEMENT), offset);
    return text.slice(Math.max(text.lastIndexOf(";"), text.lastIndexOf("{")) + 1);
  };
  const looksLikeSink = (text: string): boolean =>
    /\b(schedule\w*|addShutdownHook)\s*\(|\b[A-Z][\w$]*\.[\w$]+\s*(=|\.\s*(add|put|set)\b)|\b[A-Z_]+\.(add|put|set)\b/.test(
      text,
    ) ||
    ((SINK_CALL.test(text) || ASSIGNED.test(text)) && (text.match(WORD) ?? []).some((word) => statics.has(word)));
  const verdicts = new Map<string, boolean>();
  const reachesSink = (variable: string): boolean => {
    if (!verdicts.has(variable))
      verdicts.set(
        variable,
        file.offsetsOf(variable).some((offset) => looksLikeSink(before(offset))),
      );
    return verdicts.get(variable) === true;
  };
  return [...file.text.matchAll(CREATION)].flatMap(({ 1: name = "", index }) => {
    if (!names.has(name)) return [];
    const head = before(index);
    const variable = ASSIGNED.exec(head)?.[1];
    if (!looksLikeSink(head) && !(variable !== undefined && reachesSink(variable))) return [];
    const node = file.nodeAt(index);
    return node.kind === "ClassInstanceCreation" && node.newStart === index && !node.body ? node : [];
  });
}

function sinkOf(program: Program, value: tree.Node, mayUseLocal: boolean): Sink | undefined {
  const { parent } = value;
  const throughLocal = (declaration: tree.VariableDeclarator): Sink | undefined => {
    const local = localSymbolOf(program, declaration);
    const sinks = usesOfLocal(program, local).flatMap((use) => sinkOf(program, use, false) ?? []);
    return sinks[0] && isEffectivelyFinal(program, local) ? sinks[0] : undefined;
  };
  switch (parent?.kind) {
    case "Parenthesized":
    case "Cast":
      return sinkOf(program, parent, mayUseLocal);
    case "VariableDeclarator":
      return mayUseLocal && parent.parent?.kind === "LocalVariableDeclaration" ? throughLocal(parent) : undefined;
    case "Assignment": {
      if (parent.value !== value || parent.operator !== "=") return undefined;
      const target = variableOf(program, parent.target);
      if (target?.kind !== "local") return heldBy(target, parent);
      const { declaration } = target;
      return mayUseLocal && declaration.kind === "VariableDeclarator" ? throughLocal(declaration) : undefined;
    }
    case "MethodInvocation":
      return parent.target === value ? undefined : sinkOfCall(program, parent);
    default:
      return undefined;
  }
}

function sinkOfCall(program: Program, call: tree.MethodInvocation): Sink | undefined {
  const name = call.name.text;
  if (/^(add|put|set)$/.test(name)) {
    const receiver = call.target && variableOf(program, call.target);
    return receiver?.kind === "field" && !isWeak(receiver) ? heldBy(receiver, call) : undefined;
  }
  const known = LONG_LIVED.find(
    ({ owner, method }) => method.test(name) && inheritsFrom(resolveCall(program, call).method.owner, owner),
  );
  return known && { at: call, span: known.span };
}

function variableOf(program: Program, expression: tree.Expression): VariableSymbol | undefined {
  const meaning =
    expression.kind === "Name" || expression.kind === "FieldAccess" ? meaningOf(program, expression) : undefined;
  return meaning?.kind === "field" || meaning?.kind === "local" ? meaning.symbol : undefined;
}

function heldBy(field: FieldSymbol | undefined, at: tree.Node): Sink | undefined {
  return field && isStatic(field) ? { at, span: `the static field \`${field.name}\` holds it` } : undefined;
}

function isWeak({ declaration }: FieldSymbol): boolean {
  return declaration?.parent !== undefined && /\bWeak/.test(fileOf(declaration).textOf(declaration.parent));
}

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
  return [outer, ...holders].some((holder) => holder.declaredFields().filter(isStatic).some(holdsOuter));
});
