// Telling that a file is unchanged without reading it, as git does.
import type fs from "node:fs";
import { bytesIfAny, statOf } from "../paths.js";
import { digestOf } from "./store.js";

/** The coarsest clock of a file system in common use ticks every two seconds. */
const TICK_MILLISECONDS = 2000;

export const STAMP_LENGTH = 4;

/** Undefined for a file that was written so lately that another write might leave the same stamp. */
export function stampOf({ size, mtimeMs, ctimeMs, ino }: fs.Stats, now: number): number[] | undefined {
  return now - Math.max(mtimeMs, ctimeMs) > TICK_MILLISECONDS ? [size, mtimeMs, ctimeMs, ino] : undefined;
}

/** It changes whenever the content does. */
export function versionOf(path: string): string {
  const stats = statOf(path);
  if (!stats?.isFile()) return stats ? "folder" : "none";
  return stampOf(stats, Date.now())?.join() ?? digestOf(bytesIfAny(path) ?? "");
}
