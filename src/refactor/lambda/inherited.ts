import { inheritedNamesIn } from "../../analysis/lambda/own-instance.js";
import type { LambdaReason } from "../../analysis/lambda/reasons.js";
import type { LambdaSite } from "../../analysis/lambda/site.js";
import { type Skip, skip } from "../../analysis/skip.js";
import { lookUpVariable } from "../../model/names/meanings.js";
import { symbolAt } from "../../model/names/symbol-at.js";
import { lookUpType } from "../../model/names/type-names.js";
import { isAccessible } from "../../model/symbols/access.js";
import { memberTypesOf } from "../../model/symbols/members.js";
import { isStatic } from "../../model/symbols/symbol.js";
import { classType } from "../../model/types/type.js";
import { startOfSegment } from "../move/references.js";
import { type WrittenType, writeType } from "../write-type.js";

/** The class's name that an inherited constant, member type or static method needs in a lambda. */
export interface Qualifier extends WrittenType {
  /** Where it goes. */
  readonly start: number;
}

export function qualifyInheritedNames(site: LambdaSite): Qualifier[] | Skip<LambdaReason> {
  const { program, creation, implemented, anonymous } = site;
  const names = inheritedNamesIn(site);
  const written = names.length > 0 ? writeType(program, classType(implemented), creation) : undefined;
  const [word = ""] = written?.text.split(".") ?? [];
  const qualifiers: Qualifier[] = [];
  for (const node of names) {
    const member = symbolAt(program, node);
    const isObscured = node.kind !== "ClassType" && lookUpVariable(program, word, node) !== undefined;
    const isShadowed =
      lookUpType(program, word, node) !==
      (memberTypesOf(anonymous, word).found[0] ?? lookUpType(program, word, creation));
    // An inner class would also lose the enclosing instance and the type arguments that it had from the subclass.
    const isUsable = member && member.kind !== "local" && isStatic(member) && isAccessible(program, member, creation);
    if (!written || isObscured || isShadowed || !isUsable)
      return skip("inherited-name", { values: { name: node.name.text, type: implemented.simpleName }, at: node });
    qualifiers.push({
      ...written,
      text: `${written.text}.`,
      start: node.kind === "ClassType" ? startOfSegment(node) : node.start,
    });
  }
  return qualifiers;
}
