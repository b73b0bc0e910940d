import { defineTransform, notACandidate, rewrite, skip, type tree } from "denest-java";
import {
  type Planned,
  type StaticClass,
  areWritable,
  classOf,
  findHazard,
  findRisk,
  makeStatic,
  matchesClass,
  mergeGates,
  outerNeedsOf,
} from "denest-java/kit";
import { type OwnContext, about } from "./about.js";
import { type Reason, reasons } from "./reasons.js";
import { type Judgement, innerClassesIn, solverFor } from "./solver.js";

export const innerToStatic = defineTransform({
  ...about,
  reasons,
  find: innerClassesIn,

  decide(declaration, context) {
    const { model, options } = context;
    // A class that creates or extends another inner class needs its enclosing instance for as long as that one does.
    const solver = solverFor(context, judge);
    const candidate = solver.solve(declaration);
    if (candidate.lasting) {
      const isAskedFor = options.class.some((glob) => matchesClass(glob, classOf(model, declaration)));
      return isAskedFor ? skip("needs-outer", { at: candidate.lasting }) : notACandidate;
    }
    if (candidate.skip) return candidate.skip;

    const group = candidate.isHeld ? [candidate] : solver.groupOf(candidate);
    const plan = makeStatic(context, group);
    const declarations = group.map((each) => each.declaration);
    return plan.kind === "skip" ? plan : rewrite(plan, describe(declarations), declarations);
  },

  edit: (plan: Planned) => plan.edits(),
});

/** Whether one class could become static, if all that it is tied to did. */
function judge(context: OwnContext, candidate: StaticClass): Judgement {
  const { model, options } = context;
  const { declaration, typeParameters } = candidate;
  const change = { kind: "static", declaration } as const;
  const { doubt } = outerNeedsOf(model, declaration);
  // Reflection and frameworks count on a class's constructors, and the compiler does not check them.
  const hazard = doubt ? undefined : findHazard(context, change);
  // Every creation and type in the project has to follow, and keep its meaning.
  const plan = hazard ?? makeStatic(context, [candidate]);
  if (plan.kind === "skip") return { skip: plan, isWritable: true };

  const [lifted] = options.liftTypeParams ? [] : typeParameters;
  const lifting = lifted && skip("type-parameters", { values: { name: lifted.name.text }, unlock: ["liftTypeParams"] });
  return {
    skip: mergeGates<Reason>([findRisk(context, change), lifting]),
    isWritable: areWritable(model, plan.edits()),
  };
}

function describe(declarations: readonly tree.TypeDeclaration[]): string {
  const names = declarations.slice(0, 4).map(({ name }) => name.text);
  const last = declarations.length > names.length ? `${declarations.length - names.length} more` : (names.pop() ?? "");
  return names.length === 0 ? `${last} becomes static.` : `${names.join(", ")} and ${last} become static together.`;
}
