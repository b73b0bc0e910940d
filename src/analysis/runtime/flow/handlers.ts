// Where an exception is caught.
import { localSymbolOf } from "../../../model/names/meanings.js";
import { possibleSubtypesOf } from "../../../model/names/subclasses.js";
import { classNamedBy } from "../../../model/names/type-names.js";
import type { Program } from "../../../model/program.js";
import type { ClassSymbol } from "../../../model/symbols/symbol.js";
import { textFrom } from "../../../syntax/text-near.js";
import type * as tree from "../../../syntax/tree.js";
import { enclosing, isWithin } from "../../../syntax/walk.js";
import { Path } from "./paths.js";
import { type Step, moveTo } from "./steps.js";

/** To the handlers around the thrower, and unless one of them is sure to catch it, to any other. */
export function stepsOfThrow(program: Program, thrower: tree.Node, thrown: ClassSymbol): Step[] {
  const around = enclosing(thrower, "TryStatement", "Lambda", "ClassBody");
  if (around?.kind !== "TryStatement") return [moveTo(program, "thrown", thrown, Path.object)];
  const handlers = isWithin(thrower, around.body) ? around.catches.map(({ parameter }) => parameter) : [];
  const isCaught = handlers.some(
    ({ type }) => type?.kind === "ClassType" && thrown.ancestry.classes.has(classNamedBy(program, type).key),
  );
  return [
    ...handlers.map((parameter) => moveTo(program, "variable", localSymbolOf(program, parameter), Path.object)),
    ...(isCaught ? [] : stepsOfThrow(program, around, thrown)),
  ];
}

/** The parameters of the project's handlers. For a class of the project, only those that name a class above or below it. */
export function handlersOf(program: Program, thrown: ClassSymbol): tree.Parameter[] {
  const related = new Set([
    ...[...thrown.ancestry.classes.values()].map(({ simpleName }) => simpleName),
    ...[...possibleSubtypesOf(program, thrown)].map(({ name }) => name.text),
  ]);
  const mayCatch = (text: string): boolean => {
    const words = /^catch\s*\(([\w\s.|]*)\)/.exec(text)?.[1]?.split(/\W+/);
    return !thrown.declaration || !!thrown.ancestry.missing || (words?.some((word) => related.has(word)) ?? true);
  };
  return program.sources
    .filesMentioning("catch")
    .flatMap((file) =>
      file
        .offsetsOf("catch")
        .filter((start) => mayCatch(textFrom(file, start, 120)))
        .map((offset) => file.nodeAt(offset)),
    )
    .flatMap((node) => (node.kind === "CatchClause" ? node.parameter : []));
}
