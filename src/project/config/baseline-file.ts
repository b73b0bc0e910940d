import { writeOutput } from "../files/output.js";
import { compareText } from "../paths.js";
import { UsageError } from "../usage-error.js";
import { isObject, readJsonObject } from "./json.js";

const VERSION = 1;

/** A recorded site. It holds no line number, so that it outlasts edits around it. */
export interface BaselineEntry {
  /** Relative to the baseline's folder. */
  readonly file: string;
  /** The name of a transform. */
  readonly rule: string;
  /** The declarations around the site and its own name, such as `Cart.total.Comparator`. */
  readonly place: string;
  /** Of the site's text without white space. */
  readonly hash: string;
}

const KEYS = ["file", "rule", "place", "hash"] satisfies (keyof BaselineEntry)[];

/** `name` is the file as messages spell it. */
export function readBaseline(path: string, name: string): BaselineEntry[] {
  // A merge of two branches that each added a last line leaves a comma out.
  const { denestBaseline: version, sites } = readJsonObject(path, name, ["CommaExpected"]);
  if (typeof version === "number" && version > VERSION) {
    throw new UsageError(`${name} is a baseline of version ${version}, which needs a newer denest`);
  }
  if (version !== VERSION || !Array.isArray(sites) || !sites.every(isEntry)) {
    throw new UsageError(`${name} is not a baseline of denest`);
  }
  return sites;
}

function isEntry(value: unknown): value is BaselineEntry {
  return isObject(value) && KEYS.every((key) => typeof value[key] === "string");
}

/** One site a line, sorted, so that branches which touch different files merge without a conflict. */
export function writeBaseline(path: string, entries: readonly BaselineEntry[]): void {
  const lines = entries.map((entry) => `\n    ${JSON.stringify(entry, KEYS)}`).sort(compareText);
  writeOutput(path, `{\n  "denestBaseline": ${VERSION},\n  "sites": [${lines.join(",")}\n  ]\n}\n`);
}
