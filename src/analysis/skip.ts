import type { Node } from "../syntax/tree.js";

/** What would unlock a site: a risk for `--allow`, or the key of a flag that the transform declares. */
export type Unlock = string;

/** Why a site stays as it is. */
export interface Skip<Reason extends string = string> {
  readonly kind: "skip";
  readonly reason: Reason;
  /** Fills the `{placeholders}` of the reason's message. @internal */
  readonly values: Readonly<Record<string, string>>;
  /** The code that causes it. The message then ends with its place in the file as it was. @internal */
  readonly at: Node | undefined;
  /** The risks and flags that would unlock it, where nothing else stands in the way. */
  readonly unlock: readonly Unlock[];
  /** The type or member that could not be found, where that is the cause. */
  readonly missing: string | undefined;
}

export interface SkipDetails {
  /** Fills the `{placeholders}` of the reason's message. */
  readonly values?: Readonly<Record<string, string>>;
  /** The code that causes it. The message then ends with its line. */
  readonly at?: Node | undefined;
  /** The risks and flags that would unlock the site. The report names them. */
  readonly unlock?: readonly Unlock[];
  /** The class that is missing, where a jar would unlock the site. */
  readonly missing?: string | undefined;
}

/** Leaves the site alone, for one of the transform's `reasons`. */
export function skip<Reason extends string>(reason: Reason, details: SkipDetails = {}): Skip<Reason> {
  const { values = {}, at, unlock = [], missing } = details;
  return { kind: "skip", reason, values, at, unlock, missing };
}
