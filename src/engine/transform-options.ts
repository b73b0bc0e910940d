import type { OptionValues } from "../refactor/about.js";
import { declarationsOf } from "./declared-options.js";
import type { RunSettings } from "./run-settings.js";

/** What `context.options` holds: a value for each option that a transform declares. */
export function optionValuesOf({ transforms, options }: RunSettings): OptionValues {
  const declared = transforms.flatMap((transform) => Object.entries(declarationsOf(transform)));
  return Object.fromEntries(declared.map(([key, { type }]) => [key, options[key] ?? (type === "list" && [])]));
}
