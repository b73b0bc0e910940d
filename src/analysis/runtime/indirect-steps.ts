/** Where a value comes out again that went into an array, a collection, a record or a lambda. */
import { remembered } from "../../model/memory.js";
import { localSymbolOf, meaningOf } from "../../model/names/meanings.js";
import type { Program } from "../../model/program.js";
import { functionalMethodOf } from "../../model/symbols/functional.js";
import { type FieldSymbol, type LocalSymbol, type MethodSymbol, isStatic } from "../../model/symbols/symbol.js";
import { resolveCall } from "../../model/typing/candidates.js";
import { referredBy } from "../../model/typing/method-references.js";
import { interfaceOf } from "../../model/typing/targets.js";
import { attempt, isUnknown } from "../../model/unknown.js";
import { getOrCreate } from "../../support/maps.js";
import { withoutParentheses } from "../../syntax/expressions.js";
import { fileOf } from "../../syntax/files.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type * as tree from "../../syntax/tree.js";
import { enclosing, isWithin } from "../../syntax/walk.js";

type Closure = tree.Lambda | tree.MethodReference;

export function variableNamedBy(program: Program, written: tree.Expression): LocalSymbol | FieldSymbol | undefined {
  const name = withoutParentheses(written);
  const meaning = name.kind === "Name" || name.kind === "FieldAccess" ? meaningOf(program, name) : undefined;
  return meaning?.kind === "local" || meaning?.kind === "field" ? meaning.symbol : undefined;
}

/** What the variable that a call is made on starts out as, which may say more than its type. */
export function initializerOfReceiver(program: Program, { target }: tree.MethodInvocation): tree.Node | undefined {
  const variable = target && attempt(() => variableNamedBy(program, target));
  const declaration = variable && !isUnknown(variable) ? variable.declaration : undefined;
  return declaration?.kind === "VariableDeclarator" ? declaration.initializer : undefined;
}

/** A call of `Supplier.get` or `Iterator.next` is hardly a visible use of one implementation. */
export function hasSpecificResult({ owner, signature }: MethodSymbol): boolean {
  return owner.declaration !== undefined && signature.returnType.kind !== "variable";
}

/** The methods by which a collection takes an element, or a map a value. */
export const TAKES_CONTENT = /^((add|offer)(First|Last)?|addElement|push|put|putIfAbsent|set)$/;

/** The methods by which the JDK's collections, references and functions give out what they hold. */
const GIVES_CONTENT = /^((get|peek|poll|remove)(First|Last)?|pop|take|element|call|apply)$/;

/** The methods that give a view of the same content. */
const VIEWS_CONTENT = /^(stream|iterator|values|filter|findFirst|findAny)$/;

/** The methods that hand each element to a function, as its last argument. */
const VISITS_CONTENT = /^(forEach|removeIf|map|filter|ifPresent|(any|all|none)Match)$/;

/** The expressions and variables that get the content of a holder at one of its uses. */
export function readersOfContent(program: Program, holder: tree.Node): (tree.Expression | LocalSymbol)[] {
  const { parent } = holder;
  if (parent?.kind === "ArrayAccess") return parent.array === holder ? [parent] : [];
  if (parent?.kind === "EnhancedForStatement")
    return parent.variable.declarators.map((declarator) => localSymbolOf(program, declarator));
  if (parent?.kind !== "MethodInvocation" || parent.target !== holder) return [];
  const [action] = VISITS_CONTENT.test(parent.name.text) ? parent.arguments : [];
  const later = VIEWS_CONTENT.test(parent.name.text) ? readersOfContent(program, parent) : [];
  if (action?.kind === "Lambda")
    return [...action.parameters.slice(-1).map((parameter) => localSymbolOf(program, parameter)), ...later];
  // In `Object::getClass`, the type stands for the element.
  if (action?.kind === "MethodReference" && action.name.text === "getClass") return [action.target as tree.Expression];
  if (later.length > 0) return later;
  const givesContent = (): boolean =>
    GIVES_CONTENT.test(parent.name.text) &&
    resolveCall(program, parent).method.signature.returnType.kind === "variable";
  return attempt(givesContent) === true ? [parent] : [];
}

