import type { OptionDeclarations, OptionValues } from "../refactor/about.js";
import type { Risk } from "../analysis/risks.js";
import type { Transform } from "../refactor/transform.js";

/** The options of the command line, in camel case. Each replaces its key in `denest.config.json`. */
export interface RunOptions {
  /** Names of built-in transforms, paths of modules, names of packages, or transforms themselves. */
  readonly transform?: readonly (string | Transform)[];
  /** What relative paths and globs start from. The current folder by default. */
  readonly cwd?: string;
  /** The files and folders to rewrite. `cwd` by default. */
  readonly paths?: readonly string[];
  readonly config?: string;
  readonly write?: boolean;
  readonly updateBaseline?: boolean;
  readonly allow?: readonly Risk[];
  readonly keepType?: readonly string[];
  /** Globs of `package.Class#method`: library methods that depend on the class or identity of what they get. */
  readonly reflectiveApis?: readonly string[];
  readonly methodRefs?: boolean;
  readonly liftTypeParams?: boolean;
  readonly class?: readonly string[];
  /** The ids of the findings to look for; `true` for the default ones, `false` for none. */
  readonly findings?: boolean | readonly string[];
  /** Runs the project's Maven or Gradle, which is code of the project. */
  readonly askBuild?: boolean;
  readonly release?: number;
  readonly classpath?: readonly string[];
  readonly encoding?: string;
  readonly root?: string;
  readonly exclude?: readonly string[];
  readonly format?: "changed" | "file" | "none";
  readonly printWidth?: number;
  /** A shell command through which each rewritten file is piped. */
  readonly formatter?: string;
  readonly since?: string;
  readonly baseline?: string;
  readonly verify?: boolean;
  readonly jobs?: number;
  readonly cache?: boolean;
}

/** Transforms that are handed over as objects, with values for the options that they declare. */
export type WithOwnOptions<Own extends Transform> = { readonly transform: readonly (string | Own)[] } & NoInfer<
  Own extends unknown ? Given<NonNullable<Own["options"]>> : never
>;

/** A transform that declares no options adds no keys, so a mistyped one stays an error. */
type Given<Options extends OptionDeclarations> = string extends keyof Options ? object : Partial<OptionValues<Options>>;
