import { about as anonymousToLambda } from "../../transforms/anonymous-to-lambda/about.js";
import { about as doubleBraceInit } from "../../transforms/double-brace-init/about.js";
import { about as innerToStatic } from "../../transforms/inner-to-static/about.js";
import { about as innerToTopLevel } from "../../transforms/inner-to-top-level/about.js";
import { about as subclassToLambda } from "../../transforms/subclass-to-lambda/about.js";
import { about as namedToLambda } from "../../transforms/named-to-lambda/about.js";
import { about as anonymousToStatic } from "../../transforms/anonymous-to-static/about.js";
import { about as localToStatic } from "../../transforms/local-to-static/about.js";
import { about as auxiliaryToTopLevel } from "../../transforms/auxiliary-to-top-level/about.js";
import type { About } from "../refactor/about.js";
import type { Transform } from "../refactor/transform.js";

export interface BuiltInTransform extends About {
  readonly isDefault: boolean;
  /** Imports the transform, so that a run loads only those that it uses. */
  load(): Promise<Transform>;
}

/** In the order in which they run. */
export const BUILT_IN_TRANSFORMS: readonly BuiltInTransform[] = [
  {
    ...anonymousToLambda,
    isDefault: true,
    load: async () => (await import("../../transforms/anonymous-to-lambda/index.js")).anonymousToLambda,
  },
  {
    ...innerToStatic,
    isDefault: true,
    load: async () => (await import("../../transforms/inner-to-static/index.js")).innerToStatic,
  },
  {
    ...doubleBraceInit,
    isDefault: true,
    load: async () => (await import("../../transforms/double-brace-init/index.js")).doubleBraceInit,
  },
  {
    ...innerToTopLevel,
    isDefault: false,
    load: async () => (await import("../../transforms/inner-to-top-level/index.js")).innerToTopLevel,
  },
  {
    ...subclassToLambda,
    isDefault: false,
    load: async () => (await import("../../transforms/subclass-to-lambda/index.js")).subclassToLambda,
  },
  {
    ...namedToLambda,
    isDefault: false,
    load: async () => (await import("../../transforms/named-to-lambda/index.js")).namedToLambda,
  },
  {
    ...anonymousToStatic,
    isDefault: false,
    load: async () => (await import("../../transforms/anonymous-to-static/index.js")).anonymousToStatic,
  },
  {
    ...localToStatic,
    isDefault: false,
    load: async () => (await import("../../transforms/local-to-static/index.js")).localToStatic,
  },
  {
    ...auxiliaryToTopLevel,
    isDefault: false,
    load: async () => (await import("../../transforms/auxiliary-to-top-level/index.js")).auxiliaryToTopLevel,
  },
];

export const isBuiltIn = (name: string): boolean => BUILT_IN_TRANSFORMS.some((one) => one.name === name);
