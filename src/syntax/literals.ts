import { translateEscapes } from "./scan/escapes.js";
import type { Literal } from "./tree.js";

/** A `long` is a bigint and a `char` a number. Integers wrap as in Java, so that `-2147483648` comes out right. */
export type LiteralValue = number | bigint | string | boolean | null;

export function literalValue(literal: Pick<Literal, "form" | "text">): LiteralValue {
  const text = translateEscapes(literal.text);
  switch (literal.form) {
    case "null":
      return null;
    case "boolean":
      return text === "true";
    case "int":
      return Number(BigInt.asIntN(32, integerValue(text)));
    case "long":
      return BigInt.asIntN(64, integerValue(text.slice(0, -1)));
    case "float":
      return floatValue(text.replace(/_|f$/gi, ""));
    case "double":
      return doubleValue(text.replace(/_|d$/gi, ""));
    case "char":
      return unescape(text.slice(1, -1)).charCodeAt(0);
    case "string":
      return unescape(text.slice(1, -1));
    case "textBlock":
      return unescape(withoutIncidentalSpace(text.slice(3, -3)));
  }
}

function integerValue(text: string): bigint {
  return BigInt(text.replaceAll("_", "").replace(/^0(?=\d)/, "0o"));
}

/** The exact value of a floating-point literal, as a fraction. */
function fractionOf(text: string): readonly [numerator: bigint, denominator: bigint] {
  const isHex = /^0x/i.test(text);
  const [mantissa = "", exponent = "0"] = text.split(isHex ? /p/i : /e/i);
  const places = mantissa.split(".")[1]?.length ?? 0;
  // Beyond these powers every literal of a sane length is zero or infinite.
  const power = Math.max(-20_000, Math.min(20_000, Number(exponent) - places * (isHex ? 4 : 1)));
  const scale = (isHex ? 2n : 10n) ** BigInt(Math.abs(power));
  const digits = BigInt(mantissa.replace(".", ""));
  return power < 0 ? [digits, scale] : [digits * scale, 1n];
}

/** The bits of the significand, and the power of two that is the least value above zero (JLS 4.2.3). */
const FLOAT = { precision: 24, leastExponent: -149 };
const DOUBLE = { precision: 53, leastExponent: -1074 };

/** Rounds once, to the nearest even (JLS 3.10.2). Going through a double would round a `float` twice. */
function nearest(text: string, { precision, leastExponent }: typeof FLOAT): number {
  const [numerator, denominator] = fractionOf(text);
  const scaled = (exponent: number): readonly [bigint, bigint] =>
    exponent < 0 ? [numerator << BigInt(-exponent), denominator] : [numerator, denominator << BigInt(exponent)];
  let exponent = numerator.toString(2).length - denominator.toString(2).length - precision;
  const [trialTop, trialBottom] = scaled(exponent);
  if (trialTop / trialBottom >= 1n << BigInt(precision)) exponent++;
  exponent = Math.max(exponent, leastExponent);
  const [top, bottom] = scaled(exponent);
  const quotient = top / bottom;
  const twiceRest = (top % bottom) * 2n;
  const roundsUp = twiceRest > bottom || (twiceRest === bottom && quotient % 2n === 1n);
  return quotient === 0n && !roundsUp ? 0 : Number(quotient + BigInt(roundsUp)) * 2 ** exponent;
}

function floatValue(text: string): number {
  return Math.fround(nearest(text, FLOAT));
}

function doubleValue(text: string): number {
  return /^0x/i.test(text) ? nearest(text, DOUBLE) : Number(text);
}

const ESCAPES: Readonly<Record<string, string>> = { b: "\b", t: "\t", n: "\n", f: "\f", r: "\r", s: " ", "\n": "" };

/** JLS 3.10.7. */
function unescape(text: string): string {
  return text.replace(/\\(?:([0-3][0-7]{0,2}|[4-7][0-7]?)|(.))/gs, (_, octal: string | undefined, letter: string) =>
    octal === undefined ? (ESCAPES[letter] ?? letter) : String.fromCharCode(parseInt(octal, 8)),
  );
}

/** What `Character.isWhitespace` accepts within a line. */
const SPACE = new Set(
  "\t\v\f\x1c\x1d\x1e\x1f \u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2008\u2009\u200a\u2028\u2029\u205f\u3000",
);

/** JLS 3.10.6. The last line counts even if it is blank, since the closing quotes stand on it. */
function withoutIncidentalSpace(content: string): string {
  const lines = content.split(/\r\n?|\n/).slice(1);
  const margin = lines.reduce((least, line, number) => {
    let indentation = 0;
    while (SPACE.has(line.charAt(indentation))) indentation++;
    return indentation < line.length || number === lines.length - 1 ? Math.min(least, indentation) : least;
  }, Infinity);
  const stripped = lines.map((line) => {
    let end = line.length;
    while (SPACE.has(line.charAt(end - 1))) end--;
    return line.slice(margin, end);
  });
  return stripped.join("\n");
}
