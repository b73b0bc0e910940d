import fs from "node:fs";
import { folderOf } from "../paths.js";
import { causeOf, UsageError } from "../usage-error.js";

/** Writes a report or a baseline, with the folders that it needs. */
export function writeOutput(path: string, content: string | Uint8Array, mode: "replace" | "append" = "replace"): void {
  try {
    fs.mkdirSync(folderOf(path), { recursive: true });
    fs.writeFileSync(path, content, { flag: mode === "append" ? "a" : "w" });
  } catch (error) {
    throw new UsageError(`cannot write ${path}: ${causeOf(error)}`);
  }
}
