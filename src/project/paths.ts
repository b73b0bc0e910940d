// Inside denest a path is absolute and has `/` between its parts, on every system.
import fs from "node:fs";
import path from "node:path";

const withSlashes = (file: string): string => (path.sep === "/" ? file : file.replaceAll(path.sep, "/"));

export const resolvePath = (...parts: string[]): string => withSlashes(path.resolve(...parts));
export const relativePath = (from: string, to: string): string => withSlashes(path.relative(from, to));
export const folderOf = (file: string): string => path.dirname(file);
export const nameOf = (file: string): string => file.slice(file.lastIndexOf("/") + 1);
export const childOf = (folder: string, name: string): string => (folder.endsWith("/") ? folder : `${folder}/`) + name;

/** Whether `file` is `folder` or lies below it. */
export function isWithin(folder: string, file: string): boolean {
  return (
    file.startsWith(folder) && (file.length === folder.length || file[folder.length] === "/" || folder.endsWith("/"))
  );
}

/** The path itself, then each folder above it. */
export function upwardFrom(start: string): string[] {
  const folders = [start];
  for (let above = folderOf(start); above !== folders.at(-1); above = folderOf(above)) folders.push(above);
  return folders;
}

export function commonFolder(folders: readonly string[]): string {
  return folders.reduce((common, next) => upwardFrom(common).find((one) => isWithin(one, next)) ?? common);
}

/** Follows links as far as the path exists. */
export function realPath(file: string): string {
  try {
    return withSlashes(fs.realpathSync.native(file));
  } catch {
    const folder = folderOf(file);
    return folder === file ? file : childOf(realPath(folder), nameOf(file));
  }
}

export function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export const isFile = (file: string): boolean => statOf(file)?.isFile() ?? false;
export const isFolder = (file: string): boolean => statOf(file)?.isDirectory() ?? false;

/** The names in a folder, sorted, or none if it cannot be read. */
export function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder).sort();
  } catch {
    return [];
  }
}

/** The bytes of a plain file, or undefined if there is none or it cannot be read. */
export function bytesIfAny(file: string): Buffer | undefined {
  try {
    return isFile(file) ? fs.readFileSync(file) : undefined;
  } catch {
    return undefined;
  }
}

/** An order that is the same in every locale. */
export const compareText = (left: string, right: string): number => (left < right ? -1 : left > right ? 1 : 0);
