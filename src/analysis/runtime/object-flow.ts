import type { SourceFile } from "../../syntax/source-file.js";
import type * as tree from "../../syntax/tree.js";
import { fileOf } from "../../syntax/files.js";
import { createMemory, remembered } from "../../model/memory.js";
import { classNamedBy } from "../../model/names/type-names.js";
import { overriddenBy } from "../../model/names/subclasses.js";
import { filesThatLikelyUse, possibleUsesOfLocal, usesOf } from "../../model/names/uses.js";
import type { Program } from "../../model/program.js";
import { enclosingClassOf } from "../../model/symbols/source-class.js";
import type { ClassSymbol, FieldSymbol, LocalSymbol, MethodSymbol } from "../../model/symbols/symbol.js";
import { resolveCall } from "../../model/typing/candidates.js";
import { classOfThis, typeOf } from "../../model/typing/expressions.js";
import { attempt, isUnknown } from "../../model/unknown.js";
import { bindingsOfComponent, hasSpecificResult } from "./indirect-steps.js";
import { type Effect, KNOWN_FIELD_ANNOTATIONS, OBJECT_METHODS } from "./known-apis.js";
import { possibleNamesOf } from "./known-calls.js";
import { STRUCTURE_METHODS } from "./known-reflection.js";
import { type Step, isGeneralContainer, stepsFrom, stepsFromCapture, stepsOutOfHolder } from "./value-steps.js";

/** For each thing that the project visibly does to an object, the nearest place that does it. */
export type Effects = ReadonlyMap<Effect, tree.Node>;

/**
 * Follows the object that an expression gives through the variables, fields, parameters and results of the project.
 * Through an array or a collection it goes only as far as one variable, in that variable's file.
 * `thisOf` are classes of the project whose code has it as `this`.
 * With `storedIn`, only the fields and results of that file are followed, and no call is followed into overriding methods.
 */
export function followObject(
  program: Program,
  expression: tree.Expression,
  thisOf: readonly ClassSymbol[] = [],
  storedIn?: SourceFile,
): Effects {
  return nearestOf(effectsOn(program, expression, thisOf, storedIn));
}

/** Like `followObject`, for a caller whom a read of the object's class stops whatever else happens. It ends there. */
export function followUntilClassIsRead(
  program: Program,
  expression: tree.Expression,
  thisOf: readonly ClassSymbol[],
): Effects {
  return nearestOf(effectsOn(program, expression, thisOf), "class-read");
}

function nearestOf(steps: Iterable<EffectStep>, last?: Effect): Effects {
  const effects = new Map<Effect, tree.Node>();
  for (const { effect, at } of steps) {
    if (!effects.has(effect)) effects.set(effect, at);
    if (effect === last) break;
  }
  return effects;
}

/** Like `followObject`, but every place that has one effect. */
export function placesOfEffect(
  program: Program,
  expression: tree.Expression,
  wanted: Effect,
  thisOf: readonly ClassSymbol[] = [],
  storedIn?: SourceFile,
): tree.Node[] {
  return [...effectsOn(program, expression, thisOf, storedIn)].flatMap(({ effect, at }) =>
    effect === wanted ? [at] : [],
  );
}

type EffectStep = Extract<Step, { kind: "effect" }>;

