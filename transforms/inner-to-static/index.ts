import { declarationOf } from "../../src/analysis/nesting/outer-uses.js";
import { createMemory } from "../../src/model/memory.js";
import type { ClassSymbol } from "../../src/model/symbols/symbol.js";
import { matchesClassGlob } from "../../src/refactor/class-globs.js";
import { notACandidate, rewrite, skip } from "../../src/refactor/decisions.js";
import { type Edit, importEdits } from "../../src/refactor/edits.js";
import { nestEdits } from "../../src/refactor/nest.js";
import { type Context, type Decision, type TransformOptions, defineTransform } from "../../src/refactor/transform.js";
import { unlessUnknown } from "../../src/refactor/unknowns.js";
import type { TypeDeclaration } from "../../src/syntax/tree.js";
import { Patch } from "./patch.js";
import { type Reason, reasons } from "./reasons.js";
import { Solver, innerClassesIn } from "./solver.js";
import { planEdits } from "./verdict.js";

export const innerToStatic = defineTransform({
  name: "inner-to-static",
  description: "A member class that never needs its enclosing instance becomes static.",
  reasons,
  find: innerClassesIn,
  decide: (declaration, context) => unlessUnknown(() => decide(declaration, context)),
  edit: ({ replacements, imports }: Patch): Edit[] => [
    ...nestEdits(replacements),
    ...imports.flatMap(({ name, at }) => importEdits(name, at)),
  ],
});

const solvers = createMemory<TransformOptions, Solver>();

function decide(declaration: TypeDeclaration, context: Context): Decision<Patch, Reason> {
  const { model, options } = context;
  const { program } = model;
  const solver = solvers(program).get(options) ?? new Solver(context);
  solvers(program).set(options, solver);

  const candidate = solver.solve(model.classOf(declaration));
  if (candidate.lasting) {
    const isAskedFor = options.classes.some((glob) => matchesClassGlob(glob, candidate.symbol.qualifiedName));
    return isAskedFor ? skip("needs-outer", { at: candidate.lasting }) : notACandidate;
  }
  if (candidate.skip) return candidate.skip;

  const group = candidate.isHeld ? [candidate] : solver.groupOf(candidate);
  const symbols = new Set(group.map(({ symbol }) => symbol));
  const patch = new Patch();
  for (const { symbol, lifted } of group) {
    const obstacle = planEdits(program, symbol, lifted, patch, (member) => !symbols.has(member));
    if (obstacle) return obstacle;
  }
  return rewrite(patch, describe([...symbols]), [...symbols].map(declarationOf));
}

function describe(symbols: readonly ClassSymbol[]): string {
  const names = symbols.slice(0, 4).map(({ simpleName }) => simpleName);
  const last = symbols.length > names.length ? `${String(symbols.length - names.length)} more` : (names.pop() ?? "");
  return names.length === 0 ? `${last} becomes static.` : `${names.join(", ")} and ${last} become static together.`;
}
