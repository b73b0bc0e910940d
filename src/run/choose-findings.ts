import type { Finding } from "../findings/finding.js";
import { FINDINGS } from "../findings/index.js";
import { unknownName } from "../project/usage-error.js";
import type { Transform } from "../refactor/transform.js";
import { BUILT_IN_TRANSFORMS } from "./built-in-transforms.js";
import type { Options } from "./options.js";

/** A run of nothing but a team's own transforms is not about nested classes, so it gets findings only if it asks. */
export function chooseFindings({ findings, strict }: Options, transforms: readonly Transform[]): readonly Finding[] {
  const hasBuiltIn = transforms.some(({ name }) => BUILT_IN_TRANSFORMS.some((one) => one.name === name));
  const choice = findings ?? (hasBuiltIn || strict === true);
  if (typeof choice === "boolean") return FINDINGS.filter(({ isDefault }) => choice && isDefault);
  const ids = FINDINGS.map(({ id }) => id);
  const wrong = choice.find((id) => !ids.includes(id));
  if (wrong !== undefined) throw unknownName("finding", wrong, ids);
  return FINDINGS.filter(({ id }) => choice.includes(id));
}
