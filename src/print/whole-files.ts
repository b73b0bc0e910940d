import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { pathToFileURL } from "node:url";
import type { Tinypool } from "tinypool";
import { createSourceFile } from "../syntax/files.js";
import { printWhole } from "./print.js";

/** A file for Prettier to print. It is plain data, so that it can go to another thread. */
export interface WholeFile {
  readonly path: string;
  readonly text: string;
  readonly lineEnd: string;
  readonly options: Readonly<Record<string, unknown>>;
}

export type Printed = { readonly text: string } | { readonly failure: string };

/** A thread loads and warms up Prettier and the parser anew, which takes about as long as printing this much. */
const CHARACTERS_FOR_A_THREAD = 500_000;

export default async function printOne({ path, text, lineEnd, options }: WholeFile): Promise<Printed> {
  try {
    return { text: await printWhole(createSourceFile(path, text), lineEnd, options) };
  } catch (error) {
    return { failure: error instanceof Error ? error.message : String(error) };
  }
}

/** Prints the files on up to `jobs` threads. The results are in their order, and the same for any number. */
export async function printWholeFiles(
  files: readonly WholeFile[],
  jobs: number | undefined,
  onPrinted: () => Promise<void>,
): Promise<Printed[]> {
  const characters = files.reduce((sum, { text }) => sum + text.length, 0);
  const threads = Math.min(
    jobs ?? availableParallelism(),
    files.length,
    Math.floor(characters / CHARACTERS_FOR_A_THREAD),
  );
  const pool = threads > 1 ? await startPool(threads) : undefined;
  const results: Printed[] = [];
  const pending = files.entries();
  const work = async (print: (file: WholeFile) => Promise<Printed>): Promise<void> => {
    for (const [index, file] of pending) {
      results[index] = await print(file);
      await onPrinted();
    }
  };
  try {
    await Promise.all(
      pool
        ? Array.from({ length: threads }, () => work((file) => pool.run(file) as Promise<Printed>))
        : [work(printOne)],
    );
  } finally {
    await pool?.destroy();
  }
  return results;
}

async function startPool(threads: number): Promise<Tinypool> {
  const { Tinypool } = await import("tinypool");
  const filename = pathToFileURL(createRequire(import.meta.url).resolve("#print-thread")).href;
  return new Tinypool({ filename, minThreads: threads, maxThreads: threads, resourceLimits: { stackSizeMb: 64 } });
}
