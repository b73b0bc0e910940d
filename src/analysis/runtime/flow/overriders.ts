// The methods of the project that a call may run in place of the one that it names.
import { Access } from "../../../declarations/compiled-class.js";
import { remembered } from "../../../model/memory.js";
import { possibleSubtypesOf, filesNamingSubtypesOf } from "../../../model/names/subclasses.js";
import { filesThatMayUse } from "../../../model/names/uses.js";
import type { Program } from "../../../model/program.js";
import { methodsOf, overrides } from "../../../model/symbols/members.js";
import { classSymbolOf } from "../../../model/symbols/source-class.js";
import { CONSTRUCTOR, ClassSymbol, type MethodSymbol, has } from "../../../model/symbols/symbol.js";
import { attempt } from "../../../model/unknown.js";
import { membersNamed } from "../../../syntax/class-bodies.js";
import { textUpTo } from "../../../syntax/text-near.js";
import { methodOfDeclaration } from "./uses.js";

/** Before the name of a method that is being declared stands the end of a type. */
const END_OF_TYPE = /(?<!\b(?:return|else|new|throw|yield|assert|case|do)|-)[\w\u0080-\uffff$>\]]\s*$|\*\/\s*$/;

/** Also those of local and anonymous classes, and those that a class inherits to implement an interface. */
const allImplementationsOf = remembered(
  (program, method: MethodSymbol): readonly (readonly [ClassSymbol, MethodSymbol])[] => {
    const { name, owner, arity } = method;
    const subtypes = [...possibleSubtypesOf(program, owner)];
    const naming = filesNamingSubtypesOf(program, owner);
    const declarations = filesThatMayUse(program, method, name)
      .filter((file) => naming.has(file))
      .flatMap((file) =>
        file
          .offsetsOf(name)
          .filter((offset) => END_OF_TYPE.test(textUpTo(file, offset, 80)))
          .map((offset) => file.nodeAt(offset)),
      );
    const declared = declarations.flatMap((node) => {
      const other =
        node.kind === "MethodDeclaration" && node.parameters.length === arity
          ? methodOfDeclaration(program, node)
          : undefined;
      return other && other !== method && attempt(() => overrides(other, method)) !== false
        ? [[other.owner, other] as const]
        : [];
    });
    const inherited = (owner.isInterface ? subtypes : [])
      .filter(({ form, body }) => form === "class" && membersNamed(body, name).length === 0)
      .map((type) => classSymbolOf(program, type))
      .filter(({ ancestry }) => ancestry.classes.has(owner.key))
      .flatMap((symbol) => methodsOf(symbol, name).found.map((each) => [symbol, each] as const))
      .filter(([, each]) => each.declaration && each.arity === arity && !each.owner.ancestry.classes.has(owner.key));
    return [...declared, ...inherited];
  },
);

export function implementationsOf(
  program: Program,
  method: MethodSymbol,
  receivers: readonly ClassSymbol[],
): MethodSymbol[] {
  if (
    has(method, Access.static | Access.private | Access.final) ||
    method.name === CONSTRUCTOR ||
    receivers.some(({ isFinal }) => isFinal)
  )
    return [];
  const mayBeReceiver = (symbol: ClassSymbol): boolean =>
    receivers.every(
      (receiver) =>
        symbol.ancestry.classes.has(receiver.key) ||
        (receiver.isInterface &&
          receiver !== method.owner &&
          symbol.nesting !== "anonymous" &&
          !symbol.isFinal &&
          subclassesMayJoin(program, symbol, receiver)),
    );
  return allImplementationsOf(program, method).flatMap(([symbol, each]) => (mayBeReceiver(symbol) ? [each] : []));
}

/** Whether a class below this one may also implement the interface. */
function subclassesMayJoin(program: Program, symbol: ClassSymbol, joined: ClassSymbol): boolean {
  const implementers = possibleSubtypesOf(program, joined);
  return [...possibleSubtypesOf(program, symbol)].some((type) => implementers.has(type));
}
