import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { parse } from "yaml";

/** What `denest explain` says of one built-in reason. */
export interface ReasonPage {
  /** One sentence that holds for every transform with this reason. */
  readonly meaning: string;
  readonly cure: string;
  /** A project, by its paths, in which a run with `flags` skips a site for this reason. */
  readonly files?: Readonly<Record<string, string>>;
  readonly flags?: string;
  /** Stands in for `files` where no small project shows the reason. */
  readonly words?: string;
}

const TOPICS = ["lambdas", "double-braces", "classes", "names-and-types", "run-time", "engine", "rules"];

/** By the reason's id. They are data, so that no other command loads them. */
export function readReasonPages(): ReadonlyMap<string, ReasonPage> {
  const require = createRequire(import.meta.url);
  return new Map(
    TOPICS.flatMap((topic) =>
      Object.entries(parse(readFileSync(require.resolve(`#reasons/${topic}`), "utf8")) as Record<string, ReasonPage>),
    ),
  );
}
