import { endOfTypeArguments, type Token } from "./tokens.js";

type Role =
  "operand" | "keyword" | "operator" | "prefix" | "postfix" | "dot" | "open" | "close" | "separator" | "angle";

const KEYWORDS = new Set(["return", "throw", "new", "instanceof", "final", "extends"]);
const UNPREDICTABLE = new Set(["if", "for", "while", "do", "switch", "try", "synchronized", "assert", "yield", "case"]);
const OPERATORS = /^(->|&&|\|\||[-+*/%&|^!=<>]=|[-+*/%&|^=<>?:])$/;

/**
 * The gap that Prettier puts before each token of a simple expression or statement that stays on one line.
 * It is undefined wherever the tokens alone do not tell, and Prettier has to be asked.
 */
export function predictGaps(tokens: readonly Token[]): string[] | undefined {
  const gaps: string[] = [];
  let before: Role | undefined;
  let typeEnd = -1;
  for (const [index, token] of tokens.entries()) {
    if (index > typeEnd) typeEnd = endOfTypeArguments(tokens, index) ?? -1;
    const role = index <= typeEnd ? roleInType(token) : roleOf(tokens, index, before);
    const gap = role && before ? gapBetween(before, role, tokens, index) : "";
    if (!role || gap === undefined) return undefined;
    gaps.push(gap);
    before = role;
  }
  return gaps;
}

function roleInType({ kind, text }: Token): Role {
  if (text === "<") return "open";
  if (text === ">") return "angle";
  if (text === "extends" || text === "super") return "keyword";
  return kind === "word" || text === "?" ? "operand" : (roleOfPunctuation(text) ?? "operand");
}

function roleOfPunctuation(text: string): Role | undefined {
  if (text === "." || text === "::") return "dot";
  if (text === "(" || text === "[") return "open";
  if (text === ")" || text === "]") return "close";
  return text === "," || text === ";" ? "separator" : undefined;
}

function roleOf(tokens: readonly Token[], index: number, before: Role | undefined): Role | undefined {
  const { kind, text } = tokens[index] as Token;
  if (kind === "comment" || UNPREDICTABLE.has(text)) return undefined;
  if (kind !== "symbol") return KEYWORDS.has(text) ? "keyword" : "operand";

  const followsOperand = before === "operand" || before === "close" || before === "postfix";
  // After a parenthesis, a sign is a prefix if that closes a cast.
  const mayFollowCast = tokens[index - 1]?.text === ")" && !closesArguments(tokens, index - 1);
  if (/^(\+\+|--|[-+])$/.test(text) && (mayFollowCast || before === "prefix")) return undefined;
  if (text === "++" || text === "--") return followsOperand ? "postfix" : "prefix";
  if (text === "!" || text === "~" || (!followsOperand && (text === "-" || text === "+"))) return "prefix";
  if (OPERATORS.test(text)) return followsOperand && !mayOpenType(tokens, index) ? "operator" : undefined;
  return roleOfPunctuation(text);
}

function closesArguments(tokens: readonly Token[], close: number): boolean {
  let depth = 0;
  for (let index = close; index > 0; index--) {
    const text = tokens[index]?.text;
    if (text === ")") depth++;
    if (text !== "(" || --depth > 0) continue;
    const callee = tokens[index - 1] as Token;
    return callee.kind === "word" && !KEYWORDS.has(callee.text);
  }
  return false;
}

/** A `<` that was not taken for type arguments may open them all the same, if a `>` follows. */
function mayOpenType(tokens: readonly Token[], index: number): boolean {
  return tokens[index]?.text === "<" && tokens.slice(index).some(({ text }) => text === ">");
}

function gapBetween(before: Role, role: Role, tokens: readonly Token[], index: number): string | undefined {
  const { text } = tokens[index] as Token;
  if (before === "dot" || before === "open" || before === "prefix") return "";
  if (role === "separator" || role === "close" || role === "dot" || role === "postfix" || role === "angle") return "";
  if (before === "keyword" || before === "operator" || before === "separator" || role === "operator") return " ";
  if (role === "open") return text === "(" && tokens[index - 1]?.text === ")" ? " " : "";
  if (before !== "angle") return " ";
  // `List<A> a` has a space, and `a.<A>b()` has none.
  return tokens.some((token, at) => token.text === "<" && /^(\.|::)$/.test(tokens[at - 1]?.text ?? ""))
    ? undefined
    : " ";
}
