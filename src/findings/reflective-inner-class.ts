import { Access } from "../declarations/compiled-class.js";
import { classNamedBy } from "../model/names/type-names.js";
import type { Program } from "../model/program.js";
import { type ClassSymbol, has } from "../model/symbols/symbol.js";
import type { SourceFile } from "../syntax/source-file.js";
import { textUpTo } from "../syntax/text-near.js";
import type * as tree from "../syntax/tree.js";
import { type Found, defineFinding } from "./finding.js";
import { type Nested, namesSupertype, nestedClassesIn } from "./shared/evidence.js";
import { dottedNameOf, nameOf } from "./shared/outer-members.js";
import { hasWriteReplace, isExternalizable } from "./shared/serialized.js";

const METHODS = ["newInstance", "getConstructor", "getDeclaredConstructor"];
const LITERAL_BEFORE = /([\p{L}\p{N}_$]+)\s*\.\s*class\s*\.\s*$/u;
const LOOK_BACK = 200;

export const reflectiveInnerClass = defineFinding<Nested | tree.MethodInvocation>({
  id: "reflective-inner-class",
  description: "Reflection or deserialization needs a constructor without parameters, which no inner class has.",
  cure: "make the class static.",
  isDefault: true,
  curedBy: ["inner-to-static"],

  suspectsIn: (program, file) => [
    ...nestedClassesIn(program, file).filter((nested) => nested.symbol.isInnerMember && namesSupertype(nested)),
    ...(program.sources.moduleOf(file).isTest ? [] : callsOnMemberClasses(program, file)),
  ],

  check(program, suspect) {
    if ("symbol" in suspect) {
      const { symbol, declaration } = suspect;
      const needsOne = !has(symbol, Access.abstract) && isExternalizable(symbol) && !hasWriteReplace(symbol);
      return needsOne ? report(symbol, declaration, ", which `Externalizable` needs") : undefined;
    }
    const { target, arguments: given } = suspect;
    if (given.length > 0 || target?.kind !== "ClassLiteral" || target.type.kind !== "ClassType") return undefined;
    const symbol = classNamedBy(program, target.type);
    return symbol.isInnerMember ? report(symbol, suspect, "") : undefined;
  },
});

function callsOnMemberClasses(program: Program, file: SourceFile): tree.MethodInvocation[] {
  const isMemberClass = (name: string): boolean =>
    program.sources
      .filesMentioning(name)
      .some((other) => other.offsetsOf(name).some((offset) => declaresMemberAt(other, offset)));
  return METHODS.flatMap((method) => file.offsetsOf(method))
    .filter((offset) => {
      const name = LITERAL_BEFORE.exec(textUpTo(file, offset, LOOK_BACK))?.[1];
      return name !== undefined && isMemberClass(name);
    })
    .map((offset) => file.nodeAt(offset))
    .filter((node) => node.kind === "MethodInvocation");
}

function declaresMemberAt(file: SourceFile, offset: number): boolean {
  return /\bclass\s+$/.test(textUpTo(file, offset, LOOK_BACK)) && file.nodeAt(offset).parent?.kind === "ClassBody";
}

function report(symbol: ClassSymbol, at: tree.Node, need: string): Found | undefined {
  const { declaration, outer } = symbol;
  if (!outer) return undefined;
  return {
    at,
    cause: declaration,
    message:
      `\`${dottedNameOf(symbol)}\` has no constructor without parameters${need}: every constructor of an inner class ` +
      `takes a hidden \`${nameOf(outer)}\`. Make it static.`,
    related: declaration && declaration !== at ? { at: declaration, message: "the class is not static" } : undefined,
  };
}
