import type { Sources } from "./sources.js";

/** What the Java of one snapshot means. */
export class Model {
  constructor(readonly sources: Sources) {}
}
