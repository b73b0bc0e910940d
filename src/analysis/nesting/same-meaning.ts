// Whether code of a nested class would mean the same at another place of its file.
import { type VariableMeaning, lookUpVariable, meaningOf } from "../../model/names/meanings.js";
import { lookUpType } from "../../model/names/type-names.js";
import { Program } from "../../model/program.js";
import { memberTypesOf } from "../../model/symbols/members.js";
import { ClassSymbol, isStatic } from "../../model/symbols/symbol.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf, isWithin } from "../../syntax/walk.js";
import { holderOf, holderOfCall } from "./outer-uses.js";

/**
 * The first name in `code`, a member of `symbol`, that would mean something else at `place`, or would be reached through
 * another object. What the class itself declares or inherits is not looked at.
 */
export function nameThatDiffersAt(
  program: Program,
  symbol: ClassSymbol,
  code: tree.Node,
  place: tree.Node,
): tree.Node | undefined {
  const isOutside = (declaration: tree.Node | undefined): boolean =>
    !declaration || !isWithin(declaration, symbol.declaration ?? code);
  const isSameType = (node: tree.Name | tree.ClassType): boolean => {
    const here = lookUpType(program, node.name.text, node);
    if (here?.kind === "class" && memberTypesOf(symbol, node.name.text).found.includes(here)) return true;
    if (here && !isOutside(here.declaration)) return true;
    const isTied = here?.kind === "class" && here.isInnerMember;
    return (
      here === lookUpType(program, node.name.text, place) &&
      (!isTied || holderOf(program, here, node) === holderOf(program, here, place))
    );
  };
  const isSameVariable = (node: tree.Name): boolean => {
    const here = lookUpVariable(program, node.name.text, node);
    const declarer = here?.kind === "field" ? here.via?.declaration : here?.symbol.declaration;
    if (here && !isOutside(declarer)) return true;
    const there = lookUpVariable(program, node.name.text, place);
    const viaOf = (meaning: VariableMeaning | undefined): unknown =>
      meaning?.kind === "field" && !isStatic(meaning.symbol) && meaning.via;
    return here?.symbol === there?.symbol && viaOf(here) === viaOf(there) && (!!here || isSameType(node));
  };
  const isSameCall = (call: tree.MethodInvocation): boolean => {
    const holder = holderOfCall(program, call);
    return (
      (holder && !isOutside(holder.declaration)) ||
      holder === holderOfCall(program, { ...call, parent: place.parent, start: place.start })
    );
  };
  return [...descendantsOf(code)].find((node) => {
    if (node.kind === "MethodInvocation") return !node.target && !isSameCall(node);
    if (node.kind === "ClassType") return !node.qualifier && !isSameType(node);
    if (node.kind !== "Name") return false;
    const meaning = node.parent?.kind === "SwitchCase" ? meaningOf(program, node) : undefined;
    const isEnumLabel = meaning?.kind === "field" && meaning.symbol.owner.isEnum && !meaning.via;
    return !isEnumLabel && !isSameVariable(node);
  });
}
