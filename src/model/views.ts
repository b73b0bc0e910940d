// Users' transforms see the model's types and symbols only through these views, so that the model is free to change.
import { Access } from "../declarations/compiled-class.js";
import type { JavaClass, JavaMethod, JavaSymbol, JavaType, JavaVariable } from "./answers.js";
import {
  CONSTRUCTOR,
  type ClassSymbol,
  type MemberSymbol,
  type MethodSymbol,
  type VariableSymbol,
  has,
  isStatic,
} from "./symbols/symbol.js";
import { describeType } from "./types/describe.js";
import type { Type } from "./types/type.js";

export type AnySymbol = MemberSymbol | VariableSymbol;

const views = new WeakMap<object, object>();
const originals = new WeakMap<object, object>();

function viewOf<View extends object>(original: object, create: () => View): View {
  const stored = views.get(original);
  if (stored) return stored as View;
  const view = create();
  views.set(original, view);
  originals.set(view, original);
  return view;
}

export function typeBehind(view: JavaType): Type {
  return behind(view) as Type;
}

export function symbolBehind(view: JavaSymbol): AnySymbol {
  return behind(view) as AnySymbol;
}

function behind(view: object): object {
  const original = originals.get(view);
  if (!original) throw new TypeError("the model was handed something that is not one of its own types or symbols");
  return original;
}

function nameOf(type: Type): string {
  if (type.kind === "class") return type.symbol.qualifiedName;
  return type.kind === "array" ? `${nameOf(type.component)}[]` : describeType(type, "qualified");
}

export function viewOfType(type: Type): JavaType {
  return viewOf(type, () => ({
    kind: type.kind === "variable" || type.kind === "inference" ? "type-variable" : type.kind,
    name: nameOf(type),
    text: describeType(type),
    typeArguments: type.kind === "class" ? type.arguments.map(viewOfType) : [],
  }));
}

export function viewOfClass(symbol: ClassSymbol): JavaClass {
  return viewOf(symbol, () => ({
    kind: "class",
    name: symbol.qualifiedName,
    simpleName: symbol.simpleName,
    nesting: symbol.nesting,
    outer: symbol.outer && viewOfClass(symbol.outer),
    isInterface: symbol.isInterface,
    isAbstract: has(symbol, Access.abstract | Access.interface),
    isStatic: isStatic(symbol),
    type: viewOfType(symbol.thisType),
    declaration: symbol.declaration,
  }));
}

export function viewOfMethod(method: MethodSymbol): JavaMethod {
  const isConstructor = method.name === CONSTRUCTOR;
  return viewOf(method, () => ({
    kind: isConstructor ? "constructor" : "method",
    name: isConstructor ? method.owner.simpleName : method.name,
    owner: viewOfClass(method.owner),
    isStatic: isStatic(method),
    parameterTypes: method.signature.parameters.map(viewOfType),
    returnType: viewOfType(method.signature.returnType),
    declaration: method.declaration,
  }));
}

export function viewOfVariable(variable: VariableSymbol): JavaVariable {
  const { kind, name, declaration } = variable;
  const field = variable.kind === "field" ? variable : undefined;
  return viewOf(variable, () => ({
    kind,
    name,
    owner: field && viewOfClass(field.owner),
    isStatic: !!field && isStatic(field),
    declaration,
  }));
}

export function viewOfSymbol(symbol: AnySymbol): JavaSymbol {
  if (symbol.kind === "class") return viewOfClass(symbol);
  return symbol.kind === "method" ? viewOfMethod(symbol) : viewOfVariable(symbol);
}
