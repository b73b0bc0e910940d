import type * as Toml from "smol-toml";
import { isObject } from "../../config/json.js";
import { textIfAny } from "../../files/text.js";
import { library } from "../../library.js";

const toml = library<typeof Toml>("smol-toml");

/**
 * A version catalogue's values by their accessors, such as `libs.versions.java`. A library is `group:artifact:version`,
 * a plugin `id:version`, and a bundle has several values.
 */
export function readCatalog(name: string, path: string): Map<string, readonly string[]> {
  const catalog = toml().parse(textIfAny(path) ?? "");
  const table = (key: string): [string, unknown][] => (isObject(catalog[key]) ? Object.entries(catalog[key]) : []);
  const accessor = (...parts: unknown[]): string => [name, ...parts].join(".").replace(/[-_]/g, ".");
  const values = new Map<string, readonly string[]>();

  const versionOf = (version: unknown): string | undefined => {
    if (!isObject(version)) return typeof version === "string" ? version : undefined;
    if (version.ref !== undefined) return values.get(accessor("versions", version.ref))?.[0];
    return versionOf(version.prefer ?? version.strictly ?? version.require);
  };
  const notationOf = (entry: unknown): string[] => {
    if (!isObject(entry)) return typeof entry === "string" ? [entry] : [];
    const module =
      entry.id ?? entry.module ?? [entry.group, entry.name].filter((part) => typeof part === "string").join(":");
    if (typeof module !== "string") return [];
    return [[module, versionOf(entry.version) ?? []].flat().join(":")];
  };

  for (const [alias, version] of table("versions"))
    values.set(accessor("versions", alias), [versionOf(version) ?? []].flat());
  for (const [alias, entry] of table("libraries")) values.set(accessor(alias), notationOf(entry));
  for (const [alias, entry] of table("plugins")) values.set(accessor("plugins", alias), notationOf(entry));
  for (const [alias, members] of table("bundles")) {
    values.set(
      accessor("bundles", alias),
      [members].flat().flatMap((member) => values.get(accessor(member)) ?? []),
    );
  }
  return values;
}
