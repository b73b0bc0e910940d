import type * as DotProperties from "dot-properties";
import { textIfAny } from "../files/text.js";
import { library } from "../library.js";

const dotProperties = library<typeof DotProperties>("dot-properties");

/** No version, path or level is longer. The limit stops properties that double each other. */
const MAX_VALUE_LENGTH = 4096;
const MAX_DEPTH = 64;

/** The keys and values of a Java properties file, or none if there is no such file. */
export function readProperties(path: string): Map<string, string> {
  const text = textIfAny(path);
  const lines = text === undefined ? [] : dotProperties().parseLines(text);
  return new Map(lines.flatMap((line) => (Array.isArray(line) ? [[line[0] ?? "", line[1] ?? ""]] : [])));
}

/** Fills in `${name}`. The result is undefined if a name has no value, or is defined by itself. */
export type Interpolate = (text: string | undefined) => string | undefined;

export function interpolator(valueOf: (name: string) => string | undefined): Interpolate {
  const values = new Map<string, string | undefined>();

  function resolve(name: string, depth: number): string | undefined {
    if (!values.has(name) && depth < MAX_DEPTH) {
      values.set(name, undefined);
      values.set(name, interpolate(valueOf(name), depth + 1));
    }
    return values.get(name);
  }

  function interpolate(text: string | undefined, depth: number): string | undefined {
    if (text === undefined || text.length > MAX_VALUE_LENGTH) return undefined;
    const parts = text.split(/\$\{([^{}]*)\}/).map((part, index) => (index % 2 === 0 ? part : resolve(part, depth)));
    const result = parts.join("");
    return parts.includes(undefined) || result.length > MAX_VALUE_LENGTH ? undefined : result;
  }

  return (text) => interpolate(text, 0);
}
