import { enclosing, isUnknown, known, skip } from "denest-java";
import {
  type Factory,
  type FreeName,
  type ReasonFor,
  type Renaming,
  type Skip,
  type StatementPlace,
  attempt,
  createdTypeOf,
  extractFactory,
  nameLocal,
  placeBefore,
  suggestNames,
  suppressedWarningsOf,
} from "denest-java/kit";
import { type InPlace, planOnField, planOnVariable, renameLocals } from "./in-place.js";
import type { Site } from "./site.js";
import { type VariableType, chooseVariableType } from "./variable.js";

export type Plan = Bare | InPlace | Hoisted | InMethod;

/** There is nothing to set up, so the body just goes. */
export interface Bare {
  readonly kind: "bare";
  readonly site: Site;
}

/** A new local is set up before the statement that holds the site. */
export interface Hoisted {
  readonly kind: "hoisted";
  readonly site: Site;
  readonly place: StatementPlace;
  readonly variable: FreeName;
  readonly type: VariableType;
  readonly locals: Renaming;
}

/** A private method builds the object, and is called just where the site stood. */
export interface InMethod {
  readonly kind: "method";
  readonly site: Site;
  readonly factory: Factory;
  readonly type: VariableType;
  readonly locals: Renaming;
}

type Obstacle = Skip<ReasonFor<"plain-object">>;

/** The first form that is safe: on the variable itself, on a new local, or in a method. */
export function choosePlan(site: Site): Plan | Obstacle {
  if (site.statements.length === 0) return { kind: "bare", site };
  // A method can take along the suppressions of a declaration, and statements after it cannot.
  const holder = enclosing(site.creation, "LocalVariableDeclaration", "FieldDeclaration", "Block");
  if (!holder || suppressedWarningsOf(holder).length === 0)
    return ifKnown(() => planInline(site)) ?? planInMethod(site);
  const inMethod = planInMethod(site);
  return inMethod.kind === "skip" ? (ifKnown(() => planInline(site)) ?? inMethod) : inMethod;
}

/** A form that hangs on something unknown is passed over, as the next may not. */
function ifKnown(plan: () => Plan | undefined): Plan | undefined {
  const planned = attempt(plan);
  return isUnknown(planned) ? undefined : planned;
}

function planInline(site: Site): Plan | undefined {
  if (!site.body.mayJoinCodeAround()) return undefined;
  const onField = planOnField(site);
  if (onField) return onField;
  const place = known(placeBefore(site.context.model, site.creation));
  return place.kind === "none" ? undefined : (ifKnown(() => planOnVariable(site, place)) ?? planHoisted(site, place));
}

function planHoisted(site: Site, place: StatementPlace): Hoisted | undefined {
  const { context, creation, body } = site;
  if (!known(place.mayRunFirst())) return undefined;
  const candidates = suggestNames(context.model, creation);
  const variable = nameLocal(context, creation, place.scope, candidates, (name) => body.hides(name));
  const type = chooseVariableType(site);
  const locals = renameLocals(site, place.scope, [variable.name]);
  return type && locals && { kind: "hoisted", site, place, variable, type, locals };
}

function planInMethod(site: Site): InMethod | Obstacle {
  const { context, creation, created, body } = site;
  const type = chooseVariableType(site);
  if (!type) return skip("unwritable-type", { values: { type: known(createdTypeOf(context.model, creation)).text } });
  const factory = extractFactory(context, creation, type.type, (name) => body.hides(name));
  if (factory.kind === "skip") return factory;
  const locals = renameLocals(site, "method", factory.declared);
  if (locals) return { kind: "method", site, factory, type, locals };
  return skip("no-place", {
    values: { why: `two of the blocks of this ${created.simpleName} declare one class name` },
  });
}

export function describePlan(plan: Plan): string {
  const type = plan.site.created.simpleName;
  const plain = `The double braces go, and a plain ${type} is`;
  switch (plan.kind) {
    case "bare":
      return `The empty body of the ${type} goes.`;
    case "in-place":
      return `${plain} set up through ${plan.name}.`;
    case "hoisted":
      return `${plain} set up in a local first.`;
    case "method":
      return `${plain} built by a private method.`;
  }
}
