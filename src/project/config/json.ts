import type * as Jsonc from "jsonc-parser";
import { readText } from "../files/text.js";
import { library } from "../library.js";
import { UsageError, causeOf } from "../usage-error.js";

const jsonc = library<typeof Jsonc>("jsonc-parser");

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Reads an object from JSON that may hold comments and trailing commas. `name` is the file as messages spell it. */
export function readJsonObject(path: string, name: string, tolerated: readonly string[] = []): Record<string, unknown> {
  const errors: Jsonc.ParseError[] = [];
  let text: string;
  let value: unknown;
  try {
    text = readText(path);
    value = jsonc().parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch (error) {
    throw new UsageError(
      `cannot read ${name}: ${error instanceof RangeError ? "it is nested too deep" : causeOf(error)}`,
    );
  }
  for (const { error, offset } of errors) {
    const code = jsonc().printParseErrorCode(error);
    if (tolerated.includes(code)) continue;
    const lines = text.slice(0, offset).split(/\r\n?|\n/);
    const cause = code.replace(/(?<=.)[A-Z]/g, " $&").toLowerCase();
    throw new UsageError(`${name}:${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}: not valid JSON: ${cause}`);
  }
  if (value !== undefined && !isObject(value)) throw new UsageError(`${name} must hold a JSON object`);
  return value ?? {};
}
