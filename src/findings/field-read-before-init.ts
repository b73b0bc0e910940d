import { invocationIn } from "../analysis/nesting/outer-uses.js";
import { initializersOf } from "../analysis/runtime/construction.js";
import { writeTo } from "../model/flow/effectively-final.js";
import { remembered } from "../model/memory.js";
import { meaningOf } from "../model/names/meanings.js";
import type { Program } from "../model/program.js";
import { overrides } from "../model/symbols/members.js";
import {
  CONSTRUCTOR,
  type ClassSymbol,
  type FieldSymbol,
  type MethodSymbol,
  isStatic,
} from "../model/symbols/symbol.js";
import { resolveCall } from "../model/typing/candidates.js";
import { constantValueOf, constantValueOfVariable } from "../model/typing/constants.js";
import { withoutParentheses } from "../syntax/expressions.js";
import { fileOf } from "../syntax/files.js";
import type { FieldOutline } from "../syntax/scan/outline.js";
import type { SourceFile } from "../syntax/source-file.js";
import type * as tree from "../syntax/tree.js";
import { type Found, defineFinding } from "./finding.js";
import { isOnThis, isUnconditional, ownNodesOf } from "./shared/control.js";
import { type Nested, membersOf, namesSupertype, nestedClassesIn } from "./shared/evidence.js";
import { spelled } from "./shared/outer-members.js";

interface Access {
  readonly node: tree.Node;
  readonly field: FieldSymbol;
}

export const fieldReadBeforeInit = defineFinding({
  id: "field-read-before-init",
  description: "A superclass constructor calls an override that reads a field of the nested class before it is set.",
  cure: "capture a local in place of the field, or make the call after construction.",
  isDefault: true,
  curedBy: [],

  suspectsIn: (program, file) =>
    nestedClassesIn(program, file).filter((nested) => namesSupertype(nested) && mayReadLateField(file, nested.symbol)),

  check(program, nested) {
    const { symbol } = nested;
    const called = superclassesOf(symbol).map((superclass) => wordsCalledByConstructors(program, superclass));
    const names = new Set(
      membersOf(symbol).flatMap((member) =>
        member.kind === "method" && called.some((words) => words.has(member.name.text)) ? member.name.text : [],
      ),
    );
    if (names.size === 0) return undefined;
    return [...superConstructorsOf(program, nested)].flatMap((constructor) =>
      callsAlwaysMadeBy(constructor)
        .filter(({ name }) => names.has(name.text))
        .flatMap((call) => checkCall(program, nested, constructor, call) ?? []),
    );
  },
});

/** By the words alone, one of its methods names a field that an initializer may set. */
function mayReadLateField(file: SourceFile, symbol: ClassSymbol): boolean {
  const members = membersOf(symbol);
  const hasBlock = members.some(({ kind }) => kind === "initializer");
  const late = members
    .flatMap((member) => (member.kind === "field" && !isStaticField(file, member) ? member.declarators : []))
    .filter(({ initializer }) => hasBlock || initializer);
  return members.some(
    (member) => member.kind === "method" && late.some(({ name }) => file.textOf(member).includes(name.text)),
  );
}

function isStaticField(file: SourceFile, { start, declarators: [first] }: FieldOutline): boolean {
  return file.offsetsOf("static", { start, end: first?.name.start ?? start }).length > 0;
}

function superclassesOf({ superSymbols: [parent] }: ClassSymbol): ClassSymbol[] {
  return parent?.declaration ? [parent, ...superclassesOf(parent)] : [];
}

