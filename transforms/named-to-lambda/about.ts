import type { About } from "denest-java";

export const about = {
  name: "named-to-lambda",
  description: "A private or local class with one method and one use becomes a lambda at that use.",
  gates: ["serialization", "identity", "reflection"],
} as const satisfies About;
