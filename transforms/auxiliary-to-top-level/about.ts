import type { About } from "denest-java";

export const about = {
  name: "auxiliary-to-top-level",
  description: "A top-level type that is not named like its file moves to a file of its own.",
  otherTools: [
    { tool: "IntelliJ", rule: "MultipleTopLevelClassesInFile" },
    { tool: "Error Prone", rule: "MultipleTopLevelClasses" },
  ],
} as const satisfies About;