const wordsCalledByConstructors = remembered((_program, symbol: ClassSymbol): ReadonlySet<string> => {
  const file = symbol.declaration && fileOf(symbol.declaration);
  const texts = membersOf(symbol).map((member) => (member.kind === "constructor" ? file?.textOf(member) : ""));
  return new Set(texts.join(" ").match(/[^\s(){};.,=!&|+*/<>?:[-]+(?=\s*\()/g));
});

/** The constructors of its superclasses that run when it is created, as far as they have source. */
function superConstructorsOf(program: Program, { symbol, declaration }: Nested): Set<MethodSymbol> {
  const running = new Set(
    declaration.kind === "TypeDeclaration"
      ? symbol.declaredMethods(CONSTRUCTOR)
      : [resolveCall(program, declaration).method],
  );
  for (const { owner, declaration: code } of running) {
    if (!owner.declaration) continue;
    const invocation = code?.kind === "ConstructorDeclaration" ? invocationIn(code) : undefined;
    const next = invocation
      ? resolveCall(program, invocation).method
      : owner.superSymbols[0]?.declaredMethods(CONSTRUCTOR).find(({ arity }) => arity === 0);
    if (next) running.add(next);
  }
  return new Set([...running].filter(({ owner }) => owner !== symbol));
}

function callsAlwaysMadeBy({ declaration }: MethodSymbol): tree.MethodInvocation[] {
  const body = declaration?.body;
  if (!body) return [];
  const nodes = ownNodesOf(body);
  const end = nodes.find(({ kind }) => kind === "ReturnStatement")?.start ?? body.end;
  return nodes
    .filter((node) => node.kind === "MethodInvocation")
    .filter((call) => call.start < end && isOnThis(call) && isUnconditional(call, body));
}

function checkCall(
  program: Program,
  { symbol, declaration }: Nested,
  { owner }: MethodSymbol,
  call: tree.MethodInvocation,
): Found | undefined {
  const { method, via = owner } = resolveCall(program, call);
  const override = symbol.declaredMethods(method.name).find((own) => via === owner && overrides(own, method));
  const body = override?.declaration?.body;
  const read = body && earlyReadIn(program, symbol, body);
  if (!read) return undefined;
  const { name, type } = read.field;
  const value = type.kind !== "primitive" ? "null" : type.name === "boolean" ? "false" : "0";
  const called = `\`${spelled(method)}\``;
  const cure =
    symbol.nesting === "member" || declaration.kind === "EnumConstant" ? "Set it lazily" : "Capture a local instead";
  return {
    at: read.node,
    cause: declaration,
    topic: name,
    message:
      `The constructor of \`${owner.simpleName}\` calls ${called} before \`${name}\` is set, so \`${name}\` is still ` +
      `${value} here. ${cure}, or call ${called} after construction.`,
    related: { at: call, message: "the constructor makes the call here" },
  };
}

/** The first read of a field that is set later, unless the code shows that it expects to run early. */
function earlyReadIn(program: Program, symbol: ClassSymbol, body: tree.Block): Access | undefined {
  const accesses = accessesIn(program, symbol, body);
  const tested = new Set(accesses.filter(({ node }) => isTestedForNull(node)).map(({ field }) => field));
  for (const access of accesses) {
    const { node, field } = access;
    const write = writeTo(node);
    const isSetFirst = accesses.some((other) => other.field === field && isSetBefore(other.node, node));
    if (write?.operator === "=" || isSetFirst || constantValueOfVariable(program, field) !== undefined) continue;
    const isLate = !tested.has(field) && isSetLater(program, field, write !== undefined);
    if (isLate) return access;
    // A test of a field that is not set yet may well keep the rest from running.
    if (tested.has(field) || isInCondition(node)) return undefined;
  }
  return undefined;
}

function accessesIn(program: Program, symbol: ClassSymbol, code: tree.Node): Access[] {
  return ownNodesOf(code).flatMap((node) => {
    if (node.kind !== "Name" && node.kind !== "FieldAccess") return [];
    const [field] = isOnThis(node) ? symbol.declaredFields(node.name.text) : [];
    const meaning = field && !isStatic(field) ? meaningOf(program, node) : undefined;
    return field && meaning?.kind === "field" && meaning.symbol === field ? { node, field } : [];
  });
}

function isSetBefore(target: tree.Node, read: tree.Node): boolean {
  const write = writeTo(target);
  return write?.operator === "=" && write.end <= read.start;
}

/** An initializer that only repeats the default value does harm only by undoing a change. */
function isSetLater(program: Program, field: FieldSymbol, isChanged: boolean): boolean {
  const value = field.declaration?.kind === "VariableDeclarator" ? field.declaration.initializer : undefined;
  if (value && (isChanged || !isDefaultValue(program, value))) return true;
  return initializersOf(field.owner, "instance").some(
    (part) =>
      part.kind === "Initializer" &&
      accessesIn(program, field.owner, part).some((access) => access.field === field && writeTo(access.node)),
  );
}

function isDefaultValue(program: Program, value: tree.Expression): boolean {
  const constant = constantValueOf(program, value);
  return isNull(value) || constant === false || constant === 0 || constant === 0n;
}

function isNull(expression: tree.Expression): boolean {
  const inner = withoutParentheses(expression);
  return inner.kind === "Literal" && inner.form === "null";
}

function isTestedForNull({ parent }: tree.Node): boolean {
  if (parent?.kind === "Parenthesized") return isTestedForNull(parent);
  if (parent?.kind === "MethodInvocation") return /^(isNull|nonNull|ofNullable)$/.test(parent.name.text);
  return parent?.kind === "Binary" && /^[=!]=$/.test(parent.operator) && (isNull(parent.left) || isNull(parent.right));
}

function isInCondition(node: tree.Node): boolean {
  const { parent } = node;
  if (!parent || parent.kind === "Block") return false;
  return ("condition" in parent && parent.condition === node) || isInCondition(parent);
}
