// When a lambda is one object for all the times that it is evaluated (JLS 15.27.4).
import { meaningOf } from "../../model/names/meanings.js";
import { possibleSubtypesOf } from "../../model/names/subclasses.js";
import { classNamedBy } from "../../model/names/type-names.js";
import type { Program } from "../../model/program.js";
import { enclosingClassOf } from "../../model/symbols/source-class.js";
import { isStatic } from "../../model/symbols/symbol.js";
import { resolveCall } from "../../model/typing/candidates.js";
import { constantValueOf, constantValueOfVariable } from "../../model/typing/constants.js";
import { classOfThis } from "../../model/typing/expressions.js";
import { attempt } from "../../model/unknown.js";
import { fileOf } from "../../syntax/files.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf, enclosing, isWithin } from "../../syntax/walk.js";
import { isStaticInitializer, memberOf } from "./class-initialization.js";
import { ownAncestorsOf } from "./flow/invocations.js";
import type { Fate } from "./flow/search.js";
import { callsOf, methodOfDeclaration } from "./flow/uses.js";
import { possibleNamesOf } from "./known-calls.js";
import { IDENTITY_EFFECTS, follow } from "./object-flow.js";

const REPEATS_TESTS = /@(RunWith|ParameterizedClass|ClassTemplate)\b|Retry|Repeat(?=Rule)/g;

/**
 * Whether the code surely uses a variable or an instance from outside `closure`. What it needs only to create a nested
 * class does not count, since a rewrite may end that need. Nor does a use that `isGoing`.
 */
export function capturesState(
  program: Program,
  closure: tree.Node,
  code: tree.Node,
  isGoing: (use: tree.Node) => boolean = () => false,
): boolean {
  const isOutside = (declaration: tree.Node | undefined): boolean =>
    declaration !== undefined && !isWithin(declaration, closure);
  const captures = (node: tree.Node): boolean => {
    if (isGoing(node)) return false;
    if (node.parent?.kind === "ClassInstanceCreation" && node.parent.qualifier === node) return false;
    if (node.kind === "MethodInvocation" && !node.target) {
      const { method, via } = resolveCall(program, node);
      return !isStatic(method) && isOutside(via?.declaration);
    }
    if (node.kind === "This" || node.kind === "Super") return isOutside(classOfThis(program, node).declaration);
    const meaning = node.kind === "Name" ? meaningOf(program, node) : undefined;
    if (meaning?.kind !== "local" && meaning?.kind !== "field") return false;
    if (constantValueOfVariable(program, meaning.symbol) !== undefined) return false;
    return meaning.kind === "local"
      ? isOutside(meaning.symbol.declaration)
      : !isStatic(meaning.symbol) && isOutside(meaning.via?.declaration);
  };
  // Since release 23, javac drops the branch that a constant rules out before it looks for captures.
  const isLive = (node: tree.Node): boolean => {
    const condition =
      node.kind === "IfStatement" || node.kind === "Conditional"
        ? node.condition
        : node.kind === "Binary" && /&&|\|\|/.test(node.operator)
          ? node.left
          : undefined;
    return !condition || typeof attempt(() => constantValueOf(program, condition)) !== "boolean";
  };
  for (const node of descendantsOf(code, isLive)) if (attempt(() => captures(node)) === true) return true;
  return false;
}

/** False in a static initializer, and in a `main` method or a plain test that nothing calls, outside loops and lambdas. */
export function mayRunTwice(program: Program, node: tree.Node): boolean {
  const member = memberOf(node);
  if (!member) return true;
  for (let inner = node; inner.parent && inner !== member; inner = inner.parent)
    if (/^(Lambda|(Enhanced)?ForStatement|WhileStatement|DoStatement)$/.test(inner.parent.kind)) return true;
  const isInInterface = member.kind === "FieldDeclaration" && enclosingClassOf(program, member)?.isInterface === true;
  if (isInInterface || isStaticInitializer(member)) return false;
  const method =
    member.kind === "MethodDeclaration" && (member.name.text === "main" || isTestThatRunsOnce(program, member))
      ? methodOfDeclaration(program, member)
      : undefined;
  return !method || callsOf(program, method).length > 0;
}

/** JUnit runs it once, unless a runner, a rule or a subclass repeats it. */
function isTestThatRunsOnce(program: Program, method: tree.MethodDeclaration): boolean {
  const isTest = method.annotations.some((annotation) =>
    possibleNamesOf(classNamedBy(program, annotation.type), annotation).some((name) =>
      /^org\.junit\.(jupiter\.api\.)?Test$/.test(name),
    ),
  );
  const owner = isTest ? enclosingClassOf(program, method) : undefined;
  if (owner?.nesting !== "top-level" || possibleSubtypesOf(program, owner).size > 0) return false;
  return ownAncestorsOf(owner).every(
    ({ declaration }) => !declaration || fileOf(declaration).matchesOf(REPEATS_TESTS).length === 0,
  );
}

/** Where the project would notice if the expression gave one object each time, which is never collected. */
export function fateOfSharing(program: Program, expression: tree.Expression): Fate {
  const fate = follow(program, expression, IDENTITY_EFFECTS);
  return fate.kind === "contained" || mayRunTwice(program, expression)
    ? fate
    : follow(program, expression, ["held-weakly", "configured"]);
}

/** The lambdas around a node that may capture nothing once the node needs no enclosing instance. */
export function lambdasHeldOnlyBy(program: Program, node: tree.Node): tree.Lambda[] {
  return lambdasAround(node).filter((lambda) => !capturesState(program, lambda, lambda.body));
}

/** Those of its own class, innermost first. */
export function lambdasAround(node: tree.Node): tree.Lambda[] {
  const lambda = enclosing(node, "Lambda", "ClassBody");
  return lambda?.kind === "Lambda" ? [lambda, ...lambdasAround(lambda)] : [];
}
