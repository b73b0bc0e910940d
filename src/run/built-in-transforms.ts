import type { Transform } from "../refactor/transform.js";

export interface BuiltInTransform {
  readonly name: string;
  readonly isDefault: boolean;
  /** Imports the transform, so that a run loads only those that it uses. */
  load(): Promise<Transform>;
}

/** In the order in which they run. */
export const BUILT_IN_TRANSFORMS: readonly BuiltInTransform[] = [
  {
    name: "anonymous-to-lambda",
    isDefault: true,
    load: async () => (await import("../../transforms/anonymous-to-lambda/index.js")).anonymousToLambda,
  },
  {
    name: "inner-to-static",
    isDefault: true,
    load: async () => (await import("../../transforms/inner-to-static/index.js")).innerToStatic,
  },
  {
    name: "double-brace-init",
    isDefault: true,
    load: async () => (await import("../../transforms/double-brace-init/index.js")).doubleBraceInit,
  },
  {
    name: "inner-to-top-level",
    isDefault: false,
    load: async () => (await import("../../transforms/inner-to-top-level/index.js")).innerToTopLevel,
  },
];
