import type { Model } from "../model/model.js";
import { classByCanonicalName, fileScopeAt } from "../model/names/imports.js";
import { meaningOf } from "../model/names/meanings.js";
import { lookUpType } from "../model/names/type-names.js";
import { fieldsOf, memberTypesOf, methodsOf } from "../model/symbols/members.js";
import { isStatic, type ClassSymbol } from "../model/symbols/symbol.js";
import { attempt, isUnknown } from "../model/unknown.js";
import type { OnDemandImports } from "../print/unused-imports.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { ImportDeclaration } from "../syntax/tree.js";

/** What the model knows of the imports on demand of a file (JLS 7.5.2, 7.5.4). */
export function onDemandImportsOf(file: SourceFile, model: Model): OnDemandImports {
  const { program } = model;
  const table = program.tableAt(file.unit);
  const segmentsOf = ({ segments }: ImportDeclaration): string[] => segments.map(({ text }) => text);

  return {
    brings(declaration, name) {
      const owner = classByCanonicalName(table, segmentsOf(declaration));
      if (owner) return hasImportable(owner, name, declaration.isStatic);
      const found = table.topLevel(segmentsOf(declaration).join("."), name);
      // A single import, or a class of the file's own package, shadows it (JLS 6.4.1).
      return found !== undefined && fileScopeAt(program, file.unit).type(name)?.key === found.key;
    },

    offers: (declaration, name) => table.topLevel(segmentsOf(declaration).join("."), name) !== undefined,

    mayBringUnseen(declaration, names) {
      const owner = classByCanonicalName(table, segmentsOf(declaration));
      if (owner) return owner.ancestry.missing !== undefined || [...names].some((name) => mayHide(owner, name));
      const packageName = segmentsOf(declaration).join(".");
      if (declaration.isStatic || !table.hasPackage(packageName)) return true;
      // Only the JDK may add to `java.*`. Any other package may have more classes in a jar or folder that we lack.
      return !packageName.startsWith("java.") && [...names].some((name) => mayNameMissingType(name, file, model));
    },
  };
}

function hasImportable(owner: ClassSymbol, name: string, isStaticImport: boolean): boolean {
  const types = memberTypesOf(owner, name).found;
  if (!isStaticImport) return types.length > 0;
  return [...types, ...fieldsOf(owner, name).found, ...methodsOf(owner, name).found].some(isStatic);
}

function mayHide(owner: ClassSymbol, name: string): boolean {
  return [memberTypesOf(owner, name), fieldsOf(owner, name), methodsOf(owner, name)].some(({ missing }) => missing);
}

/** Names that start in lower case are taken for no class's, as checking them would parse the whole file. */
function mayNameMissingType(name: string, file: SourceFile, model: Model): boolean {
  if (/^\p{Ll}/u.test(name) || fileScopeAt(model.program, file.unit).type(name)) return false;
  return file.offsetsOf(name).some((offset) => {
    const node = file.nodeAt(offset);
    if (node.kind === "ClassType" && !node.qualifier) {
      const type = attempt(() => lookUpType(model.program, name, node));
      return type === undefined || isUnknown(type);
    }
    if (node.kind !== "Name") return false;
    const meaning = attempt(() => meaningOf(model.program, node));
    return isUnknown(meaning) || meaning.kind === "package";
  });
}
