// The user's cache folder. Whatever is wrong with an entry or with the folder, the entry is simply not there.
import { hash, randomUUID } from "node:crypto";
import fs from "node:fs";
import { homedir } from "node:os";
import { deserialize, serialize } from "node:v8";
import { crc32 } from "node:zlib";
import { childOf, namesIn, resolvePath, statOf } from "../paths.js";
import { toolIdentity } from "./tool-identity.js";

const MAX_BYTES = 512 * 1024 * 1024;
const MAX_ENTRIES = 200;
/** The checksum takes four. Eight keep the arrays that follow aligned. */
const HEADER_BYTES = 8;

export const digestOf = (content: string | Uint8Array): string => hash("sha1", content, "base64url");

export class CacheStore {
  private readonly folder: string;

  constructor(env: Readonly<Record<string, string | undefined>>) {
    // The XDG specification has a relative path ignored.
    const given = /^([/\\]|\w:)/.test(env.XDG_CACHE_HOME ?? "") ? env.XDG_CACHE_HOME : undefined;
    this.folder = resolvePath(given ?? `${env.HOME ?? homedir()}/.cache`, "denest", "entries");
  }

  /** What this very build of denest has written under the key. */
  read(key: readonly unknown[]): unknown {
    try {
      const path = this.pathOf(key);
      const bytes = fs.readFileSync(path);
      // What is in use is the last to be dropped.
      fs.utimes(path, new Date(), new Date(), () => undefined);
      const content = bytes.subarray(HEADER_BYTES);
      return bytes.readUInt32LE() === crc32(content) ? deserialize(content) : undefined;
    } catch {
      return undefined;
    }
  }

  write(key: readonly unknown[], value: unknown): void {
    const draft = childOf(this.folder, `${randomUUID()}.draft`);
    try {
      const content = serialize(value);
      const header = Buffer.alloc(HEADER_BYTES);
      header.writeUInt32LE(crc32(content));
      // Entries quote the user's code.
      fs.mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      fs.writeFileSync(draft, header, { mode: 0o600 });
      fs.appendFileSync(draft, content);
      fs.renameSync(draft, this.pathOf(key));
      this.dropOldest();
    } catch {
      fs.rm(draft, () => undefined);
    }
  }

  private pathOf(key: readonly unknown[]): string {
    return childOf(this.folder, digestOf(JSON.stringify([toolIdentity(), ...key])));
  }

  private dropOldest(): void {
    const entries = namesIn(this.folder)
      .map((name) => childOf(this.folder, name))
      .map((path) => ({ path, stats: statOf(path) }))
      .sort((one, other) => (other.stats?.mtimeMs ?? 0) - (one.stats?.mtimeMs ?? 0));
    let bytes = 0;
    for (const [index, { path, stats }] of entries.entries()) {
      bytes += stats?.size ?? 0;
      if (bytes > MAX_BYTES || index >= MAX_ENTRIES) fs.rmSync(path, { force: true });
    }
  }
}
