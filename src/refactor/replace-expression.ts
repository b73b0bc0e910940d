import { indentationAt } from "../print/lines.js";
import { withoutParentheses } from "../syntax/expressions.js";
import { fileOf } from "../syntax/files.js";
import { type Fragment, parseFragment } from "../syntax/fragments.js";
import type { SourceFile } from "../syntax/source-file.js";
import type * as tree from "../syntax/tree.js";
import { descendantsOf } from "../syntax/walk.js";
import { type ArgumentHolder, commentedArgument, gapBefore } from "./argument-comments.js";
import { type Code, type Replacement, composed, moved, replace, span } from "./edits.js";
import { startsLine } from "./lines.js";
import { needsParentheses } from "./parentheses.js";

/** New text, or a node of the old code. */
export type Part = string | tree.Node;

export interface ExpressionReplacement {
  readonly edit: Replacement;
  /** The new expression as a tree of its own, in which a `Name` stands for each old node. */
  readonly shape: tree.Expression;
  /** The old node that a name of `shape` stands for. */
  readonly nodeAt: (name: tree.Node) => tree.Node | undefined;
}

const STAND_IN = "$denest$";
const CONTINUATION = "\n\t\t";
const MAX_REMEMBERED_SHAPES = 1000;
const shapes = new Map<string, Fragment>();

/**
 * Puts an expression in the place of another. Each old expression in it, and the whole, get just the parentheses that
 * they need. The comments beside an argument go where it goes, and the others of the site go before the new code.
 * Throws a `JavaSyntaxError` if the parts make no expression.
 */
export function replaceExpression(site: tree.Expression, parts: readonly Part[]): ExpressionReplacement {
  const nodes = parts.filter((part) => typeof part !== "string");
  let count = 0;
  const fragment = shapeOf(parts.map((part) => (typeof part === "string" ? part : `${STAND_IN}${count++}`)).join(""));
  const shape = fragment.nodes[0] as tree.Expression;
  const nodeAt = (name: tree.Node): tree.Node | undefined =>
    (name.kind === "Name" || name.kind === "ClassType") && name.name.text.startsWith(STAND_IN)
      ? nodes[Number(name.name.text.slice(STAND_IN.length))]
      : undefined;

  const whole = shape.kind === "Name" ? nodeAt(shape) : undefined;
  const result = whole ? withoutParentheses(whole as tree.Expression) : shape;
  const place = withObsoleteParentheses(site, result);
  const writer = new ExpressionWriter(place, fragment.file, nodeAt);
  const code = writer.write(shape);
  const isEnclosed = needsParentheses(result, place);
  const touchesWord = /[\w$]/.test(fileOf(site).text.charAt(place.start - 1));
  const expression = composed("expression", isEnclosed ? ["(", code, ")"] : code);
  return { edit: replace(place, [touchesWord ? " " : "", writer.otherComments(), expression]), shape, nodeAt };
}

function shapeOf(text: string): Fragment {
  let fragment = shapes.get(text);
  if (!fragment) {
    if (shapes.size >= MAX_REMEMBERED_SHAPES) shapes.clear();
    shapes.set(text, (fragment = parseFragment(text, "expression")));
  }
  return fragment;
}

/** Parentheses that only the old expression needed go with it. */
function withObsoleteParentheses(site: tree.Expression, result: tree.Expression): tree.Expression {
  const { parent } = site;
  const isObsolete =
    parent?.kind === "Parenthesized" && needsParentheses(site, parent) && !needsParentheses(result, parent);
  return isObsolete ? parent : site;
}

interface Substitution extends tree.Range {
  readonly code: Code;
}

interface Beside {
  readonly call: ArgumentHolder | undefined;
  readonly before: readonly tree.Comment[];
  readonly after: readonly tree.Comment[];
}

const NOTHING_BESIDE: Beside = { call: undefined, before: [], after: [] };

class ExpressionWriter {
  private readonly file: SourceFile;
  private readonly substitutions: Substitution[] = [];
  /** The old ranges that the new code holds. */
  private readonly carried: tree.Range[] = [];
  private readonly written = new Set<tree.Node>();
  /** The old calls whose line breaks a new one has taken over. */
  private readonly imitated = new Set<ArgumentHolder>();

  constructor(
    private readonly site: tree.Expression,
    private readonly shapeFile: SourceFile,
    private readonly nodeAt: ExpressionReplacement["nodeAt"],
  ) {
    this.file = fileOf(site);
  }

  write(shape: tree.Expression): Code {
    for (const node of descendantsOf(shape)) {
      if (node.kind === "MethodInvocation" || node.kind === "ClassInstanceCreation") this.writeGaps(node);
      else this.writeOperand(node, node === shape);
    }
    const code: Code[] = [];
    let position = shape.start;
    for (const next of this.substitutions.sort((a, b) => a.start - b.start || a.end - b.end)) {
      code.push(this.shapeFile.text.slice(position, next.start), next.code);
      position = next.end;
    }
    return [...code, this.shapeFile.text.slice(position, shape.end)];
  }

