import type * as tree from "../syntax/tree.js";
import { type Meaning, meaningOf } from "./names/meanings.js";
import { resolveType } from "./names/type-names.js";
import { Program } from "./program.js";
import type { Sources } from "./sources.js";
import { classSymbolOf } from "./symbols/source-class.js";
import type { ClassDeclaration, ClassSymbol, MethodSymbol } from "./symbols/symbol.js";
import type { Type } from "./types/type.js";
import type { Call } from "./typing/calls.js";
import { resolveCall } from "./typing/candidates.js";
import { createdClassOf } from "./typing/creations.js";
import { typeOf } from "./typing/expressions.js";
import { referredBy } from "./typing/method-references.js";
import { type Unknown, attempt } from "./unknown.js";

/**
 * What the Java of one snapshot means. Each answer is worked out when first asked for, and may be unknown.
 * The modules below take `program` and throw `Undecided` instead, for callers that ask much inside one `attempt`.
 */
export class Model {
  readonly program: Program;

  constructor(readonly sources: Sources) {
    this.program = new Program(sources);
  }

  typeOf(expression: tree.Expression): Type | Unknown {
    return attempt(() => typeOf(this.program, expression));
  }

  typeNamedBy(node: tree.TypeNode): Type | Unknown {
    return attempt(() => resolveType(this.program, node));
  }

  meaningOf(name: tree.Name | tree.FieldAccess): Meaning | Unknown {
    return attempt(() => meaningOf(this.program, name));
  }

  methodOf(call: Call | tree.MethodReference): MethodSymbol | Unknown {
    return attempt(
      () =>
        (call.kind === "MethodReference" ? referredBy(this.program, call).resolution : resolveCall(this.program, call))
          .method,
    );
  }

  /** The class that a declaration declares; for a creation, its anonymous class. */
  classOf(declaration: ClassDeclaration): ClassSymbol {
    return classSymbolOf(this.program, declaration);
  }

  /** The class or interface that a creation names. It may be a missing one. */
  createdClassOf(creation: tree.ClassInstanceCreation): ClassSymbol | Unknown {
    return attempt(() => createdClassOf(this.program, creation));
  }
}
