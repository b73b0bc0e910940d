import { commonFolder, folderOf, isFolder, relativePath, resolvePath } from "../project/paths.js";
import { UsageError } from "../project/usage-error.js";
import { type About, flagOf, type OptionValues } from "../refactor/about.js";
import type { Transform } from "../refactor/transform.js";
import { isBuiltIn } from "./built-in-transforms.js";
import { ConfigFile, findConfigFile } from "./config-file.js";
import { allOptions, type CommonOptions, optionsDeclaredBy } from "./option-table.js";
import { readOptions } from "./option-values.js";
import type { RunOptions } from "./run-options.js";

/** `RunOptions` is written out, since it is public. This stops the build where it lacks an option of the table. */
type Declared<Key extends keyof RunOptions> = Key;
export type RunKey = Declared<keyof CommonOptions<"run()" | "config and run()">>;

/** The options of a run, checked and laid over its config file. */
export interface Options extends CommonOptions {
  /** Those that were handed over as objects. They run after the ones that `transform` names. */
  readonly ownTransforms: readonly Transform[];
  readonly cwd: string;
  /** Absolute. */
  readonly paths: readonly string[];
  readonly write: boolean;
  readonly updateBaseline: boolean;
  /** The one option of a transform that the run itself warns about. */
  readonly class?: readonly string[];
  /** What the paths and globs of a key are relative to: the config file's folder if it came from there. */
  baseOf(key: keyof CommonOptions): string;
  /** Checks what was given for the options that the run's transforms declare, which is known once they are loaded. */
  valuesFor(transforms: readonly About[]): OptionValues;
}

export function resolveOptions(given: RunOptions): Options {
  const cwd = resolvePath(given.cwd ?? ".");
  const paths = (given.paths?.length ? given.paths : ["."]).map((path) => resolvePath(cwd, path));
  // With --match, only those transforms run that a flag names.
  const named = given.transform ?? ("match" in given ? [] : undefined);
  const transform = named && [named].flat().filter((one) => typeof one !== "object");
  const switches = { write: given.write === true, updateBaseline: given.updateBaseline === true };
  const flags: CommonOptions = readOptions(allOptions(), { ...given, ...switches, transform }, flagOf);
  const configPath =
    given.config === undefined
      ? findConfigFile(commonFolder(paths.map((path) => (isFolder(path) ? path : folderOf(path)))))
      : resolvePath(cwd, given.config);
  const file = configPath === undefined ? undefined : new ConfigFile(configPath, relativePath(cwd, configPath));
  const config: CommonOptions = file?.read(allOptions()) ?? {};
  const ownTransforms = [given.transform ?? []].flat().filter((one) => typeof one === "object");

  const usersIn = ({ transform = [] }: CommonOptions): string[] => transform.filter((name) => !isBuiltIn(name));
  if (usersIn(flags).length + usersIn(config).length + ownTransforms.length === 0) file?.refuseOtherKeys(allOptions());

  const options: Options = {
    ...config,
    ...flags,
    cwd,
    paths,
    ownTransforms,
    ...switches,
    baseOf: (key) => (file === undefined || key in flags ? cwd : folderOf(file.path)),
    valuesFor(transforms) {
      // A transform of the config that a flag has replaced is not loaded, so its keys cannot be told from mistakes.
      if (!flags.transform || usersIn(config).length === 0) file?.refuseOtherKeys(allOptions(transforms));
      const declared = optionsDeclaredBy(transforms);
      return { ...file?.read(declared), ...readOptions(declared, given, flagOf) } as OptionValues;
    },
  };
  if (options.updateBaseline) {
    if (options.baseline === undefined) throw new UsageError("--update-baseline needs --baseline FILE");
    if (options.write) throw new UsageError("--update-baseline only records sites, so it cannot go with --write");
    if (flags.since !== undefined)
      throw new UsageError("--update-baseline records all sites, so it cannot go with --since");
  }
  return options;
}

/** The absolute path that a key names. */
export function pathOption(options: Options, key: "root" | "baseline"): string | undefined {
  const value = options[key];
  return value === undefined ? undefined : resolvePath(options.baseOf(key), value);
}
