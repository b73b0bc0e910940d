export interface Coordinates {
  readonly group: string;
  readonly artifact: string;
  /** Undefined where it is left to a BOM, or cannot be read. */
  readonly version: string | undefined;
}

export interface Dependency extends Coordinates {
  readonly type: string;
  readonly classifier: string;
  readonly scope: string | undefined;
  readonly isOptional: boolean;
  readonly systemPath: string | undefined;
  /** Each is `group:artifact`, where either part may be `*`. */
  readonly exclusions: readonly string[];
}

export function plainDependency(coordinates: Coordinates): Dependency {
  const rest = { type: "jar", classifier: "", scope: undefined, isOptional: false, systemPath: undefined };
  return { ...rest, exclusions: [], ...coordinates };
}

/** What two versions of one library have in common. */
export function keyOf({ group, artifact, type, classifier }: Dependency): string {
  return `${group}:${artifact}:${type === "pom" ? "pom" : classifier}`;
}

export function nameOfArtifact({ group, artifact, version }: Coordinates): string {
  return `${group}:${artifact}:${version ?? "(version unknown)"}`;
}

export function isExcluded({ group, artifact }: Coordinates, exclusions: readonly string[]): boolean {
  return [`${group}:${artifact}`, `${group}:*`, `*:${artifact}`, "*:*"].some((name) => exclusions.includes(name));
}
