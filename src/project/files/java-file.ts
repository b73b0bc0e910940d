import type { HostFile } from "../../declarations/host.js";
import { Code } from "../../syntax/scan/code.js";
import { type Scan, scan } from "../../syntax/scan/scan.js";
import type { Build } from "../builds/build.js";
import { digestOf } from "../cache/store.js";
import type { ProjectModule } from "../modules.js";
import { UsageError, causeOf } from "../usage-error.js";
import { type Encoding, decode } from "./encoding.js";
import { isGenerated } from "./generated.js";
import { borrowBytes } from "./read.js";

/** How a file's bytes were read, and the package that they declare. Files for which all is equal share one. */
export interface Reading {
  readonly declaredEncoding: string | undefined;
  readonly encoding: Encoding;
  readonly notValidIn: string | undefined;
  readonly packageName: string;
}

/** What follows from the content of a file alone. The last two are missing until a run needs them. */
export interface Facts {
  readonly hasStamp?: (stamp: readonly number[]) => boolean;
  readonly digest: string;
  readonly reading: Reading;
  /** From the cache or another thread, if they have it. */
  readonly readyScan: (() => Scan | undefined) | undefined;
  isGenerated?: boolean | undefined;
  counts?: string | undefined;
}

/** A source of the project. Its text is read again from the disk if it is needed and not at hand. */
export class JavaFile implements HostFile {
  role: HostFile["role"] = "target";
  /** Set once all files are known, as they decide it together. */
  module!: ProjectModule;
  private knownScan: Scan | undefined;

  constructor(
    readonly path: string,
    readonly build: Build,
    readonly facts: Facts,
    readonly stamp: readonly number[] | undefined,
    /** Whether the cache lacks some of its facts, or its stamp. */
    public hasNews: boolean,
    private knownText?: string,
  ) {}

  get packageName(): string {
    return this.facts.reading.packageName;
  }

  get encoding(): Encoding {
    return this.facts.reading.encoding;
  }

  get text(): string {
    return (this.knownText ??= this.readAgain());
  }

  get scan(): Scan {
    return (this.knownScan ??= this.facts.readyScan?.() ?? scan(new Code(this.path, this.passingText)));
  }

  get isGenerated(): boolean {
    this.hasNews ||= this.facts.isGenerated === undefined;
    return (this.facts.isGenerated ??= isGenerated(this.passingText));
  }

  counted<Counts>(count: (text: string) => Counts): Counts {
    this.hasNews ||= this.facts.counts === undefined;
    return JSON.parse((this.facts.counts ??= JSON.stringify(count(this.passingText)))) as Counts;
  }

  get charactersAtHand(): number {
    return this.knownText?.length ?? 0;
  }

  letGoOfText(): void {
    this.knownText = undefined;
  }

  /** For one look, after which nothing holds it. */
  private get passingText(): string {
    return this.knownText ?? this.readAgain();
  }

  private readAgain(): string {
    let cause = "it has changed";
    try {
      const bytes = borrowBytes(this.path);
      if (bytes && digestOf(bytes) === this.facts.digest)
        return decode(bytes, this.facts.reading.declaredEncoding).text;
    } catch (error) {
      cause = causeOf(error);
    }
    throw new UsageError(`${this.path} could not be read again during the run: ${cause}. Run denest again.`);
  }
}
