import fs from "node:fs";
import { memoize } from "../support/memoize.js";
import { createSourceFile } from "../syntax/files.js";
import { textIfAny } from "./files/text.js";
import { workTreeTop } from "./git.js";
import { childOf, commonFolder, folderOf, isFile, isFolder, realPath, upwardFrom } from "./paths.js";

export const GRADLE_FILES = ["build.gradle", "build.gradle.kts", "settings.gradle", "settings.gradle.kts"];
export const BUILD_FILES = ["pom.xml", ...GRADLE_FILES, "build.xml"];

/** How many files are tried for one whose package matches its folder. */
const SAMPLE_SIZE = 50;

/** The folder that holds the whole project around the paths, with links resolved. */
export function findRoot(paths: readonly string[]): string {
  const markedRootOf = memoize((folder: string) => {
    const real = realPath(folder);
    return workTreeTop(folder) ?? workTreeTop(real) ?? upwardFrom(real).findLast(hasBuildFile);
  });
  const rootOf = (path: string): string =>
    markedRootOf(isFolder(path) ? path : folderOf(path)) ?? rootByPackage(realPath(path));
  return commonFolder(paths.map((path) => realPath(rootOf(path))));
}

/** The folder from which a file's package leads to its own folder, if there is one. */
export function sourceRootOf(file: string, packageName: string): string | undefined {
  const folder = folderOf(file);
  if (packageName === "") return folder;
  const suffix = `/${packageName.replaceAll(".", "/")}`;
  return folder.endsWith(suffix) ? folder.slice(0, -suffix.length) || "/" : undefined;
}

export const packageNameOf = (text: string): string => createSourceFile("", text).packageName;

function hasBuildFile(folder: string): boolean {
  return BUILD_FILES.some((name) => isFile(childOf(folder, name)));
}

function rootByPackage(path: string): string {
  const folder = isFolder(path) ? path : folderOf(path);
  let tried = 0;
  for (const file of folder === path ? javaFilesBelow(path) : [path]) {
    const sourceRoot = sourceRootOf(file, packageNameOf(textIfAny(file) ?? ""));
    if (sourceRoot !== undefined) return commonFolder([folder, sourceRoot.replace(/(?<=.)\/src\/[^/]+\/java$/, "")]);
    if (++tried === SAMPLE_SIZE) break;
  }
  return folder;
}

/** The nearest files come first. */
function* javaFilesBelow(start: string): Generator<string> {
  const folders = [start];
  for (const folder of folders) {
    let entries: fs.Dirent[];
    try {
      entries = fs.readdirSync(folder, { withFileTypes: true });
    } catch {
      continue;
    }
    for (const entry of entries) {
      if (entry.isDirectory() && !entry.name.startsWith(".")) folders.push(childOf(folder, entry.name));
      else if (entry.isFile() && entry.name.endsWith(".java")) yield childOf(folder, entry.name);
    }
  }
}
