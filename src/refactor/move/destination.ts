import { namingsIn, qualifierOf } from "../../analysis/nesting/class-uses.js";
import { declarationOf } from "../../analysis/nesting/outer-uses.js";
import { skip } from "../../analysis/skip.js";
import { remembered } from "../../model/memory.js";
import { fileScopeAt } from "../../model/names/imports.js";
import type { Program } from "../../model/program.js";
import { Access, type ClassSymbol, has } from "../../model/symbols/symbol.js";
import { fileOf } from "../../syntax/files.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type { MoveObstacle } from "./reasons.js";

export function newPathOf(symbol: ClassSymbol): string {
  return fileOf(declarationOf(symbol)).path.replace(/[^/]*$/, () => `${symbol.simpleName}.java`);
}

/** In lower case, as Windows and macOS do not tell `Url.java` from `URL.java`. */
const fileNamesOf = remembered(
  (_program, files: readonly SourceFile[]) =>
    new Set(files.map(({ path }) => path.slice(path.lastIndexOf("/") + 1).toLowerCase())),
);

export function findTakenFileName(program: Program, { simpleName: name, packageName }: ClassSymbol): MoveObstacle {
  const isTaken = fileNamesOf(program, program.sources.inPackage(packageName)).has(`${name.toLowerCase()}.java`);
  return isTaken ? skip("name-taken", { values: { name } }) : undefined;
}

/** Whether the class can have its simple name in its package, with every other name keeping its meaning. */
export function findNameClash(program: Program, symbol: ClassSymbol): MoveObstacle {
  const { sources } = program;
  const { simpleName: name, packageName } = symbol;
  const isTaken =
    findTakenFileName(program, symbol) !== undefined ||
    sources.declaringUnderAnotherName(packageName, name).length > 0 ||
    symbol.table.topLevel(packageName, name) !== undefined;
  if (isTaken) return skip("name-taken", { values: { name } });

  for (const file of sources.filesMentioning(name)) {
    // A class of the package shadows what is imported on demand, and two such imports are ambiguous (JLS 6.4.1).
    const imports = file.offsetsOf(name).length > 0 ? file.unit.imports : [];
    const seesIt =
      file.packageName === packageName ||
      (has(symbol, Access.public | Access.protected) &&
        imports.some(
          ({ isOnDemand, segments }) => isOnDemand && segments.map(({ text }) => text).join(".") === packageName,
        ));
    if (!seesIt || imports.some(({ isOnDemand, segments }) => !isOnDemand && segments.at(-1)?.text === name)) continue;
    const other = fileScopeAt(program, file.unit).type(name);
    if (other === symbol || (other?.packageName === file.packageName && !other.outer)) continue;
    const use = namingsIn(program, file, name).find(
      ({ node, symbol: meant }) => !qualifierOf(node) && (meant === other || meant.isMissing),
    );
    if (use) return skip("shadows-import", { values: { name }, at: use.node });
  }
  return undefined;
}
