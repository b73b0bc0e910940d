import { groupBy } from "../support/maps.js";
import type { ReportedPlace } from "./report.js";

/** Colours text, or leaves it as it is. */
export type Palette = Readonly<Record<"bold" | "dim" | "red" | "green" | "yellow" | "cyan", (text: string) => string>>;

export const formatCount = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : plural}`;
}

/** Spells out control characters other than tabs, and those that turn the direction of text. */
export function printable(text: string): string {
  return text.replace(
    /(?!\t)[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function placeText({ file, line, column }: Partial<ReportedPlace>): string {
  return [file, line, column].filter((part) => part !== undefined).join(":");
}

/** The first few, and how many more there are. */
export function someOf(names: readonly string[], limit: number): string {
  const more = names.length > limit ? ` and ${formatCount(names.length - limit)} more` : "";
  return names.slice(0, limit).join(", ") + more;
}

/** How often each key occurs, the most frequent first. */
export function tally(keys: Iterable<string>): [key: string, count: number][] {
  return Array.from(groupBy(keys, String), ([key, all]): [string, number] => [key, all.length]).sort(
    ([leftKey, left], [rightKey, right]) => right - left || (leftKey < rightKey ? -1 : 1),
  );
}
