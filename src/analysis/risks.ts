/** What `--allow` takes, each with what it unlocks. */
export const RISKS = {
  api: "changes that code outside the project could notice",
  serialization: "changes to a serialized form",
  visibility: "widens private members to package-private",
  identity: "lambdas that become one shared object, where the project compares them or cannot be followed",
  reflection: "objects whose class the project reads, and objects or class literals that cannot be followed",
} as const;

/** A kind of change that is made only under `--allow`. */
export type Risk = keyof typeof RISKS;

/** @internal */
export const RISK_NAMES = Object.keys(RISKS) as Risk[];

/** @internal */
export const isRisk = (name: string): name is Risk => Object.hasOwn(RISKS, name);
