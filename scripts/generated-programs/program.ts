import type { OptionValues } from "../../src/refactor/about.js";
import type { Texts } from "../../src/run/memory-host.js";
import { Dice } from "./dice.js";
import { writeMembers } from "./members.js";
import { writeNesting } from "./nesting/classes.js";
import { writeTravel } from "./travel/journey.js";

/** The files of a program by their paths below its package's folder, and the member classes that `--class` may name. */
export interface Draft {
  readonly files: Texts;
  readonly classes?: readonly string[];
}

export interface GeneratedProgram {
  readonly seed: number;
  readonly release: number;
  readonly packageName: string;
  readonly files: Texts;
  readonly transforms: readonly string[];
  readonly options: OptionValues;
}

const DEFAULTS = ["anonymous-to-lambda", "inner-to-static", "double-brace-init"];

export const FURTHER = [
  "subclass-to-lambda",
  "named-to-lambda",
  "anonymous-to-static",
  "local-to-static",
  "auxiliary-to-top-level",
];

/** A program of nested classes costs as much as four of the others. */
const WRITERS = [writeNesting, ...Array.from({ length: 9 }, (_, index) => (index % 2 ? writeMembers : writeTravel))];

/** One seed always gives the same program. With `isFurther`, the rewrites that are off by default run on it too. */
export function generateProgram(seed: number, isFurther: boolean): GeneratedProgram {
  const dice = new Dice(seed);
  const release = dice.one(8, 17);
  const packageName = `p${seed}`;
  const write = WRITERS[seed % WRITERS.length] ?? writeNesting;
  const { files, classes = [] }: Draft = write(dice, packageName, release);
  const named = dice.some(classes, 0.6);
  const passOuter = isFurther && named.length > 0 && dice.chance(0.7);
  const moves = !passOuter && classes.length > 0 && dice.chance(0.7);
  return {
    seed,
    release,
    packageName,
    files: Object.fromEntries(Object.entries(files).map(([path, text]) => [`${packageName}/${path}`, text])),
    transforms: [...DEFAULTS, ...(moves ? ["inner-to-top-level"] : []), ...(isFurther ? FURTHER : [])],
    options: {
      methodRefs: dice.chance(0.3),
      liftTypeParams: dice.chance(0.5),
      staticHelpers: isFurther,
      passOuter,
      class: passOuter || moves ? named : [],
    },
  };
}
