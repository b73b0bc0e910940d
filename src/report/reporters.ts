import { resolvePath } from "../project/paths.js";
import { unknownName, UsageError } from "../project/usage-error.js";
import type { Outcome } from "./outcome.js";

type Render = (outcome: Outcome) => string | Uint8Array;

const REPORTERS = {
  diff: async (): Promise<Render> => {
    const { diffReport } = await import("./diff.js");
    return (outcome) => diffReport(outcome.files);
  },
  json: async (): Promise<Render> => (await import("./json.js")).jsonReport,
  sarif: async (): Promise<Render> => (await import("./sarif.js")).sarifReport,
  github: async (): Promise<Render> => (await import("./github.js")).githubReport,
  gitlab: async (): Promise<Render> => (await import("./gitlab.js")).gitlabReport,
  html: async (): Promise<Render> => (await import("./html/page.js")).htmlReport,
};

/** `patches` writes a folder, and each of the others one text. */
export type ReporterName = keyof typeof REPORTERS | "patches";

export interface ReporterChoice {
  readonly name: ReporterName;
  /** Absolute. Undefined for standard output. */
  readonly path: string | undefined;
}

/** Reads values of the form `NAME[=FILE]`. */
export function chooseReporters(values: readonly string[], base: string): ReporterChoice[] {
  const names = [...Object.keys(REPORTERS), "patches"] as ReporterName[];
  const choices = [...new Set(values)].map((value) => {
    const [, given = "", file] = /^([^=]*)(?:=([^]*))?$/.exec(value) ?? [];
    const name = names.find((one) => one === given);
    if (name === undefined) throw unknownName("reporter", given, names);
    if (name === "patches" && (!file || file === "-"))
      throw new UsageError("--reporter patches needs a folder: patches=DIR");
    if (file === "") throw new UsageError(`--reporter ${value} lacks the name of a file`);
    if (file?.endsWith(".java")) throw new UsageError(`--reporter ${value} would overwrite a Java file`);
    return { name, path: file === undefined || file === "-" ? undefined : resolvePath(base, file) };
  });
  for (const [index, { name, path }] of choices.entries()) {
    const rival = choices.slice(0, index).find((one) => one.path === path);
    if (!rival) continue;
    const clash = `the reporters ${rival.name} and ${name} both write to ${path ?? "standard output"}`;
    throw new UsageError(`${clash}. Give one a file of its own: --reporter ${name}=FILE`);
  }
  return choices;
}

export async function render(name: keyof typeof REPORTERS, outcome: Outcome): Promise<string | Uint8Array> {
  return (await REPORTERS[name]())(outcome);
}
