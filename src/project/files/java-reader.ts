import { getOrCreate } from "../../support/maps.js";
import type { Build } from "../builds/build.js";
import type { KeptFacts } from "../cache/kept-facts.js";
import { stampOf } from "../cache/stamps.js";
import { digestOf } from "../cache/store.js";
import { statOf } from "../paths.js";
import { packageNameOf } from "../root.js";
import { decode } from "./encoding.js";
import { JavaFile, type Reading } from "./java-file.js";
import { MAX_FILE_BYTES, TOO_LARGE, borrowBytes } from "./read.js";
import { ScanAhead } from "./scan-ahead.js";

/** Reads the sources of a project one by one, but not those that the cache knows. */
export class JavaReader {
  private readonly ahead: ScanAhead | undefined;
  private readonly readings = new Map<string, Reading>();
  private readonly start = Date.now();

  constructor(
    fileCount: number,
    private readonly kept: KeptFacts | undefined,
    jobs: number | undefined,
  ) {
    this.ahead = ScanAhead.for(fileCount - (kept?.size ?? 0), jobs);
  }

  /** Throws if the file cannot be read. `unsaved` stands in for what the disk holds. */
  read(path: string, build: Build, declaredEncoding: string | undefined, unsaved?: Uint8Array): JavaFile {
    // The stamp is taken first, so that it is the older one if the file is being written.
    const stats = this.kept && !unsaved ? statOf(path) : undefined;
    const stamp = stats && stampOf(stats, this.start);
    const found = this.kept?.of(path);
    const kept = found?.reading.declaredEncoding === declaredEncoding ? found : undefined;
    if (stamp && kept?.hasStamp?.(stamp)) return new JavaFile(path, build, kept, stamp, false);

    const bytes = unsaved ? Buffer.from(unsaved) : borrowBytes(path);
    if (!bytes || bytes.length > MAX_FILE_BYTES) throw new Error(TOO_LARGE);
    const digest = digestOf(bytes);
    if (kept?.digest === digest && !unsaved) return new JavaFile(path, build, kept, stamp, stamp !== undefined);

    const { text, encoding, notValidIn } = decode(bytes, declaredEncoding);
    const fresh = { declaredEncoding, encoding, notValidIn, packageName: packageNameOf(text) };
    // A part of a string holds all of it in memory, but not what is parsed from JSON.
    const key = JSON.stringify(fresh);
    const reading = getOrCreate(this.readings, key, () => JSON.parse(key) as Reading);
    return new JavaFile(path, build, { digest, reading, readyScan: this.ahead?.add(text) }, stamp, true, text);
  }

  end(): void {
    this.ahead?.end();
  }
}
