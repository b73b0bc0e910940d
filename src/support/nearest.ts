import { distance } from "fastest-levenshtein";

/** The candidate that `name` is most likely a slip for, if one is close enough. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  let [nearest, least]: [string | undefined, number] = [undefined, Math.max(2, name.length / 2) + 1];
  for (const candidate of candidates) {
    const steps = distance(candidate.toLowerCase(), name.toLowerCase());
    if (steps < least) [nearest, least] = [candidate, steps];
  }
  return nearest;
}
