// Many sites that are inferred together, such as the arguments of one call. One at a time, each would take a pass of its
// own, and in each pass all that wait would be tried again. So they are tried together, and go in one pass.
import { findUseOfOwnObject } from "../../analysis/lambda/own-instance.js";
import { findMisfit } from "../../analysis/lambda/shape.js";
import { type LambdaSite, lambdaSiteOf } from "../../analysis/lambda/site.js";
import { type Placement, tryTogether } from "../../analysis/lambda/trial.js";
import { inferenceRootOf } from "../../analysis/what-if/extent.js";
import { createMemory, itemAt, remembered } from "../../model/memory.js";
import { argumentIndexOf, isCall } from "../../model/typing/calls.js";
import { attempt, isUnknown } from "../../model/unknown.js";
import type { Party } from "../../print/edit.js";
import { getOrCreate } from "../../support/maps.js";
import { memoize } from "../../support/memoize.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf } from "../../syntax/walk.js";
import { textWithoutComments } from "../comments.js";
import { type Form, type Wanted, bareExpressionOf, castFor, hasTarget, lambdaOf } from "./form.js";
import { referenceFor } from "./method-reference.js";

/** Fewer go one at a time, which is exact about the shortest form of each. */
const SMALLEST_PARTY = 5;

/** One way to write a site. */
interface Option extends Placement {
  readonly name: string;
  readonly form: Omit<Form, "extent">;
  /** What it is if the lambda loses its braces. */
  readonly collapsed: tree.Expression | undefined;
}

const sitesInferredWith = remembered((program, root: tree.Node): LambdaSite[] =>
  [...descendantsOf(root, ({ kind }) => kind !== "ClassBody")].flatMap((node) => {
    if (node.kind !== "ClassInstanceCreation" || !node.body) return [];
    const site = attempt(() => {
      const found = inferenceRootOf(program, node) === root ? lambdaSiteOf(program, node) : undefined;
      const isFit = found && !found.jdkForm && !findMisfit(found) && !findUseOfOwnObject(found) && hasTarget(found);
      return isFit ? found : undefined;
    });
    return site && !isUnknown(site) ? [site] : [];
  }),
);

const partiesAt = createMemory<tree.Node, Map<string, LambdaParty>>();

/** Undefined if the site has to be tried alone. */
export function formInParty(site: LambdaSite, wanted: Wanted): Form | undefined {
  const { program, creation } = site;
  const root = inferenceRootOf(program, creation);
  const sites = root === creation ? [] : sitesInferredWith(program, root);
  if (sites.length < SMALLEST_PARTY) return undefined;
  const parties = getOrCreate(partiesAt(program), root, () => new Map<string, LambdaParty>());
  return getOrCreate(parties, JSON.stringify(wanted), () => new LambdaParty(sites, wanted)).formOf(site);
}

class LambdaParty implements Party {
  private chosen = new Map<tree.Node, Option>();
  private extent: tree.Node | undefined;
  private readonly optionsOf = memoize((site: LambdaSite) => optionsOf(site, this.wanted));

  constructor(
    sites: readonly LambdaSite[],
    private readonly wanted: Wanted,
  ) {
    this.plan(sites);
  }

  formOf({ creation }: LambdaSite): Form | undefined {
    const [option, { extent }] = [this.chosen.get(creation), this];
    return option && extent && { ...option.form, extent, party: this };
  }

  admits(members: readonly tree.Node[]): boolean {
    const options = members.flatMap((member) => this.chosen.get(member) ?? []);
    if (options.length === this.chosen.size) return true;
    const extent = tryOptions(options);
    if (extent && this.extent && extent.end - extent.start <= this.extent.end - this.extent.start) return true;
    this.plan(options.map(({ site }) => site));
    return false;
  }

