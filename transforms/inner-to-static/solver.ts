import { declarationOf } from "../../src/analysis/nesting/outer-uses.js";
import type { Program } from "../../src/model/program.js";
import { classSymbolOf } from "../../src/model/symbols/source-class.js";
import type { ClassSymbol } from "../../src/model/symbols/symbol.js";
import type { TypeVariable } from "../../src/model/types/type.js";
import { undecided } from "../../src/model/unknown.js";
import { notACandidate, skip } from "../../src/refactor/decisions.js";
import type { Context, Skip } from "../../src/refactor/transform.js";
import { unlessUnknown } from "../../src/refactor/unknowns.js";
import { getOrCreate } from "../../src/support/maps.js";
import { fileOf } from "../../src/syntax/files.js";
import type { SourceFile } from "../../src/syntax/source-file.js";
import type * as tree from "../../src/syntax/tree.js";
import { variablesThrough, withBounds } from "./lift.js";
import { type Needs, type Tie, needsOf } from "./needs.js";
import { Patch } from "./patch.js";
import type { Reason } from "./reasons.js";
import { findGates, findObstacle, planEdits } from "./verdict.js";

/** An inner class, and what is known of it so far. */
export interface Candidate {
  readonly symbol: ClassSymbol;
  readonly needs: Needs;
  /** The classes that are tied to it. */
  readonly dependents: { readonly candidate: Candidate; readonly tie: Tie }[];
  /** The use through which it needs its enclosing instance for good. */
  lasting: tree.Node | undefined;
  lifted: readonly TypeVariable[];
  /** Why it stays otherwise. One that names flags would go with them. */
  skip: Skip<Reason> | undefined;
  /** It would go, but the run is not to change it, or a file that would have to follow. */
  isHeld: boolean;
}

export function isFree({ lasting, skip: obstacle, isHeld }: Candidate): boolean {
  return !lasting && !obstacle && !isHeld;
}

/** Decides classes that depend on each other, each class and each tie once, however long the chains are. */
export class Solver {
  private readonly candidates = new Map<ClassSymbol, Candidate>();
  private readonly solvedFiles = new Set<SourceFile>();
  private readonly program: Program;

  constructor(private readonly context: Context) {
    this.program = context.model.program;
  }

  solve(root: ClassSymbol): Candidate {
    const known = this.candidates.get(root);
    if (known) return known;
    const fresh = new Map<ClassSymbol, Candidate>();
    const candidateOf = (symbol: ClassSymbol): Candidate =>
      this.candidates.get(symbol) ?? getOrCreate(fresh, symbol, () => this.create(symbol));
    const result = candidateOf(root);
    const links: [Candidate, Candidate, Tie][] = [];
    for (const candidate of fresh.values())
      for (const tie of candidate.needs.ties) links.push([candidateOf(tie.inner), candidate, tie]);
    for (const [target, candidate, tie] of links) target.dependents.push({ candidate, tie });

    spread(
      links,
      (target, candidate, { node }) => !!target.lasting && !candidate.lasting && !!(candidate.lasting = node),
    );
    spread(links, liftThrough);
    for (const candidate of fresh.values()) if (!candidate.lasting) this.judge(candidate);
    spread(links, holdBack);
    for (const [symbol, candidate] of fresh) this.candidates.set(symbol, candidate);
    return result;
  }

  /** The free classes that are linked to this one by ties. As one change, a chain of them takes one pass. */
  groupOf(root: Candidate): Candidate[] {
    const file = fileOf(declarationOf(root.symbol));
    if (root.needs.ties.length > 0 && !this.solvedFiles.has(file)) {
      this.solvedFiles.add(file);
      for (const declaration of innerClassesIn(file, this.context))
        this.solve(classSymbolOf(this.program, declaration));
    }
    const group = new Set([root]);
    for (const { needs, dependents } of root.needs.ties.length > 0 ? group : []) {
      for (const { inner } of needs.ties) group.add(this.solve(inner));
      for (const { candidate } of dependents)
        if (isFree(candidate) && fileOf(declarationOf(candidate.symbol)) === file) group.add(candidate);
    }
    return [...group];
  }

