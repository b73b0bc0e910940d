import { RuleError } from "./rule.js";

export type KeyPath = readonly (string | number)[];

/** A place in a set of rules, for the message about a mistake there. */
export class Where {
  constructor(
    private readonly describe: (path: KeyPath) => string,
    private readonly path: KeyPath = [],
  ) {}

  /** For rules that were given as objects. */
  static inCall(name: string): Where {
    return new Where((path) => `${name}(): ${path.join(".")}`);
  }

  at(...steps: KeyPath): Where {
    return new Where(this.describe, [...this.path, ...steps]);
  }

  error(message: string): RuleError {
    return new RuleError(`${this.describe(this.path)}: ${message}`);
  }
}

export function didYouMean(nearest: string | undefined): string {
  return nearest === undefined ? "" : `. Did you mean "${nearest}"?`;
}
