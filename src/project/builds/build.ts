export type Scope = "main" | "test";

/** What the code of one scope is compiled against, beside its own sources. */
export interface Dependencies {
  /** Other builds of the project, nearest first. */
  readonly builds: readonly { readonly build: Build; readonly withTests: boolean }[];
  /** Jars and class folders, in the order of the class path. */
  readonly jars: readonly string[];
  /** The coordinates of what is declared, but is not on this machine or could not be read from the build file. */
  readonly missing: readonly string[];
}

/** One Maven module, Gradle project or Ant build, as far as its files tell without being run. */
export interface Build {
  readonly tool: "maven" | "gradle" | "ant" | "none";
  readonly folder: string;
  /** Undefined where the files do not say. */
  readonly release: Readonly<Record<Scope, number | undefined>>;
  /** What the build would use with this machine's JDK, where that may be higher. */
  readonly localRelease?: Readonly<Record<Scope, number | undefined>>;
  /** As the build file spells it. */
  readonly encoding: string | undefined;
  readonly sourceFolders: Readonly<Record<Scope, readonly string[]>>;
  readonly checkstyleFile: string | undefined;
  /** False if code that was not run may add dependencies, so that any build and jar in the tree may be one. */
  readonly declaresAll: boolean;
  dependencies(scope: Scope): Dependencies;
}

/** What the readers of build files need from the run. */
export interface BuildContext {
  readonly root: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly home: string;
  readonly warn: (path: string, message: string) => void;
}

export const NO_DEPENDENCIES: Dependencies = { builds: [], jars: [], missing: [] };

/** A folder about which no build file tells anything. */
export function unknownBuild(folder: string, tool: Build["tool"] = "none"): Build {
  return {
    tool,
    folder,
    release: { main: undefined, test: undefined },
    encoding: undefined,
    sourceFolders: { main: [], test: [] },
    checkstyleFile: undefined,
    declaresAll: false,
    dependencies: () => NO_DEPENDENCIES,
  };
}
