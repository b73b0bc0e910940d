import type { About, Context, OptionValues } from "denest-java";

export const about = {
  name: "inner-to-static",
  description: "A member class that never needs its enclosing instance becomes static.",
  options: {
    liftTypeParams: { type: "flag", description: "give an inner class its own type parameters to make it static" },
    passOuter: { type: "flag", description: "make the classes of --class static by handing them their outer instance" },
    staticHelpers: { type: "flag", description: "make private methods static where that frees an inner class" },
    class: {
      type: "list",
      value: "glob",
      description: "the member types for inner-to-top-level or --pass-outer, as Outer.Inner",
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
