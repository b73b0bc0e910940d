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

/** Writes files into a folder, and removes the others there whose names match `own`. */
export function replaceOutputs(
  folder: string,
  own: RegExp,
  files: readonly { readonly name: string; readonly content: Uint8Array }[],
): void {
  try {
    fs.mkdirSync(folder, { recursive: true });
    for (const name of fs.readdirSync(folder)) if (own.test(name)) fs.rmSync(`${folder}/${name}`);
  } catch (error) {
    throw new UsageError(`cannot write to the folder ${folder}: ${causeOf(error)}`);
  }
  for (const { name, content } of files) writeOutput(`${folder}/${name}`, content);
}
