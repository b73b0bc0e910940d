// Cuts a result into the smallest parts that can each be applied alone.
import type { Change, RunResult } from "../engine/run-result.js";
import { nameOf } from "../project/paths.js";
import { groupBy } from "../support/maps.js";
import { firstIndexWhereAsync } from "../support/search.js";
import { DisjointSets } from "../support/disjoint-sets.js";
import type { Session } from "./session.js";

type Part = readonly Change[];

/**
 * Changes that share a file are in one part. So is a change with those that it needs, as a class that can be static
 * only once its superclass in another file is. `result` has the texts as the engine printed them.
 */
export async function independentParts(session: Session, result: RunResult): Promise<Part[]> {
  const files = new DisjointSets<string>();
  for (const { path, paths } of result.changes) for (const other of paths) files.join(path, other);
  const partsNow = (): Part[] => [...groupBy(result.changes, ({ path }) => files.leaderOf(path)).values()];
  const texts = new Map(result.files.map(({ path, after }) => [path, after]));

  const comesOutWith = async (part: Part, others: readonly Part[]): Promise<boolean> => {
    const trial = await session.decideOnly([part, ...others].flat());
    const made = new Map(trial.files.map(({ path, after }) => [path, after]));
    return part.every(({ paths }) => paths.every((path) => made.get(path) === texts.get(path)));
  };

  const parts = partsNow();
  // What was decided on the project as it was needs no other change.
  for (const part of parts.filter((one) => one.some(({ followsOthers }) => followsOthers))) {
    const needed: Part[] = [];
    let others: Part[] | undefined;
    while (others?.length !== 0 && !(await comesOutWith(part, needed))) {
      const suspects: Part[] = (others ??= likeliestFirst(part, parts, session));
      const isEnough = (last: number): Promise<boolean> =>
        comesOutWith(part, [...needed, ...suspects.slice(0, last + 1)]);
      const last = await firstIndexWhereAsync(suspects.length - 1, isEnough);
      needed.push(...suspects.slice(last, last + 1));
      others = suspects.slice(0, last);
    }
    for (const { path } of needed.flat()) for (const own of part.slice(0, 1)) files.join(own.path, path);
  }
  return partsNow();
}

/** The other parts. Those come first whose classes the files of this one name. */
function likeliestFirst(part: Part, parts: readonly Part[], { project }: Session): Part[] {
  const words = new Set(
    [...new Set(part.map(({ path }) => path))].flatMap(
      (path) => project.file(path)?.text.match(/[\p{L}\p{N}_$]+/gu) ?? [],
    ),
  );
  const isNamed = (other: Part): boolean => other.some(({ path }) => words.has(nameOf(path).replace(/\.java$/, "")));
  const others = parts.filter((other) => other !== part);
  return [...others.filter(isNamed), ...others.filter((other) => !isNamed(other))];
}
