import type { About } from "denest-java";

export const about = {
  name: "double-brace-init",
  description: "An object made with double braces becomes a plain one, set up by ordinary statements.",
  gates: ["serialization", "identity", "reflection"],
  otherTools: [
    { tool: "IntelliJ", rule: "DoubleBraceInitialization" },
    { tool: "Sonar", rule: "java:S3599" },
    { tool: "Sonar", rule: "java:S1171", suppresses: false },
    { tool: "Error Prone", rule: "DoubleBraceInitialization" },
    { tool: "SpotBugs", rule: "SIC_INNER_SHOULD_BE_STATIC_ANON", suppresses: false },
  ],
} as const satisfies About;
