import type { Program } from "../../model/program.js";
import { simpleNameOf } from "../../refactor/import-effects.js";
import { groupBy } from "../../support/maps.js";
import { syntaxErrorOf } from "./operation.js";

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
