import type { JavaSyntaxError } from "../syntax/errors.js";
import type { FileError } from "./run-result.js";
import type { Site } from "./sites.js";
import type { Snapshot } from "./snapshot.js";

const MAX_TIMEOUTS = 3;

/** What has gone wrong in a run. It outlives a restart, so that the same fault is neither met nor reported twice. */
export class Faults {
  private readonly ofFiles = new Map<string, FileError>();
  private readonly ofSites = new Map<string, FileError>();
  private readonly ofSearches = new Map<string, FileError | undefined>();
  private readonly timeouts = new Map<string, number>();

  get errors(): FileError[] {
    return [...this.ofFiles.values(), ...this.ofSites.values(), ...this.ofSearches.values()].filter((error) => !!error);
  }

  /** A broken file is neither searched nor edited. */
  isBroken(path: string): boolean {
    return this.ofFiles.has(path);
  }

  hasFailed(site: Site): boolean {
    return this.ofSites.has(site.key);
  }

  maySearch(transform: string, path: string): boolean {
    return !this.ofSearches.has(`${transform} ${path}`) && (this.timeouts.get(transform) ?? 0) < MAX_TIMEOUTS;
  }

  addFile(path: string, message: string): void {
    this.ofFiles.set(path, { path, line: undefined, column: undefined, message });
  }

  /** The error is placed in the file as it was. */
  addSyntaxError(error: JavaSyntaxError, snapshot: Snapshot): void {
    const place = snapshot.originalPlace(error.path, error.offset) ?? { path: error.path, offset: 0 };
    if (this.isBroken(place.path)) return;
    this.ofFiles.set(place.path, { path: place.path, ...snapshot.positionOf(place), message: error.cause });
  }

  addSite({ key, id, position }: Site, cause: unknown): void {
    this.ofSites.set(key, { path: id.path, ...position, message: `${id.transform} failed here: ${describe(cause)}` });
  }

  addSearch(transform: string, path: string, cause: unknown): void {
    const message = `${transform} failed on this file: ${describe(cause)}`;
    this.ofSearches.set(`${transform} ${path}`, { path, line: undefined, column: undefined, message });
  }

  /** An endless loop is likely to come again, so the transform leaves the file, and after a few of them the run. */
  addTimeout(transform: string, path: string): void {
    if (this.maySearch(transform, path)) this.ofSearches.set(`${transform} ${path}`, undefined);
    this.timeouts.set(transform, (this.timeouts.get(transform) ?? 0) + 1);
  }

  get warnings(): string[] {
    return [...this.timeouts]
      .filter(([, count]) => count >= MAX_TIMEOUTS)
      .map(
        ([transform]) => `${transform} ran out of time ${MAX_TIMEOUTS} times, and was not run on the remaining files`,
      );
  }
}

function describe(cause: unknown): string {
  return cause instanceof Error ? cause.message : String(cause);
}
