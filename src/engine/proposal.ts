import type { AnyEdit, Replacement } from "../print/edit.js";
import type { Checking } from "../refactor/checking.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Node } from "../syntax/tree.js";
import type { Site } from "./sites.js";

/** A site, and where it stands in the current snapshot. */
export interface PlacedSite {
  readonly site: Site;
  readonly file: SourceFile;
  readonly node: Node;
}

/** A change that a transform wants to make to the current snapshot. */
export interface Proposal {
  /** The site that was decided, then those that go together with it. */
  readonly sites: readonly [PlacedSite, ...PlacedSite[]];
  /** What its new text is traced back to: a copy of its site that no other change has, whose maker gets the credit. */
  readonly writer: Site;
  readonly message: string;
  readonly edits: readonly AnyEdit[];
  /** Warnings that hold if it is made. */
  readonly notes: readonly string[];
  /** Undefined if its result is not checked. */
  readonly checking: Checking | undefined;
  /** The result of an atomic group is resolved once, at its end. */
  readonly isCheckedLater: boolean;
}

export function replacementsOf({ edits }: Proposal): Replacement[] {
  return edits.filter((edit) => edit.kind === "replace");
}

/** The files that it edits or creates. */
export function pathsOf({ edits }: Pick<Proposal, "edits">): string[] {
  const paths = edits
    .filter(({ kind }) => kind !== "claim")
    .map((edit) => ("path" in edit ? edit.path : edit.file.path));
  return [...new Set(paths)];
}

/** The site under which the change is reported. */
export function authorOf({ sites: [{ site }] }: Proposal): Site {
  return site.maker ?? site;
}
