import { mentionsVariable } from "../../src/model/names/variable-names.js";
import { methodsOf } from "../../src/model/symbols/members.js";
import { describeType } from "../../src/model/types/describe.js";
import { createdTypeOf } from "../../src/model/typing/creations.js";
import { skip } from "../../src/refactor/decisions.js";
import { claim } from "../../src/refactor/edits.js";
import { freshName } from "../../src/refactor/names.js";
import type { Context, Skip } from "../../src/refactor/transform.js";
import { type Host, hostsFor } from "./host.js";
import { type Locals, planLocals } from "./locals.js";
import { freshNameIn, namesForMethod, namesForObject } from "./names.js";
import type { Reason } from "./reasons.js";
import { type SetUp, isHiddenByField } from "./set-up.js";
import { type HelperSignature, noPlace, signatureFor } from "./signature.js";
import type { Site } from "./site.js";
import { type NewVariable, declareAs } from "./variable.js";

/** A private method builds the object, and is called just where the site stood. */
export interface Helper {
  readonly kind: "helper";
  readonly setUp: SetUp;
  readonly host: Host;
  readonly name: string;
  readonly variable: NewVariable;
  readonly locals: Locals;
  readonly signature: HelperSignature;
}

export function planHelper(setUp: SetUp, context: Context): Helper | Skip<Reason> {
  const plans = hostsFor(setUp).map((host) => () => planIn(setUp, host, context));
  let refusal: Skip<Reason> | undefined;
  for (const tryPlan of plans) {
    const plan = tryPlan();
    if (plan.kind === "helper") return plan;
    refusal ??= plan;
  }
  const outer = setUp.anonymous.outer;
  return (
    refusal ??
    noPlace(outer?.isInterface ? "this interface cannot have a private one" : "this class cannot have a static one")
  );
}

function planIn(setUp: SetUp, host: Host, context: Context): Helper | Skip<Reason> {
  const { program, creation, member, created } = setUp;
  const isTaken = (name: string): boolean =>
    mentionsVariable(program, member, name, creation) || isHiddenByField(setUp, name);
  const variable = declareAs(setUp, freshName(namesForObject(setUp), isTaken));
  if (!variable) return skip("unwritable-type", { values: { type: describeType(createdTypeOf(program, creation)) } });

  const signature = signatureFor(setUp, host, variable);
  if (signature.kind === "skip") return signature;
  const names = new Set([variable.name, ...[...signature.parameters, ...signature.constants].map(({ name }) => name)]);
  const locals = planLocals(setUp, { rest: undefined, isDeclared: (name) => names.has(name) }, context);
  if (!locals) return noPlace(`two of the blocks of this ${created.simpleName} declare one class name`);
  return {
    kind: "helper",
    setUp,
    host,
    name: nameOfMethod(setUp, host, context),
    variable,
    locals,
    signature,
  };
}

/** A name that the class's text lacks hides no method that it calls. One that the class inherits could be overridden by accident. */
function nameOfMethod(site: Site, host: Host, context: Context): string {
  const { program, file } = site;
  const body = host.member.parent ?? host.member;
  const isTaken = (name: string): boolean =>
    context.isClaimed(claim(body, `method:${name}`)) ||
    file.offsetsOf(name, body).length > 0 ||
    [host.symbol, ...host.passed].some((symbol) => methodsOf(symbol, name).found.length > 0);
  // A supertype that cannot be seen may have any plain name, but hardly one that names its subclass.
  const suffix = host.symbol.ancestry.missing ? `For${host.symbol.topLevel.simpleName}` : "";
  return freshNameIn(
    program,
    body,
    namesForMethod(site, host.member).map((name) => name + suffix),
    isTaken,
  );
}
