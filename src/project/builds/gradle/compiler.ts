// What a project's scripts say about how its sources are compiled.
import { relativePath, resolvePath } from "../../paths.js";
import type { Compiler, Scope } from "../build.js";
import { ASSUMED_RELEASE } from "../release.js";
import type { LevelSetting } from "./levels.js";
import { releaseOfSourceSet } from "./release.js";
import { argumentsIn } from "./script.js";
import type { Setting } from "./settings.js";
import type { Values } from "./values.js";

export interface Script {
  readonly folder: string;
  readonly settings: readonly Setting[];
  readonly values: Values;
}

interface Assignment extends Setting {
  /** With the heads of its blocks, as in `java.toolchain.languageVersion`. */
  readonly name: string;
  readonly expressions: readonly string[];
}

/** The statements that give a value to a name which fits the pattern. */
export function assignmentsTo({ settings }: Script, pattern: RegExp): Assignment[] {
  return settings.flatMap((setting) => {
    const [, target, rest] =
      /^((?:[\w*.]|\[[^\]]*\]|\([^()]*\)(?=[.*]))+?)((?:\.set\s*\(|\s*\+?=|\s*\(|\s).*)$/.exec(
        setting.text.replace(/^\w+\s*->\s*/, ""),
      ) ?? [];
    const name = [...setting.within, target].join(".");
    return rest !== undefined && pattern.test(name) ? { ...setting, name, expressions: argumentsIn(rest) } : [];
  });
}

export function encodingOf(script: Script): string | undefined {
  const assignments = assignmentsTo(script, /\b(options[*)]?|compileOptions)\.encoding$/).filter(
    ({ name }) =>
      !/[jJ]avadoc|Groovy|Scala/.test(name) && (name.includes("compileJava") || !/\bcompile\w+Java\b/.test(name)),
  );
  // The last statement counts, and whatever conditional ones may set after it.
  const possible = assignments.slice(
    Math.max(
      0,
      assignments.findLastIndex(({ isConditional }) => !isConditional),
    ),
  );
  const names = new Set(possible.map(({ expressions }) => script.values.one(expressions[0])));
  return names.size === 1 ? [...names][0] : undefined;
}

export function sourceFoldersOf(script: Script, sourceSet: string): string[] {
  const pattern = new RegExp(`sourceSets\\b.*\\b${sourceSet}\\b.*\\bjava\\.(srcDirs?|setSrcDirs)$`);
  const named = assignmentsTo(script, pattern).flatMap(({ expressions }) =>
    expressions.flatMap((one) => pathsIn(script, one)),
  );
  const usual = sourceSet === "test" ? ["test", "androidTest"] : [sourceSet];
  return [...usual.map((name) => resolvePath(script.folder, `src/${name}/java`)), ...named];
}

/** `levels` are all that may concern the project. */
export function compilerOf(script: Script, levels: readonly LevelSetting[], folder: string, scope: Scope): Compiler {
  const usualName = /^src\/(\w+)\/java$/.exec(relativePath(script.folder, folder))?.[1];
  const known = new Set([
    "main",
    "test",
    ...levels.flatMap(({ reach }) => (reach.to === "source set" ? reach.name : [])),
  ]);
  const holding = [...known].filter((name) => sourceFoldersOf(script, name).includes(folder));
  const names = holding.length > 0 ? holding : usualName === undefined ? [...known] : [usualName];
  const readings = names.map((name) => releaseOfSourceSet(name, levels, script.values));
  const stated = readings.filter(({ release, doubt }) => (release ?? doubt) !== undefined);
  // Code that uses the main code is not compiled at a lower release than that.
  const [lowest = releaseOfSourceSet("main", levels, script.values)] = stated.sort(
    (left, right) => (left.release ?? ASSUMED_RELEASE) - (right.release ?? ASSUMED_RELEASE),
  );
  const android = scope === "main" ? ["debug/classes", "debug/compileDebugJavaWithJavac/classes"] : [];
  const outputs = [
    ...names.flatMap((name) => [`classes/java/${name}`, `classes/${name}`]),
    ...android.map((one) => `intermediates/javac/${one}`),
  ];
  const isNamed = holding.length > 0 || usualName !== undefined;
  return {
    ...lowest,
    outputFolders: outputs.map((output) => `${script.folder}/build/${output}`),
    output: names[0],
    takes: isNamed ? () => true : undefined,
  };
}

export function checkstyleFileOf(script: Script): string | undefined {
  const last = (pattern: RegExp): string | undefined =>
    pathsIn(script, assignmentsTo(script, pattern).at(-1)?.expressions[0] ?? "")[0];
  const folder = last(/[cC]heckstyle\b.*\.configDir(ectory)?$/);
  return last(/[cC]heckstyle\b.*\.config(File)?$/) ?? (folder && `${folder}/checkstyle.xml`);
}

/** The absolute paths that `"a"`, `file("a")`, `rootProject.file("a")` or a list of such stand for. */
export function pathsIn({ folder, values }: Script, expression: string): string[] {
  const [, callee = "", inner] =
    /^((?:new )?[\w.]*\b(?:files?|File|dir|fromFile))\s*\((.*)\)(?:\.asFile)?$/.exec(expression) ?? [];
  const base = (callee.startsWith("rootProject.") && values.one("rootDir")) || folder;
  const parts = inner === undefined ? [expression] : argumentsIn(`(${inner})`);
  const paths = parts.map((part) => values.all(part));
  if (!callee.endsWith("File")) return paths.flat().map((path) => resolvePath(base, path));
  return paths.every(({ length }) => length === 1) ? [resolvePath(base, ...paths.flat())] : [];
}
