// How many files the steps from a place would have to read. It is told from their words, before any is parsed.
import { remembered } from "../../../model/memory.js";
import { filesThatMayUse } from "../../../model/names/uses.js";
import type { Program } from "../../../model/program.js";
import type { FieldSymbol, MethodSymbol } from "../../../model/symbols/symbol.js";
import { filesInReachOf } from "./mentions.js";
import type { Path } from "./paths.js";
import { declarationsOf, isFoundByCalls } from "./ports.js";
import type { Place } from "./steps.js";
import { methodOfDeclaration } from "./uses.js";

/** A name that has to be looked up, and the number of files that hold it and can reach what it names. */
export type LookUp = readonly [name: string, files: number];

export const lookUpsAt = remembered((program, { kind, subject, path }: Place): readonly LookUp[] => {
  switch (kind) {
    case "result":
      return lookUpsOfCalls(program, subject, "result", path);
    case "variable":
    case "assigned": {
      if (subject.kind === "field") return [lookUpOf(program, subject)];
      const owner = kind === "assigned" ? subject.declaration.parent : undefined;
      if (owner?.kind !== "MethodDeclaration" && owner?.kind !== "ConstructorDeclaration") return [];
      const method = methodOfDeclaration(program, owner);
      const index = owner.parameters.findIndex((parameter) => parameter === subject.declaration);
      return method ? lookUpsOfCalls(program, method, index, path.written) : [];
    }
    case "instances":
    case "casts": {
      const files = subject.nesting === "anonymous" ? 0 : filesThatMayUse(program, subject, subject.simpleName).length;
      // Few of the files that name a class hold a cast at all.
      return [[subject.simpleName, kind === "casts" ? files / 10 : files]];
    }
    case "thrown":
      return [["catch", program.sources.filesMentioning("catch").length]];
    default:
      return [];
  }
});

function lookUpsOfCalls(program: Program, method: MethodSymbol, port: number | "result", path: Path): LookUp[] {
  return declarationsOf(program, method)
    .filter((declared) => isFoundByCalls(declared, port, path))
    .map((declared) => lookUpOf(program, declared));
}

function lookUpOf(program: Program, member: FieldSymbol | MethodSymbol): LookUp {
  return [member.name, filesInReachOf(program, member).length];
}
