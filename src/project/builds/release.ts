/** That of a module whose release nothing states. */
export const ASSUMED_RELEASE = 8;

/** Reads `8`, `1.8` and `17`. */
export function releaseNamed(name: string | undefined): number | undefined {
  const digits = /^(?:1\.(?=\d))?([1-9]\d?)(?:\.0)?$/.exec(name?.trim() ?? "")?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** Code has to suit the lowest of the releases that may apply. Undefined if none is known. */
export function lowestRelease(releases: readonly (number | undefined)[]): number | undefined {
  const known = releases.filter((release) => release !== undefined);
  return known.length > 0 ? known.reduce((lowest, next) => Math.min(lowest, next)) : undefined;
}
