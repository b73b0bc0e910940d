// Where a container came from that the object has been put into, and which code implements it.
import { writeTo } from "../../../model/flow/effectively-final.js";
import { localSymbolOf } from "../../../model/names/meanings.js";
import type { Program } from "../../../model/program.js";
import { classSymbolOf, enclosingClassOf } from "../../../model/symbols/source-class.js";
import {
  CONSTRUCTOR,
  ClassSymbol,
  type LocalDeclaration,
  type MethodSymbol,
  type VariableSymbol,
} from "../../../model/symbols/symbol.js";
import { withoutVariables } from "../../../model/types/supertypes.js";
import { createdClassOf } from "../../../model/typing/creations.js";
import { classOfThis, typeOf } from "../../../model/typing/expressions.js";
import { passesValueTo } from "../../../model/typing/targets.js";
import { undecided } from "../../../model/unknown.js";
import type * as tree from "../../../syntax/tree.js";
import { descendantsOf, isWithin } from "../../../syntax/walk.js";
import { fieldsBehind, isImplicitConstructor, stepsAtPort } from "./calls.js";
import { invocationOf, ownAncestorsOf } from "./invocations.js";
import { ARRAY, CARRIED, COMPONENT, ELEMENT, type Path, SOMEWHERE, isSlotOfCall } from "./paths.js";
import { type Closure, methodImplementedBy, portsHolding, stepsOutOfClosure, stepsToCallers } from "./ports.js";
import { isSink, staticTypeOf } from "./static-types.js";
import { type Step, lostAt, moveTo } from "./steps.js";
import { callsOf, methodOfDeclaration, usesOfVariable, variableNamedBy } from "./uses.js";

export function stepsFromHolder(program: Program, node: tree.Node, path: Path): Step[] {
  const back = (origins: readonly tree.Node[], held = path): Step[] =>
    origins.map((origin) => moveTo(program, "holder", origin, held));
  switch (node.kind) {
    case "Parenthesized":
    case "Cast":
      return back([node.expression]);
    case "Conditional":
      return back([node.consequence, node.alternative]);
    case "SwitchExpression":
      return back([...descendantsOf(node)].filter((each) => passesValueTo(each) === node));
    case "Assignment":
      return back([node.target]);
    case "ArrayAccess":
      return back([node.array], path.written.inside(ARRAY));
    case "ArrayCreation":
      return back(node.initializer ? [node.initializer] : []);
    case "ArrayInitializer":
      return path.rest.isWritten ? back(node.elements, path.rest) : [];
    case "Name":
    case "FieldAccess": {
      const variable = variableNamedBy(program, node);
      if (!variable) return [];
      const backward = moveTo(program, "assigned", variable, path);
      const type = staticTypeOf(program, node);
      return isSlotOfCall(path.slot) || (type && isSink(type, path))
        ? [backward]
        : [backward, moveTo(program, "variable", variable, path)];
    }
    case "This":
    case "Super":
      return stepsIntoThis(program, node, classOfThis(program, node), path);
    case "MethodInvocation":
      return stepsAtPort(program, invocationOf(program, node), "result", path.written);
    case "ClassInstanceCreation":
      return [
        ...stepsIntoClass(program, node.body ? classSymbolOf(program, node) : createdClassOf(program, node), path),
        ...stepsAtPort(program, invocationOf(program, node), "result", path.written),
      ];
    case "Lambda":
    case "MethodReference":
      return stepsIntoClosure(program, node, path);
    default:
      return [];
  }
}

/** In a default method, `this` may also be a lambda: one on which the method is called. */
export function stepsIntoThis(program: Program, place: tree.Node, symbol: ClassSymbol, path: Path): Step[] {
  const member = symbol.isInterface
    ? symbol.declaration?.body?.members.find((each) => isWithin(place, each))
    : undefined;
  const method = member?.kind === "MethodDeclaration" ? methodOfDeclaration(program, member) : undefined;
  return [
    ...(isSlotOfCall(path.slot) ? [] : [moveTo(program, "instances", symbol, path)]),
    ...(method ? callsOf(program, method) : []).flatMap(({ node }) =>
      "target" in node && node.target ? moveTo(program, "holder", node.target, path) : [],
    ),
  ];
}

function stepsIntoClosure(program: Program, closure: Closure, path: Path): Step[] {
  const method = methodImplementedBy(program, closure);
  const arity = closure.kind === "Lambda" ? closure.parameters.length : 1;
  const ports =
    method && path.slot !== SOMEWHERE
      ? portsHolding(program, method, path)
      : Array.from(
          { length: arity },
          (_, index) => [index, path.slot === SOMEWHERE ? path : path.rest.inside(SOMEWHERE)] as const,
        );
  return ports.flatMap(([port, held]): Step[] => {
    if (closure.kind === "MethodReference") {
      const invocation = invocationOf(program, closure);
      const index = port === "result" ? port : port - Number(invocation.isUnbound);
      return stepsAtPort(program, invocation, index === -1 ? "receiver" : index, held);
    }
    if (port === "result") return resultsOf(closure).map((result) => moveTo(program, "holder", result, held));
    const parameter = closure.parameters[port];
    return parameter ? [moveTo(program, "variable", localSymbolOf(program, parameter), held)] : [];
  });
}

