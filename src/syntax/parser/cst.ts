import { Pieces } from "../pieces.js";
import { Reader } from "../reader.js";
import type { Code } from "../scan/code.js";
import type { Scan } from "../scan/scan.js";
import type { ClassBody, Node, Range, TypeDeclaration } from "../tree.js";

/** The file that is being parsed. Class bodies are never parsed whole: it makes them from their outline. */
export interface Origin {
  readonly code: Code;
  readonly scan: Scan;
  readonly pieces: Pieces;
  /** Only where the run notes what it reads. */
  readonly reader: Reader | undefined;
  /** By rule and text. All versions of a file share it. */
  readonly parsedParts: Map<string, Node>;
  anonymousBodyAt(range: Range): ClassBody;
  localTypeAt(start: number): TypeDeclaration;
}

/** A rule or a token of java-parser's grammar, under the name that it has there. Children are in source order. */
export interface Cst extends Range {
  readonly name: string;
  /** Of a token. Empty for a rule. */
  readonly text: string;
  readonly children: readonly Cst[];
  readonly origin: Origin;
}

export function optional(cst: Cst, name: string): Cst | undefined {
  for (const child of cst.children) if (child.name === name) return child;
  return undefined;
}

/** A child that the grammar demands. */
export function required(cst: Cst, name: string): Cst {
  const child = optional(cst, name);
  if (!child) throw new Error(`The rule ${cst.name} has no ${name}.`);
  return child;
}

/** A child that the grammar demands. A negative position counts from the end. */
export function childAt(cst: Cst, position: number): Cst {
  const child = cst.children[position < 0 ? cst.children.length + position : position];
  if (!child) throw new Error(`The rule ${cst.name} has no child ${position}.`);
  return child;
}

export function mapAll<Result>(cst: Cst | undefined, name: string, lower: (child: Cst) => Result): Result[] {
  const results: Result[] = [];
  if (cst) for (const child of cst.children) if (child.name === name) results.push(lower(child));
  return results.length === 0 ? results : results.slice();
}

export function mapOptional<Result>(cst: Cst, name: string, lower: (child: Cst) => Result): Result | undefined {
  const child = optional(cst, name);
  return child && lower(child);
}

export function firstToken(cst: Cst): Cst {
  let first = cst;
  while (first.children[0]) first = first.children[0];
  return first;
}
