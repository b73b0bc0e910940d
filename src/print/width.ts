import { LINE_END, widthOf } from "./lines.js";

const NARROWEST = 80;
const USUAL_WIDTHS = [NARROWEST, 100, 120];
const TAB_WIDTH = 4;

/** The smallest usual width that holds 99% of the lines, or the largest. */
export function inferWidth(texts: Iterable<string>): number {
  const wider = new Map(USUAL_WIDTHS.map((width) => [width, 0]));
  let total = 0;
  for (const text of texts) {
    const lines = text.includes("\r") ? text.split(LINE_END).join("\n") : text;
    // Most lines are too short to be worth measuring.
    const shortEnough = lines.includes("\t") ? NARROWEST / TAB_WIDTH : NARROWEST;
    for (let start = 0, end; start < lines.length; start = end + 1, total++) {
      end = lines.indexOf("\n", start);
      if (end < 0) end = lines.length;
      const width = end - start > shortEnough ? widthOf(lines.slice(start, end), TAB_WIDTH) : 0;
      if (width > NARROWEST) for (const [limit, count] of wider) if (width > limit) wider.set(limit, count + 1);
    }
  }
  return USUAL_WIDTHS.find((width) => (wider.get(width) ?? 0) <= total / 100) ?? 120;
}
