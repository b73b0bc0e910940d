// Where an object goes to outlive the one that created it.
import { meaningOf } from "../../model/names/meanings.js";
import { isEffectivelyFinal } from "../../model/flow/effectively-final.js";
import { localMeantBy } from "../../model/names/variable-names.js";
import { Program } from "../../model/program.js";
import { type VariableSymbol, type FieldSymbol, isStatic } from "../../model/symbols/symbol.js";
import { inheritsFrom } from "../../model/types/supertypes.js";
import { resolveCall } from "../../model/typing/candidates.js";
import { once } from "../../support/memoize.js";
import { fileOf } from "../../syntax/files.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type * as tree from "../../syntax/tree.js";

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

export function sinkOf(program: Program, value: tree.Node, mayUseLocal = true): Sink | undefined {
  const { parent } = value;
  const throughLocal = (declaration: tree.VariableDeclarator): Sink | undefined => {
    const file = fileOf(declaration);
    for (const offset of file.offsetsOf(declaration.name.text, declaration.parent?.parent)) {
      const use = file.nodeAt(offset);
      const sink = use.kind === "Name" ? sinkOf(program, use, false) : undefined;
      const local = sink && use.kind === "Name" ? localMeantBy(program, use) : undefined;
      if (local?.declaration === declaration) return isEffectivelyFinal(program, local) ? sink : undefined;
    }
    return undefined;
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

const CREATION = /\bnew\s+(?:[\w$]+\.)*([\w$]+)/g;
const ASSIGNED = /([\w$]+)\s*=\s*$/;
const SINK_CALL = /\b(?:schedule\w*|addShutdownHook|add|put|set)\s*\(/;
const STATIC_FIELD = /\bstatic\s[^;=(){}]*?([\w$]+)\s*[;=]/g;
const WORD = /[\w$]+/g;
const MAX_STATEMENT = 400;

/**
 * The creations of these classes that, by the text alone, may reach a sink: their statement, or one that names the
 * variable that they are assigned to, schedules something or names what looks like a static field.
 */
export function creationsNearSinks(file: SourceFile, names: ReadonlySet<string>): tree.ClassInstanceCreation[] {
  const statics = once(() => new Set(Array.from(file.text.matchAll(STATIC_FIELD), ([, name]) => name)));
  const before = (offset: number): string => {
    const text = file.text.slice(Math.max(0, offset - MAX_STATEMENT), offset);
    return text.slice(Math.max(text.lastIndexOf(";"), text.lastIndexOf("{")) + 1);
  };
  const looksLikeSink = (text: string): boolean =>
    /\b(schedule\w*|addShutdownHook)\s*\(|\b[A-Z][\w$]*\.[\w$]+\s*(=|\.\s*(add|put|set)\b)|\b[A-Z_]+\.(add|put|set)\b/.test(
      text,
    ) ||
    ((SINK_CALL.test(text) || ASSIGNED.test(text)) && (text.match(WORD) ?? []).some((word) => statics().has(word)));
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
