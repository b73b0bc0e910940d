import fs from "node:fs";
import { createRequire } from "node:module";
import { once } from "../../support/memoize.js";
import { resolvePath, upwardFrom, childOf, isFile } from "../paths.js";

/** The code that a result comes from: Node, and a digest of our own build. Two builds may have one version number. */
export const toolIdentity = once((): readonly string[] => [
  process.version,
  fs.readFileSync(createRequire(import.meta.url).resolve("#build-id"), "utf8"),
]);

/** They are installed apart from denest, and may change while it stays. */
export function printerVersions(): string[] {
  return ["prettier", "prettier-plugin-java"].map((name) => {
    const entry = resolvePath(createRequire(import.meta.url).resolve(name));
    const manifest = upwardFrom(entry)
      .map((folder) => childOf(folder, "package.json"))
      .find(isFile);
    return manifest === undefined ? entry : fs.readFileSync(manifest, "utf8");
  });
}
