/** The rules of other tools whose reports go when a transform has run. */
const CLOSED_RULES: ReadonlyMap<string, readonly string[]> = new Map([
  [
    "anonymous-to-lambda",
    ["Sonar java:S1604", "Error Prone UnnecessaryAnonymousClass", "SpotBugs SIC_INNER_SHOULD_BE_STATIC_ANON"],
  ],
  ["inner-to-static", ["Sonar java:S2694", "Error Prone ClassCanBeStatic", "SpotBugs SIC_INNER_SHOULD_BE_STATIC"]],
  ["inner-to-top-level", ["Sonar java:S2694", "Error Prone ClassCanBeStatic", "SpotBugs SIC_INNER_SHOULD_BE_STATIC"]],
  [
    "double-brace-init",
    [
      "Sonar java:S3599",
      "Sonar java:S1171",
      "Error Prone DoubleBraceInitialization",
      "SpotBugs SIC_INNER_SHOULD_BE_STATIC_ANON",
    ],
  ],
]);

export const closedRulesOf = (transform: string): readonly string[] => CLOSED_RULES.get(transform) ?? [];
