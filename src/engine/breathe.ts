import { setImmediate } from "node:timers/promises";

const INTERVAL_MILLISECONDS = 50;

let lastBreath = 0;

/** Lets the event loop run now and then during long work, for Ctrl-C and the progress bar. */
export async function breathe(): Promise<void> {
  if (performance.now() - lastBreath < INTERVAL_MILLISECONDS) return;
  await setImmediate();
  lastBreath = performance.now();
}
