import { Code } from "../syntax/scan/code.js";
import { Lexer } from "../syntax/scan/lexer.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { ImportDeclaration } from "../syntax/tree.js";
import { importLine, importOf } from "./imports.js";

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
  // The lexer is used bare, since this reads every token of every changed file twice.
  let isQualified = false;
  const lexer = new Lexer(new Code("", file.text), 0, file.text.length, true);
  while (lexer.kind !== "end") {
    const { kind, start } = lexer;
    if (kind === "comment") {
      const isJavadoc = file.text.startsWith("/**", start) || file.text.startsWith("///", start);
      if (isJavadoc) for (const name of namesInJavadoc(file.text.slice(start, lexer.end))) names.add(name);
      lexer.next();
      continue;
    }
    const isInImport = importsStart <= start && start < importsEnd;
    if (kind === "identifier" && !isInImport && !isQualified) names.add(lexer.text);
    isQualified = kind === "symbol" && (lexer.text === "." || lexer.text === "::");
    lexer.next();
  }
  return names;
}

function* namesInJavadoc(comment: string): Generator<string, void> {
  for (const [, tagged, bracketed] of comment.matchAll(REFERENCE)) {
    const reference = tagged ?? (comment.startsWith("///") ? bracketed : undefined);
    yield* reference?.match(SIMPLE_NAME) ?? [];
  }
}
