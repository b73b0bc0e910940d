import type { OptionValues } from "../refactor/about.js";
import type { TransformOptions } from "../refactor/transform.js";
import type { RunSettings } from "./run-settings.js";

/** What `context.options` holds: a value for each option that a transform declares. */
export function optionValuesOf({ transforms, options, allow }: RunSettings): OptionValues & TransformOptions {
  const declared = transforms.flatMap((transform) => Object.entries(transform.options ?? {}));
  const values = Object.fromEntries(declared.map(([key, { type }]) => [key, options[key] ?? (type === "list" && [])]));
  return { methodRefs: false, liftTypeParams: false, ...values, allow, classes: (options.class ?? []) as string[] };
}