  private create(symbol: ClassSymbol): Candidate {
    const declaration = declarationOf(symbol);
    const found = needsOf(this.program, symbol);
    const { outer } = symbol;
    // Before Java 16 an inner class may not declare a static one (JLS 8.1.3).
    const isEarly = this.program.sources.moduleOf(fileOf(declaration)).release < 16;
    const host = isEarly && outer?.isInnerMember ? [{ inner: outer, holder: outer, node: declaration }] : [];
    const isInCode = isEarly && (outer?.nesting === "local" || outer?.nesting === "anonymous");
    const lasting = found.lasting ?? (isInCode ? declaration : undefined);
    const needs = { ...found, ties: lasting ? [] : [...found.ties, ...host] };
    const lifted = lasting ? [] : withBounds(needs.variables);
    return { symbol, needs, dependents: [], lasting, lifted, skip: undefined, isHeld: false };
  }

  private judge(candidate: Candidate): void {
    const { program, context } = this;
    const { symbol, needs, lifted } = candidate;
    const patch = new Patch();
    const decision = unlessUnknown<never, Reason>(() => {
      if (needs.missing !== undefined) undecided(needs.missing);
      const obstacle = findObstacle(program, symbol, lifted) ?? planEdits(program, symbol, lifted, patch);
      return obstacle ?? mergeGates(findGates(program, symbol, lifted, context.options)) ?? notACandidate;
    });
    if (decision.kind === "skip") candidate.skip = decision;
    candidate.isHeld =
      !context.isChosen(declarationOf(symbol)) ||
      patch.replacements.some(({ file }) => program.sources.roleOf(file) !== "target");
    // A flag is named only where it would unlock the class. The engine says what else holds it.
    if (candidate.isHeld && candidate.skip?.unlock.length) candidate.skip = undefined;
  }
}

export function innerClassesIn(file: SourceFile, { model }: Context): tree.TypeDeclaration[] {
  return file
    .typeDeclarations()
    .filter(
      (type) =>
        type.form === "class" &&
        type.parent?.kind === "ClassBody" &&
        !type.modifiers.some(({ keyword }) => keyword === "static") &&
        model.classOf(type).isInnerMember,
    );
}

/** The first of the gates, with the flags of all. */
export function mergeGates<Of extends string>(gates: readonly Skip<Of>[]): Skip<Of> | undefined {
  return gates[0] && { ...gates[0], unlock: [...new Set(gates.flatMap(({ unlock }) => unlock))] };
}

/** `step` tells whether it changed the dependent class, whose own dependents are then visited again. */
function spread(
  links: readonly (readonly [Candidate, Candidate, Tie])[],
  step: (target: Candidate, dependent: Candidate, tie: Tie) => boolean,
): void {
  const pending = [...links];
  for (const [target, dependent, tie] of pending) {
    if (!step(target, dependent, tie)) continue;
    for (const next of dependent.dependents) pending.push([dependent, next.candidate, next.tie]);
  }
}

function liftThrough(target: Candidate, dependent: Candidate, tie: Tie): boolean {
  if (dependent.lasting || target.lifted.length === 0 || tie.inner === tie.holder) return false;
  const before = dependent.lifted.length;
  dependent.lifted = withBounds([...dependent.lifted, ...variablesThrough(tie, target.lifted)]);
  return dependent.lifted.length > before;
}

function holdBack(target: Candidate, dependent: Candidate, { node }: Tie): boolean {
  const own = dependent.skip;
  if (dependent.lasting || dependent === target || isFree(target) || own?.unlock.length === 0) return false;
  const { unlock = [], missing } = target.skip ?? {};
  const tied = skip("tied-to-inner", { values: { name: target.symbol.simpleName }, at: node, unlock, missing });
  dependent.skip = unlock.length > 0 && own ? mergeGates([own, tied]) : tied;
  return dependent.skip?.unlock.length !== own?.unlock.length;
}
