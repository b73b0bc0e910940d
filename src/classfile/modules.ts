import type { ClassPath } from "../declarations/compiled-class.js";

export interface ModuleFacts {
  readonly name: string;
  /** What it `requires transitive`. */
  readonly transitive: readonly string[];
  /** The packages that it exports to all. */
  readonly exports: readonly string[];
  /** Those that it exports only to some. */
  readonly qualifiedExports: readonly string[];
}

/** A class path that can describe its modules, so that one in a jar can bring those of the JDK. */
export interface ModularClassPath extends ClassPath {
  moduleNamed(name: string): ModuleFacts | undefined;
}

export function withModules(classPath: Omit<ModularClassPath, "packagesOfModule">): ModularClassPath {
  return {
    ...classPath,
    packagesOfModule(name) {
      const names = new Set([name]);
      const packages = new Set<string>();
      for (const moduleName of names) {
        const module = classPath.moduleNamed(moduleName);
        // A part of the answer would pass for all of it.
        if (!module) return undefined;
        for (const exported of module.exports) packages.add(exported);
        for (const required of module.transitive) names.add(required);
      }
      return [...packages];
    },
  };
}
