import { packScans, type PackedScans, unpackScan } from "../../syntax/scan/packed.js";
import type { Facts, JavaFile } from "../files/java-file.js";
import { STAMP_LENGTH } from "./stamps.js";
import type { CacheStore } from "./store.js";

/** A few files are read again sooner than all facts are written. */
const SHARE_WORTH_WRITING = 0.01;

/** One list for each kind of fact, which loads several times as fast as an object for each file. */
interface Columns {
  readonly paths: readonly string[];
  readonly stamps: Float64Array;
  readonly digests: readonly string[];
  readonly readings: readonly Facts["reading"][];
  readonly areGenerated: readonly Facts["isGenerated"][];
  /** As JSON, since few runs need them. */
  readonly counts: readonly Facts["counts"][];
  readonly scans: PackedScans;
}

/** What earlier runs found out about the Java files of one project. */
export class KeptFacts {
  private readonly columns: Columns | undefined;
  private readonly rows = new Map<string, number>();

  constructor(
    private readonly store: CacheStore,
    private readonly root: string,
  ) {
    this.columns = store.read(["facts", root]) as Columns | undefined;
    this.columns?.paths.forEach((path, row) => this.rows.set(path, row));
  }

  get size(): number {
    return this.rows.size;
  }

  of(path: string): Facts | undefined {
    const row = this.rows.get(path);
    if (row === undefined) return undefined;
    const { stamps, digests, readings, areGenerated, counts, scans } = this.columns as Columns;
    return {
      hasStamp: (stamp) => stamp.every((number, at) => stamps[row * STAMP_LENGTH + at] === number),
      digest: digests[row] as string,
      reading: readings[row] as Facts["reading"],
      isGenerated: areGenerated[row],
      counts: counts[row],
      readyScan: () => unpackScan(scans, row),
    };
  }

  update(files: readonly JavaFile[]): void {
    const news = files.filter((file) => file.hasNews);
    if (news.length <= files.length * SHARE_WORTH_WRITING) return;
    for (const file of news) file.hasNews = false;
    const stamps = new Float64Array(files.length * STAMP_LENGTH).fill(NaN);
    files.forEach(({ stamp }, row) => stamps.set(stamp ?? [], row * STAMP_LENGTH));
    this.store.write(["facts", this.root], {
      paths: files.map(({ path }) => path),
      stamps,
      digests: files.map(({ facts }) => facts.digest),
      readings: files.map(({ facts }) => facts.reading),
      areGenerated: files.map(({ facts }) => facts.isGenerated),
      counts: files.map(({ facts }) => facts.counts),
      scans: packScans(files.map((file) => file.scan)),
    } satisfies Columns);
  }
}
