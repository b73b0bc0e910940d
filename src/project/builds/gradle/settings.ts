import { memoize } from "../../../support/memoize.js";
import { textIfAny } from "../../files/text.js";
import { folderOf, isFile, isWithin, nameOf, relativePath, resolvePath, upwardFrom } from "../../paths.js";
import { causeOf } from "../../usage-error.js";
import type { BuildContext } from "../build.js";
import { type Statement, parseScript, stringsIn } from "./script.js";

/** A statement that applies to a project. */
export interface Setting {
  readonly text: string;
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
const MAX_APPLIED_SCRIPTS = 200;

/** Reads the scripts of a tree, and tells which of their statements apply to which project. */
export class GradleScripts {
  readonly projects: readonly GradleProject[];

  constructor(
    buildFiles: readonly string[],
    /** Scripts in `buildSrc` or another build of conventions, which are plugins under their file's name. */
    private readonly conventions: readonly string[],
    private readonly context: BuildContext,
  ) {
    const roots = new Set(buildFiles.filter((file) => nameOf(file).startsWith("settings.")).map(folderOf));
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
  settingsOf(project: GradleProject): Setting[] {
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
          visit(this.statementsIn(script), { ...outer, within: [] }, from);
        }
      }
    };

    const above = upwardFrom(project.folder).filter((folder) => isWithin(project.rootFolder, folder));
    for (const folder of new Set([project.rootFolder, ...above.reverse(), project.folder])) {
      const statements = this.scriptIn(folder, "build", nameOf(folder));
      visit(statements, { within: [], isConditional: false, isParents: folder !== project.folder }, folder);
    }
    return settings;
  }

  private readonly statementsIn = memoize((path: string): readonly Statement[] => {
    try {
      return parseScript(textIfAny(path) ?? "");
    } catch (error) {
      this.context.warn(path, `not read: ${causeOf(error)}`);
      return [];
    }
  });

  private scriptIn(folder: string, ...stems: string[]): readonly Statement[] {
    const path = stems.flatMap((stem) => [`${folder}/${stem}.gradle`, `${folder}/${stem}.gradle.kts`]).find(isFile);
    return path === undefined ? [] : this.statementsIn(path);
  }

  private includedIn(rootFolder: string): GradleProject[] {
    const folders = new Map<string, string>();
    for (const { text } of this.scriptIn(rootFolder, "settings")) {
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
    const [name] = stringsIn(text);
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
  if (/^project\s*\([^()]*\)$/.test(text))
    return absolute(stringsIn(text)[0] ?? "") === project.path ? "this" : "others";
  if (/^configure\s*\(/.test(text))
    return text.includes("rootProject") && from !== project.folder && !text.includes("projects") ? "others" : "maybe";
  return undefined;
}
