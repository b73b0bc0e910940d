import type { LocalDeclaration } from "../../model/symbols/symbol.js";
import type * as tree from "../../syntax/tree.js";
import { namesForType } from "./words.js";

/** Types whose names say nothing about a value. */
export const VAGUE_TYPES = /^(Object|String|Integer|Long|Short|Byte|Double|Float|Boolean|Character|Void|[A-Z]\d?)$/;

/**
 * An abbreviation grows into its type's name (`e` into `event`), and a counter takes the next letter. A word gives way to the
 * name of a class that says as much (`client` to `curatorFramework`), or else gets a prefix.
 */
export function otherNamesFor(declaration: LocalDeclaration): string[] {
  const name = declaration.name.text;
  const { type } =
    declaration.kind === "VariableDeclarator" ? (declaration.parent as tree.LocalVariableDeclaration) : declaration;
  const typeName = type?.kind === "ClassType" ? type.name.text : "Object";
  const siblings = declaration.parent?.kind === "MethodDeclaration" ? declaration.parent.parameters : [];
  const isOneOfSeveral =
    siblings.filter((each) => each.type?.kind === "ClassType" && each.type.name.text === typeName).length > 1;
  const fromType = VAGUE_TYPES.test(typeName) || isOneOfSeveral ? [] : namesForType(typeName);
  const counters = name === "i" || name === "j" ? ["j", "k"].filter((letter) => letter > name) : [];
  const numbered = /\d$/.test(name) ? [] : [`${name}2`];
  if (name.length <= 3) return [...counters, ...fromType, ...numbered, name];
  const isTelling =
    type?.kind === "ClassType" && !type.typeArguments && (siblings.length > 0 || fromType.includes(name));
  return [
    ...(isTelling
      ? fromType
          .slice(0, 2)
          .reverse()
          .filter((each) => each !== name)
          .slice(0, 1)
      : []),
    `inner${name.charAt(0).toUpperCase()}${name.slice(1)}`,
    ...fromType,
    name,
  ];
}
