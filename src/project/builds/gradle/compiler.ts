// What a project's scripts say about how its sources are compiled.
import { releaseNamed } from "../release.js";
import { resolvePath } from "../../paths.js";
import type { Scope } from "../build.js";
import { lowestRelease } from "../properties.js";
import { argumentsIn } from "./script.js";
import type { Setting } from "./settings.js";
import type { Values } from "./values.js";

export interface Script {
  readonly folder: string;
  readonly settings: readonly Setting[];
  readonly values: Values;
}

/** From the setting that counts most. */
const RELEASE_SETTINGS = [
  /\boptions\.release$/,
  /\bsourceCompatibility$/,
  /\b(toolchain\.languageVersion|jvmToolchain)$/,
];
const OTHER_TASK =
  /\b(javadoc|Javadoc|Groovy|Scala|buildscript|eclipse|idea|javaLauncher|launcherFor|register|task)\b|\bcompile(?!(Test)?Java\b)\w+Java\b/;

interface Assignment extends Setting {
  /** With the heads of its blocks, as in `java.toolchain.languageVersion`. */
  readonly name: string;
  readonly expressions: readonly string[];
}

/** The statements that give a value to a name which fits the pattern. */
export function assignmentsTo({ settings }: Script, pattern: RegExp): Assignment[] {
  return settings.flatMap((setting) => {
    const [, target, rest] =
      /^((?:[\w*.]|\[[^\]]*\]|\([^()]*\)(?=[.*]))+?)((?:\.set\s*\(|\s*\+?=|\s*\(|\s).*)$/.exec(setting.text) ?? [];
    const name = [...setting.within, target].join(".");
    return rest !== undefined && pattern.test(name) ? { ...setting, name, expressions: argumentsIn(rest) } : [];
  });
}

/** What the last statement sets, and whatever conditional ones may set after it. */
function possibleValues(script: Script, pattern: RegExp, scope: Scope): (string | undefined)[] {
  const [ownTask, otherTask] =
    scope === "main" ? ["compileJava", "compileTestJava"] : ["compileTestJava", "compileJava"];
  const assignments = assignmentsTo(script, pattern).filter(
    ({ name }) => !OTHER_TASK.test(name) && (name.includes(ownTask) || !name.includes(otherTask)),
  );
  // A task's own setting overrides the project's, wherever it stands.
  const isForTask = ({ name }: Assignment): boolean => /\bcompile(Test)?Java\b|JavaCompile/.test(name);
  const ordered = assignments.toSorted((left, right) => Number(isForTask(left)) - Number(isForTask(right)));
  return ordered
    .slice(
      Math.max(
        0,
        ordered.findLastIndex(({ isConditional }) => !isConditional),
      ),
    )
    .map(({ expressions }) => script.values.one(expressions[0]?.replace(/^[\w.]*Compatibility\s*=/, "")));
}

export function releaseOf(script: Script, scope: Scope): number | undefined {
  const [source = [], ...others] = RELEASE_SETTINGS.map((pattern) => possibleValues(script, pattern, scope)).filter(
    ({ length }) => length > 0,
  );
  // `options.release` is often set only on a JDK that has it, beside a `sourceCompatibility` for the others.
  const isCertain = assignmentsTo(script, RELEASE_SETTINGS[0] as RegExp).every(({ isConditional }) => !isConditional);
  const levels = isCertain ? source : [...source, ...(others[0] ?? [])];
  if (levels.length === 0 && scope === "test") return releaseOf(script, "main");
  return lowestRelease(levels.map((level) => releaseNamed(level ?? "")));
}

export function encodingOf(script: Script): string | undefined {
  const names = new Set(possibleValues(script, /\b(options\*?|compileOptions)\.encoding$/, "main"));
  return names.size === 1 ? [...names][0] : undefined;
}

export function sourceFoldersOf(script: Script, scope: Scope): string[] {
  const pattern = new RegExp(`sourceSets\\b.*\\b${scope}\\b.*\\bjava\\.(srcDirs?|setSrcDirs)$`);
  const named = assignmentsTo(script, pattern).flatMap(({ expressions }) =>
    expressions.flatMap((one) => pathsIn(script, one)),
  );
  const usual = scope === "main" ? ["main"] : ["test", "androidTest"];
  return [...usual.map((name) => resolvePath(script.folder, `src/${name}/java`)), ...named];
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
