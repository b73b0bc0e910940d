import { Access } from "../declarations/compiled-class.js";
import { classFileNameOf } from "../analysis/nesting/class-files.js";
import { isMeantToBeSerialized } from "../analysis/runtime/serialization.js";
import { has } from "../model/symbols/symbol.js";
import { defineFinding } from "./finding.js";
import { namesSupertype, nestedClassesIn } from "./shared/evidence.js";
import { failsOnOuterInstance, hasWriteReplace } from "./shared/serialized.js";

export const unstableSerialName = defineFinding({
  id: "unstable-serial-name",
  description: "An anonymous or local class is serialized under a number that changes with the code around it.",
  cure: "make it a named member class. Data stored under the old name then no longer loads.",
  isDefault: false,
  curedBy: ["anonymous-to-lambda", "double-brace-init", "anonymous-to-static", "local-to-static", "named-to-lambda"],

  suspectsIn: (program, file) =>
    program.sources.moduleOf(file).isTest
      ? []
      : nestedClassesIn(program, file).filter(
          (nested) =>
            nested.symbol.nesting !== "member" && nested.declaration.kind !== "EnumConstant" && namesSupertype(nested),
        ),

  check(program, { symbol, declaration }) {
    if (has(symbol, Access.interface) || !isMeantToBeSerialized(symbol)) return undefined;
    if (hasWriteReplace(symbol) || failsOnOuterInstance(program, symbol)) return undefined;
    const [rival, cure] =
      symbol.nesting === "local"
        ? ["a local class of the same name", "Make it a member class (-t local-to-static --allow serialization)."]
        : ["an anonymous class", "Give it a name (-t anonymous-to-static --allow serialization)."];
    return {
      at: declaration,
      cause: declaration,
      message:
        `This class is serialized as \`${classFileNameOf(program, symbol)}\`. The number changes when ${rival} before it ` +
        `comes or goes, and stored data then fails to load. ${cure}`,
    };
  },
});
