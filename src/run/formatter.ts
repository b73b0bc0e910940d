import { availableParallelism } from "node:os";
import type { ResultFile, RunResult } from "../engine/run-result.js";
import { shapeOfCode } from "../print/shape.js";
import type { FileProblem } from "../project/files/tree.js";
import { type Filtered, filterThrough } from "../project/shell-filter.js";
import { JavaSyntaxError } from "../syntax/errors.js";
import { createSourceFile } from "../syntax/files.js";
import type { Session } from "./session.js";
import { type Stop, Stopped } from "./stop.js";

/** The user's `--formatter`. It gets each text once, however often the engine starts again. */
export class Formatter {
  private readonly known = new Map<string, { readonly input: string; readonly output: Filtered }>();

  constructor(
    private readonly command: string,
    private readonly session: Session,
    private readonly stop: Stop,
  ) {}

  /** The result with the formatter's texts, which counts only if there is no problem. */
  async format(result: RunResult): Promise<{ result: RunResult; problems: FileProblem[] }> {
    const { options, onProgress } = this.session;
    const fresh = result.files.filter(({ path, after }) => this.known.get(path)?.input !== after);
    const waiting = fresh.values();
    let done = 0;
    const work = async (): Promise<void> => {
      for (const file of waiting) {
        if (this.stop.isRequested()) throw new Stopped();
        this.known.set(file.path, { input: file.after, output: await this.formatOne(file) });
        onProgress?.({ phase: "printing", done: ++done, total: fresh.length });
      }
    };
    await Promise.all(Array.from({ length: Math.min(fresh.length, options.jobs ?? availableParallelism()) }, work));

    const problems: FileProblem[] = [];
    const files = result.files.map((file) => {
      const output = this.known.get(file.path)?.output ?? { text: file.after };
      if ("text" in output) return { ...file, after: output.text };
      problems.push({ path: file.path, message: `the file was left as it is: --formatter ${output.failure}` });
      return file;
    });
    return { result: { ...result, files }, problems };
  }

  private async formatOne({ path, movedTo, after }: ResultFile): Promise<Filtered> {
    const env = { ...process.env, DENEST_FILE: movedTo ?? path };
    const output = await filterThrough(this.command, after, { cwd: this.session.options.cwd, env });
    const failure = "text" in output && faultOf(path, after, output.text);
    return failure ? { failure } : output;
  }
}

function faultOf(path: string, input: string, output: string): string | undefined {
  if (output === input) return undefined;
  if (output.trim() === "") return "printed nothing. It has to read standard input, and print the formatted file";
  const [expected, actual] = [input, output].map((text) => shapeIfValid(path, text));
  if (!expected) return "cannot be checked, as the file has a syntax error";
  if (!actual) return "printed something that is not Java";
  const isSame = actual.length === expected.length && actual.every((item, index) => item === expected[index]);
  return isSame ? undefined : "changed the code, not only its layout";
}

function shapeIfValid(path: string, text: string): string[] | undefined {
  try {
    return shapeOfCode(createSourceFile(path, text));
  } catch (error) {
    if (error instanceof JavaSyntaxError) return undefined;
    throw error;
  }
}
