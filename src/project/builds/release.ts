/** Reads `8`, `1.8` and `17`. */
export function releaseNamed(name: string): number | undefined {
  const digits = /^(?:1\.(?=\d))?([1-9]\d?)(?:\.0)?$/.exec(name.trim())?.[1];
  return digits === undefined ? undefined : Number(digits);
}
