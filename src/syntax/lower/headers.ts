// The parts of declarations that stand outside their bodies.
import { childAt, type Cst, mapAll, mapOptional, optional, required } from "../parser/cst.js";
import type {
  ClassType,
  ConstructorDeclaration,
  MethodDeclaration,
  ModuleDeclaration,
  ModuleDirective,
  TypeDeclaration,
} from "../tree.js";
import { lowerAnnotations, lowerElementValue, lowerModifiers } from "./annotations.js";
import { make, span } from "./nodes.js";
import { argumentListOf } from "./primaries.js";
import { countDimensions, lowerClassType, lowerType, lowerTypeParameters } from "./types.js";
import { lowerParameter } from "./variables.js";

export type TypeHeader = Pick<
  TypeDeclaration,
  "annotations" | "typeParameters" | "superclass" | "interfaces" | "permits" | "components"
>;

export function lowerTypeHeader(declaration: Cst): TypeHeader {
  const cst = childAt(declaration, -1);
  const interfaces = optional(cst, "classImplements") ?? optional(cst, "interfaceExtends");
  const components = mapOptional(cst, "recordHeader", (header) => optional(header, "recordComponentList"));
  return {
    annotations: lowerModifiers(declaration).annotations,
    typeParameters: lowerTypeParameters(cst),
    superclass: mapOptional(cst, "classExtends", (clause) => lowerClassType(childAt(clause, 1))),
    interfaces: mapAll(interfaces?.children[1], "interfaceType", lowerClassType),
    permits: mapAll(optional(cst, "classPermits") ?? optional(cst, "interfacePermits"), "typeName", lowerClassType),
    components: mapAll(components, "recordComponent", lowerParameter),
  };
}

type Signature = Pick<
  ConstructorDeclaration,
  "typeParameters" | "receiver" | "parameters" | "parameterList" | "throws"
>;
export type ConstructorHeader = Signature & Pick<ConstructorDeclaration, "modifiers" | "annotations">;
export type MethodHeader = ConstructorHeader & Pick<MethodDeclaration, "returnType" | "dimensions" | "defaultValue">;

/** A method of a class or an interface, or an element of an annotation interface. */
export function lowerMethodHeader(cst: Cst): MethodHeader {
  const header = optional(cst, "methodHeader") ?? cst;
  const declarator = optional(header, "methodDeclarator") ?? cst;
  const { modifiers, annotations } = lowerModifiers(cst);
  return {
    modifiers,
    // Those after the type parameters count as the method's own (JLS 8.4).
    annotations: [...annotations, ...lowerAnnotations(header)],
    typeParameters: lowerTypeParameters(header),
    returnType: lowerType(optional(header, "result") ?? required(header, "unannType")),
    ...lowerParameters(declarator),
    dimensions: countDimensions(declarator),
    throws: lowerThrows(header),
    defaultValue: mapOptional(cst, "defaultValue", (value) => lowerElementValue(childAt(value, 1))),
  };
}

export function lowerConstructorHeader(cst: Cst): ConstructorHeader {
  const declarator = optional(cst, "constructorDeclarator");
  if (declarator) {
    const typeParameters = lowerTypeParameters(declarator);
    return { ...lowerModifiers(cst), typeParameters, ...lowerParameters(declarator), throws: lowerThrows(cst) };
  }
  const { end } = required(cst, "simpleTypeName");
  const parameterList = { start: end, end };
  return { ...lowerModifiers(cst), typeParameters: [], receiver: undefined, parameters: [], parameterList, throws: [] };
}

function lowerParameters(declarator: Cst): Pick<Signature, "receiver" | "parameters" | "parameterList"> {
  return {
    receiver: mapOptional(declarator, "receiverParameter", (cst) =>
      make("ReceiverParameter", cst, {
        annotations: lowerAnnotations(cst),
        type: lowerType(required(cst, "unannType")),
      }),
    ),
    parameters: mapAll(optional(declarator, "formalParameterList"), "formalParameter", lowerParameter),
    parameterList: argumentListOf(declarator),
  };
}

function lowerThrows(owner: Cst): ClassType[] {
  return mapAll(optional(owner, "throws")?.children[1], "exceptionType", lowerClassType);
}

export function lowerModule(cst: Cst): ModuleDeclaration {
  const nameStart = cst.children.findIndex((child) => child.name === "Module") + 1;
  const nameEnd = cst.children.findIndex((child) => child.name === "LCurly");
  return make("ModuleDeclaration", span(cst, cst), {
    annotations: lowerAnnotations(cst),
    name: joinTokens(cst.children.slice(nameStart, nameEnd)),
    directives: mapAll(cst, "moduleDirective", (directive) => lowerDirective(childAt(directive, 0))),
  });
}

function lowerDirective(cst: Cst): ModuleDirective {
  const names = cst.children.filter((child) => child.name === "moduleName" || child.name === "packageName");
  const [name, ...targets] = names.map((dotted) => joinTokens(dotted.children));
  const keyword = childAt(cst, 0).text as ModuleDirective["keyword"];
  return make("ModuleDirective", cst, { keyword, name, targets, types: mapAll(cst, "typeName", lowerClassType) });
}

function joinTokens(tokens: readonly Cst[]): string {
  return tokens.map((token) => token.text).join("");
}
