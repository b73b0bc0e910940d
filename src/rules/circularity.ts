// A result must not depend on the code in which it stands.
import type { Result } from "../refactor/checking.js";
import { describe } from "../analysis/result/sameness.js";
import { type Skip, skip } from "../analysis/skip.js";
import { remembered } from "../model/memory.js";
import { possibleSubtypesOf } from "../model/names/subclasses.js";
import { symbolAt } from "../model/names/symbol-at.js";
import { Program } from "../model/program.js";
import { overrides, fieldsOf, isOverrideEquivalent } from "../model/symbols/members.js";
import { isStaticMember } from "../model/symbols/modifiers.js";
import { classSymbolOf } from "../model/symbols/source-class.js";
import { type MethodSymbol, isStatic } from "../model/symbols/symbol.js";
import { isCall } from "../model/typing/calls.js";
import { resolveCall } from "../model/typing/candidates.js";
import { attempt } from "../model/unknown.js";
import { fileOf } from "../syntax/files.js";
import type * as tree from "../syntax/tree.js";
import { descendantsOf, enclosing, isWithin } from "../syntax/walk.js";
import type { Match, Pattern } from "./matcher.js";

/** How many calls are followed from a method of the template. */
const MAX_DEPTH = 3;

type Routine = tree.MethodDeclaration | tree.ConstructorDeclaration;

/** The site lies in a method that the result calls, also by way of others, or in one that overrides that. */
export function findSelfCall(result: Result): Skip | undefined {
  const { program } = result;
  const calls = result.nodes.flatMap((root) => callsIn(root)).filter((node) => result.isWritten(node));
  for (const call of calls) {
    const callee = calleeOf(program, call);
    if (!callee) continue;
    for (let around = routineAround(call); around; around = routineAround(around)) {
      const own = symbolAt(program, around);
      if (own?.kind !== "method") continue;
      if (overrides(own, callee) || implementsFor(program, own, callee) || reachedFrom(program, callee).has(around))
        return skip("calls-itself", { values: { method: describe(own) } });
    }
  }
  return undefined;
}

/** The site helps to initialize a class, before the static field that the template reads has its value (JLS 12.4.2). */
export function findEarlyRead(
  program: Program,
  { scope }: Pattern,
  template: tree.Expression,
  { site, bindings }: Match,
): Skip | undefined {
  for (const node of descendantsOf(template)) {
    const member = node.kind === "MethodInvocation" ? undefined : scope.staticAt(program.tableAt(site), node);
    if (!member) continue;
    const binding = bindings.get(member.name);
    const [field] = fieldsOf(member.owner, binding?.kind === "name" ? binding.text : member.name).found;
    const declarator = field?.declaration;
    const body = declarator?.parent?.kind === "ClassBody" ? declarator.parent : declarator?.parent?.parent;
    if (!field || !declarator || body?.kind !== "ClassBody" || fileOf(body) !== fileOf(site)) continue;
    const isBlank = declarator.kind === "VariableDeclarator" && !declarator.hasInitializer;
    const isEarly = (code: tree.Node): boolean =>
      isWithin(site, code) ||
      callsIn(code).some((call) => {
        const [callee, around] = [calleeOf(program, call), routineAround(site)];
        return callee !== undefined && around !== undefined && reachedFrom(program, callee).has(around);
      });
    const initializers = body.members.filter(
      (each) =>
        (each.kind === "EnumConstant" || each.kind === "FieldDeclaration" || each.kind === "Initializer") &&
        isStaticMember(each) &&
        (isBlank || each.start < declarator.end),
    );
    if (initializers.some(isEarly)) return skip("read-too-early", { values: { field: describe(field) } });
  }
  return undefined;
}

const routineAround = (node: tree.Node): Routine | undefined =>
  enclosing(node, "MethodDeclaration", "ConstructorDeclaration");

function callsIn(root: tree.Node): tree.Node[] {
  return [...descendantsOf(root)].filter((node) => isCall(node) || node.kind === "MethodReference");
}

function calleeOf(program: Program, call: tree.Node): MethodSymbol | undefined {
  const callee = attempt(() => (isCall(call) ? resolveCall(program, call).method : symbolAt(program, call)));
  return callee?.kind === "method" ? callee : undefined;
}

/** The declaration of a method, and those of the project that it calls. */
const reachedFrom = remembered((program, first: MethodSymbol): ReadonlySet<tree.Node> => {
  const reached = new Set<tree.Node>();
  let level = [first];
  for (let depth = 0; depth <= MAX_DEPTH; depth++) {
    const fresh = level.flatMap(({ declaration }) => (declaration && !reached.has(declaration) ? declaration : []));
    for (const declaration of fresh) reached.add(declaration);
    const calls = depth < MAX_DEPTH ? [...new Set(fresh)].flatMap((declaration) => callsIn(declaration)) : [];
    level = calls.flatMap((call) => calleeOf(program, call) ?? []);
  }
  return reached;
});

/** A method may implement another for a subclass that inherits it. */
function implementsFor(program: Program, own: MethodSymbol, callee: MethodSymbol): boolean {
  if (own.name !== callee.name || own.arity !== callee.arity || !callee.owner.isInterface || isStatic(own))
    return false;
  return [...possibleSubtypesOf(program, own.owner)].some((declaration) => {
    const { ancestry, thisType } = classSymbolOf(program, declaration);
    return (
      ancestry.classes.has(own.owner.key) &&
      ancestry.classes.has(callee.owner.key) &&
      isOverrideEquivalent(own, callee, thisType)
    );
  });
}
