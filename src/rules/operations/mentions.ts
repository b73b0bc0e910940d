import type { Program } from "../../model/program.js";
import { simpleNameOf } from "../../refactor/import-effects.js";
import { groupBy } from "../../support/maps.js";
import { syntaxErrorOf } from "./operation.js";
import { FileChange } from "./relocation.js";

/** A warning for each file in which a string, or a text that is not Java, names a class or package. */
export function listMentions({ sources }: Program, rule: string, name: string): string[] {
  if (!name.includes(".")) return [];
  const { host } = sources;
  const word = simpleNameOf(name);
  const pattern = new RegExp(
    String.raw`(?<![\w$])(?<![\w$]\.)${name.replaceAll("$", "\\$").replaceAll(".", "[./$]")}(?!\w)`,
  );
  const places = host
    .mentionsOf(word)
    .filter((mention) => pattern.test(mention.name))
    .map(({ file, line }) => ({ file, line }));
  for (const file of sources.files.filter(({ text }) => text.includes(word))) {
    syntaxErrorOf(() => {
      for (const literal of file.stringLiterals.filter((each) => pattern.test(file.textOf(each)))) {
        places.push({ file: host.displayPath(file.path), line: file.positionOf(literal.start).line });
      }
    });
  }
  return Array.from(
    groupBy(places, ({ file }) => file),
    ([file, all]) => {
      const lines = [...new Set(all.map(({ line }) => line))];
      return `${file}:${lines.join(", ")}: a text names ${name}, and ${rule} leaves it as it is`;
    },
  ).sort();
}

/** A warning for each package that classes leave, and whose folders hold other files: `getResource` looks beside a class. */
export function listResources({ sources: { host } }: Program, rule: string, changes: readonly FileChange[]): string[] {
  const leavers = changes.filter(({ file, edits }) =>
    edits.some((edit) => edit.kind === "move-file" && folderOf(edit.to) !== folderOf(file.path)),
  );
  const folders = [...new Set(leavers.map(({ file }) => `/${file.packageName.replaceAll(".", "/")}`))];
  const left = host.otherFiles?.filter((path) => folders.some((folder) => folderOf(path).endsWith(folder))) ?? [];
  return Array.from(groupBy(left, folderOf), ([folder, paths]) => {
    const names = paths.map((path) => path.slice(folder.length + 1));
    const listed = names.length > MAX_LISTED ? `${names.slice(0, MAX_LISTED).join(", ")} and more` : names.join(", ");
    return `${host.displayPath(folder)}: ${rule} moves classes out of this package, and not ${listed}`;
  });
}

const MAX_LISTED = 3;

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/"));