/** The parameters of the handlers around a `throw`, in its own method or lambda. */
export function catchersOf(program: Program, thrower: tree.Node): LocalSymbol[] {
  const around = enclosing(thrower, "TryStatement", "Lambda", "ClassBody");
  if (around?.kind !== "TryStatement") return [];
  const handlers = isWithin(thrower, around.body) ? around.catches : [];
  return [...handlers.map(({ parameter }) => localSymbolOf(program, parameter)), ...catchersOf(program, around)];
}

/** The variables that record patterns of a file bind to a component. */
export function bindingsOfComponent(program: Program, component: FieldSymbol, file: SourceFile): LocalSymbol[] {
  const { declaration, simpleName } = component.owner;
  if (declaration?.kind !== "TypeDeclaration") return [];
  // Finding a node parses its member, and most files that name a record never take it apart.
  if (!/\b(case|instanceof)\s+[\w.]+\s*[(<]/.test(file.text)) return [];
  const index = declaration.components.findIndex(({ name }) => name.text === component.name);
  return file.offsetsOf(simpleName).flatMap((offset) => {
    const pattern = file.nodeAt(offset).parent;
    const bound = pattern?.kind === "RecordPattern" ? pattern.components[index] : undefined;
    return bound?.kind === "TypePattern" ? [localSymbolOf(program, bound)] : [];
  });
}

/** The parameters that get an argument if the receiver is a lambda or a method reference. */
export function parametersOfClosures(program: Program, call: tree.MethodInvocation, index: number): LocalSymbol[] {
  const { method } = resolveCall(program, call);
  if (functionalMethodOf(method.owner) !== method) return [];
  const initializer = initializerOfReceiver(program, call);
  // As with results, a call of `Consumer.accept` is hardly a visible use of every consumer.
  const home = method.signature.parameters[index]?.kind === "variable" ? undefined : method.owner.declaration;
  const files = home ? new Set([fileOf(call), fileOf(home)]) : [];
  const implementations = [...files].flatMap((file) => closuresIn(program, file).get(method) ?? []);
  return [...(initializer ? [initializer] : []), ...implementations].flatMap((closure) => {
    const parameter = parametersOf(program, closure)[index];
    return parameter ? [localSymbolOf(program, parameter)] : [];
  });
}

function parametersOf(program: Program, closure: tree.Node): readonly (tree.Parameter | undefined)[] {
  if (closure.kind === "Lambda") return closure.parameters;
  if (closure.kind === "ClassInstanceCreation") {
    const [member] = closure.body?.members ?? [];
    return member?.kind === "MethodDeclaration" ? member.parameters : [];
  }
  if (closure.kind !== "MethodReference") return [];
  const { method } = referredBy(program, closure).resolution;
  const parameters = method.declaration?.parameters ?? [];
  const isUnbound = !isStatic(method) && methodImplementedBy(program, closure)?.arity === method.arity + 1;
  return isUnbound ? [undefined, ...parameters] : parameters;
}

export function methodImplementedBy(program: Program, closure: Closure): MethodSymbol | undefined {
  const method = attempt(() => functionalMethodOf(interfaceOf(program, closure).symbol));
  return isUnknown(method) ? undefined : method;
}

/** Those that may take an argument, by the method that they implement. */
const closuresIn = remembered((program, file: SourceFile): ReadonlyMap<MethodSymbol, Closure[]> => {
  const closures = new Map<MethodSymbol, Closure[]>();
  for (const { index } of file.text.matchAll(/(?<!\(\) )->|::/g)) {
    const node = file.nodeAt(index);
    if (node.kind !== "Lambda" && node.kind !== "MethodReference") continue;
    const method = methodImplementedBy(program, node);
    if (method) getOrCreate(closures, method, () => []).push(node);
  }
  return closures;
});
