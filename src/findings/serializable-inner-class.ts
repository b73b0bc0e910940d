import { hasEnclosingInstance } from "../analysis/nesting/outer-uses.js";
import { isMeantToBeSerialized } from "../analysis/runtime/serialization.js";
import { suppressedWarningsOf } from "../analysis/suppressed-warnings.js";
import { Program } from "../model/program.js";
import { fileOf } from "../syntax/files.js";
import type { Node } from "../syntax/tree.js";
import { defineFinding } from "./finding.js";
import { namesSupertype, nestedClassesIn } from "./shared/evidence.js";
import { dottedNameOf, nameOf } from "./shared/outer-members.js";
import { failsOnOuterInstance, writeOf } from "./shared/serialized.js";

export const serializableInnerClass = defineFinding({
  id: "serializable-inner-class",
  description: "An inner class is meant to be serialized, but the outer instance that goes with it cannot be.",
  cure: "make the class static, and pass it what it needs.",
  isDefault: true,
  curedBy: [
    "anonymous-to-lambda",
    "double-brace-init",
    "inner-to-static",
    "inner-to-top-level",
    "anonymous-to-static",
    "local-to-static",
    "named-to-lambda",
  ],

  suspectsIn: (program, file) =>
    nestedClassesIn(program, file).filter((nested) => hasEnclosingInstance(nested.symbol) && namesSupertype(nested)),

  check(program, { symbol, declaration }) {
    if (!symbol.outer || !failsOnOuterInstance(program, symbol)) return undefined;
    const isMeant = !isSerializableInPassing(program, declaration) && isMeantToBeSerialized(symbol);
    const write = isMeant ? undefined : writeOf(program, symbol);
    if (!isMeant && !write) return undefined;
    const subject = symbol.nesting === "anonymous" ? "this" : "a";
    const cure =
      symbol.nesting === "member"
        ? `Make \`${symbol.simpleName}\` static and pass it what it needs.`
        : `Make it a static nested class and pass it what it needs (-t ${symbol.nesting}-to-static --allow serialization).`;
    return {
      at: declaration,
      cause: declaration,
      message:
        `Serializing ${subject} \`${dottedNameOf(symbol)}\` also writes its \`${nameOf(symbol.outer)}\`, which is not ` +
        `\`Serializable\`, so it throws \`NotSerializableException\`. ${cure}`,
      related: write && { at: write, message: "it is serialized here" },
    };
  },
});

/** A test's stand-in for a serializable type is seldom written. Nor is a class whose author waved javac's warning off. */
function isSerializableInPassing(program: Program, declaration: Node): boolean {
  if (program.sources.moduleOf(fileOf(declaration)).isTest) return true;
  return suppressedWarningsOf(declaration, ["serial"]).includes('"serial"');
}
