import { fitted } from "../../support/fitted.js";
import { childAt, type Cst, mapAll, optional, required } from "../parser/cst.js";
import { isModifierKeyword } from "../scan/words.js";
import type { Annotation, ElementValue, Modified, Modifier } from "../tree.js";
import { lowerExpression } from "./expressions.js";
import { identifier, make } from "./nodes.js";
import { lowerClassType } from "./types.js";

export function lowerAnnotations(owner: Cst): Annotation[] {
  return mapAll(owner, "annotation", lowerAnnotation);
}

export function lowerAnnotation(cst: Cst): Annotation {
  const single = optional(cst, "elementValue");
  const elements = single
    ? [make("ElementValuePair", single, { name: undefined, value: lowerElementValue(single) })]
    : mapAll(optional(cst, "elementValuePairList"), "elementValuePair", (pair) =>
        make("ElementValuePair", pair, {
          name: identifier(childAt(pair, 0)),
          value: lowerElementValue(childAt(pair, 2)),
        }),
      );
  return make("Annotation", cst, { type: lowerClassType(required(cst, "typeName")), elements });
}

export function lowerElementValue(cst: Cst): ElementValue {
  const value = childAt(cst, 0);
  if (value.name === "annotation") return lowerAnnotation(value);
  if (value.name === "conditionalExpression") return lowerExpression(value);
  const values = mapAll(optional(value, "elementValueList"), "elementValue", lowerElementValue);
  return make("ElementValueArray", value, { values });
}

/** From those children of a declaration whose rule is one of the grammar's many kinds of modifier. */
export function lowerModifiers(owner: Cst): Modified {
  const modifiers: Modifier[] = [];
  const annotations: Annotation[] = [];
  for (const child of owner.children) {
    if (!child.name.endsWith("Modifier")) break;
    const part = childAt(child, 0);
    if (isModifierKeyword(part.text)) modifiers.push({ keyword: part.text, start: part.start, end: part.end });
    else annotations.push(lowerAnnotation(part));
  }
  return { modifiers: fitted(modifiers), annotations: fitted(annotations) };
}
