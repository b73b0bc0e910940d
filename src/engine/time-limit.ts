import { Script, createContext, type Context } from "node:vm";

export class TimeLimitError extends Error {}

let sandbox: { script: Script; context: Context } | undefined;

/** Calls a function, and stops it when the time is up. Its `finally` blocks do not run then. */
export function callWithin<Result>(milliseconds: number, call: () => Result): Result {
  sandbox ??= { script: new Script("call()"), context: createContext({}) };
  const { script, context } = sandbox;
  context["call"] = call;
  try {
    return script.runInContext(context, { timeout: milliseconds }) as Result;
  } catch (error) {
    if ((error as { code?: unknown } | undefined)?.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    throw new TimeLimitError(`it did not finish within ${milliseconds / 1000} seconds`);
  } finally {
    context["call"] = undefined;
  }
}
