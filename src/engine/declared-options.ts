import type { About, OptionDeclarations } from "../refactor/about.js";

/** A transform that was written before options could be declared may keep data of its own under that name. */
export function declarationsOf({ options }: Pick<About, "options">): OptionDeclarations {
  const values: unknown[] = Object.values(options ?? {});
  const isMeant = values.some(
    (one) => typeof one === "object" && one !== null && ("type" in one || "description" in one),
  );
  return isMeant && options ? options : {};
}