function* effectsOn(
  program: Program,
  expression: tree.Expression,
  thisOf: readonly ClassSymbol[],
  storedIn?: SourceFile,
): Generator<EffectStep, void> {
  const visited = new Set<object>();
  // What a method returns goes to all its callers, unless the object came in through a parameter: then just to that call.
  const queue: (Step | Summary)[] = [
    ...stepsFrom(program, expression),
    ...thisOf.flatMap((symbol) => stepsFromThis(program, symbol)),
  ];
  const visit = (key: object, steps: () => readonly (Step | Summary)[]): void => {
    if (visited.has(key)) return;
    visited.add(key);
    for (const step of steps()) queue.push(step);
  };
  const type = attempt(() => typeOf(program, expression));
  const ancestry =
    !isUnknown(type) && expression.kind === "ClassInstanceCreation" && type.kind === "class"
      ? type.symbol.ancestry
      : undefined;
  for (const step of queue) {
    // Another object took that way.
    if (step.kind !== "summary" && step.as && ancestry && !ancestry.missing && !ancestry.classes.has(step.as.key))
      continue;
    const store =
      step.kind === "result"
        ? step.method
        : step.kind === "calls"
          ? step.method.declaration
          : (step.kind === "variable" || step.kind === "content") &&
            step.variable.kind === "field" &&
            step.variable.declaration;
    if (storedIn && store && fileOf(store) !== storedIn) continue;
    switch (step.kind) {
      case "effect":
        yield step;
        break;
      case "variable": {
        const { variable } = step;
        visit(variable, () =>
          variable.kind === "local" ? stepsFromLocal(program, variable) : stepsFromField(program, variable),
        );
        break;
      }
      case "content": {
        const steps = stepsFromContent(program, step.variable);
        visit(steps, () => steps);
        break;
      }
      case "calls":
        visit(step.method, () => stepsFromCalls(program, step.method));
        break;
      case "argument": {
        const summary = summaryOf(program, step.parameter);
        queue.push(summary);
        if (summary.isReturned) visit(step.call, () => stepsFrom(program, step.call));
        break;
      }
      case "overriders":
        if (!storedIn) visit(step.steps, step.steps);
        break;
      case "summary":
        visit(step, () => step.steps);
        break;
      case "result":
        visit(step.method, () => stepsFromResult(program, step.method));
    }
  }
}

const stepsFromLocal = remembered((program, local: LocalSymbol): Step[] =>
  possibleUsesOfLocal(program, local).flatMap((use) => [
    ...stepsFrom(program, use),
    ...stepsFromCapture(program, use, local),
  ]),
);

const stepsFromContent = remembered((program, holder: LocalSymbol | FieldSymbol): Step[] => {
  const uses =
    holder.kind === "local"
      ? possibleUsesOfLocal(program, holder)
      : usesOf(program, holder, undefined, holder.declaration ? [fileOf(holder.declaration)] : []).found;
  return uses.flatMap((use) => stepsOutOfHolder(program, use));
});

interface Summary {
  readonly kind: "summary";
  /** The steps that leave the method other than through its result. */
  readonly steps: (Step | Summary)[];
  isReturned: boolean;
}

const summaries = createMemory<LocalSymbol, Summary>();

/** What a method does with a parameter. A recursive call sees the summary as far as it has come. */
function summaryOf(program: Program, parameter: LocalSymbol): Summary {
  const stored = summaries(program).get(parameter);
  if (stored) return stored;
  const summary: Summary = { kind: "summary", steps: [], isReturned: false };
  summaries(program).set(parameter, summary);
  const pending = new Set([...stepsFromLocal(program, parameter)]);
  const visited = new Set<object>([parameter]);
  const follow = (key: object, steps: () => readonly Step[]): void => {
    if (!visited.has(key)) for (const step of steps()) pending.add(step);
    visited.add(key);
  };
  for (const step of pending) {
    if (step.kind === "result" && step.method === parameter.declaration.parent) summary.isReturned = true;
    else if (step.kind === "variable" && step.variable.kind === "local")
      follow(step.variable, () => stepsFromLocal(program, step.variable as LocalSymbol));
    else if (step.kind !== "argument") summary.steps.push(step);
    else {
      const inner = summaryOf(program, step.parameter);
      summary.steps.push(inner);
      if (inner.isReturned) follow(step.call, () => stepsFrom(program, step.call));
    }
  }
  return summary;
}

/** After a name that holds the object, these can only be a call of another method than `Object`'s, an assignment or a null check. */
const HARMLESS = new RegExp(
  `\\s*(?:\\.\\s*(?!(?:${[...OBJECT_METHODS.keys(), ...STRUCTURE_METHODS].join("|")})\\b)\\w|=[^=]|[!=]=\\s*null\\b)`,
  "y",
);

