import type { Verdict } from "../model/answers.js";
import { type Unknown, known as unwrap } from "../model/unknown.js";

/**
 * The model's answer, with a verdict as a boolean. If it is unknown, `decide` ends here, and the site is reported
 * as skipped for `unknown-type`.
 */
export function known(answer: Verdict | Unknown): boolean;
export function known<Answer extends object>(answer: Answer | Unknown): Answer;
export function known(answer: Verdict | object): boolean | object {
  return typeof answer === "string" ? answer === "yes" : unwrap(answer);
}
