// The kit's values are opaque to transforms. These give back what the layers below work with.
import type { Allows } from "../analysis/hazards/allows.js";
import { type LambdaSite, lambdaSiteOf } from "../analysis/lambda/site.js";
import type { JavaClass } from "../model/answers.js";
import { Model } from "../model/model.js";
import type { ClassSymbol } from "../model/symbols/symbol.js";
import { symbolBehind } from "../model/views.js";
import type { Code as Layout, Edit as AnyEdit, Moved, Replacement } from "../print/edit.js";
import { moved } from "../refactor/edits.js";
import type { Context, Edit } from "../refactor/transform.js";
import type * as tree from "../syntax/tree.js";
import type { Code } from "./code.js";
import type { ToLambda } from "./guards.js";

export function layoutOf(code: Code): Layout {
  if (typeof code === "string") return code;
  if (!("kind" in code)) return code.map(layoutOf);
  return code.kind === "moved" ? (code as Moved) : moved(code);
}

export function replacementsAmong(edits: readonly Edit[]): Replacement[] {
  return (edits as readonly AnyEdit[]).filter((edit) => edit.kind === "replace");
}

export function classBehind(view: JavaClass): ClassSymbol {
  return symbolBehind(view) as ClassSymbol;
}

export function allowsOf(context: Context, site: tree.Node): Allows {
  return (risk) => context.allows(risk, site);
}

export function siteBehind({ program }: Model, { creation }: ToLambda): LambdaSite {
  const site = lambdaSiteOf(program, creation);
  if (!site) throw new TypeError("the creation does not have the shape of a lambda: take the change from lambdaFor()");
  return site;
}