/** An object of a class of the project holds it: the code of that class may get it as an argument, or through `this`. */
export function stepsIntoClass(program: Program, symbol: ClassSymbol, path: Path): Step[] {
  if (isSlotOfCall(path.slot)) return [];
  const ancestors = ownAncestorsOf(symbol);
  const throughThis = ancestors.map((each) => moveTo(program, "this", each, path));
  if (path.depth === 0 || path.slot === CARRIED || path.slot === COMPONENT) return throughThis;
  const methods = ancestors.flatMap((each) => each.declaredMethods());
  const throughMethods = methods.flatMap((method) =>
    portsHolding(program, method, path).flatMap(([port, held]): Step[] => {
      if (port === "result") return [moveTo(program, "returned", method, held)];
      const parameter = method.declaration?.parameters[port];
      return parameter ? [moveTo(program, "variable", localSymbolOf(program, parameter), held)] : [];
    }),
  );
  return [...throughThis, ...throughMethods];
}

function resultsOf(code: tree.Lambda | tree.MethodDeclaration): tree.Node[] {
  const { body } = code;
  if (body?.kind !== "Block") return body ? [body] : [];
  return [...descendantsOf(body, ({ kind }) => kind !== "Lambda" && kind !== "ClassBody")].flatMap((node) =>
    node.kind === "ReturnStatement" ? (node.expression ?? []) : [],
  );
}

export function stepsFromReturned(program: Program, method: MethodSymbol, path: Path): Step[] {
  const { declaration } = method;
  if (declaration?.kind === "MethodDeclaration")
    return resultsOf(declaration).map((result) => moveTo(program, "holder", result, path));
  return fieldsBehind(method.owner, method.name).flatMap((field) => [
    moveTo(program, "assigned", field, path),
    moveTo(program, "variable", field, path),
  ]);
}

export function stepsFromAssigned(program: Program, variable: VariableSymbol, path: Path): Step[] {
  const { declaration } = variable;
  return declaration
    ? [...stepsToFirstValue(program, declaration, path), ...assignmentsTo(program, variable, path)]
    : [];
}

export function assignmentsTo(program: Program, variable: VariableSymbol, path: Path): Step[] {
  return usesOfVariable(program, variable, false).flatMap((use) => {
    const write = writeTo(use);
    return write?.kind === "Assignment" ? [moveTo(program, "holder", write.value, path)] : [];
  });
}

function stepsToFirstValue(program: Program, declaration: LocalDeclaration | tree.EnumConstant, path: Path): Step[] {
  const { parent } = declaration;
  switch (declaration.kind) {
    case "EnumConstant":
      return stepsIntoClass(
        program,
        declaration.body
          ? classSymbolOf(program, declaration)
          : (enclosingClassOf(program, declaration) ?? undecided("an enum")),
        path,
      );
    case "VariableDeclarator": {
      const loop = parent?.parent;
      if (loop?.kind === "EnhancedForStatement" && loop.variable === parent) {
        const isArray = withoutVariables(typeOf(program, loop.iterable)).kind === "array";
        return [moveTo(program, "holder", loop.iterable, path.written.inside(isArray ? ARRAY : ELEMENT))];
      }
      return declaration.initializer ? [moveTo(program, "holder", declaration.initializer, path)] : [];
    }
    case "TypePattern": {
      const test = parent?.kind === "SwitchCase" ? parent.parent : parent;
      if (test?.kind === "InstanceOf") return [moveTo(program, "holder", test.expression, path)];
      return [test && "selector" in test ? moveTo(program, "holder", test.selector, path) : lostAt(declaration)];
    }
    case "Parameter":
      return parent ? stepsToArguments(program, declaration, parent, path.written) : [];
  }
}

function stepsToArguments(program: Program, parameter: tree.Parameter, owner: tree.Node, path: Path): Step[] {
  if (owner.kind === "Lambda") return stepsOutOfClosure(program, owner, owner.parameters.indexOf(parameter), path);
  const toCallers = (method: MethodSymbol | undefined, index: number): Step[] =>
    method
      ? stepsToCallers(program, method, index, path, (held) => moveTo(program, "instances", method.owner, held))
      : [];
  if (owner.kind === "MethodDeclaration" || owner.kind === "ConstructorDeclaration")
    return toCallers(methodOfDeclaration(program, owner), owner.parameters.indexOf(parameter));
  if (owner.kind !== "TypeDeclaration") return [];
  const constructors = classSymbolOf(program, owner).declaredMethods(CONSTRUCTOR);
  return toCallers(constructors.find(isImplicitConstructor), owner.components.indexOf(parameter));
}
