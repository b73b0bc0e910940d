import type { About } from "denest-java";

export const about = {
  name: "anonymous-to-static",
  description: "An anonymous class that cannot be a lambda becomes a private static class with a name.",
  gates: ["serialization", "identity", "reflection"],
  otherTools: [
    { tool: "IntelliJ", rule: "AnonymousInnerClassMayBeStatic" },
    { tool: "SpotBugs", rule: "SIC_INNER_SHOULD_BE_STATIC_ANON", suppresses: false },
  ],
} as const satisfies About;
