/** How a run learns of Ctrl-C. Outside `defer`, the process may end at any moment. */
export interface Stop {
  readonly isRequested: () => boolean;
  /** Keeps the process alive during a step that has to clean up after itself. */
  defer<Value>(step: () => Value | Promise<Value>): Promise<Value>;
}

/** The run gave up because it was asked to, and has written nothing. */
export class Stopped extends Error {}

export const NEVER_STOP: Stop = { isRequested: () => false, defer: async (step) => step() };
