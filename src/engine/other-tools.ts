interface RuleNames {
  readonly intelliJ: readonly string[];
  readonly errorProne: readonly string[];
  /** Without the `java:` or `squid:` before it. */
  readonly sonar: readonly string[];
}

/** What other tools call the rule of each transform. */
const RULE_NAMES: Readonly<Record<string, RuleNames>> = {
  "anonymous-to-lambda": {
    intelliJ: ["Convert2Lambda", "Anonymous2MethodRef"],
    errorProne: ["UnnecessaryAnonymousClass"],
    sonar: ["S1604"],
  },
  "inner-to-static": { intelliJ: ["InnerClassMayBeStatic"], errorProne: ["ClassCanBeStatic"], sonar: ["S2694"] },
  "double-brace-init": {
    intelliJ: ["DoubleBraceInitialization"],
    errorProne: ["DoubleBraceInitialization"],
    sonar: ["S3599"],
  },
};

/** The names that turn the rule off in `@SuppressWarnings` or after `noinspection`. */
export function otherNamesOf(id: string): string[] {
  const { intelliJ = [], errorProne = [], sonar = [] } = RULE_NAMES[id] ?? {};
  return [...intelliJ, ...errorProne, ...sonar.flatMap((key) => [`java:${key}`, `squid:${key}`])];
}

export function isSonarRule(id: string): boolean {
  return (RULE_NAMES[id]?.sonar.length ?? 0) > 0;
}
