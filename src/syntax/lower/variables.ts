import { childAt, type Cst, firstToken, mapAll, mapOptional, optional, required } from "../parser/cst.js";
import type { LocalVariableDeclaration, Parameter, Pattern, Range, TypeNode, VariableDeclarator } from "../tree.js";
import { lowerAnnotations, lowerModifiers } from "./annotations.js";
import { lowerExpression } from "./expressions.js";
import { identifier, make } from "./nodes.js";
import { countDimensions, lowerClassType, lowerDeclaredType, lowerType } from "./types.js";

export function lowerLocalVariables(cst: Cst, range: Range = cst): LocalVariableDeclaration {
  return make("LocalVariableDeclaration", range, {
    ...lowerModifiers(cst),
    type: lowerDeclaredType(required(cst, "localVariableType")),
    declarators: lowerDeclarators(cst),
  });
}

export function lowerDeclarators(owner: Cst): VariableDeclarator[] {
  return mapAll(required(owner, "variableDeclaratorList"), "variableDeclarator", (cst) => {
    const id = childAt(cst, 0);
    const initializer = mapOptional(cst, "variableInitializer", lowerExpression);
    return make("VariableDeclarator", cst, {
      name: identifier(firstToken(id)),
      dimensions: countDimensions(id),
      hasInitializer: initializer !== undefined,
      initializer,
    });
  });
}

/** Of a method, constructor, record, lambda or catch clause. */
export function lowerParameter(cst: Cst): Parameter {
  if (cst.name === "formalParameter" || cst.name === "normalLambdaParameter") return lowerParameter(childAt(cst, 0));
  const tail = optional(cst, "variableArityRecordComponent") ?? cst;
  const id = optional(cst, "variableDeclaratorId");
  const { modifiers, annotations } = lowerModifiers(cst);
  return make("Parameter", cst, {
    modifiers,
    // Those before an ellipsis have no other place in the tree.
    annotations: [...annotations, ...lowerAnnotations(tail)],
    type: lowerParameterType(cst),
    isVarargs: optional(tail, "DotDotDot") !== undefined,
    name: identifier(id ? firstToken(id) : (tail.children.at(-1) ?? cst)),
    dimensions: id ? countDimensions(id) : 0,
  });
}

function lowerParameterType(parameter: Cst): TypeNode | undefined {
  const caught = optional(parameter, "catchType");
  if (caught) {
    const types = caught.children.filter((child) => child.text !== "|").map(lowerClassType);
    return types.length === 1 ? types[0] : make("UnionType", caught, { types });
  }
  return (
    mapOptional(parameter, "unannType", lowerType) ?? mapOptional(parameter, "lambdaParameterType", lowerDeclaredType)
  );
}

export function lowerPattern(cst: Cst): Pattern {
  switch (cst.name) {
    case "matchAllPattern":
      return make("UnnamedPattern", cst, {});
    case "recordPattern": {
      const components = mapAll(optional(cst, "componentPatternList"), "componentPattern", lowerPattern);
      return make("RecordPattern", cst, { type: lowerClassType(childAt(childAt(cst, 0), -1)), components });
    }
    case "localVariableDeclaration": {
      const declarator = childAt(required(cst, "variableDeclaratorList"), 0);
      const name = firstToken(declarator);
      if (name.end !== cst.end) throw cst.origin.code.errorAt(name.end, "a pattern ends with its name");
      const type = lowerDeclaredType(required(cst, "localVariableType"));
      return make("TypePattern", cst, { ...lowerModifiers(cst), type, name: identifier(name) });
    }
    default:
      return lowerPattern(childAt(cst, 0));
  }
}
