import { lowestRelease, releaseNamed } from "./release.js";

/** What a build says about the language level, as it is written. */
export interface Levels {
  readonly release: string | undefined;
  readonly source: string | undefined;
  readonly target: string | undefined;
}

/** One run of javac. */
export interface JavacRun {
  readonly release: number | undefined;
  /** With `--release` the JDK's newer and internal classes are hidden, and with `-source` they are not. */
  readonly hidesNewerApi: boolean;
  /** Those of its arguments that decide what compiles. */
  readonly options: readonly string[];
}

/** `args` are those that the build passes on to javac, after the levels that it has settings for. */
export function javacRunOf(levels: Levels, args: readonly string[]): JavacRun {
  const words = args.flatMap((argument) => argument.trim().split(/\s+|(?<=^--[a-z-]+)=/));
  const valuesOf = (...flags: string[]): string[] => words.filter((_, index) => flags.includes(words[index - 1] ?? ""));
  const lowest = (names: readonly (string | undefined)[]): number | undefined => lowestRelease(names.map(releaseNamed));

  const release = lowest([levels.release, ...valuesOf("--release")]);
  const source = lowest([levels.source, ...valuesOf("-source", "--source")]);
  const target = lowest([levels.target, ...valuesOf("-target", "--target")]);
  const ofJdk = (list: string): string[] => list.split(",").filter((name) => /^(java|jdk)\./.test(name));
  return {
    release: release ?? lowestRelease([source, target]),
    hidesNewerApi: release !== undefined,
    options: [
      ...words.filter((word) => word === "--enable-preview" || word.startsWith("-XDignore.symbol.file")),
      // Everything is verified on the class path, which is the unnamed module.
      ...valuesOf("--add-exports")
        .flatMap((value) => ofJdk(value.replace(/=.*/, "")))
        .map((name) => `--add-exports=${name}=ALL-UNNAMED`),
      ...valuesOf("--add-modules")
        .flatMap(ofJdk)
        .map((name) => `--add-modules=${name}`),
    ],
  };
}
