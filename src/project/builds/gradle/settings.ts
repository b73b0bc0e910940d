import { memoize } from "../../../support/memoize.js";
import { textIfAny } from "../../files/text.js";
import { folderOf, isFile, isWithin, nameOf, relativePath, resolvePath, upwardFrom } from "../../paths.js";
import { causeOf } from "../../usage-error.js";
import type { BuildContext } from "../build.js";
import { type Statement, parseScript, stringsIn } from "./script.js";

/** A statement that applies to a project. */
export interface Setting {
  readonly text: string;
  readonly file: string;
  /** The heads of the blocks around it, from the outermost. */
  readonly within: readonly string[];
  /** Only running the build would tell whether it applies. */
  readonly isConditional: boolean;
  /** It stands in the script of a project above, and applies only there. Its variables are inherited. */
  readonly isParents: boolean;
  readonly block: readonly Statement[];
}

export interface GradleProject {
  readonly folder: string;
  /** Such as `:app:core`. */
  readonly path: string;
  /** The folder of the settings script. */
  readonly rootFolder: string;
}

const CONDITION =
  /^(if|else|when|switch|try|catch|for|while|def \w+ ?\(|fun|void|static|class)\b|\.(each|forEach|findAll|filter)$/;
const CONVENTION_SCRIPT = /\/src\/main\/(groovy|kotlin)\/.*\.gradle(\.kts)?$/;
const PLUGIN_SOURCE = /\/src\/main\/.*\.(java|kts?|groovy|gradle)$/;
/** In the script of a project above, these are signs that a statement may concern this one. */
const REACHES_DOWN = /projects\b|Projects?\b|\bproject\s*\(|^(def|fun|void|static|private)\b.*\(|^(ext\.|def )\w+\s*=$/;
const MAX_APPLIED_SCRIPTS = 200;

/** Reads the scripts of a tree, and tells which of their statements apply to which project. */
export class GradleScripts {
  readonly projects: readonly GradleProject[];
  /** Scripts in `buildSrc` or another build of conventions, which are plugins under their file's name. */
  private readonly conventions: readonly string[];

  constructor(
    buildFiles: readonly string[],
    /** Every other file of the tree. */
    private readonly files: readonly string[],
    private readonly context: BuildContext,
  ) {
    this.conventions = files.filter((file) => CONVENTION_SCRIPT.test(file));
    const roots = new Set(
      buildFiles.filter((file) => /\/(settings\.|buildSrc\/build\.)[^/]*$/.test(file)).map(folderOf),
    );
    const byFolder = new Map<string, GradleProject>();
    for (const folder of buildFiles.map(folderOf)) {
      const rootFolder = upwardFrom(folder).find((one) => roots.has(one)) ?? folder;
      byFolder.set(folder, { folder, rootFolder, path: `:${relativePath(rootFolder, folder).replaceAll("/", ":")}` });
    }
    for (const project of [...roots].flatMap((root) => this.includedIn(root))) {
      if (!roots.has(project.folder) && isWithin(context.root, project.folder)) byFolder.set(project.folder, project);
    }
    this.projects = [...byFolder.values()];
  }

  /** In the order in which Gradle would come to them. */
  readonly settingsOf = memoize((project: GradleProject): readonly Setting[] => {
    const settings: Setting[] = [];
    const applied = new Set<string>();

    const visit = (statements: readonly Statement[], outer: Omit<Setting, "text" | "block">, from: string): void => {
      for (const { text, block } of statements) {
        const reach = reachOf(text, block, project, from);
        if (reach === "others") continue;
        const isConditional = outer.isConditional || reach === "maybe" || CONDITION.test(text);
        if (reach !== undefined) visit(block, { ...outer, isConditional, isParents: false }, from);
        else {
          settings.push({ ...outer, text, block });
          visit(block, { ...outer, isConditional, within: [...outer.within, text] }, from);
        }
        for (const script of this.scriptsAppliedBy(text, outer.within, [from, project.folder], project.rootFolder)) {
          const key = `${outer.isParents}${script}`;
          if (applied.has(key) || applied.size > MAX_APPLIED_SCRIPTS) continue;
          applied.add(key);
          visit(this.statementsIn(script), { ...outer, within: [], file: script }, from);
        }
      }
    };

    const above = upwardFrom(project.folder).filter((folder) => isWithin(project.rootFolder, folder));
    for (const folder of new Set([project.rootFolder, ...above.reverse(), project.folder])) {
      const file = scriptIn(
        folder,
        "build",
        nameOf(folder),
        ...(folder === project.folder ? [project.path.replace(/.*:/, "")] : []),
      );
      if (file === undefined) continue;
      visit(
        this.statementsIn(file),
        { file, within: [], isConditional: false, isParents: folder !== project.folder },
        folder,
      );
    }
    return settings;
  });

  /** Those that may or may not concern the project: from code above it that reaches down, and from loose files. */
  untiedSettingsOf(project: GradleProject): Setting[] {
    const reaching = this.settingsOf(project).filter(
      ({ isParents, within, text }) => isParents && [...within, text].some((head) => REACHES_DOWN.test(head)),
    );
    return [...this.looseSettingsIn(project.rootFolder), ...reaching.map((one) => ({ ...one, isConditional: true }))];
  }

  /** Those of the settings script, of the build's own compiled plugins, and of scripts that no project plainly applies. */
  readonly looseSettingsIn = memoize((rootFolder: string): readonly Setting[] => {
    const own = this.projects.filter((project) => project.rootFolder === rootFolder);
    const tied = new Set(own.flatMap((project) => this.settingsOf(project).map(({ file }) => file)));
    const included = flattened(this.settingsScriptIn(rootFolder), "").flatMap(({ text, within }) =>
      text.startsWith("includeBuild") &&
      (within.includes("pluginManagement") || /build|plugin|convention/.test(stringsIn(text).join()))
        ? stringsIn(text)
        : [],
    );
    const pluginBuilds = ["buildSrc", ...included].map((name) => resolvePath(rootFolder, name));
    const otherRoots = [...new Set(this.projects.map((project) => project.rootFolder))].filter(
      (one) => !isWithin(one, rootFolder),
    );
    const isLoose = (file: string): boolean => {
      if (pluginBuilds.some((folder) => isWithin(folder, file))) return PLUGIN_SOURCE.test(file);
      const isScript = /\.gradle(\.kts)?$/.test(file) && isWithin(rootFolder, file);
      return isScript && !file.includes("/src/", rootFolder.length) && !otherRoots.some((one) => isWithin(one, file));
    };
    return this.files
      .filter((file) => isLoose(file) && !tied.has(file))
      .flatMap((file) => flattened(this.statementsIn(file), file));
  });

  private readonly statementsIn = memoize((path: string): readonly Statement[] => {
    try {
      return parseScript(textIfAny(path) ?? "");
    } catch (error) {
      this.context.warn(path, `not read: ${causeOf(error)}`);
      return [];
    }
  });

  private settingsScriptIn(rootFolder: string): readonly Statement[] {
    const file = scriptIn(rootFolder, "settings");
    return file === undefined ? [] : this.statementsIn(file);
  }

  private includedIn(rootFolder: string): GradleProject[] {
    const folders = new Map<string, string>();
    for (const { text } of this.settingsScriptIn(rootFolder)) {
      const strings = stringsIn(text).map((one) => one.replace(/^\$\{?(rootDir|settingsDir)\}?\//, ""));
      if (strings.some((one) => one.includes("$"))) continue;
      if (/^include\b/.test(text)) {
        for (const path of strings) folders.set(absolute(path), absolute(path).slice(1).replaceAll(":", "/"));
      } else if (/^project\(.*\)\.projectDir\s*=/.test(text) && strings.length === 2) {
        folders.set(absolute(strings[0] ?? ""), strings[1] ?? "");
      }
    }
    return Array.from(folders, ([path, folder]) => ({ path, rootFolder, folder: resolvePath(rootFolder, folder) }));
  }

  private scriptsAppliedBy(
    text: string,
    within: readonly string[],
    bases: readonly string[],
    rootFolder: string,
  ): string[] {
    const [name = /^`([^`]+)`/.exec(text)?.[1] ?? /^\w+$/.exec(text)?.[0]] = stringsIn(text);
    if (name === undefined) return [];
    if (/^apply[ (]+from\b/.test(text)) {
      const path = name.replace(
        /\$\{?(rootDir|(project\.)?rootDir|rootProject\.(projectDir|rootDir))\}?/,
        () => rootFolder,
      );
      const folders = text.includes("rootProject.file") ? [rootFolder] : bases;
      return folders
        .map((folder) => resolvePath(folder, path))
        .filter(isFile)
        .slice(0, 1);
    }
    const isPlugin = /^apply[ (]+plugin\b/.test(text) || (within.at(-1) === "plugins" && !/apply\W+false/.test(text));
    return isPlugin ? this.conventions.filter((path) => nameOf(path).replace(/\.gradle(\.kts)?$/, "") === name) : [];
  }
}

function scriptIn(folder: string, ...stems: string[]): string | undefined {
  return stems.flatMap((stem) => [`${folder}/${stem}.gradle`, `${folder}/${stem}.gradle.kts`]).find(isFile);
}

/** Every statement of a file about which it is not known for which project it runs. */
function flattened(statements: readonly Statement[], file: string, within: readonly string[] = []): Setting[] {
  return statements.flatMap(({ text, block }) => [
    { text, block, file, within, isConditional: true, isParents: false },
    ...flattened(block, file, [...within, text]),
  ]);
}

const absolute = (path: string): string => (path.startsWith(":") ? path : `:${path}`);

/** Whether a block that configures projects, in the script of the folder `from`, is for this one. */
function reachOf(
  text: string,
  block: readonly Statement[],
  project: GradleProject,
  from: string,
): "this" | "others" | "maybe" | undefined {
  if (block.length === 0) return undefined;
  if (text === "allprojects") return "this";
  if (/^(subprojects|configure\(subprojects\))$/.test(text)) return from === project.folder ? "others" : "this";
  if (/^project\s*\([^()]*\)$/.test(text)) {
    const [name] = stringsIn(text);
    if (name === undefined || name.includes("$")) return "maybe";
    return absolute(name) === project.path || (!name.startsWith(":") && project.path.endsWith(`:${name}`))
      ? "this"
      : "others";
  }
  // It also configures other things than projects, such as a task's options.
  if (/^configure\s*\((?!options\))/.test(text))
    return text.includes("rootProject") && from !== project.folder && !text.includes("projects") ? "others" : "maybe";
  return undefined;
}
