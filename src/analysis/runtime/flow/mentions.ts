// What the text around a member's name tells of a use. Passing over the others saves parsing the code that holds them.
import { remembered } from "../../../model/memory.js";
import { possibleSubtypesOf, filesNamingSubtypesOf } from "../../../model/names/subclasses.js";
import { filesThatMayUse } from "../../../model/names/uses.js";
import {
  Access,
  CONSTRUCTOR,
  type ClassSymbol,
  type FieldSymbol,
  type MethodSymbol,
  has,
} from "../../../model/symbols/symbol.js";
import { classSymbolOf } from "../../../model/symbols/source-class.js";
import { fitsArity } from "../../../model/typing/overloads.js";
import { fileOf } from "../../../syntax/files.js";
import type { SourceFile } from "../../../syntax/source-file.js";
import { textFrom, textUpTo } from "../../../syntax/text-near.js";
import { OBJECT_METHODS } from "../known-apis.js";

/** After the object, these can only be a call of another method than `Object`'s or a setter, an assignment or a null check. */
const HARMLESS = new RegExp(
  `^\\s*(?:\\.\\s*(?=[\\w$]+[^\\w$])(?!(?:${[...OBJECT_METHODS.keys(), "clone"].join("|")})\\b|set)\\w|=[^=]|[!=]=\\s*null\\b)`,
);

const WINDOW = 200;
const FEW_FILES = 30;

/** The files from which the member can be reached, by its own access and that of the classes that have it. */
export const filesInReachOf = remembered((program, member: FieldSymbol | MethodSymbol): readonly SourceFile[] => {
  const { owner } = member;
  const files = filesThatMayUse(program, member, member.name === CONSTRUCTOR ? owner.simpleName : member.name);
  const isOpen = (symbol: ClassSymbol): boolean => has(symbol, Access.public | Access.protected);
  // A static member is reached through the name of a class, or from within one.
  const needsName = has(member, Access.protected) || (has(member, Access.static) && files.length > FEW_FILES);
  if (files.length < 2 || (!needsName && isOpen(owner))) return files;
  const subtypes = owner.isFinal ? [] : [...possibleSubtypesOf(program, owner)];
  const isNear = (file: SourceFile): boolean => file.packageName === owner.packageName;
  if (needsName) {
    const naming = filesNamingSubtypesOf(program, owner);
    return files.filter((file) => naming.has(file) || (isNear(file) && !has(member, Access.static)));
  }
  const isHandedOn = subtypes.some((type) => !isNear(fileOf(type)) || isOpen(classSymbolOf(program, type)));
  return isHandedOn ? files : files.filter(isNear);
});

/** What is wanted of a member's uses: all, those that take its value, or those that may pass on the object that this value is. */
export type Interest = "all" | "value" | "object";

/** False only where the text rules such a use out. */
export function mayBeUseAt(
  file: SourceFile,
  offset: number,
  member: FieldSymbol | MethodSymbol,
  interest: Interest,
): boolean {
  if (member.name === CONSTRUCTOR) return true;
  const start = offset + member.name.length;
  const after = textFrom(file, start, WINDOW);
  if (member.kind === "field") return !/^\s*\(/.test(after) && !(interest === "object" && HARMLESS.test(after));

  const before = textUpTo(file, offset, WINDOW);
  if (/^\s*[^\s(/\\]/.test(after)) return /[:>/]\s*$|\/\/.*\s*$/.test(before);
  const call = plainArgumentsOf(after);
  if (!call) return true;
  const rest = after.slice(call.length);
  if (!fitsArity(member, call.count) || /^\s*(\{|throws\b)/.test(rest)) return false;
  const isStatement =
    /^\s*;/.test(rest) && /[;{}]\s*(?:\w+(?:\(\))?\.)*$/.test(before) && !/\/\/.*\s*[\w.()]*$/.test(before);
  return interest === "all" || !(isStatement || (interest === "object" && HARMLESS.test(rest)));
}

/** The list that the text starts with, unless it holds what could hide a comma or a parenthesis. */
function plainArgumentsOf(text: string): { count: number; length: number } | undefined {
  let [depth, commas] = [0, 0];
  for (let index = 0; index < text.length && !`"'/<{\\`.includes(text.charAt(index)); index++) {
    const character = text.charAt(index);
    if (character === "(") depth++;
    else if (character === "," && depth === 1) commas++;
    else if (character === ")" && --depth === 0)
      return { count: /^\s*\(\s*\)/.test(text) ? 0 : commas + 1, length: index + 1 };
  }
  return undefined;
}
