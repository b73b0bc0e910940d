// Finds what scripts and plugins say about the language level, however it is spelt.
import { stringsIn } from "./script.js";
import type { Setting } from "./settings.js";

/** Each overrides the ones after it. A target only lowers a source. */
export type LevelKind = "release" | "source" | "target" | "toolchain";

export type Reach =
  /** Every source set, through the project's own setting or through all compile tasks. */
  | { readonly to: "project" | "tasks" }
  | { readonly to: "source set"; readonly name: string }
  /** A compile task that the script makes. It may take any sources, but tells nothing of how the usual tasks compile. */
  | { readonly to: "own task" }
  | { readonly to: "unknown" };

export interface LevelSetting {
  readonly kind: LevelKind;
  readonly expression: string;
  readonly reach: Reach;
  readonly setting: Setting;
}

const ASSIGNED = String.raw`(?:\s*=(?!=)|\.(?:set|convention|value)\s*(?=\()|\s*(?=\()|\s+(?=[\w"']))`;
/** As a property, or through its getter or setter. */
const named = (name: string): RegExp =>
  new RegExp(
    String.raw`\b(?:${name}|[gs]et${name.replace(/^./, (first) => first.toUpperCase())}(?:\(\))?)(?!\(\))${ASSIGNED}(.*)`,
  );

const SPELLINGS: readonly (readonly [LevelKind, RegExp])[] = [
  ["release", named("release")],
  ["release", /["']--release["']\s*(?:,|<<|\)\s*[\w.]+\()(.*)/],
  ["release", /["']--release[= ]([^"']+)["']/],
  ["source", named("sourceCompatibility")],
  ["source", /["']--?source["']\s*(?:,|<<)(.*)/],
  ["target", named("targetCompatibility")],
  ["toolchain", named("languageVersion")],
  ["toolchain", named("jvmToolchain")],
];

const OTHER_TOOL =
  /\b(\w*[jJ]avadoc\w*|(Groovy|Scala|Kotlin\w*)Compile|compile\w*(Groovy|Scala|Kotlin)|kotlinOptions|compilerOptions|buildscript|eclipse|idea|pmd|javaLauncher|launcherFor|compilerFor|println|logger)\b/;
const ALL_TASKS = /withType\s*[(<]\s*(?:[\w.]+\.)?(?:JavaCompile|AbstractCompile)\b/;
const NARROWED = /\b(matching|findAll|filter|named|getByName|findByName)\b/;
const OWN_TASK = /\b(register|create|registering|creating|task)\b.*JavaCompile/;
const TASK_OF_SET =
  /\bcompile(\w*)Java\b|sourceSets(?:\.(\w+)|\[["'](\w+)["']\])(?:\.get\(\))?\.(?:compileJavaTaskName|getCompileJavaTaskName)/g;
/** What may stand around a setting of the project itself. */
const OF_PROJECT =
  /^(it|project|java|toolchain|kotlin|jvmToolchain|android|compileOptions|defaultConfig|ext|apply|run|with|afterEvaluate|gradle|projectsEvaluated)$|JavaPlugin|^(plugins|pluginManager)$|^with(Id|Plugin)\b/;

export function levelsIn(setting: Setting): LevelSetting[] {
  return SPELLINGS.flatMap(([kind, spelling]) => {
    const match = spelling.exec(setting.text);
    if (!match) return [];
    const before = setting.text.slice(0, match.index);
    const place = [...setting.within, before].join(" . ");
    if (OTHER_TOOL.test(place) || !isMeant(kind, match[0], before, place)) return [];
    const expression =
      match[0].startsWith("--release", 1) && !/^.--release["']/.test(match[0])
        ? `"${match[1]}"`
        : firstExpressionOf(match[1] ?? "");
    if (expression === "") return [];
    return reachesOf(place, setting, before).map((reach) => ({ kind, expression, reach, setting }));
  });
}

/** The same words name variables, build types and parts of messages. */
function isMeant(kind: LevelKind, matched: string, before: string, place: string): boolean {
  if (/^["']/.test(matched)) return /compilerArg|CompilerArg|JavaCompile|compile\w*Java/.test(place);
  const isInText = /["']/.test(
    stringsIn(before).reduce((rest, text) => rest.replace(`"${text}"`, "").replace(`'${text}'`, ""), before),
  );
  if (isInText || /\b(def|val|var|int|String|ext\.|extra\.)\s*$|\bext \. $/.test(place)) return false;
  if (kind === "release") return /\boptions\b|getOptions\(\)/.test(place);
  return !/languageVersion/i.test(matched.slice(0, 20)) || /toolchain/i.test(place);
}

/** What is assigned: the first argument, or all up to the end of the call or list around it. `a = b = 8` gives 8. */
function firstExpressionOf(rest: string): string {
  const text = rest.replace(/^(?:\s*[\w.]+\s*=(?!=))+/, "").trim();
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/"[^"]*"|'[^']*'|[()[\],]|<</g)) {
    depth += Number("([".includes(token)) - Number(")]".includes(token));
    if (depth < 0 || (depth === 0 && (token === "," || token === "<<"))) return text.slice(0, index).trim();
  }
  return text;
}

function reachesOf(place: string, { within, isConditional }: Setting, before: string): Reach[] {
  const sets = Array.from(
    place.matchAll(TASK_OF_SET),
    ([, inTask, byField, byKey]) => byField ?? byKey ?? (inTask || "main"),
  );
  if (OWN_TASK.test(place)) return [{ to: "own task" }];
  // A task's name in a condition may as well be the one that is left out.
  if (sets.length > 0 && !(isConditional && /!|\belse\b/.test(place)) && !/\b(matching|findAll|filter)\b/.test(place))
    return sets.map((name) => ({ to: "source set", name: name.replace(/^./, (first) => first.toLowerCase()) }));
  if (ALL_TASKS.test(place)) return [{ to: NARROWED.test(place) ? "unknown" : "tasks" }];
  const owners = [...within, before.replace(/^.*=\s*/, "")].flatMap((head) =>
    head.replace(/\(.*\)/, (args) => args.replaceAll(".", "")).split("."),
  );
  return [
    { to: owners.every((owner) => owner.trim() === "" || OF_PROJECT.test(owner.trim())) ? "project" : "unknown" },
  ];
}
