import type { About } from "denest-java";

export const about = {
  name: "local-to-static",
  description: "A local class becomes a private static member, and is handed the locals that it captured.",
  gates: ["serialization", "identity", "reflection"],
} as const satisfies About;
