import { fitted } from "../../support/fitted.js";
import { childAt, type Cst, firstToken, mapAll, mapOptional, optional, required } from "../parser/cst.js";
import type { Annotation, ClassType, PrimitiveName, TypeNode, TypeParameter } from "../tree.js";
import { lowerAnnotation, lowerAnnotations } from "./annotations.js";
import { identifier, make, span } from "./nodes.js";

/** Any of the grammar's rules for a type. `annotations` are those that stand just before it. */
export function lowerType(cst: Cst, annotations: readonly Annotation[] = []): TypeNode {
  switch (cst.name) {
    case "Void":
    case "unannPrimitiveType":
      return lowerPrimitive(cst, annotations);
    case "primitiveType":
      return lowerPrimitive(childAt(cst, -1), [...annotations, ...lowerAnnotations(cst)]);
    case "referenceType":
    case "unannReferenceType":
    case "unannPrimitiveTypeWithOptionalDimsSuffix": {
      const own = lowerAnnotations(cst);
      return withDimensions(lowerType(childAt(cst, own.length), own), optional(cst, "dims"));
    }
    case "wildcard": {
      const bounds = optional(cst, "wildcardBounds");
      const variance = bounds && (childAt(bounds, 0).text as "extends" | "super");
      const bound = bounds && lowerType(childAt(bounds, 1));
      return make("Wildcard", cst, { annotations: lowerAnnotations(cst), variance, bound });
    }
    case "classType":
    case "unannClassType":
      return lowerSegments(cst.children, annotations);
    default:
      return lowerType(childAt(cst, 0), annotations);
  }
}

function lowerPrimitive(cst: Cst, annotations: readonly Annotation[]): TypeNode {
  const name = firstToken(cst).text as PrimitiveName;
  const { start } = annotations[0] ?? cst;
  return { kind: "PrimitiveType", start, end: cst.end, parent: undefined, annotations: fitted(annotations), name };
}

/** A rule that is, or only wraps, a dotted name of a class. */
export function lowerClassType(cst: Cst): ClassType {
  const first = childAt(cst, 0);
  return first.text === "" && first.name !== "annotation" ? lowerClassType(first) : lowerSegments(cst.children);
}

/** A run of annotations, names, type arguments and dots. */
export function lowerSegments(parts: readonly Cst[], leading: readonly Annotation[] = []): ClassType {
  let type: ClassType | undefined;
  let annotations = [...leading];
  for (const [position, part] of parts.entries()) {
    if (part.name === "annotation") annotations.push(lowerAnnotation(part));
    if (part.text === "" || part.text === ".") continue;
    const next = parts[position + 1];
    const list = next?.name.startsWith("typeArguments") ? next : undefined;
    type = {
      kind: "ClassType",
      start: (type ?? annotations[0] ?? part).start,
      end: (list ?? part).end,
      parent: undefined,
      qualifier: type,
      annotations: fitted(annotations),
      name: identifier(part),
      typeArguments: list && lowerTypeArguments(list),
    };
    annotations = [];
  }
  if (!type) throw new Error("A class type has no name.");
  return type;
}

export function lowerTypeArguments(cst: Cst | undefined): TypeNode[] {
  if (cst?.name === "typeArgumentsOrDiamond") return lowerTypeArguments(childAt(cst, 0));
  return mapAll(cst && optional(cst, "typeArgumentList"), "typeArgument", (argument) => lowerType(argument));
}

export function withDimensions(element: TypeNode, dimensions: Cst | undefined): TypeNode {
  let type = element;
  let annotations: Annotation[] = [];
  for (const part of dimensions?.children ?? []) {
    if (part.name === "annotation") annotations.push(lowerAnnotation(part));
    if (part.text !== "]") continue;
    type = make("ArrayType", span(element, part), { component: type, annotations });
    annotations = [];
  }
  return type;
}

export function countDimensions(owner: Cst): number {
  return optional(owner, "dims")?.children.filter((part) => part.text === "[").length ?? 0;
}

/** Undefined for `var`. */
export function lowerDeclaredType(cst: Cst): TypeNode | undefined {
  const type = lowerType(cst);
  const isVar = type.kind === "ClassType" && type.name.text === "var" && !type.qualifier && !type.typeArguments;
  return isVar ? undefined : type;
}

export function lowerTypeParameters(owner: Cst): TypeParameter[] {
  const list = mapOptional(owner, "typeParameters", (parameters) => required(parameters, "typeParameterList"));
  return mapAll(list, "typeParameter", (parameter) => {
    const bound = optional(parameter, "typeBound");
    return make("TypeParameter", parameter, {
      annotations: mapAll(parameter, "typeParameterModifier", (modifier) => lowerAnnotation(childAt(modifier, 0))),
      name: identifier(firstToken(required(parameter, "typeIdentifier"))),
      bounds: bound ? [lowerClassType(childAt(bound, 1)), ...lowerAdditionalBounds(bound)] : [],
    });
  });
}

export function lowerAdditionalBounds(owner: Cst): ClassType[] {
  return mapAll(owner, "additionalBound", (bound) => lowerClassType(childAt(bound, 1)));
}
