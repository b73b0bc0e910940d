import { PREMISE } from "../print/edit.js";
import { fileOf } from "../syntax/files.js";
import type {
  Claim,
  Code,
  CollapsibleLambda,
  Composed,
  Edit,
  FileCreation,
  ImportAddition,
  Moved,
  Replacement,
} from "../print/edit.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Node, Range } from "../syntax/tree.js";

export type { Code, Edit, Replacement } from "../print/edit.js";

/** A node, or any range of a file. */
export type Place = Node | (Range & { readonly file: SourceFile });

export function span(file: SourceFile, start: number, end: number = start): Place {
  return { file, start, end };
}

export function locate(place: Place): { file: SourceFile; range: Range } {
  return { file: "file" in place ? place.file : fileOf(place), range: { start: place.start, end: place.end } };
}

export function replace(place: Place, code: Code, layout: { indentedLike?: number } = {}): Replacement {
  return { kind: "replace", ...locate(place), code, indentedLike: layout.indentedLike };
}

export function insertBefore(place: Place, code: Code): Replacement {
  return replace(span(locate(place).file, place.start), code);
}

/** Its later lines are indented like the first line of `place`. */
export function insertAfter(place: Place, code: Code): Replacement {
  return replace(span(locate(place).file, place.end), code, { indentedLike: place.start });
}

export function remove(place: Place): Replacement {
  return replace(place, "");
}

export function moved(place: Place, options: { edits?: readonly Replacement[]; indentedLike?: number } = {}): Moved {
  return { kind: "moved", ...locate(place), edits: options.edits ?? [], indentedLike: options.indentedLike };
}

export function composed(as: Composed["as"], code: Code): Composed {
  return { kind: "composed", as, code };
}

export function collapsibleLambda(code: Code): CollapsibleLambda {
  return { kind: "collapsible-lambda", code };
}

export function addImport(file: SourceFile, name: string, options: { isStatic?: boolean } = {}): ImportAddition {
  return { kind: "add-import", file, name, isStatic: options.isStatic ?? false };
}

export function createFile(path: string, like: SourceFile, code: Code): FileCreation {
  return { kind: "create-file", path, like, code };
}

export function claim(place: Place, topic: string): Claim {
  return { kind: "claim", ...locate(place), topic };
}

/** Two changes of one pass must not import one simple name from two packages. */
export function importEdits(name: string, at: Node): Edit[] {
  const file = fileOf(at);
  const claims = name.startsWith("java.") ? [] : [claim(span(file, 0), `import:${name.split(".").at(-1) ?? ""}`)];
  return [addImport(file, name), ...claims];
}

/** The change waits for a pass in which no other change has this node as its site. */
export function reliesOn(site: Node): Claim {
  return claim(site, PREMISE);
}
