import { type Coordinates, type Dependency, plainDependency } from "../dependency.js";
import { pathsIn, type Script } from "./compiler.js";
import { argumentsIn, namedArguments, splitArguments, stringsIn } from "./script.js";
import type { Setting } from "./settings.js";

/** One line of a `dependencies` block. */
export type Declared = { readonly configuration: string } & (
  | { readonly kind: "library"; readonly dependency: Dependency }
  /** A BOM, or a constraint on one library's version. */
  | { readonly kind: "platform" | "constraint"; readonly dependency: Dependency }
  | { readonly kind: "project"; readonly name: string; readonly withTests: boolean }
  | { readonly kind: "file"; readonly path: string }
  | { readonly kind: "unreadable"; readonly text: string }
);

const COMPILED_AGAINST =
  /(^|[a-z])(implementation|api|compile|compileOnly|compileOnlyApi|provided|optional|shadow)$|^(jmh|platform|antlr)$/i;

export function declaredDependencies(script: Script): Declared[] {
  return script.settings.flatMap((setting): Declared[] => {
    const { text, within } = setting;
    if (within.includes("buildscript")) return [];
    const [, configuration = "", rest = ""] = /^["']?(\w+)["']?([ (].*)$/.exec(text) ?? [];
    if (configuration === "mavenBom") return libraries(script, setting, "api", "platform", argumentsIn(rest));
    if (!within.includes("dependencies") || !COMPILED_AGAINST.test(configuration)) return [];

    const items = argumentsIn(rest);
    const kind = within.includes("constraints") ? "constraint" : "library";
    const named = namedArguments(items);
    if (!named.has("name")) return items.flatMap((item) => readItem(script, setting, configuration, kind, item));
    const parts = ["group", "name", "version", "classifier"].map((key) => script.values.one(named.get(key)) ?? "");
    return libraries(script, setting, configuration, kind, [`'${parts.join(":")}'`]);
  });
}

function readItem(
  script: Script,
  setting: Setting,
  configuration: string,
  kind: "library" | "constraint",
  item: string,
): Declared[] {
  const [, callee = "", inner = ""] = /^(\w+)\s*\((.*)\)/.exec(item) ?? [];
  if (/\bproject\s*\(|\bprojects\./.test(item)) {
    const name = stringsIn(item)[0] ?? /\bprojects\.([\w.]+)/.exec(item)?.[1] ?? "";
    return [{ kind: "project", configuration, name, withTests: /\btest(?!Fixtures\b)/i.test(item.replace(name, "")) }];
  }
  if (callee === "files") return pathsIn(script, item).map((path) => ({ kind: "file", configuration, path }));
  // Jars in the tree are found anyway, and the others are no libraries of a repository.
  if (/^(fileTree|kotlin|gradle\w+|localGroovy)$/.test(callee) || /^(sourceSets|configurations)\b/.test(item))
    return [];
  if (/^(enforcedP|p)latform$/.test(callee))
    return libraries(script, setting, configuration, "platform", splitArguments(inner));
  return libraries(script, setting, configuration, kind, [item]);
}

function libraries(
  script: Script,
  { block }: Setting,
  configuration: string,
  kind: "library" | "platform" | "constraint",
  expressions: readonly string[],
): Declared[] {
  const exclusions = block.flatMap(({ text }) => {
    if (/^(isT|t)ransitive\W+false/.test(text)) return "*:*";
    const named = namedArguments(argumentsIn(/^exclude\b(.*)/.exec(text)?.[1] ?? ""));
    return named.size > 0 ? ["group", "module"].map((key) => script.values.one(named.get(key)) ?? "*").join(":") : [];
  });
  return expressions.flatMap((text): Declared[] => {
    const dependencies = script.values.all(text).flatMap((notation) => parseNotation(notation) ?? []);
    if (dependencies.length === 0) return [{ kind: "unreadable", configuration, text }];
    return dependencies.map((dependency) => ({ kind, configuration, dependency: { ...dependency, exclusions } }));
  });
}

/** `group:artifact:version:classifier@type`, of which the last three may be left out. */
function parseNotation(notation: string): Dependency | undefined {
  const [name = "", type = "jar"] = notation.split("@");
  const [group, artifact, version, classifier = ""] = name.split(":");
  if (!group || !artifact) return undefined;
  return {
    ...plainDependency({ group, artifact, version: version?.replace(/!!$/, "") || undefined }),
    type,
    classifier,
  };
}

/** The BOM that Spring Boot's plugin brings. The plugin's version may stand in the script of a project above. */
export function springBootBom({ values }: Script, settings: readonly Setting[]): Coordinates[] {
  return settings.flatMap(({ text, within }) => {
    if (within.at(-1) !== "plugins") return [];
    const written = /["']org\.springframework\.boot["'].*?\bversion\s*\(?("[^"]*"|'[^']*'|[\w.]+)/.exec(text)?.[1];
    const aliased = values.one(/^alias\s*\(([\w.]+)\)/.exec(text)?.[1]);
    const version = values.one(written) ?? /^org\.springframework\.boot:(.+)/.exec(aliased ?? "")?.[1];
    return version ? { group: "org.springframework.boot", artifact: "spring-boot-dependencies", version } : [];
  });
}
