/** The answer to a question that depends on something that is not in the sources or on the class path. */
export interface Unknown {
  readonly kind: "unknown";
  /** The type or member that could not be found, or the code that could not be understood. */
  readonly missing: string;
}

const UNDECIDED: unique symbol = Symbol.for("denest.undecided");

/** Carries an unknown out of the middle of a computation. `attempt` turns it back into a value. @internal */
export class Undecided extends Error {
  readonly [UNDECIDED] = true;

  constructor(readonly missing: string) {
    // Projects without their jars throw this all the time, and nobody reads the stack.
    const limit = Error.stackTraceLimit;
    Error.stackTraceLimit = 0;
    super(`${missing} is unknown`);
    Error.stackTraceLimit = limit;
  }
}

/** @internal */
export function undecided(missing: string): never {
  throw new Undecided(missing);
}

/** @internal */
export function attempt<Answer>(question: () => Answer): Answer | Unknown {
  try {
    return question();
  } catch (error) {
    // A user's transform may have brought its own copy of this module.
    if (error instanceof Error && UNDECIDED in error) return { kind: "unknown", missing: (error as Undecided).missing };
    throw error;
  }
}

export function isUnknown(answer: unknown): answer is Unknown {
  return typeof answer === "object" && answer !== null && "kind" in answer && answer.kind === "unknown";
}

/** The opposite of `attempt`, for code that runs inside one. @internal */
export function known<Answer>(answer: Answer | Unknown): Answer {
  return isUnknown(answer) ? undecided(answer.missing) : answer;
}
