import type { Risk } from "../../refactor/transform.js";

/** Whether the run takes a risk at the site in question. */
export type Allows = (risk: Risk) => boolean;
