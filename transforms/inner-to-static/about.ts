import type { About, Context, OptionValues } from "denest-java";

export const about = {
  name: "inner-to-static",
  description: "A member class that never needs its enclosing instance becomes static.",
  options: {
    liftTypeParams: { type: "flag", description: "give an inner class its own type parameters to make it static" },
    class: {
      type: "list",
      value: "glob",
      description: "the member types that inner-to-top-level moves, as Outer.Inner",
    },
  },
  gates: ["api", "serialization", "identity", "reflection"],
  otherTools: [
    { tool: "IntelliJ", rule: "InnerClassMayBeStatic" },
    { tool: "Sonar", rule: "java:S2694" },
    { tool: "Error Prone", rule: "ClassCanBeStatic" },
    { tool: "SpotBugs", rule: "SIC_INNER_SHOULD_BE_STATIC", suppresses: false },
  ],
} as const satisfies About;

export type OwnContext = Context<OptionValues<typeof about.options>>;
