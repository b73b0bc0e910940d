import { childOf, isFile, upwardFrom } from "../paths.js";
import { unknownName, UsageError } from "../usage-error.js";
import { readJsonObject } from "./json.js";
import { type Config, CONFIG_KEYS, readOptions } from "./options.js";

export const CONFIG_NAME = "denest.config.json";

/** These decide what one run does to the files, which a file in the repository must not decide for the user. */
const FLAGS_ONLY = ["write", "interactive", "updateBaseline", "stdinFilepath", "config"];

export function findConfigFile(folder: string): string | undefined {
  return upwardFrom(folder)
    .map((one) => childOf(one, CONFIG_NAME))
    .find(isFile);
}

/** `name` is the file as messages spell it. */
export function readConfigFile(path: string, name: string): Config {
  const values = readJsonObject(path, name);
  try {
    for (const key of Object.keys(values)) {
      if (FLAGS_ONLY.includes(key)) throw new UsageError(`"${key}" can be given only on the command line`);
      if (key !== "$schema" && !CONFIG_KEYS.some((one) => one === key)) throw unknownName("key", key, CONFIG_KEYS);
    }
    return readOptions(values, (key) => `"${key}"`);
  } catch (error) {
    throw error instanceof UsageError ? new UsageError(`${name}: ${error.message}`) : error;
  }
}
