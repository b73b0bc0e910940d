// A body or an initializer whose text has been parsed before, in an earlier version of the file, is copied instead.
import type { Origin } from "./parser/cst.js";
import type { Node, Range } from "./tree.js";

/** The result has no parents yet. */
export function reuseOrParse(origin: Origin, rule: string, range: Range, parse: () => Node): Node {
  origin.reader?.range(range);
  const key = rule + origin.code.text.slice(range.start, range.end);
  const earlier = origin.parsedParts.get(key);
  const part = earlier ? copyShifted(earlier, range.start - earlier.start, origin) : parse();
  origin.parsedParts.set(key, part);
  return part;
}

type Fields = Record<string, unknown>;

/** It keeps its own stack, since a sum of 10,000 terms is as deep as it is long. */
function copyShifted(root: Node, distance: number, origin: Origin): Node {
  const pending: Fields[] = [];
  function copy(value: unknown): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map(copy);
    const original = value as Range & Partial<Pick<Node, "kind">>;
    const start = original.start + distance;
    const end = original.end + distance;
    if (original.kind === "ClassBody") return origin.anonymousBodyAt({ start, end });
    if (original.kind === "TypeDeclaration") return origin.localTypeAt(start);
    const fields: Fields = { ...original, start, end };
    if (original.kind) pending.push(fields);
    return fields;
  }
  const copied = copy(root) as Node;
  for (let fields = pending.pop(); fields; fields = pending.pop()) {
    fields.parent = undefined;
    if (typeof fields.newStart === "number") fields.newStart += distance;
    for (const key in fields) fields[key] = copy(fields[key]);
  }
  return copied;
}
