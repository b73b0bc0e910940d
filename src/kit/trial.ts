import { tryReplacement } from "../analysis/what-if/replacement.js";
import type { JavaSymbol, JavaType, NoSymbol } from "../model/answers.js";
import type { Model } from "../model/model.js";
import { symbolAt } from "../model/names/symbol-at.js";
import { typeOf } from "../model/typing/expressions.js";
import { type Unknown, attempt } from "../model/unknown.js";
import { viewOfSymbol, viewOfType } from "../model/views.js";
import { claim, span } from "../refactor/edits.js";
import type { Edit } from "../refactor/transform.js";
import { fileOf } from "../syntax/files.js";
import type * as tree from "../syntax/tree.js";

/** What an expression would mean in the place of another. */
export interface Trial {
  readonly kind: "trial";
  readonly type: JavaType;
  /** What it would name, call or create with. */
  readonly symbol: JavaSymbol | NoSymbol;
  /** Whether it calls what the old one did, and every call and lambda in and around it resolves and infers as before. */
  readonly keepsMeaning: boolean;
  /** Return it among the edits: the answer holds only while no other change touches what is inferred with the place. */
  readonly reserve: Edit;
}

/**
 * Asks the model about code that is not written yet. Make `replacement` by copying nodes, as in
 * `{ ...creation, type: { ...creation.type, typeArguments: [] } }` for a diamond. One that would not resolve is unknown.
 */
export function tryExpression(
  model: Model,
  expression: tree.Expression,
  replacement: tree.Expression,
): Trial | Unknown {
  return attempt(() => {
    const { placed, keepsMeaning, extent } = tryReplacement(model.program, expression, replacement);
    const symbol = symbolAt(model.program, placed);
    return {
      kind: "trial",
      type: viewOfType(typeOf(model.program, placed)),
      symbol: symbol ? viewOfSymbol(symbol) : { kind: "none" },
      keepsMeaning,
      reserve: claim(span(fileOf(extent), extent.start, extent.end), "inference"),
    };
  });
}
