import fs from "node:fs";
import { workTreeTop } from "../git.js";
import { childOf, compareText, isFile, isFolder, isWithin, realPath, statOf, upwardFrom } from "../paths.js";
import { BUILD_FILES, GRADLE_FILES } from "../root.js";
import { causeOf } from "../usage-error.js";
import { type IgnoreRules, ignoreRulesFor, NOTHING_IGNORED } from "./ignored.js";

/** `foreign` files belong to a submodule, lie behind a link, or are compiled though git ignores them. */
export type Origin = "own" | "generated" | "foreign";

export interface JavaEntry {
  readonly path: string;
  readonly origin: Origin;
}

export interface FileProblem {
  readonly path: string;
  readonly message: string;
}

/** The files below the root. Each list is sorted. */
export interface Tree {
  readonly java: JavaEntry[];
  readonly jars: string[];
  readonly buildFiles: string[];
  /** Every other file, and the build files again. */
  readonly others: string[];
  readonly unreadableFolders: FileProblem[];
}

interface Place {
  readonly rules: IgnoreRules;
  readonly origin: Origin;
  /** In a folder that git ignores only jars count, which a build may have fetched. */
  readonly onlyJars: boolean;
  /** Below a Gradle script, where a project need not have one of its own. */
  readonly isInGradle: boolean;
}

const TOOL_FOLDERS = new Set([".git", ".hg", ".svn", ".gradle", ".idea", ".m2", ".mvn", "node_modules"]);
const IN_SOURCE_FOLDER = /\/src\/[^/]+\/java\//;
const JAR_FOLDER = /^libs?$/;

/**
 * Lists the project. A path in `named` is entered even if it would be passed over, since the user asked for it.
 * `generated` are folders of generated sources, beside the usual ones.
 */
export function listTree(root: string, named: readonly string[], generated: readonly string[] = []): Tree {
  const tree: Tree = { java: [], jars: [], buildFiles: [], others: [], unreadableFolders: [] };
  const onWayToNamed = new Set(named.flatMap(upwardFrom));
  const followedLinks = new Set<string>();
  const isInWorkTree = workTreeTop(root) !== undefined;

  function visitFolder(folder: string, outer: Place): void {
    let entries: fs.Dirent[];
    try {
      entries = fs.readdirSync(folder, { withFileTypes: true });
    } catch (error) {
      tree.unreadableFolders.push({ path: folder, message: `cannot read the folder: ${causeOf(error)}` });
      return;
    }
    const names = new Set(entries.map((entry) => entry.name));
    const place = placeIn(folder, names, outer);
    for (const entry of entries) {
      const path = childOf(folder, entry.name);
      if (entry.isFile()) visitFile(path, entry.name, place);
      else if (entry.isDirectory()) visitSubfolder(path, entry.name, names, place);
      else if (entry.isSymbolicLink()) visitLink(path, entry.name, place);
    }
  }

  function placeIn(folder: string, names: ReadonlySet<string>, outer: Place): Place {
    let place = { ...outer, isInGradle: outer.isInGradle || GRADLE_FILES.some((name) => names.has(name)) };
    if (names.has(".git") && folder !== root) {
      const isSubmodule = isInWorkTree && !onWayToNamed.has(folder);
      place = { ...place, rules: ignoreRulesFor(folder, true), origin: isSubmodule ? "foreign" : place.origin };
    }
    return names.has(".gitignore") ? { ...place, rules: place.rules.withFileIn(folder) } : place;
  }

  function visitSubfolder(path: string, name: string, siblings: ReadonlySet<string>, place: Place): void {
    const enter = (folder: string, changes: Partial<Place>): void =>
      visitFolder(folder, { ...place, rules: NOTHING_IGNORED, ...changes });
    const isNamed = onWayToNamed.has(path);

    if (TOOL_FOLDERS.has(name) && !isNamed) return;
    if (name === "gen" && siblings.has("AndroidManifest.xml")) enter(path, { origin: "generated" });
    else if (isOutputFolder(path, name, siblings, place)) {
      for (const child of subfoldersOf(path)) {
        if (child.startsWith("generated")) enter(childOf(path, child), { origin: "generated" });
        else if (named.includes(path) || onWayToNamed.has(childOf(path, child))) enter(childOf(path, child), {});
      }
    } else if (!place.rules.ignores(path, true)) visitFolder(path, place);
    else if (isNamed) enter(path, {});
    else if (IN_SOURCE_FOLDER.test(`${path}/`)) enter(path, { origin: "foreign" });
    else if (JAR_FOLDER.test(name)) enter(path, { onlyJars: true });
  }

  function visitFile(path: string, name: string, { rules, origin, onlyJars }: Place): void {
    if (name.endsWith(".jar") || name.endsWith(".aar")) tree.jars.push(path);
    else if (onlyJars) return;
    else if (rules.ignores(path, false) && !onWayToNamed.has(path)) {
      if (name.endsWith(".java") && IN_SOURCE_FOLDER.test(path)) tree.java.push({ path, origin: "foreign" });
    } else if (name.endsWith(".java")) tree.java.push({ path, origin });
    else if (origin !== "generated") {
      tree.others.push(path);
      if (BUILD_FILES.includes(name)) tree.buildFiles.push(path);
    }
  }

  /** What a link leads to inside the root is found under its own name. What lies outside is only read. */
  function visitLink(path: string, name: string, place: Place): void {
    const real = realPath(path);
    if (isWithin(root, real) || isWithin(real, root) || followedLinks.has(real)) return;
    followedLinks.add(real);
    const stats = statOf(path);
    if (stats?.isFile()) visitFile(path, name, { ...place, origin: "foreign" });
    else if (stats?.isDirectory() && /\/src(\/|$)/.test(path.slice(root.length))) {
      visitFolder(path, { ...place, origin: "foreign" });
    }
  }

  visitFolder(root, { rules: ignoreRulesFor(root, isInWorkTree), origin: "own", onlyJars: false, isInGradle: false });
  for (const folder of new Set(generated.filter(isFolder))) {
    if (tree.java.some(({ path }) => isWithin(folder, path))) continue;
    visitFolder(folder, { rules: NOTHING_IGNORED, origin: "generated", onlyJars: false, isInGradle: false });
  }
  tree.java.sort((left, right) => compareText(left.path, right.path));
  for (const list of [tree.jars, tree.buildFiles, tree.others]) list.sort();
  return tree;
}

function isOutputFolder(path: string, name: string, siblings: ReadonlySet<string>, { isInGradle }: Place): boolean {
  const has = (...names: string[]): boolean => names.some((one) => siblings.has(one));
  const isOutput =
    (name === "target" && has("pom.xml")) ||
    (name === "build" && (has(...GRADLE_FILES) || (has("src") && (isInGradle || has("build.xml"))))) ||
    (name === "out" && has(".idea", ...GRADLE_FILES) && has("src")) ||
    (name === "bin" && has("AndroidManifest.xml", ".classpath"));
  // A package or a module may have such a name too.
  return isOutput && !IN_SOURCE_FOLDER.test(path) && !BUILD_FILES.some((one) => isFile(childOf(path, one)));
}

function subfoldersOf(folder: string): string[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => (entry.isDirectory() ? entry.name : []));
  } catch {
    return [];
  }
}
