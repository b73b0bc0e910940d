import { joinClassPaths } from "../classfile/class-path.js";
import { jdkClassPath } from "../classfile/jdk.js";
import type { ClassPath } from "../declarations/compiled-class.js";
import type { Host, HostFile, Mention, Module } from "../declarations/host.js";

/** Texts by their paths, which are relative and use `/`. */
export type Texts = Readonly<Record<string, string>>;

export interface MemoryHostOptions {
  /** 8 unless given. */
  readonly release?: number | undefined;
  /** What lies on the class path after the JDK. */
  readonly classPath?: ClassPath | undefined;
  /** Every Java file is a target unless this says otherwise. */
  readonly roleOf?: ((path: string) => HostFile["role"]) | undefined;
}

/** The folder in which a host from strings places its files. */
export const MEMORY_ROOT = "/project/";

/** A project of one module, made of strings. */
export function memoryHost(texts: Texts, { release = 8, classPath, roleOf }: MemoryHostOptions = {}): Host {
  const jdk = jdkClassPath(release);
  const module: Module = {
    name: "main",
    release,
    isTest: false,
    dependencies: [],
    classPath: classPath ? joinClassPaths([jdk, classPath]) : jdk,
  };
  const entries = Object.entries(texts).sort(([a], [b]) => (a < b ? -1 : 1));
  const displayPath = (path: string): string => path.slice(MEMORY_ROOT.length);
  return {
    files: entries
      .filter(([path]) => path.endsWith(".java"))
      .map(([path, text]) => ({ path: MEMORY_ROOT + path, text, module, role: roleOf?.(path) ?? "target" })),
    mentionsOf: (identifier) =>
      entries.flatMap(([path, text]) => (path.endsWith(".java") ? [] : mentionsIn(path, text, identifier))),
    textsAbove(path, name) {
      const folders = displayPath(path)
        .split("/")
        .map((_, depth, parts) => parts.slice(0, depth));
      return folders.reverse().flatMap((parts) => texts[[...parts, name].join("/")] ?? []);
    },
    exists: (path) => Object.hasOwn(texts, displayPath(path)),
    displayPath,
  };
}

function mentionsIn(file: string, text: string, identifier: string): Mention[] {
  const isConfig = /\.(xml|json|ya?ml|properties)$/.test(file);
  const language = /\.(kts?|groovy|gradle|scala)$/.test(file) ? "jvm" : isConfig ? "config" : "text";
  return text
    .split("\n")
    .flatMap((content, index) =>
      (content.replaceAll("\\$", "$").match(/[\p{L}\p{N}_$]+(\.[\p{L}\p{N}_$]+)*/gu) ?? [])
        .filter((name) => name.split(/[.$]/).includes(identifier))
        .map((name): Mention => ({ file, line: index + 1, name, language })),
    );
}
