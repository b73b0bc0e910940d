import type { About } from "denest-java";

export const about = {
  name: "subclass-to-lambda",
  description: "An anonymous Thread or ThreadLocal that fills in one method becomes the JDK's own form with a lambda.",
  gates: ["serialization", "identity", "reflection"],
  otherTools: [
    { tool: "IntelliJ", rule: "AnonymousHasLambdaAlternative" },
    { tool: "Sonar", rule: "java:S4065" },
  ],
} as const satisfies About;
