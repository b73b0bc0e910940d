import type { WrittenType } from "../../src/model/names/write-type.js";
import { fileOf } from "../../src/syntax/files.js";
import type * as tree from "../../src/syntax/tree.js";
import { type Code, type Edit, type Place, type Replacement } from "../../src/toolkit/edits.js";
import { addImport, claim, locate, moved, replace, span } from "../../src/toolkit/edits.js";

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

/** Two changes of one pass must not import one simple name from two packages. */
export function importEdits(name: string, at: tree.Node): Edit[] {
  const file = fileOf(at);
  const claims = name.startsWith("java.") ? [] : [claim(span(file, 0), `import:${name.split(".").at(-1) ?? ""}`)];
  return [addImport(file, name), ...claims];
}

/** The comments in a place, each with the space or line break that has to follow it. */
export function commentsOf(place: Place): Code[] {
  const { file, range } = locate(place);
  return file
    .commentsIn(range)
    .map(({ start, end, kind }) => [moved(span(file, start, end)), kind === "line" ? "\n" : " "]);
}

export function replaceKeepingComments(place: Place, code: Code = ""): Replacement {
  return replace(place, [commentsOf(place), code]);
}
