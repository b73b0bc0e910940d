import { findConfigFile, readConfigFile } from "../project/config/config-file.js";
import { type Config, readOptions } from "../project/config/options.js";
import type { SharedOptions } from "../project/config/shared-options.js";
import { commonFolder, folderOf, isFolder, relativePath, resolvePath } from "../project/paths.js";
import { UsageError } from "../project/usage-error.js";
import type { Transform } from "../refactor/transform.js";

/** The options of the command line, in camel case. Each replaces its key in `denest.config.json`. */
export interface RunOptions extends Omit<SharedOptions, "transform"> {
  /** Names of built-in transforms, paths of modules, names of packages, or transforms themselves. */
  readonly transform?: readonly (string | Transform)[];
  /** What relative paths and globs start from. The current folder by default. */
  readonly cwd?: string;
  /** The files and folders to rewrite. `cwd` by default. */
  readonly paths?: readonly string[];
  readonly config?: string;
  readonly write?: boolean;
  readonly updateBaseline?: boolean;
}

/** The options of a run, checked and laid over its config file. @internal */
export interface Options extends Config {
  /** Those that were handed over as objects. They run after the ones that `transform` names. */
  readonly ownTransforms: readonly Transform[];
  readonly cwd: string;
  /** Absolute. */
  readonly paths: readonly string[];
  readonly write: boolean;
  readonly updateBaseline: boolean;
  /** What the paths and globs of a key are relative to: the config file's folder if it came from there. */
  baseOf(key: keyof Config): string;
}

const flagOf = (key: string): string => `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** @internal */
export function resolveOptions(given: RunOptions): Options {
  const cwd = resolvePath(given.cwd ?? ".");
  const paths = (given.paths?.length ? given.paths : ["."]).map((path) => resolvePath(cwd, path));
  const flags = readOptions(
    { ...given, transform: given.transform && [given.transform].flat().filter((one) => typeof one !== "object") },
    flagOf,
  );
  const configFile =
    given.config === undefined
      ? findConfigFile(commonFolder(paths.map((path) => (isFolder(path) ? path : folderOf(path)))))
      : resolvePath(cwd, given.config);
  const config = configFile === undefined ? {} : readConfigFile(configFile, relativePath(cwd, configFile));

  const options: Options = {
    ...config,
    ...flags,
    cwd,
    paths,
    ownTransforms: [given.transform ?? []].flat().filter((one) => typeof one === "object"),
    write: given.write === true,
    updateBaseline: given.updateBaseline === true,
    baseOf: (key) => (configFile === undefined || key in flags ? cwd : folderOf(configFile)),
  };
  if (options.updateBaseline) {
    if (options.baseline === undefined) throw new UsageError("--update-baseline needs --baseline FILE");
    if (options.write) throw new UsageError("--update-baseline only records sites, so it cannot go with --write");
    if (flags.since !== undefined)
      throw new UsageError("--update-baseline records all sites, so it cannot go with --since");
  }
  return options;
}

/** The absolute path that a key names. @internal */
export function pathOption(options: Options, key: "root" | "baseline"): string | undefined {
  const value = options[key];
  return value === undefined ? undefined : resolvePath(options.baseOf(key), value);
}
