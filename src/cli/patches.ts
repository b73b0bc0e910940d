import { replaceOutputs } from "../project/files/output.js";
import { relativePath } from "../project/paths.js";
import type { Outcome } from "../report/outcome.js";
import { PATCH_NAME, patchesOf } from "../report/patches.js";
import { counted } from "../report/text.js";
import type { Options } from "../run/options.js";

/** Writes the patches in place of an earlier run's, and gives what the summary has to say about them. */
export function deliverPatches(folder: string, outcome: Outcome, { split = "module", cwd }: Options): string[] {
  const patches = patchesOf(outcome, split);
  replaceOutputs(folder, PATCH_NAME, patches);
  const larger = patches.filter(({ files }) => split !== "module" && files > split);
  const written = `Wrote ${counted(patches.length, "patch", "patches")} to ${relativePath(cwd, folder) || "."}.`;
  return [
    patches.length > 1 ? `${written} Each goes in alone, with git apply.` : written,
    ...larger.map(({ name, files }) => `${name} has ${files} files, as its changes cannot be made apart.`),
  ];
}
