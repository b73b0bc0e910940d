import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { folderClassPath, type JarClassPath, jarClassPath, joinClassPaths } from "../classfile/class-path.js";
import { jdkClassPath } from "../classfile/jdk.js";
import { ZipArchive } from "../classfile/zip.js";
import type { ClassPath } from "../declarations/compiled-class.js";
import { memoize } from "../support/memoize.js";
import { readText } from "./files/text.js";
import { bytesIfAny, childOf, isFolder, namesIn, resolvePath, statOf } from "./paths.js";
import { UsageError, causeOf } from "./usage-error.js";

/** The jars and class folders that `--classpath` names: as for javac, and `@file` for a file that holds a class path. */
export function expandClassPath(values: readonly string[], base: string, warn: (message: string) => void): string[] {
  const entries = values.flatMap((value) => value.split(path.delimiter)).flatMap((entry) => expandList(entry, base));
  return entries.flatMap((entry) => {
    if (entry === "") return [];
    const isWildcard = /(^|[\\/])\*$/.test(entry);
    const file = resolvePath(base, isWildcard ? entry.slice(0, -1) : entry);
    if (!statOf(file)) {
      warn(`${entry} is on the class path, but does not exist`);
      return [];
    }
    return isWildcard ? namesIn(file).flatMap((name) => (/\.jar$/i.test(name) ? childOf(file, name) : [])) : file;
  });
}

function expandList(entry: string, base: string): string[] {
  if (!entry.startsWith("@")) return [entry];
  try {
    const lines = readText(resolvePath(base, entry.slice(1))).split(/\r\n?|\n/);
    return lines.flatMap((line) => line.trim().split(path.delimiter));
  } catch (error) {
    throw new UsageError(`cannot read the class path in ${entry.slice(1)}: ${causeOf(error)}`);
  }
}

/** Opens class paths. A jar that several modules share is read once. `onRead` hears of each path before it is looked at. */
export function classPathOpener(
  displayPath: (path: string) => string,
  warn: (message: string) => void,
  onRead: (path: string) => void,
): (release: number, entries: readonly string[]) => ClassPath {
  const noted = (path: string): string => (onRead(path), path);
  const open = (entry: string, release: number): ClassPath & Partial<JarClassPath> => {
    if (!isFolder(noted(entry))) return jarClassPath(displayPath(entry), () => readJar(entry), release, warn);
    const read = (name: string): Buffer | undefined => bytesIfAny(noted(childOf(entry, name)));
    return folderClassPath(
      displayPath(entry),
      { read, hasFolder: (name) => isFolder(noted(childOf(entry, name))) },
      warn,
    );
  };
  const openerAt = memoize((release: number) => memoize((entry: string) => open(entry, release)));
  const jdkAt = memoize(jdkClassPath);
  return (release, entries) => {
    const opened = new Map<string, ClassPath>();
    // As for javac, what a manifest names comes right after its jar, and need not exist.
    const add = (entry: string): void => {
      if (opened.has(entry)) return;
      const classPath = openerAt(release)(entry);
      opened.set(entry, classPath);
      for (const link of classPath.links?.() ?? [])
        linkedFrom(entry, link)
          .filter((file) => statOf(noted(file)))
          .forEach(add);
    };
    entries.forEach(add);
    return joinClassPaths([jdkAt(release), ...opened.values()]);
  };
}

function linkedFrom(jar: string, url: string): string[] {
  try {
    return [resolvePath(fileURLToPath(new URL(url, pathToFileURL(jar))))];
  } catch {
    // Only files count.
    return [];
  }
}

/** An Android library holds its classes in a jar of their own. */
function readJar(file: string): Uint8Array {
  const bytes = fs.readFileSync(file);
  return (file.endsWith(".aar") ? new ZipArchive(bytes).read("classes.jar") : undefined) ?? bytes;
}
