import type { Scope } from "../build.js";
import type { JavacRun } from "../javac-arguments.js";
import type { SourcePatterns } from "../source-filter.js";

/** One run of the compiler, as the build itself describes it. It is plain data, and its paths are absolute. */
export interface AskedRun extends JavacRun, SourcePatterns {
  /** That of its module or project. */
  readonly folder: string;
  /** Where that module's build writes. */
  readonly buildFolder: string;
  readonly scope: Scope;
  readonly roots: readonly string[];
  readonly output: string;
  readonly encoding: string | undefined;
  readonly classPath: readonly string[];
  /** The jars or coordinates of its annotation processors. Undefined if javac looks for them on the class path. */
  readonly processors: readonly string[] | undefined;
}

export interface Reply {
  readonly runs: readonly AskedRun[];
  /** What it lacks, for the user. */
  readonly warnings: readonly string[];
}

export interface Question {
  /** The top of the build. */
  readonly folder: string;
  /** Whether the build compiles too, which only annotation processors and some plugins need. */
  readonly compiles: boolean;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly shouldStop: () => boolean;
}
