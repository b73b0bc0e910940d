import { type Decision, defineTransform, notACandidate, rewrite, skip, type tree } from "denest-java";
import {
  type Planned,
  type Skip,
  type StaticClass,
  type ToStatic,
  areWritable,
  classOf,
  findHazard,
  findRisk,
  makeStatic,
  matchesClass,
  mergeGates,
  outerNeedsOf,
  passOuter,
  releaseOf,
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
    const isNamed = options.class.some((glob) => matchesClass(glob, classOf(model, declaration)));
    const isTied = candidate.skip?.reason === "tied-to-inner";
    if (isNamed && options.passOuter && (candidate.lasting || isTied)) return decidePassOuter(declaration, context);
    if (candidate.lasting) return isNamed ? skip("needs-outer", { at: candidate.lasting }) : notACandidate;
    if (candidate.skip) return candidate.skip;

    const group = candidate.isHeld ? [candidate] : solver.groupOf(candidate);
    const plan = makeStatic(context, group);
    const declarations = group.map((each) => each.declaration);
    return plan.kind === "skip" ? plan : rewrite(plan, describe(group), declarations);
  },

  edit: (plan: Planned) => plan.edits(),
});

/** Whether one class could become static, if all that it is tied to did. */
function judge(context: OwnContext, candidate: StaticClass): Judgement {
  const { model, options } = context;
  const change = { ...candidate, kind: "static" } as const;
  const { doubt } = outerNeedsOf(model, candidate.declaration, options);
  // Reflection and frameworks count on a class's constructors, and the compiler does not check them.
  const hazard = doubt ? undefined : findHazard(context, change);
  // Every creation and type in the project has to follow, and keep its meaning.
  const plan = hazard ?? makeStatic(context, [candidate]);
  if (plan.kind === "skip") return { skip: plan, isWritable: true };
  return { skip: findGate(context, change, candidate), isWritable: areWritable(model, plan.edits()) };
}

function decidePassOuter(declaration: tree.TypeDeclaration, context: OwnContext): Decision<Planned, Reason> {
  const { model } = context;
  const { outer, simpleName } = classOf(model, declaration);
  // Before Java 16 only a top-level or static class may declare a static one (JLS 8.1.3).
  const isHostFree = outer?.nesting === "top-level" || outer?.isStatic === true;
  if (!outer || (!isHostFree && releaseOf(model, declaration) < 16))
    return skip("tied-to-inner", { values: { name: outer?.simpleName ?? "" } });

  const change = { kind: "static", declaration, passesOuter: true } as const;
  // The field has to be set before any code reads it, and each creation has to hand over the instance that it did.
  const plan = findHazard(context, change) ?? passOuter(context, declaration);
  if (plan.kind === "skip") return plan;
  const gate = areWritable(model, plan.edits()) ? findGate(context, change, plan) : undefined;
  return gate ?? rewrite(plan, `${simpleName} becomes static, and takes its ${outer.simpleName} as a parameter.`);
}

function findGate(context: OwnContext, change: ToStatic, { typeParameters }: StaticClass): Skip<Reason> | undefined {
  const [lifted] = context.options.liftTypeParams ? [] : typeParameters;
  const lifting = lifted && skip("type-parameters", { values: { name: lifted.name.text }, unlock: ["liftTypeParams"] });
  return mergeGates<Reason>([findRisk(context, change), lifting]);
}

function describe(group: readonly StaticClass[]): string {
  const all = [
    ...group.map(({ declaration }) => declaration.name.text),
    ...new Set(group.flatMap(({ helpers = [] }) => helpers.map(({ name }) => `${name}()`))),
  ];
  const names = all.slice(0, 4);
  const last = all.length > names.length ? `${all.length - names.length} more` : (names.pop() ?? "");
  return names.length === 0 ? `${last} becomes static.` : `${names.join(", ")} and ${last} become static together.`;
}
