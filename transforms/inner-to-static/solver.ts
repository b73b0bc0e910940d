import { type Model, type SourceFile, skip, type tree } from "denest-java";
import {
  type Skip,
  type StaticClass,
  type Tie,
  classOf,
  fileOf,
  hasModifier,
  mergeGates,
  outerNeedsOf,
  releaseOf,
} from "denest-java/kit";
import type { OwnContext } from "./about.js";
import type { Reason } from "./reasons.js";

/** An inner class, and what is known of it so far. */
export interface Candidate extends StaticClass {
  readonly ties: readonly Tie[];
  /** The ties of other classes to this one. */
  readonly dependents: Link[];
  /** The use through which it needs its enclosing instance for good. */
  lasting: tree.Node | undefined;
  typeParameters: readonly tree.TypeParameter[];
  /** Why it stays otherwise. One that names flags would go with them. */
  skip: Skip<Reason> | undefined;
  /** It would go, but the run is not to change it, or a file that would have to follow. */
  isHeld: boolean;
}

/** `dependent` can become static only if `target` does. */
interface Link {
  readonly target: Candidate;
  readonly dependent: Candidate;
  readonly tie: Tie;
}

export interface Judgement {
  readonly skip: Skip<Reason> | undefined;
  /** Whether the run may write the files that would have to follow. */
  readonly isWritable: boolean;
}

type Judge = (context: OwnContext, candidate: StaticClass) => Judgement;

const solvers = new WeakMap<Model, Solver>();

/** One for each pass, as a model is good for one. */
export function solverFor(context: OwnContext, judge: Judge): Solver {
  const solver = solvers.get(context.model) ?? new Solver(context, judge);
  solvers.set(context.model, solver);
  return solver;
}

/** Decides classes that depend on each other, each class and each tie once, however long the chains are. */
class Solver {
  private readonly candidates = new Map<tree.TypeDeclaration, Candidate>();
  private readonly solvedFiles = new Set<SourceFile>();

  constructor(
    private readonly context: OwnContext,
    private readonly judge: Judge,
  ) {}

  solve(root: tree.TypeDeclaration): Candidate {
    const solved = this.candidates.get(root);
    if (solved) return solved;
    const fresh = new Map<tree.TypeDeclaration, Candidate>();
    const candidateOf = (declaration: tree.TypeDeclaration): Candidate => {
      const met = this.candidates.get(declaration) ?? fresh.get(declaration);
      if (met) return met;
      const candidate = createCandidate(this.context, declaration);
      fresh.set(declaration, candidate);
      return candidate;
    };
    const result = candidateOf(root);
    // The loop also reaches the candidates that it adds.
    const links: Link[] = [];
    for (const dependent of fresh.values())
      for (const tie of dependent.ties) links.push({ target: candidateOf(tie.inner), dependent, tie });
    for (const link of links) link.target.dependents.push(link);

    spread(links, passOnNeed);
    spread(links, passOnTypeParameters);
    for (const candidate of fresh.values()) if (!candidate.lasting) this.settle(candidate);
    spread(links, passOnSkip);
    for (const [declaration, candidate] of fresh) this.candidates.set(declaration, candidate);
    return result;
  }

  /** The free classes that are linked to this one by ties. As one change, a chain of them takes one pass. */
  groupOf(root: Candidate): Candidate[] {
    if (root.ties.length === 0) return [root];
    const file = fileOf(root.declaration);
    if (!this.solvedFiles.has(file)) {
      this.solvedFiles.add(file);
      for (const declaration of innerClassesIn(file, this.context)) this.solve(declaration);
    }
    const group = new Set([root]);
    for (const { ties, dependents } of group) {
      for (const { inner } of ties) group.add(this.solve(inner));
      for (const { dependent } of dependents)
        if (isFree(dependent) && fileOf(dependent.declaration) === file) group.add(dependent);
    }
    return [...group];
  }

  private settle(candidate: Candidate): void {
    const { skip: obstacle, isWritable } = this.judge(this.context, candidate);
    candidate.isHeld = !isWritable || !this.context.isChosen(candidate.declaration);
    // A flag is named only where it would unlock the class. The engine says what else holds it.
    candidate.skip = candidate.isHeld && obstacle?.unlock.length ? undefined : obstacle;
  }
}

export function innerClassesIn(file: SourceFile, { model }: OwnContext): tree.TypeDeclaration[] {
  const mayBeInner = (type: tree.TypeDeclaration): boolean =>
    type.form === "class" && type.parent?.kind === "ClassBody" && !hasModifier(type, "static");
  return file.nestedTypes().filter((type) => mayBeInner(type) && !classOf(model, type).isStatic);
}

function createCandidate({ model, options }: OwnContext, declaration: tree.TypeDeclaration): Candidate {
  const needs = outerNeedsOf(model, declaration, options);
  const blank = { declaration, helpers: needs.helpers, dependents: [], skip: undefined, isHeld: false };
  // Before Java 16 an inner class may not declare a static one (JLS 8.1.3).
  const host = releaseOf(model, declaration) < 16 ? classOf(model, declaration).outer : undefined;
  const isInCode = host?.nesting === "local" || host?.nesting === "anonymous";
  const lasting = needs.lasting ?? (isInCode ? declaration : undefined);
  if (lasting) return { ...blank, lasting, ties: [], typeParameters: [] };

  const inner = host?.nesting === "member" && !host.isStatic ? host.declaration : undefined;
  const toHost = inner?.kind === "TypeDeclaration" ? [{ inner, use: declaration, typeParametersFor: () => [] }] : [];
  return { ...blank, lasting, ties: [...needs.ties, ...toHost], typeParameters: needs.typeParameters };
}

function isFree({ lasting, skip: obstacle, isHeld }: Candidate): boolean {
  return !lasting && !obstacle && !isHeld;
}

/** `step` tells whether it changed the dependent class, whose own dependents are then visited again. */
function spread(links: readonly Link[], step: (link: Link) => boolean): void {
  const pending = [...links];
  for (const link of pending) {
    if (!step(link)) continue;
    for (const next of link.dependent.dependents) pending.push(next);
  }
}

/** A class that hands its enclosing instance to one that needs it, needs it too. */
function passOnNeed({ target, dependent, tie }: Link): boolean {
  if (!target.lasting || dependent.lasting) return false;
  dependent.lasting = tie.use;
  return true;
}

function passOnTypeParameters({ target, dependent, tie }: Link): boolean {
  if (dependent.lasting || target.typeParameters.length === 0) return false;
  const before = dependent.typeParameters;
  const all = new Set([...before, ...tie.typeParametersFor(target.typeParameters)]);
  dependent.typeParameters = [...all].sort((one, other) => one.start - other.start);
  return all.size > before.length;
}

/** A class stays with the one that it is tied to, and needs that one's flags on top of its own. */
function passOnSkip({ target, dependent, tie }: Link): boolean {
  const own = dependent.skip;
  if (dependent.lasting || dependent === target || isFree(target) || own?.unlock.length === 0) return false;
  const { unlock = [], missing } = target.skip ?? {};
  const tied = skip("tied-to-inner", { values: { name: target.declaration.name.text }, at: tie.use, unlock, missing });
  dependent.skip = unlock.length > 0 && own ? mergeGates([own, tied]) : tied;
  return dependent.skip?.unlock.length !== own?.unlock.length;
}
