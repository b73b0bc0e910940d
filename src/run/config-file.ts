import { CONFIG_NAME } from "../project/config/config-name.js";
import { readJsonObject } from "../project/config/json.js";
import { childOf, isFile, upwardFrom } from "../project/paths.js";
import { unknownName, UsageError } from "../project/usage-error.js";
import { type Definitions, isConfigKey } from "./option-table.js";
import { readOptions } from "./option-values.js";

export function findConfigFile(folder: string): string | undefined {
  return upwardFrom(folder)
    .map((one) => childOf(one, CONFIG_NAME))
    .find(isFile);
}

export class ConfigFile {
  private readonly values: Readonly<Record<string, unknown>>;

  /** `name` is the file as messages spell it. */
  constructor(
    readonly path: string,
    private readonly name: string,
  ) {
    this.values = readJsonObject(path, name);
  }

  /** The values of those keys that have a definition. */
  read(definitions: Definitions): Record<string, unknown> {
    const [forbidden] =
      Object.entries(definitions).find(([key, option]) => !isConfigKey(option) && key in this.values) ?? [];
    try {
      if (forbidden !== undefined) throw new UsageError(`"${forbidden}" can be given only on the command line`);
      return readOptions(definitions, this.values, (key) => `"${key}"`);
    } catch (error) {
      throw error instanceof UsageError ? this.placed(error) : error;
    }
  }

  refuseOtherKeys(definitions: Definitions): void {
    const keys = Object.entries(definitions).flatMap(([key, option]) => (isConfigKey(option) ? key : []));
    const unknown = Object.keys(this.values).find((key) => key !== "$schema" && !keys.includes(key));
    if (unknown !== undefined) throw this.placed(unknownName("key", unknown, keys));
  }

  private placed({ message }: UsageError): UsageError {
    return new UsageError(`${this.name}: ${message}`);
  }
}
