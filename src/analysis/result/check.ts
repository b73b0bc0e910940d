// The check of a change's result: what it wrote resolves, and what it kept or moved means what it did.
import type { Program } from "../../model/program.js";
import { isCall } from "../../model/typing/calls.js";
import { passesValueTo } from "../../model/typing/targets.js";
import { type Unknown, attempt, isUnknown } from "../../model/unknown.js";
import { JavaSyntaxError } from "../../syntax/errors.js";
import { fileOf } from "../../syntax/files.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf } from "../../syntax/walk.js";
import { conflictOf } from "./declarations.js";
import { neglectedDutyOf } from "./duties.js";
import { isWholeExpression, misfitOf } from "./fits.js";
import type { Lineage } from "./lineage.js";
import { type Problem, problemOf } from "./problems.js";
import {
  type Stretch,
  catchesAround,
  declarationsIn,
  extentOf,
  filesReachedBy,
  nodesNamed,
  nodesOf,
  patternVariablesIn,
} from "./reach.js";
import { type IsMeant, Sameness } from "./sameness.js";

/** How a change is judged. */
export interface Standard {
  /** Whether new code fails that hangs on a missing class. A transform with guards of its own has settled that. */
  readonly isStrict: boolean;
  readonly isMeant?: IsMeant | undefined;
  /** Whether a method whose name alone was written anew has to be the same method. */
  readonly followsRenames?: boolean;
  /** Whether the change may name this missing class, or a member of it. */
  readonly mayLack?: (name: string) => boolean;
}

/** What one change did, and what else it wants to have checked. */
export interface Footprint {
  /** In the new code. */
  readonly written: readonly Stretch[];
  /** In the old code. */
  readonly replaced: readonly Stretch[];
  /** Simple names whose every use in a file of the new code is checked. */
  readonly names: readonly (readonly [file: SourceFile, name: string])[];
}

export interface Fault {
  readonly kind: "unresolved" | "changed" | "unknown";
  /** In the new code. */
  readonly node: tree.Node;
  /** For `unknown`, what is missing. */
  readonly message: string;
}

const FROM_CAUSE_TO_EFFECT: readonly Fault["kind"][] = ["unresolved", "changed", "unknown"];

export class ResultCheck {
  private readonly sameness: Sameness;
  /** Many changes may lie in one expression, and each of them reaches all of it. */
  private readonly soundExtents = new Set<tree.Node>();

  constructor(
    private readonly lineage: Lineage,
    private readonly standard: Standard,
  ) {
    this.sameness = new Sameness(lineage, standard.isMeant ?? (() => false));
  }

  faultsOf(footprint: Footprint): Fault[] {
    const olds = [...new Set(footprint.replaced.map(({ file }) => file))];
    const extents = new Set(footprint.written.flatMap(nodesOf).map(extentOf));
    const reach = [...this.reachOf(footprint, extents)];
    const faults = reach.flatMap((node) => unlessBroken(() => this.faultAt(node, olds)) ?? []);
    // A name that another old file lacks excuses a fault only for a change that edits that file too.
    if (faults.length === 0 && olds.length <= 1) for (const extent of extents) this.soundExtents.add(extent);
    return faults.sort((a, b) => FROM_CAUSE_TO_EFFECT.indexOf(a.kind) - FROM_CAUSE_TO_EFFECT.indexOf(b.kind));
  }

  private reachOf({ written, replaced, names }: Footprint, extents: ReadonlySet<tree.Node>): Set<tree.Node> {
    const nodes = new Set<tree.Node>();
    const addAll = (find: () => Iterable<tree.Node>): void =>
      unlessBroken(() => {
        for (const node of find()) nodes.add(node);
      });
    const searched = new Set<string>();
    const addNamed = (file: SourceFile, name: string): void => {
      const key = `${name} ${file.path}`;
      if (!searched.has(key)) addAll(() => nodesNamed(file, name));
      searched.add(key);
    };
    for (const root of extents) {
      if (this.soundExtents.has(root)) continue;
      if (!nodes.has(root)) addAll(() => descendantsOf(root));
      if (!this.standard.isStrict) continue;
      addAll(() => catchesAround(root));
      // A label has to differ from the others of its switch.
      if (root.parent?.kind === "SwitchCase" && isWholeExpression(root) && root.parent.parent)
        nodes.add(root.parent.parent);
      for (const name of unlessBroken(() => patternVariablesIn(root)) ?? []) addNamed(fileOf(root), name);
    }
    for (const [file, name] of names) addNamed(file, name);
    for (const declaration of [...written, ...replaced].flatMap(
      (stretch) => unlessBroken(() => declarationsIn(stretch)) ?? [],
    )) {
      for (const file of filesReachedBy(this.lineage.after, declaration)) addNamed(file, declaration.name.text);
    }
    return nodes;
  }

