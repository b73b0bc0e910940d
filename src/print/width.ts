import { LINE_END, widthOf } from "./lines.js";

const USUAL_WIDTHS = [80, 100, 120];
const TAB_WIDTH = 4;

/** The smallest usual width that holds 99% of the lines, or the largest. */
export function inferWidth(texts: Iterable<string>): number {
  const wider = new Map(USUAL_WIDTHS.map((width) => [width, 0]));
  let total = 0;
  for (const text of texts) {
    const lines = text.includes("\r") ? text.split(LINE_END) : text.split("\n");
    total += lines.at(-1) ? lines.length : lines.length - 1;
    for (const line of lines) {
      const width = widthOf(line, TAB_WIDTH);
      if (width > 80) for (const [limit, count] of wider) if (width > limit) wider.set(limit, count + 1);
    }
  }
  return USUAL_WIDTHS.find((width) => (wider.get(width) ?? 0) <= total / 100) ?? 120;
}
