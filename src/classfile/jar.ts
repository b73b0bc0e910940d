import { asBuffer } from "./bytes.js";
import { ZipArchive } from "./zip.js";

const VERSIONED = /^META-INF\/versions\/(\d+)\/(.+)$/;

/** A jar as a compiler for one release sees it. The constructor and `read` throw a `DamageError`. */
export class Jar {
  private readonly archive: ZipArchive;
  /** With slashes. */
  private readonly folders = new Set<string>();
  /** In a multi-release jar, the entries that stand in for others. */
  private readonly versioned = new Map<string, { readonly version: number; readonly entry: string }>();

  constructor(bytes: Uint8Array, release: number) {
    this.archive = new ZipArchive(bytes);
    let isMultiRelease: boolean | undefined;
    for (const entry of this.archive.names()) {
      if (!entry.endsWith(".class")) continue;
      const [, digits, path = entry] = (entry.startsWith("META-INF/") && VERSIONED.exec(entry)) || [];
      if (digits !== undefined) {
        const version = Number(digits);
        if (version < 9 || version > release || !(isMultiRelease ??= this.readsAsMultiRelease())) continue;
        if (version > (this.versioned.get(path)?.version ?? 0)) this.versioned.set(path, { version, entry });
      }
      this.folders.add(path.slice(0, Math.max(0, path.lastIndexOf("/"))));
    }
  }

  read(path: string): Uint8Array | undefined {
    return this.archive.read(this.versioned.get(path)?.entry ?? path);
  }

  hasFolder(path: string): boolean {
    return this.folders.has(path);
  }

  classesIn(folder: string): string[] {
    return [...this.archive.names()]
      .filter((entry) => entry.endsWith(".class") && entry.slice(0, entry.lastIndexOf("/")) === folder)
      .map((entry) => entry.slice(folder.length + 1, -".class".length));
  }

  /** An attribute of the manifest's main section, whose lines go on after a line break and a space. */
  attribute(name: string): string | undefined {
    const manifest = this.archive.read("META-INF/MANIFEST.MF");
    // A line may be broken in the middle of a character.
    const joined = manifest && asBuffer(manifest).toString("latin1").replace(/\r\n?/g, "\n").replaceAll("\n ", "");
    const lines = Buffer.from(joined?.split("\n\n", 1)[0] ?? "", "latin1")
      .toString()
      .split("\n");
    return lines
      .find((line) => line.toLowerCase().startsWith(`${name.toLowerCase()}:`))
      ?.slice(name.length + 1)
      .trim();
  }

  private readsAsMultiRelease(): boolean {
    return this.attribute("Multi-Release")?.toLowerCase() === "true";
  }
}
