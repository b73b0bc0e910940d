import type { About } from "denest-java";

export const about = {
  name: "anonymous-to-lambda",
  description: "An anonymous class of a functional interface becomes a lambda.",
  options: {
    methodRefs: { type: "flag", description: "write a method reference where it means the same" },
  },
  gates: ["serialization", "identity", "reflection"],
  otherTools: [
    { tool: "IntelliJ", rule: "Convert2Lambda" },
    { tool: "IntelliJ", rule: "Anonymous2MethodRef" },
    { tool: "Sonar", rule: "java:S1604" },
    { tool: "Error Prone", rule: "UnnecessaryAnonymousClass" },
    { tool: "SpotBugs", rule: "SIC_INNER_SHOULD_BE_STATIC_ANON", suppresses: false },
  ],
} as const satisfies About;
