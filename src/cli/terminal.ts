import picocolors from "picocolors";
import type { Stop } from "../run/stop.js";
import type { Progress } from "../engine/run-settings.js";
import type { Palette } from "../report/text.js";
import type { Stream } from "./protocol.js";

/** The user's terminal, as a command sees it. */
export interface Terminal {
  readonly cwd: string;
  readonly isTerminal: Readonly<Record<Stream, boolean>>;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** Standard input, for `--stdin-filepath`. */
  readonly input: Uint8Array | undefined;
  readonly stop: Stop;
  print(stream: Stream, content: string | Uint8Array): void;
  /** Undefined at the end of the input. */
  readLine(): Promise<string | undefined>;
  readonly showProgress: (progress: Progress) => void;
}

/** `color` is what `--color` or `--no-color` says. */
export function usesColour({ isTerminal, env }: Terminal, stream: Stream, color: boolean | undefined): boolean {
  return color ?? (isTerminal[stream] && !env.NO_COLOR && env.TERM !== "dumb");
}

export function paletteFor(terminal: Terminal, stream: Stream, color: boolean | undefined): Palette {
  return picocolors.createColors(usesColour(terminal, stream, color));
}
