import type { ClassPath, CompiledClass } from "../declarations/compiled-class.js";
import { memoize, once } from "../support/memoize.js";
import { DamageError } from "./bytes.js";
import { toCompiledClass } from "./class-facts.js";
import { ClassFile } from "./class-file.js";
import { Jar } from "./jar.js";
import { type ModularClassPath, withModules } from "./modules.js";

export { jdkClassPath } from "./jdk.js";

/** Paths have slashes, and are relative to the folder. */
export interface ClassFolder {
  /** Undefined if there is no such file. */
  read(relativePath: string): Uint8Array | undefined;
  hasFolder(relativePath: string): boolean;
  /** The names of the class files in a folder, without `.class`. */
  classesIn?(relativePath: string): readonly string[];
}

export interface JarClassPath extends ClassPath {
  /** The URLs in its manifest's `Class-Path`, which are relative to the jar. */
  links(): readonly string[];
}

type OnProblem = (message: string) => void;

/** The jar is read when first asked. What is damaged is reported once, and is then as if it were not there. */
export function jarClassPath(
  name: string,
  readBytes: () => Uint8Array,
  release: number,
  onProblem: OnProblem,
): JarClassPath {
  const jar = once(() => reporting(name, onProblem, () => new Jar(readBytes(), release)));
  const folder: ClassFolder = {
    read: (path) => jar()?.read(path),
    hasFolder: (path) => jar()?.hasFolder(path) ?? false,
    classesIn: (path) => jar()?.classesIn(path) ?? [],
  };
  const links = once(() => reporting(name, onProblem, () => jar()?.attribute("Class-Path"))?.match(/\S+/g) ?? []);
  return { ...folderClassPath(name, folder, onProblem), links };
}

export function folderClassPath(name: string, folder: ClassFolder, onProblem: OnProblem): ClassPath {
  function readAs<Result>(path: string, interpret: (file: ClassFile) => Result): Result | undefined {
    return reporting(`${path} in ${name}`, onProblem, () => {
      const bytes = folder.read(path);
      return bytes && interpret(new ClassFile(bytes));
    });
  }
  const hasPackage = memoize((packageName: string) => folder.hasFolder(packageName.replaceAll(".", "/")));
  const read = memoize((binaryName: string) =>
    readAs(`${binaryName.replaceAll(".", "/")}.class`, (file) => checkedClass(file, binaryName)),
  );
  const module = once(() => readAs("module-info.class", (file) => file.module()));
  return withModules({
    find(binaryName) {
      const dot = binaryName.lastIndexOf(".");
      return dot < 0 || hasPackage(binaryName.slice(0, dot)) ? read(binaryName) : undefined;
    },
    hasPackage,
    namesIn: (packageName) => folder.classesIn?.(packageName.replaceAll(".", "/")) ?? [],
    moduleNamed: (moduleName) => (module()?.name === moduleName ? module() : undefined),
  });
}

/** The first that holds a class gives it. */
export function joinClassPaths(classPaths: readonly ClassPath[]): ClassPath {
  function first<Answer>(
    ask: (classPath: ClassPath & Partial<ModularClassPath>) => Answer | undefined,
  ): Answer | undefined {
    for (const classPath of classPaths) {
      const answer = ask(classPath);
      if (answer !== undefined) return answer;
    }
    return undefined;
  }
  const joined = withModules({
    find: memoize((binaryName) => first((classPath) => classPath.find(binaryName))),
    hasPackage: memoize((name) => classPaths.some((classPath) => classPath.hasPackage(name))),
    namesIn: (name) => classPaths.flatMap((classPath) => classPath.namesIn?.(name) ?? []),
    moduleNamed: (name) => first((classPath) => classPath.moduleNamed?.(name)),
  });
  return {
    ...joined,
    packagesOfModule: (name) => joined.packagesOfModule(name) ?? first((classPath) => classPath.packagesOfModule(name)),
  };
}

function checkedClass(file: ClassFile, binaryName: string): CompiledClass | undefined {
  const compiled = toCompiledClass(file.facts());
  // A file system that ignores case gives `List.class` for `list.class`.
  if (compiled.binaryName !== binaryName) return undefined;
  // A malformed signature must show now, while it can still be reported.
  compiled.fields();
  compiled.methods();
  return compiled;
}

function reporting<Result>(what: string, onProblem: OnProblem, read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    const isUnreadable = error instanceof Error && "code" in error;
    if (!(error instanceof DamageError) && !isUnreadable) throw error;
    onProblem(`${what} ${error instanceof DamageError ? "is damaged" : "cannot be read"}: ${error.message}`);
    return undefined;
  }
}
