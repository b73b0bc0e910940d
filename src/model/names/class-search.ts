import { jdkClassPath } from "../../classfile/jdk.js";
import { nearestName } from "../../support/nearest.js";
import { remembered } from "../memory.js";
import type { Program } from "../program.js";
import type { Sources } from "../sources.js";
import type { ClassTable } from "../symbols/class-table.js";
import { memberTypesOf } from "../symbols/members.js";
import type { ClassSymbol } from "../symbols/symbol.js";
import { classByCanonicalName } from "./imports.js";

/** A class that came or went in between is not worth the hint. */
const JDK_RELEASES = [25, 17, 11, 8];

/** What each module of the project can see. */
export const tablesOf = remembered((program, sources: Sources): readonly ClassTable[] =>
  Array.from(new Set(sources.files.map((file) => sources.moduleOf(file))), (module) => program.tableOf(module)),
);

/** Unlike an import, this also reaches the members of a class in the unnamed package. */
export function classIn(table: ClassTable, name: string): ClassSymbol | undefined {
  const [first = "", ...rest] = name.split(".");
  return (
    classByCanonicalName(table, [first, ...rest]) ??
    rest.reduce((outer, word) => outer && memberTypesOf(outer, word).found[0], table.topLevel("", first))
  );
}

/** The class of a canonical name, in the first module that can see one. */
export function findClass(program: Program, name: string): ClassSymbol | undefined {
  for (const table of tablesOf(program, program.sources)) {
    const symbol = classIn(table, name);
    if (symbol) return symbol;
  }
  return undefined;
}

/** Whether a module has a class of that canonical name, or the JDK has at another release. */
export function classExists(program: Program, name: string): boolean {
  const binaryName = name.replace(/(?<=\.\p{Lu}[^.]*)\./gu, "$");
  return (
    findClass(program, name) !== undefined || JDK_RELEASES.some((release) => jdkClassPath(release).find(binaryName))
  );
}

/** The canonical name that was probably meant: of a class in one of the packages, or of one that the project declares or imports. */
export function nearestClassName(program: Program, name: string, packages: readonly string[] = []): string | undefined {
  const dot = name.lastIndexOf(".");
  const compiled = [name.slice(0, Math.max(dot, 0)), ...packages].flatMap((packageName) =>
    tablesOf(program, program.sources)
      .flatMap(({ module }) => module.classPath.namesIn?.(packageName) ?? [])
      .map((simpleName) => `${packageName}.${simpleName.replaceAll("$", ".")}`),
  );
  const inSources = program.sources.files.flatMap(({ path, packageName, text }) => [
    [packageName, path.slice(path.lastIndexOf("/") + 1, -".java".length)].filter(Boolean).join("."),
    ...Array.from(text.matchAll(/^import ([\w.]+);/gm), ([, imported = ""]) => imported),
  ]);
  const candidates = [...new Set([...compiled, ...inSources])].filter((candidate) => candidate !== name);
  const simpleNameOf = (qualified: string): string => qualified.slice(qualified.lastIndexOf(".") + 1);
  const simpleName = nearestName(simpleNameOf(name), candidates.map(simpleNameOf));
  const namesakes = candidates.filter((candidate) => simpleNameOf(candidate) === simpleName);
  return nearestName(name, namesakes) ?? namesakes[0];
}
