import type { Risk } from "../risks.js";

/** Whether the run takes a risk at the site in question. */
export type Allows = (risk: Risk) => boolean;
