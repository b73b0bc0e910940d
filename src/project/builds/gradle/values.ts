import { argumentsIn, namedArguments, splitArguments } from "./script.js";
import type { Setting } from "./settings.js";

const MAX_DEPTH = 32;
const MAX_LENGTH = 4096;

const OWNERS = /^(?:(?:project|rootProject|parent|ext|extra|properties)\.)+/;
const CONVERSION = /(?:\.(?:get|toString|toInt|toInteger|asProvider|asInt)\(\)|\.majorVersion|!!| as \w+\??)$/;
const WRAPPER = /^(?:JavaVersion\.toVersion|JavaLanguageVersion\.of|Integer\.(?:parseInt|valueOf)|release)?\((.*)\)$/;
const BY_NAME =
  /^(?:(?:providers\.gradleProperty|property|findProperty|get)\(|(?:ext|extra|properties)\[)["']([^"']+)["'][)\]]$/;

/** Elvis, the conditional operator, Kotlin's `if`, and a provider's fallback. */
const CHOICES = [
  /^(.*?)\?:(.*)$/,
  /^[^?]*\?(?!\.)([^:]*):(.*)$/,
  /^if ?\(.*?\) (.*?) else (.*)$/,
  /^(.*)\.(?:orElse|getOrElse)\(([^()]*)\)$/,
];

/** The values of the constant expressions in a project's scripts. Whatever would have to be run is unknown. */
export class Values {
  /** Each expression that a variable may hold. */
  private readonly definitions = new Map<string, string[]>();
  private readonly evaluated = new Map<string, readonly string[]>();

  constructor(
    settings: readonly Setting[],
    private readonly constants: ReadonlyMap<string, readonly string[]>,
  ) {
    for (const setting of settings) {
      const [name, expression] = definitionIn(setting) ?? this.reassignmentIn(setting) ?? [];
      if (name !== undefined && expression !== undefined) this.define(name, expression, setting.isConditional, 0);
    }
  }

  /** Undefined unless it has exactly one value. */
  one(expression: string | undefined): string | undefined {
    const values = expression === undefined ? [] : this.all(expression);
    return values.length === 1 ? values[0] : undefined;
  }

