// Comments that speak to a tool about the code that they stand on or above.
import { isBlank, lineStartAt } from "../print/lines.js";
import { addTo } from "../support/maps.js";
import { fileOf, perFile } from "../syntax/files.js";
import { DIRECTIVE_START } from "../syntax/scan/word-set.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Node } from "../syntax/tree.js";

/** What `read` finds in the comments of a file, by the line of code that each stands on or, alone on its line, above. */
export function directivesByLine<Directive>(
  file: SourceFile,
  read: (comment: string) => readonly Directive[],
  reachesDown: (directive: Directive) => boolean = () => true,
): Map<number, Directive[]> {
  const { text } = file;
  const byLine = new Map<number, Directive[]>();
  // Going backwards, a comment on a line of its own finds the code below a run of comments in one step.
  let below = { commentStart: -1, codeStart: text.length };
  for (const comment of file.comments.toReversed()) {
    let next = comment.end;
    while (next < text.length && isBlank(text.charAt(next))) next++;
    below = { commentStart: comment.start, codeStart: next === below.commentStart ? below.codeStart : next };

    for (const directive of read(file.textOf(comment))) {
      const isAbove = reachesDown(directive) && isBlank(text.slice(lineStartAt(text, comment.start), comment.start));
      addTo(byLine, file.positionOf(isAbove ? below.codeStart : comment.start).line, directive);
    }
  }
  return byLine;
}

export function isStatementOrMember({ parent }: Node): boolean {
  return parent !== undefined && ["Block", "SwitchCase", "ClassBody", "CompilationUnit"].includes(parent.kind);
}

/** The lines on which a comment speaks of the node: those of its start and its name, and the last one of a statement. */
export function linesOf(node: Node, file: SourceFile): number[] {
  const offsets = [node.start];
  if (node.kind === "TypeDeclaration" || node.kind === "MethodInvocation") offsets.push(node.name.start);
  if (node.kind === "ClassInstanceCreation") offsets.push(node.newStart, node.body?.start ?? node.start);
  if (node.kind === "FieldDeclaration" || node.kind === "LocalVariableDeclaration") {
    offsets.push(node.declarators[0]?.start ?? node.start);
  }
  if (file.text[node.end - 1] === ";") offsets.push(node.end - 1);
  return offsets.map((offset) => file.positionOf(offset).line);
}

const ALLOW = /^[\s/*]*denest-allow[\s:]+([a-z]+(?:[ \t]*,[ \t]*[a-z]+)*)/gm;

const allowancesIn = perFile((file): ReadonlyMap<number, readonly string[]> => {
  const read = (comment: string): string[] =>
    [...comment.matchAll(ALLOW)].flatMap(([, list = ""]) => list.split(/[\s,]+/));
  return file.mayMention(DIRECTIVE_START) ? directivesByLine(file, read) : new Map();
});

/** Whether `// denest-allow RISK` stands on or above the node or its statement. */
export function isAllowedAt(node: Node, risk: string): boolean {
  const file = fileOf(node);
  const byLine = allowancesIn(file);
  if (byLine.size === 0) return false;
  let statement = node;
  while (statement.parent && !isStatementOrMember(statement)) statement = statement.parent;
  return [node, statement].flatMap((each) => linesOf(each, file)).some((line) => byLine.get(line)?.includes(risk));
}
