import type { SourceFile } from "../syntax/source-file.js";
import type { ImportDeclaration } from "../syntax/tree.js";
import { importLine, importOf } from "./imports.js";
import { tokenize } from "./tokens.js";

export interface OnDemandImports {
  /** Whether the import gives that simple name a meaning. */
  brings(declaration: ImportDeclaration, name: string): boolean;
  /** Whether one of the names may come from it all the same, from a class or member that is not in sight. */
  mayBringUnseen(declaration: ImportDeclaration, names: ReadonlySet<string>): boolean;
}

/** The references of Javadoc's tags, and the links of Markdown comments. */
const REFERENCE =
  /@(?:link|linkplain|value|see|throws|exception)[\s*/]+([\p{ID_Continue}$.#]+(?:<[^>]*>)?(?:\([^)]*\))?)|\[([^\]\n]+)\]/gu;
const SIMPLE_NAME = /(?<![\p{ID_Continue}$.#])[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;

/** The imports of `file` that a change left unused. `before` is undefined for a new file. */
export function unusedImports(
  file: SourceFile,
  before: SourceFile | undefined,
  onDemand: OnDemandImports,
): ImportDeclaration[] {
  const { imports } = file.unit;
  if (imports.length === 0) return [];
  const names = simpleNamesOf(file);
  const lost = new Set(before ? [...simpleNamesOf(before)].filter((name) => !names.has(name)) : []);
  const old = new Set(before?.unit.imports.map((declaration) => importLine(importOf(declaration))));

  return imports.filter((declaration) => {
    if (declaration.isModule) return false;
    const isNew = !old.has(importLine(importOf(declaration)));
    if (!declaration.isOnDemand) {
      const name = declaration.segments.at(-1)?.text ?? "";
      return isNew ? !names.has(name) : lost.has(name);
    }
    const bringsOneOf = (some: ReadonlySet<string>): boolean =>
      [...some].some((name) => onDemand.brings(declaration, name));
    return (isNew || bringsOneOf(lost)) && !bringsOneOf(names) && !onDemand.mayBringUnseen(declaration, names);
  });
}

/** Every name that an import could give its meaning to: those of code and Javadoc that no qualifier precedes. */
function simpleNamesOf(file: SourceFile): Set<string> {
  const names = new Set<string>();
  const { imports } = file.unit;
  const [importsStart, importsEnd] = [imports[0]?.start ?? 0, imports.at(-1)?.end ?? 0];
  let previous = "";
  for (const { kind, text, start } of tokenize(file.text)) {
    if (kind === "comment") {
      if (text.startsWith("/**") || text.startsWith("///")) for (const name of namesInJavadoc(text)) names.add(name);
      continue;
    }
    const isInImport = importsStart <= start && start < importsEnd;
    if (kind === "word" && !isInImport && previous !== "." && previous !== "::") names.add(decodeEscapes(text));
    previous = text;
  }
  return names;
}

function* namesInJavadoc(comment: string): Generator<string, void> {
  for (const [, tagged, bracketed] of comment.matchAll(REFERENCE)) {
    const reference = tagged ?? (comment.startsWith("///") ? bracketed : undefined);
    yield* reference?.match(SIMPLE_NAME) ?? [];
  }
}

function decodeEscapes(name: string): string {
  if (!name.includes("\\")) return name;
  return name.replace(/\\u+([\da-fA-F]{4})/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
