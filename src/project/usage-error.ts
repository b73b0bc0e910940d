import { distance } from "fastest-levenshtein";

/** A mistake in the options, the config or the paths. Its message is all that the user needs to see. */
export class UsageError extends Error {
  override readonly name = "UsageError";

  /** `quoted` are lines of another program's output, with which the message ends. */
  constructor(
    readonly headline: string,
    readonly quoted: readonly string[] = [],
  ) {
    super([headline, ...quoted].join("\n  "));
  }
}

/** Says that `name` is none of `known`, and which of them was probably meant. */
export function unknownName(what: string, name: string, known: readonly string[]): UsageError {
  const distances = known.map((one) => distance(one.toLowerCase(), name.toLowerCase()));
  const least = Math.min(...distances);
  const nearest =
    least <= Math.max(2, name.length / 2)
      ? known[distances.indexOf(least)]
      : known.find((one) => name !== "" && one.includes(name));
  const hint = nearest === undefined ? `Choose from: ${known.join(", ")}.` : `Did you mean "${nearest}"?`;
  return new UsageError(`unknown ${what} "${name}". ${hint}`);
}

const SYSTEM_CAUSES: Readonly<Record<string, string>> = {
  EACCES: "permission denied",
  EDQUOT: "the disk quota is used up",
  EEXIST: "a file of that name exists already",
  EFBIG: "there is no room for a file of that size",
  EISDIR: "it is a folder",
  ELOOP: "its links form a loop",
  ENAMETOOLONG: "the name is too long",
  ENOENT: "no such file or folder",
  ENOSPC: "the disk is full",
  ENOTDIR: "a part of the path is not a folder",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
};

/** The cause of an error in plain words, without a system call's name or a temporary path. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return SYSTEM_CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? error.message;
}
