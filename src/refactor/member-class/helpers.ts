import { usesOf } from "../../model/names/uses.js";
import { Program } from "../../model/program.js";
import type { MethodSymbol } from "../../model/symbols/symbol.js";
import { fileOf } from "../../syntax/files.js";
import type * as tree from "../../syntax/tree.js";
import { enclosing } from "../../syntax/walk.js";
import { replaceKeepingComments } from "../comments.js";
import { span } from "../edits.js";
import { addModifier } from "../modifiers.js";
import { Patch } from "../patch.js";

/** Makes private methods static, and takes `this` from their calls and references. */
export function makeHelpersStatic(program: Program, helpers: Iterable<MethodSymbol>, patch: Patch): void {
  for (const method of helpers) {
    patch.add(addModifier(method.declaration as tree.MethodDeclaration, "static"));
    for (const use of usesOf(program, method).found) {
      const call = use as tree.MethodInvocation | tree.MethodReference;
      const { target } = call;
      // Taking up the name keeps another change from making `this::helper` of this call in the same pass.
      if (!target && enclosing(call, "ClassBody") !== method.owner.declaration?.body)
        patch.add(replaceKeepingComments(span(fileOf(call), call.name.start, call.name.end), method.name));
      if (target?.kind !== "This") continue;
      const isBare = call.kind === "MethodInvocation" && !target.qualifier && call.typeArguments.length === 0;
      patch.add(
        isBare
          ? replaceKeepingComments(span(fileOf(call), target.start, call.name.start))
          : replaceKeepingComments(target, method.owner.simpleName),
      );
    }
  }
}
