// The type declarations of the package: what its entry points reach, without what is marked as internal.
import { mkdir, rm, writeFile } from "node:fs/promises";
import { dirname, join, posix, relative } from "node:path";
import ts from "typescript";

const ENTRIES = ["src/api/index.ts", "src/api/kit.ts", "src/testing/index.ts"];

/** By path below `src/`. */
export function publicDeclarations({ removeComments = false } = {}) {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ".");
  const emitting = {
    noEmit: false,
    incremental: false,
    declaration: true,
    emitDeclarationOnly: true,
    stripInternal: true,
    removeComments,
  };
  const program = ts.createProgram(ENTRIES, { ...options, ...emitting });
  const declarations = new Map();
  const pending = new Set(ENTRIES);
  for (const path of pending) {
    program.emit(program.getSourceFile(path), (_name, text) => {
      declarations.set(relative("src", path).replace(/\.ts$/, ".d.ts").replaceAll("\\", "/"), text);
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        if (!fileName.startsWith(".")) throw new Error(`${path} would make users need the types of ${fileName}`);
        pending.add(posix.join(posix.dirname(path), fileName.replace(/\.js$/, ".ts")));
      }
    });
  }
  return declarations;
}

export async function writeDeclarations() {
  await rm("dist/types", { recursive: true, force: true });
  for (const [path, text] of publicDeclarations()) {
    await mkdir(dirname(join("dist/types", path)), { recursive: true });
    await writeFile(join("dist/types", path), text);
  }
}
