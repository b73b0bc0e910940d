import { diffLines, extentOf, hunksOf } from "./line-diff.js";
import type { OutcomeFile } from "./outcome.js";
import { type Palette, printable } from "./text.js";

const CONTEXT = 3;

/** A file's diff as text. */
export function diffText({ file, movedTo, before, after, encoding }: OutcomeFile): string {
  const mark = encoding.hasByteOrderMark ? "\uFEFF" : "";
  return headerOf(file, !before, movedTo) + hunksText(before ? mark + before.text : "", mark + after.text);
}

/** The diff that `git apply` takes: each file's lines keep the bytes of its own encoding. */
export function diffReport(files: readonly OutcomeFile[]): Buffer {
  return Buffer.concat(
    files.flatMap(({ file, movedTo, before, after }) => [
      Buffer.from(headerOf(file, !before, movedTo)),
      Buffer.from(hunksText(before?.bytes.toString("latin1") ?? "", after.bytes.toString("latin1")), "latin1"),
    ]),
  );
}

/** The diff for a person to read. Control characters in the code are shown, so that they cannot steer the terminal. */
export function diffForTerminal(files: readonly OutcomeFile[], palette: Palette): string {
  const colourOf = (line: string): ((text: string) => string) =>
    ({ "+": palette.green, "-": palette.red, "@": palette.cyan })[line.charAt(0)] ?? String;
  const linesOf = (text: string): string[] => text.split(/\r?\n/).slice(0, -1).map(printable);
  return files
    .flatMap(({ file, movedTo, before, after }) => [
      ...linesOf(headerOf(file, !before, movedTo)).map((line) => palette.bold(line)),
      ...linesOf(hunksText(before?.text ?? "", after.text)).map((line) => colourOf(line)(line)),
    ])
    .map((line) => `${line}\n`)
    .join("");
}

function headerOf(file: string, isNew: boolean, newFile = file): string {
  const [oldName, newName] = [quoted(`a/${file}`), quoted(`b/${newFile}`)];
  const endOf = (name: string): string => (name.includes(" ") ? "\t\n" : "\n");
  const rename = newFile === file ? "" : `rename from ${quoted(file)}\nrename to ${quoted(newFile)}\n`;
  const from = isNew ? "new file mode 100644\n--- /dev/null\n" : `--- ${oldName}${endOf(file)}`;
  return `diff --git ${oldName} ${newName}\n${rename}${from}+++ ${newName}${endOf(newFile)}`;
}

/** Git quotes a name as C does. */
function quoted(name: string): string {
  const escaped = name.replace(/["\\]|\p{Cc}/gu, (character) =>
    /["\\]/.test(character)
      ? `\\${character}`
      : Array.from(Buffer.from(character), (byte) => `\\${byte.toString(8).padStart(3, "0")}`).join(""),
  );
  return escaped === name ? name : `"${escaped}"`;
}

function hunksText(before: string, after: string): string {
  const { oldLines, newLines, blocks } = diffLines(before, after);
  const parts: string[] = [];
  const show = (sign: string, lines: readonly string[], start: number, end: number): void => {
    for (const line of lines.slice(start, end)) {
      parts.push(sign, line, line.endsWith("\n") ? "" : "\n\\ No newline at end of file\n");
    }
  };
  for (const hunk of hunksOf(blocks, CONTEXT)) {
    const extent = extentOf(hunk, oldLines.length, CONTEXT);
    parts.push(`@@ -${range(extent.oldStart, extent.oldEnd)} +${range(extent.newStart, extent.newEnd)} @@\n`);
    let shown = extent.oldStart;
    for (const block of hunk) {
      show(" ", oldLines, shown, block.oldStart);
      show("-", oldLines, block.oldStart, block.oldEnd);
      show("+", newLines, block.newStart, block.newEnd);
      shown = block.oldEnd;
    }
    show(" ", oldLines, shown, extent.oldEnd);
  }
  return parts.join("");
}

const range = (start: number, end: number): string => `${start === end ? start : start + 1},${end - start}`;