  /** The comments of the site that went nowhere else. */
  otherComments(): Code {
    const lineBreak = startsLine(this.site) ? "\n" : CONTINUATION;
    const left = this.file
      .commentsIn(this.site)
      .filter((comment) => !this.carried.some(({ start, end }) => start <= comment.start && comment.end <= end));
    return left.map((comment) => [this.carry(comment), comment.kind === "line" ? lineBreak : " "]);
  }

  private writeOperand(standIn: tree.Node, isWhole: boolean): void {
    const old = this.nodeAt(standIn);
    if (!old) return;
    if (standIn.kind === "ClassType") this.substitutions.push({ ...standIn.name, code: this.carry(old) });
    if (standIn.kind !== "Name") return;
    const expression = withoutParentheses(old as tree.Expression);
    const isEnclosed = !isWhole && needsParentheses(expression, standIn);
    const { before, after } = this.takeBeside(standIn);
    const code = [
      before.map((comment) => [this.carry(comment), comment.kind === "line" ? CONTINUATION : " "]),
      isEnclosed ? ["(", this.carry(expression), ")"] : this.carry(expression),
      after.map((comment) => [" ", this.carry(comment), comment.kind === "line" ? CONTINUATION : ""]),
      after.at(-1)?.kind === "line" ? "" : this.breakInChain(expression, standIn),
    ];
    this.substitutions.push({ start: standIn.start, end: standIn.end, code });
  }

  /** The new list breaks its lines where the old one did, and where a comment needs it. */
  private writeGaps(call: ArgumentHolder): void {
    const besides = call.arguments.map((argument) => this.takeBeside(argument));
    const origin = besides.find((beside) => beside.call)?.call;
    if (!origin) return;
    const model = this.imitated.has(origin) ? undefined : origin;
    this.imitated.add(origin);
    const oldBreaks = model?.arguments.map((_, index) => this.breakIn(gapBefore(model, index))) ?? [];
    const anyBreak = oldBreaks.find(Boolean) ?? CONTINUATION;
    for (let index = 0; index <= besides.length; index++) {
      const isLast = index === besides.length;
      const after = besides[index - 1]?.after ?? [];
      const before = besides[index]?.before ?? [];
      const endsLine = after.some(({ kind }) => kind === "line");
      const oldBreak = isLast ? model && this.breakIn(gapBefore(model, model.arguments.length)) : oldBreaks[index];
      const needsBreak = endsLine || before.some(({ kind }) => kind === "line");
      const lineBreak = oldBreak ?? (needsBreak ? (isLast ? "\n" : anyBreak) : undefined);
      const comma = index > 0 && !isLast ? "," : "";
      const trailing = after.map((comment, at) => [
        after[at - 1]?.kind === "line" ? anyBreak : " ",
        this.carry(comment),
      ]);
      const leading = before.map((comment) => [this.carry(comment), comment.kind === "line" ? (lineBreak ?? "") : " "]);
      const code = [endsLine ? [comma, trailing] : [trailing, comma], lineBreak ?? (comma && " "), leading];
      this.substitutions.push({ ...gapBefore(call, index), code });
    }
  }

  /** An argument that is written twice has its comments only the first time. */
  private takeBeside(standIn: tree.Node): Beside {
    const old = this.nodeAt(standIn) as tree.Expression | undefined;
    if (!old || this.written.has(old)) return NOTHING_BESIDE;
    this.written.add(old);
    const argument = commentedArgument(old);
    const isOfSite = argument && this.site.start <= argument.call.start && argument.call.end <= this.site.end;
    return isOfSite && fileOf(old) === this.file ? argument : NOTHING_BESIDE;
  }

  /** A call that stood on a line of its own in a chain leaves that line to the one that follows now. */
  private breakInChain(old: tree.Expression, standIn: tree.Name): string {
    const selectionOn = ({ parent, start }: tree.Node): tree.MethodInvocation | undefined =>
      parent?.kind === "MethodInvocation" && parent.target?.start === start ? parent : undefined;
    const before = selectionOn(old);
    if (!before || !selectionOn(standIn) || fileOf(old) !== this.file) return "";
    return this.breakIn({ start: old.end, end: before.name.start }) ?? "";
  }

  /** The last line break in a stretch of the old code, with its indentation as seen from the site's line. */
  private breakIn(range: tree.Range): string | undefined {
    const { text } = this.file;
    const gap = this.file.textOf(range);
    const lineEnd = Math.max(gap.lastIndexOf("\n"), gap.lastIndexOf("\r"));
    if (lineEnd < 0) return undefined;
    const [own, base] = [indentationAt(text, range.start + lineEnd + 1), indentationAt(text, this.site.start)];
    return own.startsWith(base) ? `\n${own.slice(base.length)}` : CONTINUATION;
  }

  private carry(old: tree.Node | tree.Comment): Code {
    const file = "parent" in old ? fileOf(old) : this.file;
    if (file === this.file) this.carried.push(old);
    return moved(span(file, old.start, old.end));
  }
}
