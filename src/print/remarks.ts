import type { Code, Remark, Replacement } from "./edit.js";

export function remarked(edit: Replacement, ...remarks: Remark[]): Replacement {
  return remarks.length === 0 ? edit : { ...edit, remarks };
}

/** Those of the edits, and of the edits inside the code that they move. */
export function remarksOf(edits: readonly Replacement[]): Remark[] {
  const inCode = (code: Code): Remark[] => {
    if (typeof code === "string") return [];
    if (!("kind" in code)) return code.flatMap(inCode);
    return code.kind === "moved" ? remarksOf(code.edits) : inCode(code.code);
  };
  return [...new Set(edits.flatMap(({ remarks = [], code }) => [...remarks, ...inCode(code)]))];
}
