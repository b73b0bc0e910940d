import type ignore from "ignore";
import { git } from "../git.js";
import { library } from "../library.js";
import { childOf, relativePath } from "../paths.js";
import { textIfAny } from "./text.js";

const ignoreLibrary = library<typeof ignore>("ignore");

export interface IgnoreRules {
  ignores(path: string, isFolder: boolean): boolean;
  /** The rules in a folder that holds a `.gitignore`. */
  withFileIn(folder: string): IgnoreRules;
}

export const NOTHING_IGNORED: IgnoreRules = { ignores: () => false, withFileIn: () => NOTHING_IGNORED };

/**
 * What git ignores below a folder. Git itself is asked, since only it knows that a file is tracked in spite of a
 * pattern. Where it cannot answer, the `.gitignore` files are read.
 */
export function ignoreRulesFor(folder: string, isInWorkTree: boolean): IgnoreRules {
  const args = ["ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"];
  const listed = isInWorkTree ? git(folder, args) : undefined;
  if (!listed?.ok) return fromPatternFiles([]);
  const paths = new Set(listed.output.split("\0").map((entry) => childOf(folder, entry.replace(/\/$/, ""))));
  const rules: IgnoreRules = { ignores: (path) => paths.has(path), withFileIn: () => rules };
  return rules;
}

/** The patterns of a file such as `.gitignore`, which are relative to its folder. */
export function readPatternFile(file: string): ignore.Ignore | undefined {
  const text = textIfAny(file);
  return text === undefined ? undefined : ignoreLibrary()({ ignorecase: false, allowRelativePaths: true }).add(text);
}

interface PatternFile {
  readonly folder: string;
  readonly patterns: ignore.Ignore | undefined;
}

function fromPatternFiles(nearestFirst: readonly PatternFile[]): IgnoreRules {
  return {
    ignores(path, isFolder) {
      for (const { folder, patterns } of nearestFirst) {
        const verdict = patterns?.test(relativePath(folder, path) + (isFolder ? "/" : ""));
        if (verdict?.ignored || verdict?.unignored) return verdict.ignored;
      }
      return false;
    },
    withFileIn: (folder) =>
      fromPatternFiles([{ folder, patterns: readPatternFile(childOf(folder, ".gitignore")) }, ...nearestFirst]),
  };
}