  /** The items of a list or a bundle, or the one value. None if it is unknown. */
  all(written: string, depth = 0): readonly string[] {
    let expression = written.trim();
    if (depth > MAX_DEPTH || expression.length > MAX_LENGTH) return [];
    while (CONVERSION.test(expression)) expression = expression.replace(CONVERSION, "");

    const literal = /^(?:'([^']*)'|(\d[\d.]*)|(?:[\w.]*JavaVersion\.)?VERSION_([\d_]+))$/.exec(expression);
    if (literal) return [literal[1] ?? literal[2] ?? literal[3]?.replace("_", ".") ?? ""];
    const template = /^"((?:\$\{[^{}]*\}|[^"$]|\$(?!\{))*)"$/.exec(expression)?.[1];
    if (template !== undefined) return this.join(template.split(/\$(\{[^{}]*\}|\w+(?:\.[a-zA-Z_]\w*)*)/), depth);
    const sum = /^('[^']*'|"[^"]*"|[\w.]+)\s*\+(.*)$/.exec(expression);
    if (sum) return this.join(["", sum[1] ?? "", "", sum[2] ?? ""], depth);
    const items = /^(?:\[(.*)\]|(?:listOf|setOf|arrayOf)\((.*)\))$/.exec(expression)?.slice(1).join("");
    if (items !== undefined)
      return splitArguments(items)
        .flatMap((item) => this.all(item, depth + 1))
        .slice(0, MAX_LENGTH);
    const wrapped = WRAPPER.exec(expression)?.[1];
    if (wrapped !== undefined) return this.all(wrapped, depth + 1);

    const name = expression.replace(OWNERS, "");
    return this.variable(BY_NAME.exec(name)?.[1] ?? name.replace(/\[["']([\w.-]+)["']\]/g, ".$1"), depth);
  }

  /** Each value that an expression may have where conditions decide. One that is unknown is undefined. */
  possible(expression: string): (string | undefined)[] {
    const found: (string | undefined)[] = [];
    const pending = new Set([expression]);
    for (const next of pending) {
      const value = this.one(next);
      const alternatives = value === undefined && pending.size < MAX_DEPTH ? this.alternativesOf(next) : [];
      if (alternatives.length === 0) found.push(value);
      for (const alternative of alternatives) pending.add(alternative);
    }
    return found;
  }

  private alternativesOf(written: string): readonly string[] {
    let expression = written.trim().slice(0, MAX_LENGTH);
    while (CONVERSION.test(expression)) expression = expression.replace(CONVERSION, "");
    const wrapped = WRAPPER.exec(expression)?.[1];
    if (wrapped !== undefined && !/^[^(]*\)/.test(wrapped)) return [wrapped];
    const choice = CHOICES.map((pattern) => pattern.exec(expression)).find((match) => match !== null);
    return choice?.slice(1) ?? this.definitions.get(expression.replace(OWNERS, "")) ?? [];
  }

  private reassignmentIn({ text, within, isConditional }: Setting): [name?: string, expression?: string] | undefined {
    const [, name = "", expression] = /^(\w+)\s*=\s*(.*)$/.exec(text) ?? [];
    const isKnown = this.definitions.has(name) || this.constants.has(name);
    const isChange = expression?.replace(OWNERS, "") !== name;
    return isKnown && isChange && (isConditional || within.length === 0) ? [name, expression] : undefined;
  }

  private define(name: string, expression: string, isConditional: boolean, depth: number): void {
    this.definitions.set(name, [...(isConditional ? (this.definitions.get(name) ?? [""]) : []), expression]);
    const entries = depth < MAX_DEPTH ? /^(?:\[(.*)\]|mapOf\((.*)\))$/.exec(expression)?.slice(1).join("") : undefined;
    for (const [key, value] of namedArguments(splitArguments(entries ?? ""))) {
      this.define(`${name}.${key}`, value, isConditional, depth + 1);
    }
  }

  private variable(name: string, depth: number): readonly string[] {
    if (!this.evaluated.has(name)) {
      const [expression, ...others] = new Set(this.definitions.get(name));
      this.evaluated.set(name, expression === undefined ? (this.constants.get(name) ?? []) : []);
      if (expression !== undefined && others.length === 0) this.evaluated.set(name, this.all(expression, depth + 1));
    }
    return this.evaluated.get(name) ?? [];
  }

  /** Text and expressions take turns in `parts`. */
  private join(parts: readonly string[], depth: number): string[] {
    const values = parts.map((part, index) =>
      index % 2 === 0 ? [part] : this.all(part.replace(/^\{|\}$/g, ""), depth + 1),
    );
    const text = values.join("");
    return values.every(({ length }) => length === 1) && text.length <= MAX_LENGTH ? [text] : [];
  }
}

function definitionIn({ text, within }: Setting): [name?: string, expression?: string] | undefined {
  const isInExt = /^((project|rootProject)\.)?(ext|extra\.apply)$/.test(within.at(-1) ?? "");
  const prefix = isInExt ? "" : "(?:(?:project|rootProject)\\.)?(?:ext|extra)";
  const declared =
    /^(?:(?:private|const|final|static) )*(?:def|val|var|String|int|final) (\w+)(?:\s*:\s*\w+)?\s*(?:=(.*)|by extra\((.*)\))$/.exec(
      text,
    ) ??
    new RegExp(`^${prefix}${isInExt ? "" : "\\."}([\\w.]+)\\s*=(.*)$`).exec(text) ??
    new RegExp(`^${prefix}\\[["']([^"']+)["']\\]\\s*=(.*)$`).exec(text);
  if (declared) return [declared[1], (declared[2] ?? declared[3])?.trim()];
  const set = new RegExp(`^${prefix}${isInExt ? "" : "\\."}set(\\(.*)$`).exec(text)?.[1];
  const [name, expression] = argumentsIn(set ?? "");
  return name === undefined ? undefined : [name.replace(/["']/g, ""), expression];
}
