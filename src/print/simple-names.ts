import { rangeAt } from "../support/search.js";
import { withoutIgnorables } from "../syntax/scan/characters.js";
import { translateEscapes } from "../syntax/scan/escapes.js";
import { RESERVED_WORDS } from "../syntax/scan/words.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Range } from "../syntax/tree.js";

/** The references of Javadoc's tags, and the links of Markdown comments. */
const REFERENCE =
  /@(?:link|linkplain|value|see|throws|exception)[\s*/]+([\p{ID_Continue}$.#]+(?:<[^>]*>)?(?:\([^)]*\))?)|\[([^\]\n]+)\]/gu;
const SIMPLE_NAME = /(?<![\p{ID_Continue}$.#])[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;
const WORD = /[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;

/**
 * The names in a file that an import could give their meaning to: those of code and Javadoc that no qualifier precedes.
 * It searches for each name that it is asked about, since most changes put only a few in doubt.
 */
export class SimpleNames {
  private readonly answers = new Map<string, boolean>();
  private knownInJavadoc: ReadonlySet<string> | undefined;

  constructor(private readonly file: SourceFile) {}

  has(name: string, near?: Range): boolean {
    let answer = this.answers.get(name);
    if (answer === undefined) this.answers.set(name, (answer = this.isInCode(name, near) || this.inJavadoc.has(name)));
    return answer;
  }

  /** Those of the file's names whose spelling stands in the range, or anywhere. They may repeat. */
  *spelledIn(range?: Range): Generator<string, void> {
    for (const [word] of withoutIgnorables(translateEscapes(this.file.textOf(range ?? this.file.unit))).matchAll(WORD))
      if (this.has(word, range)) yield word;
  }

  /** Where the code has the name. */
  offsetsOf(name: string): number[] {
    return this.file.offsetsOf(name).filter((offset) => this.isUse(offset));
  }

  isInJavadoc(name: string): boolean {
    return this.inJavadoc.has(name);
  }

  private isUse(offset: number): boolean {
    const { imports } = this.file.unit;
    const [importsStart, importsEnd] = [imports[0]?.start ?? 0, imports.at(-1)?.end ?? 0];
    return (offset < importsStart || importsEnd <= offset) && !this.isQualified(offset);
  }

  private isInCode(name: string, near: Range | undefined): boolean {
    if (RESERVED_WORDS.has(name)) return false;
    const isUse = (offset: number): boolean => this.isUse(offset);
    // One use is enough, and the line on which the word was seen mostly has it.
    return [near, this.file.unit].some((range) => range && this.file.offsetsOf(name, range).some(isUse));
  }

  private isQualified(offset: number): boolean {
    const { text, comments } = this.file;
    let end = offset;
    while (end > 0) {
      const comment = rangeAt(comments, end - 1);
      if (comment) end = comment.start;
      else if (/\s/.test(text.charAt(end - 1))) end--;
      else break;
    }
    return text.endsWith("::", end) || (text.endsWith(".", end) && !text.endsWith("...", end));
  }

  private get inJavadoc(): ReadonlySet<string> {
    return (this.knownInJavadoc ??= new Set(
      this.file.comments.flatMap((comment) => namesInJavadoc(this.file.textOf(comment))),
    ));
  }
}

function namesInJavadoc(comment: string): string[] {
  const isMarkdown = comment.startsWith("///");
  if (!isMarkdown && !comment.startsWith("/**")) return [];
  return [...comment.matchAll(REFERENCE)].flatMap(
    ([, tagged, bracketed]) => (tagged ?? (isMarkdown ? bracketed : undefined))?.match(SIMPLE_NAME) ?? [],
  );
}