function isHarmlessAt(file: SourceFile, offset: number): boolean {
  HARMLESS.lastIndex = offset;
  return HARMLESS.test(file.text);
}

const stepsFromField = remembered((program, field: FieldSymbol): Step[] => {
  const { declaration } = field;
  if (!declaration) return [];
  const annotations = declaration.parent?.kind === "FieldDeclaration" ? declaration.parent.annotations : [];
  const annotated = annotations.flatMap((annotation): Step[] => {
    const [effect] = possibleNamesOf(classNamedBy(program, annotation.type), annotation).flatMap(
      (name) => KNOWN_FIELD_ANNOTATIONS.get(name) ?? [],
    );
    return effect ? [{ kind: "effect", effect, at: annotation }] : [];
  });
  const isContainer = attempt(() => isGeneralContainer(program, field, field.type)) !== false;
  const files = isContainer ? [fileOf(declaration)] : filesThatLikelyUse(program, field);
  const { found, unsure } = usesOf(
    program,
    field,
    (file, offset) => !isHarmlessAt(file, offset + field.name.length),
    files,
  );
  const nearby = unsure.map(({ node }) => node).filter((node) => fileOf(node) === fileOf(declaration));
  const accessors = declaration.kind === "Parameter" ? field.owner.declaredMethods(field.name) : [];
  const bindings =
    declaration.kind === "Parameter" ? files.flatMap((file) => bindingsOfComponent(program, field, file)) : [];
  return [
    ...annotated,
    ...bindings.map((variable): Step => ({ kind: "variable", variable })),
    ...[...found, ...nearby].flatMap((use) => stepsFrom(program, use)),
    ...accessors.flatMap((accessor) => stepsFromCalls(program, accessor)),
  ];
});

const stepsFromResult = remembered((program, declaration: tree.MethodDeclaration): Step[] => {
  const method = enclosingClassOf(program, declaration)
    ?.declaredMethods(declaration.name.text)
    .find((each) => each.declaration === declaration);
  const overridden = method ? attempt(() => overriddenBy(method)) : [];
  return [...(method ? [method] : []), ...(isUnknown(overridden) ? [] : overridden.filter(hasSpecificResult))].flatMap(
    (each) => stepsFromCalls(program, each),
  );
});

const stepsFromCalls = remembered((program, method: MethodSymbol): Step[] => {
  if (attempt(() => isGeneralContainer(program, method, method.signature.returnType)) !== false) return [];
  const isWanted = (file: SourceFile, offset: number): boolean => {
    const end = offset + method.name.length;
    return !(method.arity === 0 && file.text.startsWith("()", end) && isHarmlessAt(file, end + 2));
  };
  return usesOf(program, method, isWanted, filesThatLikelyUse(program, method))
    .found.filter(({ kind }) => kind === "MethodInvocation")
    .flatMap((call) => stepsFrom(program, call));
});

const stepsFromThis = remembered((program, symbol: ClassSymbol): Step[] => {
  const body = symbol.declaration?.body;
  if (!body) return [];
  const file = fileOf(body);
  const mentions = ["this", "super", ...OBJECT_METHODS.keys()]
    .flatMap((name) => file.offsetsOf(name, body))
    .map((offset) => file.nodeAt(offset));
  return mentions.flatMap((node): Step[] => {
    const isOwn = attempt(() => {
      if (node.kind === "This" || node.kind === "Super") return classOfThis(program, node) === symbol;
      return node.kind === "MethodInvocation" && !node.target && resolveCall(program, node).via === symbol;
    });
    if (isOwn !== true) return [];
    const effect = node.kind === "MethodInvocation" ? OBJECT_METHODS.get(node.name.text) : undefined;
    return effect ? [{ kind: "effect", effect, at: node }] : stepsFrom(program, node);
  });
});
