// Where google-java-format lets an expression break, as seen in its output.
import { PRECEDENCE } from "../../syntax/expressions.js";
import type * as tree from "../../syntax/tree.js";
import { writeChain } from "./chains.js";
import { type Level, type LevelWriter, Unsupported } from "./levels.js";

/** Items that are all shorter than this fill their lines, in place of standing one to a line. */
const SHORT_ITEM = 10;

export class ExpressionWriter {
  constructor(
    readonly out: LevelWriter,
    /** The columns of a continuation. */
    readonly step: number,
  ) {}

  write(node: tree.Expression): void {
    const { out } = this;
    switch (node.kind) {
      case "MethodInvocation":
      case "FieldAccess":
        writeChain(this, node);
        break;
      case "Parenthesized":
        this.after(node.expression);
        break;
      case "Unary":
        this.after(node.operand);
        break;
      case "ArrayAccess":
        this.write(node.array);
        break;
      case "ClassInstanceCreation":
        out.upTo(node.argumentList.start);
        this.arguments(node, true);
        if (node.body) out.block();
        break;
      case "Lambda":
        this.lambda(node);
        break;
      case "Binary":
        this.binary(node);
        break;
      case "Conditional":
        this.operation(node.condition, [node.consequence, node.alternative]);
        break;
      case "InstanceOf":
        out.level("operation", true, () => {
          this.write(node.expression);
          out.break(" ");
        });
        break;
      case "Cast":
        out.level("body", true, () => {
          out.upTo((out.next?.partner?.start ?? 0) + 1);
          out.break(" ");
          this.write(node.expression);
        });
        break;
      case "Assignment":
        this.write(node.target);
        out.word();
        this.assigned(node.value);
        break;
      case "SwitchExpression":
        throw new Unsupported();
      default:
    }
    out.upTo(node.end);
  }

  /** What follows a `=`. */
  assigned(value: tree.Expression): void {
    this.out.level("assignment", true, () => {
      this.out.break(" ");
      this.write(value);
    });
  }

  arguments(
    { arguments: all, argumentList }: tree.ClassInstanceCreation | tree.MethodInvocation,
    isIndented: Level["isIndented"],
  ): void {
    const { out } = this;
    const [first, ...rest] = all;
    out.level("arguments", isIndented, () => {
      out.upTo(argumentList.start + 1);
      if (!first) return;
      out.break("");
      // The values for a format string stay together below it.
      if (rest.length === 0 || !isFormatString(first)) this.list(all);
      else {
        out.level("group", false, () => {
          this.write(first);
          this.comma(false);
          this.list(rest);
        });
      }
    });
    out.upTo(argumentList.end);
  }

  private list(items: readonly tree.Expression[]): void {
    this.out.level("group", false, () => {
      for (const [index, item] of items.entries()) {
        if (index > 0) this.comma(areShort(items));
        this.after(item);
      }
    });
  }

  private comma(fills: boolean): void {
    while (this.out.next && this.out.next.text !== ",") this.out.word();
    this.out.word();
    this.out.break(" ", fills);
  }

  /** Writes all up to the expression, and then that. */
  private after(node: tree.Expression): void {
    this.out.upTo(node.start);
    this.write(node);
  }

  private lambda({ parameters, body }: tree.Lambda): void {
    const { out } = this;
    out.level("operation", true, () => {
      for (const [index, parameter] of parameters.entries()) {
        if (index > 0) this.comma(false);
        out.upTo(parameter.end);
      }
    });
    while (out.next?.previous?.text !== "->") out.word();
    if (body.kind === "Block" && out.next.start === body.start) {
      out.block();
      return;
    }
    // The tree still has the braces that printing has taken off.
    const [statement] = body.kind === "Block" ? body.statements : [];
    const value = body.kind === "Block" ? statement && "expression" in statement && statement.expression : body;
    if (!value) throw new Unsupported();
    out.level("body", true, () => {
      out.break(" ");
      this.write(value);
    });
  }

  private binary(node: tree.Binary): void {
    const rest = [node.right];
    let first = node.left;
    for (
      ;
      first.kind === "Binary" && PRECEDENCE.get(first.operator) === PRECEDENCE.get(node.operator);
      first = first.left
    )
      rest.push(first.right);
    this.operation(first, rest.reverse(), areShort([first, ...rest]));
  }

  /** A line may break before each operator. */
  private operation(first: tree.Expression, rest: readonly tree.Expression[], fills = false): void {
    this.out.level("operation", true, () => {
      this.write(first);
      for (const operand of rest) {
        this.out.break(" ", fills);
        this.after(operand);
      }
    });
  }
}

const areShort = (items: readonly tree.Node[]): boolean => items.every(({ start, end }) => end - start < SHORT_ITEM);

/** Literals, joined by `+`, of which one has a placeholder. */
function isFormatString(node: tree.Expression): boolean {
  const parts: tree.Expression[] = [];
  let first = node;
  for (; first.kind === "Binary" && first.operator === "+"; first = first.left) parts.push(first.right);
  const texts = [first, ...parts].map((part) =>
    part.kind === "Literal" && part.form === "string" ? part.text : undefined,
  );
  return texts.every((text) => text !== undefined) && texts.some((text) => /%|\{\d\}/.test(text));
}
