import { compareText } from "../paths.js";

const QUALIFIER_RANKS: ReadonlyMap<string, number> = new Map(
  ["dev", "alpha a", "beta b", "milestone m", "rc cr", "snapshot", " ga final release", "sp"].flatMap((names, rank) =>
    names.split(" ").map((name) => [name, rank] as const),
  ),
);

/** Orders versions as Maven does in the usual cases: numbers by value, and `1.0-rc1` before `1.0` before `1.0.1`. */
export function compareVersions(left: string, right: string): number {
  const [leftParts, rightParts] = [partsOf(left), partsOf(right)];
  for (let index = 0; index < Math.max(leftParts.length, rightParts.length); index++) {
    const order = compareParts(leftParts[index], rightParts[index]);
    if (order !== 0) return order;
  }
  return 0;
}

function partsOf(version: string): (number | string)[] {
  const parts =
    version
      .toLowerCase()
      .replace(/(?<=\d)(\.0)+(?=[-.]?[a-z]|$)/, "")
      .match(/\d+|[a-z]+/g) ?? [];
  return parts.map((part) => (/\d/.test(part) ? Number(part) : part));
}

function compareParts(left: number | string | undefined, right: number | string | undefined): number {
  const one = left ?? (typeof right === "number" ? 0 : "");
  const other = right ?? (typeof left === "number" ? 0 : "");
  if (typeof one === "number") return typeof other === "number" ? Math.sign(one - other) || 0 : 1;
  if (typeof other === "number") return -1;
  const [rank, otherRank] = [QUALIFIER_RANKS.get(one), QUALIFIER_RANKS.get(other)];
  return rank === undefined && otherRank === undefined ? compareText(one, other) : (rank ?? 99) - (otherRank ?? 99);
}

/** Whether it stands for several versions: Maven's `[1.0,2.0)`, or Gradle's `1.+`. */
export const isRange = (version: string): boolean => /^[[(]|\+$|^latest\.|^(LATEST|RELEASE)$/.test(version);

export function isInRange(version: string, range: string): boolean {
  if (!/^[[(]/.test(range)) return range.endsWith("+") ? version.startsWith(range.slice(0, -1)) : true;
  return Array.from(range.matchAll(/([[(])([^,[\]()]*)(?:,([^[\]()]*))?([\])]|$)/g)).some(
    ([, opener, low = "", high = low, closer]) =>
      (low.trim() === "" || compareVersions(version, low) >= Number(opener === "(")) &&
      (high.trim() === "" || compareVersions(high, version) >= Number(closer === ")")),
  );
}
