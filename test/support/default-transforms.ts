import { BUILT_IN_TRANSFORMS } from "../../src/run/built-in-transforms.js";

export const defaultTransforms = await Promise.all(
  BUILT_IN_TRANSFORMS.filter(({ isDefault }) => isDefault).map((transform) => transform.load()),
);
