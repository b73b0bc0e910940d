import type { FormatterStyle } from "../../print/formatter-style.js";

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

/** How a build compiles one source root. */
export interface Compiler {
  /** Undefined where the files do not say. */
  readonly release: number | undefined;
  /** What the build would use with this machine's JDK, where that may be higher. */
  readonly localRelease?: number | undefined;
  /** Why the release may be another, as a clause. */
  readonly doubt?: string | undefined;
  /** Where the class files of the last build would be, which cap the release. */
  readonly outputFolders: readonly string[];
  /** Source roots that are compiled together have the same. */
  readonly output?: string | undefined;
  /** False if it compiles with `-source`, which leaves the JDK's newer and internal classes in sight. */
  readonly hidesNewerApi?: boolean;
  /** Those of its arguments to javac that decide what compiles. */
  readonly options?: readonly string[];
  /** Whether it compiles a file, by its path below the root. Undefined if the build does not name that root. */
  readonly takes?: ((path: string) => boolean) | undefined;
}

/** A formatter that a build checks or applies. */
export interface EnforcedFormatter {
  readonly name: string;
  /** It formats the sources. */
  readonly command: string;
  /** Undefined unless google-java-format or palantir-java-format does the work. */
  readonly style: FormatterStyle | undefined;
}

/** One Maven module, Gradle project or Ant build, as far as its files tell, or as it has answered when asked. */
export interface Build {
  readonly tool: "maven" | "gradle" | "ant" | "none";
  readonly folder: string;
  readonly wasAsked?: boolean;
  /** The packages of the `R` classes that an Android module's build would generate. */
  readonly resourcePackages?: readonly string[];
  /** As the build file spells it. */
  readonly encoding: string | undefined;
  readonly sourceFolders: Readonly<Record<Scope, readonly string[]>>;
  readonly checkstyleFile: string | undefined;
  readonly formatter?: () => EnforcedFormatter | undefined;
  /** False if code that was not run may add dependencies, so that any build and jar in the tree may be one. */
  readonly declaresAll: boolean;
  compilerOf(sourceFolder: string, scope: Scope): Compiler;
  dependencies(scope: Scope, sourceFolder: string): Dependencies;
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
    encoding: undefined,
    sourceFolders: { main: [], test: [] },
    checkstyleFile: undefined,
    declaresAll: false,
    compilerOf: () => ({ release: undefined, outputFolders: [] }),
    dependencies: () => NO_DEPENDENCIES,
  };
}
