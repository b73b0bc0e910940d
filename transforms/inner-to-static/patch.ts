import type { WrittenType } from "../../src/refactor/write-type.js";
import type * as tree from "../../src/syntax/tree.js";
import type { Replacement } from "../../src/refactor/edits.js";

/** The edits that make the project follow a class, with the imports that each place needs. */
export class Patch {
  readonly replacements: Replacement[] = [];
  readonly imports: { readonly name: string; readonly at: tree.Node }[] = [];

  add(...replacements: Replacement[]): void {
    this.replacements.push(...replacements);
  }

  /** Gives the text, and notes its imports. */
  use({ text, imports }: WrittenType, at: tree.Node): string {
    for (const name of imports) this.imports.push({ name, at });
    return text;
  }
}
