// What the main thread, which owns the terminal, and the thread that does the run tell each other.
import type { Progress } from "../engine/run-settings.js";
import type { CommonOptions } from "../run/option-table.js";

export const EXIT = { done: 0, changesFound: 1, error: 2, interrupted: 130 } as const;

/** Values are as the user typed them, and are checked when they are laid over the config file. */
export type Flags = CommonOptions;

export interface Invocation {
  readonly command: "rewrite" | "explain" | "survey";
  readonly operands: readonly string[];
  readonly flags: Flags;
  /** The arguments as they were typed. */
  readonly words: readonly string[];
  /** A transform of the user's may declare them. Until it is loaded, the operands may hold their values. */
  readonly hasUnknownFlags: boolean;
}

export type Stream = "stdout" | "stderr";

export interface Job {
  readonly invocation: Invocation;
  readonly input: Uint8Array | undefined;
  readonly isTerminal: Readonly<Record<Stream, boolean>>;
  /** Shared memory, since a thread that is busy takes no messages. See `SIGNAL`. */
  readonly signals: Int32Array;
}

/** Indexes of `Job.signals`. */
export const SIGNAL = { stopRequested: 0, stopDeferred: 1 } as const;

export type Message =
  | { readonly kind: "print"; readonly stream: Stream; readonly content: string | Uint8Array }
  | { readonly kind: "progress"; readonly progress: Progress }
  /** The answer is the next line of standard input, or undefined at its end. */
  | { readonly kind: "read-line" }
  /** A deferred stop may now take place. */
  | { readonly kind: "stoppable" }
  | { readonly kind: "done"; readonly status: number };