  /**
   * Gives each site in turn the shortest form that holds beside those before it. Runs of sites are tried at once: first
   * all, then half as many after a failure and twice as many after a success.
   */
  private plan(sites: readonly LambdaSite[]): void {
    const accepted: Option[] = [];
    this.extent = undefined;
    const accept = (run: readonly Option[]): boolean => {
      const extent = tryOptions([...accepted, ...run]);
      if (!extent) return false;
      this.extent = extent;
      for (const option of run) accepted.push(option);
      return true;
    };
    // Where the last two of its kind needed a longer form, the next one will too.
    const needs = new Map<string, string[]>();
    const guess = (site: LambdaSite): Option => {
      const [options, [one, other] = []] = [this.optionsOf(site), needs.get(likenessOf(site))];
      return options.find(({ name }) => name === one && name === other) ?? itemAt(options, 0);
    };

    for (let [next, size] = [0, sites.length]; next < sites.length;) {
      const run = sites.slice(next, next + size);
      const site = itemAt(run, 0);
      if (run.length === 1) {
        const option = this.optionsOf(site).find((each) => accept([each]));
        needs.set(likenessOf(site), [option?.name ?? "", ...(needs.get(likenessOf(site)) ?? [])].slice(0, 2));
        [next, size] = [next + 1, option ? 2 : 1];
      } else if (accept(run.map(guess))) [next, size] = [next + size, 2 * size];
      else size = run.length >>> 1;
    }
    this.chosen = new Map(accepted.map((option) => [option.site.creation, option]));
  }
}

/** The extent, if all mean the same both with their braces and without. */
function tryOptions(options: readonly Option[]): tree.Node | undefined {
  const extentWith = (placements: readonly Placement[]): tree.Node | undefined => {
    const extent = attempt(() => tryTogether(placements));
    return isUnknown(extent) ? undefined : extent;
  };
  const extent = extentWith(options);
  if (!extent || options.every(({ collapsed }) => !collapsed)) return extent;
  const bare = options.map((option) => ({ ...option, replacement: option.collapsed ?? option.replacement }));
  return extentWith(bare) && extent;
}

/** From the shortest, as `chooseForm` tries them. */
function optionsOf(site: LambdaSite, wanted: Wanted): Option[] {
  const plain = { kind: "form", hasParameterTypes: false, type: undefined, reference: undefined } as const;
  const sole = bareExpressionOf(site);
  const lambdas = (
    name: string,
    form: Omit<Form, "extent" | "isCollapsible">,
    wrap = (lambda: tree.Lambda): tree.Expression => lambda,
  ): Option[] => {
    const withBody = (body: tree.Block | tree.Expression): tree.Expression =>
      wrap(lambdaOf(site, form.hasParameterTypes, body));
    return [...(sole ? [withBody(sole)] : []), undefined].map((collapsed) => ({
      name: `${name} ${collapsed ? "without" : "with"} braces`,
      site,
      form: { ...form, isCollapsible: collapsed !== undefined },
      replacement: withBody(site.body),
      collapsed,
    }));
  };

  const found = attempt(() => [wanted.reference ? referenceFor(site) : undefined, castFor(site)] as const);
  const [reference, cast] = isUnknown(found) ? [] : found;
  const asReference = reference && {
    name: "reference",
    site,
    form: { ...plain, reference, isCollapsible: false },
    replacement: reference.node,
    collapsed: undefined,
    isMeant: (placed: tree.Lambda | tree.MethodReference) => reference.isMeant(placed),
  };
  const hasParameters = site.declaration.parameters.length > 0;
  return [
    ...(asReference ? [asReference] : []),
    ...(wanted.parameterTypes && hasParameters ? [] : lambdas("bare", plain)),
    ...(hasParameters ? lambdas("typed", { ...plain, hasParameterTypes: true }) : []),
    ...(cast
      ? lambdas(
          "cast",
          { ...plain, hasParameterTypes: wanted.parameterTypes, type: { ...cast.written, as: "cast" } },
          cast.around,
        )
      : []),
  ];
}

/** Sites of one interface in the same role. */
function likenessOf({ creation }: LambdaSite): string {
  const { parent } = creation;
  const callee = parent?.kind === "MethodInvocation" ? parent.name.text : "";
  const isLong = parent && isCall(parent) && parent.arguments.length >= SMALLEST_PARTY;
  const index = parent && isCall(parent) && !isLong ? argumentIndexOf(parent, creation) : 0;
  return `${parent?.kind} ${callee} ${index} ${textWithoutComments(creation.type)}`;
}