  private faultAt(node: tree.Node, olds: readonly SourceFile[]): Fault | undefined {
    const { before, after } = this.lineage;
    const found = this.problemAt(after, node);
    if (!found && !hasMeaning(node)) return undefined;
    const former = this.lineage.formerOf(node, this.standard.followsRenames);
    if (!found) {
      if (node.kind === "Lambda" && this.standard.isStrict && this.isTakenByNewCode(node)) return undefined;
      const difference = former && attempt(() => this.sameness.differenceOf(former, node));
      return typeof difference === "string" ? { kind: "changed", node, message: difference } : undefined;
    }
    const lacking = isUnknown(found) ? found.missing : found.absent;
    if (lacking !== undefined && this.standard.mayLack?.(lacking)) return undefined;
    const earlier = former && this.problemAt(before, former);
    if (isUnknown(found))
      return this.standard.isStrict && !earlier ? { kind: "unknown", node, message: found.missing } : undefined;
    if (earlier && (isUnknown(earlier) ? !this.standard.isStrict : earlier.message === found.message)) return undefined;
    if (!former && !this.standard.isStrict && found.absent !== undefined && this.wasAbsent(found.absent, olds))
      return undefined;
    return { kind: "unresolved", node, message: found.message };
  }

  /** A lambda that a change hands to another method implements what that one asks for. */
  private isTakenByNewCode(expression: tree.Expression): boolean {
    const { parent } = expression;
    const passer = parent?.kind === "Parenthesized" ? parent : passesValueTo(expression);
    if (passer) return this.isTakenByNewCode(passer);
    return parent !== undefined && isCall(parent) && !this.lineage.formerOf(parent, this.standard.followsRenames);
  }

  private problemAt(program: Program, node: tree.Node): Problem | Unknown | undefined {
    const own = problemOf(program, node);
    if (own) return own;
    const isCostly = node.kind === "CatchClause" || node.kind === "ClassBody";
    const other = attempt(
      () =>
        (isWholeExpression(node) ? misfitOf(program, node) : undefined) ??
        (this.standard.isStrict || !isCostly ? neglectedDutyOf(program, node) : undefined) ??
        (this.standard.isStrict ? conflictOf(program, node) : undefined),
    );
    return isUnknown(other) ? undefined : other;
  }

  /** A transform may copy, as text, a name that was missing already. */
  private wasAbsent(name: string, olds: readonly SourceFile[]): boolean {
    const simpleName = name.slice(name.lastIndexOf(".") + 1);
    return olds.some((file) => nodesNamed(file, simpleName).some((node) => problemOf(this.lineage.before, node)));
  }
}

const WITH_MEANING = new Set<tree.NodeKind>([
  "Name",
  "FieldAccess",
  "ClassType",
  "This",
  "Super",
  "MethodInvocation",
  "ClassInstanceCreation",
  "ConstructorInvocation",
  "MethodReference",
  "Lambda",
  "Binary",
  "Conditional",
  "Assignment",
  "MethodDeclaration",
]);

function hasMeaning({ kind }: tree.Node): boolean {
  return WITH_MEANING.has(kind);
}

/** Code that did not parse before the change is not the change's fault, and the edited members have been parsed. */
function unlessBroken<Answer>(ask: () => Answer): Answer | undefined {
  try {
    return ask();
  } catch (error) {
    if (error instanceof JavaSyntaxError) return undefined;
    throw error;
  }
}
