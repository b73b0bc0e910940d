import type { Model } from "../model/model.js";
import type { NamesBrought } from "../print/unused-imports.js";
import type { SourceFile } from "../syntax/source-file.js";

export function namesBroughtIn(file: SourceFile, { sources }: Model): NamesBrought {
  return (declaration, names) => {
    const name = declaration.segments.map(({ text }) => text).join(".");
    const { classPath } = sources.moduleOf(file);
    // Only the JDK may add to `java.*`. Any other package may have classes in a jar that we have not seen.
    if (declaration.isStatic || !name.startsWith("java.") || !classPath.hasPackage(name)) return undefined;
    return [...names].filter((simpleName) => classPath.find(`${name}.${simpleName}`));
  };
}
