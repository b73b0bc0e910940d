// The JDK index is the length of its directory in four bytes, the directory, and then the chunks. Directory and chunks
// are compressed with Brotli, one by one. A chunk holds classes of one package in order, one on each line: the name
// without the package, a tab, and a `StoredClass` as JSON.
import type { ConstantValue } from "../declarations/compiled-class.js";
import type { ClassHeader } from "./class-facts.js";
import type { ModuleFacts } from "./modules.js";

export const OLDEST_RELEASE = 8;
export const NEWEST_RELEASE = 25;

/** A set of releases, with one bit for each. */
export type Releases = number;

export function releaseBit(release: number): Releases {
  return 1 << (Math.min(Math.max(release, OLDEST_RELEASE), NEWEST_RELEASE) - OLDEST_RELEASE);
}

/** Facts, each with the releases in which it holds. */
export type Dated<Fact> = readonly (readonly [Releases, Fact])[];

export type Chunk = readonly [firstClass: string, offset: number, length: number];

export interface Directory {
  readonly packages: Readonly<Record<string, readonly [Releases, readonly Chunk[]]>>;
  readonly modules: Dated<Omit<ModuleFacts, "qualifiedExports">>;
}

/** The first letter tells the type, since JSON has no bigint, no NaN and no negative zero. */
export type StoredConstant = string | boolean;
export type StoredMember = readonly [name: string, access: number, signature: string, constant?: StoredConstant];

export type StoredClass = readonly [
  headers: Dated<ClassHeader>,
  memberTypes: Dated<string>,
  fields: Dated<StoredMember>,
  methods: Dated<StoredMember>,
];

export function storeConstant(value: ConstantValue): StoredConstant {
  if (typeof value === "number") return `n${Object.is(value, -0) ? "-0" : value}`;
  return typeof value === "boolean" ? value : `${typeof value === "bigint" ? "l" : "s"}${value}`;
}

export function restoreConstant(stored: StoredConstant): ConstantValue {
  if (typeof stored === "boolean") return stored;
  const text = stored.slice(1);
  return stored.startsWith("n") ? Number(text) : stored.startsWith("l") ? BigInt(text) : text;
}
