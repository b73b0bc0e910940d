import fs from "node:fs";
import { bytesIfAny } from "../paths.js";
import { decode } from "./encoding.js";

/** The text of a settings file, in UTF-8 unless a byte order mark says otherwise. It throws if there is none. */
export const readText = (path: string): string => decode(fs.readFileSync(path), undefined).text;

/** Like `readText`, but undefined if there is no such file or it cannot be read. */
export function textIfAny(path: string): string | undefined {
  const bytes = bytesIfAny(path);
  return bytes && decode(bytes, undefined).text;
}
