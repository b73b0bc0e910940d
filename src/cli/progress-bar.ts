import type { Progress } from "../engine/run-settings.js";

/** A run that is over sooner needs no bar. */
const QUIET_SECONDS = 1;
const CLEAR_LINE = "\r\x1b[K";
const LABELS: Readonly<Record<string, string>> = { deciding: "Deciding", printing: "Printing" };

export class ProgressBar {
  private isShown = false;

  constructor(
    private readonly stream: NodeJS.WriteStream,
    private readonly isWanted: boolean,
  ) {}

  show({ phase, done, total }: Progress): void {
    const canShow = this.stream.isTTY && process.env.TERM !== "dumb";
    if (!this.isWanted || !canShow || process.uptime() < QUIET_SECONDS || total === 0) return;
    const [label, count] = [LABELS[phase] ?? phase, `${done}/${total}`];
    const width = Math.max(0, Math.min(40, (this.stream.columns || 80) - label.length - count.length - 4));
    const filled = Math.round(width * Math.min(1, done / total));
    this.stream.write(`${CLEAR_LINE}${label} ${"█".repeat(filled)}${"░".repeat(width - filled)} ${count}`);
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) this.stream.write(CLEAR_LINE);
    this.isShown = false;
  }
}
