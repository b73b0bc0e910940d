import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { brotliDecompressSync } from "node:zlib";
import type { ClassPath, CompiledClass } from "../declarations/compiled-class.js";
import { memoize, once } from "../support/memoize.js";
import { type MemberFacts, toCompiledClass } from "./class-facts.js";
import {
  type Chunk,
  type Dated,
  type Directory,
  type Releases,
  type StoredClass,
  type StoredMember,
  releaseBit,
  restoreConstant,
} from "./jdk-format.js";
import { withModules } from "./modules.js";

const index = once(() => new JdkIndex(readFileSync(createRequire(import.meta.url).resolve("#jdk-index"))));
const classPaths = new Map<Releases, ClassPath>();

/** The JDK's API at a release, from the index in this package. Outside 8 to 25 it is that of the nearer of the two. */
export function jdkClassPath(release: number): ClassPath {
  const bit = releaseBit(release);
  let classPath = classPaths.get(bit);
  if (!classPath) classPaths.set(bit, (classPath = createClassPath(bit)));
  return classPath;
}

function createClassPath(release: Releases): ClassPath {
  return withModules({
    find: memoize((binaryName) => {
      const stored = index().find(binaryName);
      return stored && restoreClass(stored, release);
    }),
    hasPackage: (name) => ((index().packages.get(name)?.[0] ?? 0) & release) !== 0,
    namesIn: (name) => index().namesIn(name),
    moduleNamed(name) {
      const module = factsAt(index().modules, release).find((candidate) => candidate.name === name);
      return module && { ...module, qualifiedExports: [] };
    },
  });
}

function factsAt<Fact>(facts: Dated<Fact>, release: Releases): Fact[] {
  return facts.filter(([releases]) => releases & release).map(([, fact]) => fact);
}

function restoreClass(
  [headers, memberTypes, fields, methods]: StoredClass,
  release: Releases,
): CompiledClass | undefined {
  const [header] = factsAt(headers, release);
  if (!header) return undefined;
  return toCompiledClass({
    header,
    memberTypes: factsAt(memberTypes, release),
    fields: factsAt(fields, release).map(restoreMember),
    methods: factsAt(methods, release).map(restoreMember),
  });
}

function restoreMember([name, access, signature, constant]: StoredMember): MemberFacts {
  return { name, access, signature, constant: constant === undefined ? undefined : restoreConstant(constant) };
}

class JdkIndex {
  readonly packages: ReadonlyMap<string, Directory["packages"][string]>;
  readonly modules: Directory["modules"];
  private readonly chunkBytes: Buffer;
  private readonly openChunks = new Map<Chunk, ReadonlyMap<string, string>>();

  constructor(bytes: Buffer) {
    const directoryEnd = 4 + bytes.readUInt32BE();
    const directory = JSON.parse(brotliDecompressSync(bytes.subarray(4, directoryEnd)).toString()) as Directory;
    this.packages = new Map(Object.entries(directory.packages));
    this.modules = directory.modules;
    this.chunkBytes = bytes.subarray(directoryEnd);
  }

  find(binaryName: string): StoredClass | undefined {
    const dot = binaryName.lastIndexOf(".");
    const name = binaryName.slice(dot + 1);
    const chunk = this.packages.get(binaryName.slice(0, Math.max(dot, 0)))?.[1].findLast(([first]) => first <= name);
    const json = chunk && this.open(chunk).get(name);
    return json === undefined ? undefined : (JSON.parse(json) as StoredClass);
  }

  namesIn(packageName: string): string[] {
    return this.packages.get(packageName)?.[1].flatMap((chunk) => [...this.open(chunk).keys()]) ?? [];
  }

  private open(chunk: Chunk): ReadonlyMap<string, string> {
    let classes = this.openChunks.get(chunk);
    if (classes) return classes;
    const [, offset, length] = chunk;
    const lines = brotliDecompressSync(this.chunkBytes.subarray(offset, offset + length))
      .toString()
      .split("\n");
    classes = new Map(lines.map((line) => line.split("\t") as [string, string]));
    this.openChunks.set(chunk, classes);
    return classes;
  }
}
