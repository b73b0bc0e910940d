import { classExists, nearestClassName } from "../model/names/class-search.js";
import type { Program } from "../model/program.js";
import type { Transform } from "../refactor/transform.js";

const PACKAGES_FOR_HINTS = ["java.lang", "java.util", "java.io"];

/** What a run has to say about its transforms. Each message is given once. */
export class Warnings {
  readonly messages = new Set<string>();
  /** The transforms that found a site. */
  readonly matched = new Set<Transform>();
  /** The files in which a rule matched what it had written itself. */
  readonly ownResults = new Map<Transform, string[]>();
  private readonly classNames = new Set<string>();

  /** A transform that asks about a misspelt class would otherwise find nothing, in silence. */
  readonly checkClassName = (name: string, program: Program): void => {
    if (this.classNames.has(name)) return;
    this.classNames.add(name);
    if (classExists(program, name)) return;
    const nearest = nearestClassName(program, name, name.includes(".") ? [] : PACKAGES_FOR_HINTS);
    const hint = nearest === undefined ? "" : `. Did you mean "${nearest}"?`;
    this.messages.add(
      `a transform asks about the class "${name}", which is not in the sources or on the class path${hint}`,
    );
  };
}
