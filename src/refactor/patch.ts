import type * as tree from "../syntax/tree.js";
import { type Replacement, importEdits } from "./edits.js";
import { nestEdits } from "./nest.js";
import type { Edit } from "./transform.js";
import type { WrittenType } from "./write-type.js";

/** The edits that make the project follow a class, with the imports that each place needs. */
export class Patch {
  readonly kind = "patch";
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

  edits(): Edit[] {
    return [...nestEdits(this.replacements), ...this.imports.flatMap(({ name, at }) => importEdits(name, at))];
  }
}
