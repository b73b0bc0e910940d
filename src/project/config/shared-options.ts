/** The options that both a caller and `denest.config.json` may set. Each is the flag of that name in camel case. */
export interface SharedOptions {
  readonly transform?: readonly string[];
  readonly allow?: readonly ("api" | "serialization" | "visibility")[];
  readonly keepType?: readonly string[];
  readonly methodRefs?: boolean;
  readonly liftTypeParams?: boolean;
  readonly class?: readonly string[];
  /** The ids of the findings to look for; `true` for the default ones, `false` for none. */
  readonly findings?: boolean | readonly string[];
  readonly release?: number;
  readonly classpath?: readonly string[];
  readonly encoding?: string;
  readonly root?: string;
  readonly exclude?: readonly string[];
  readonly format?: "changed" | "file" | "none";
  readonly printWidth?: number;
  readonly since?: string;
  readonly baseline?: string;
  readonly verify?: boolean;
  readonly jobs?: number;
}
