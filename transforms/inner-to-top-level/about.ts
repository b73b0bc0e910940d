import type { About, Context, OptionValues } from "denest-java";

export const about = {
  name: "inner-to-top-level",
  description: "A member class moves to a file of its own, and the project follows.",
  options: {
    liftTypeParams: { type: "flag", description: "give an inner class its own type parameters to make it static" },
    class: {
      type: "list",
      value: "glob",
      description: "the member types for inner-to-top-level or --pass-outer, as Outer.Inner",
    },
  },
  gates: ["api", "serialization", "visibility", "identity", "reflection"],
  otherTools: [
    { tool: "Sonar", rule: "java:S2694", suppresses: false },
    { tool: "Error Prone", rule: "ClassCanBeStatic", suppresses: false },
    { tool: "SpotBugs", rule: "SIC_INNER_SHOULD_BE_STATIC", suppresses: false },
  ],
} as const satisfies About;

export type OwnContext = Context<OptionValues<typeof about.options>>;
