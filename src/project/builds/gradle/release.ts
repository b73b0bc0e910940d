// The release of a source set. Whatever cannot be tied to one source set counts for all, and the lowest wins.
import { nameOf } from "../../paths.js";
import type { Compiler } from "../build.js";
import { ASSUMED_RELEASE, lowestRelease, releaseNamed } from "../release.js";
import type { LevelKind, LevelSetting } from "./levels.js";
import type { Values } from "./values.js";

export type ReleaseReading = Pick<Compiler, "release" | "doubt" | "hidesNewerApi">;

/** These blocks run after the script, so what they set overrides later lines too. */
const DEFERRED = /\b(afterEvaluate|projectsEvaluated|whenReady|doFirst)\b/;

export function releaseOfSourceSet(name: string, levels: readonly LevelSetting[], values: Values): ReleaseReading {
  const relevant = levels.filter(({ reach }) => reach.to !== "source set" || reach.name === name);
  const isCertain = ({ reach, setting }: LevelSetting): boolean =>
    reach.to !== "unknown" &&
    reach.to !== "own task" &&
    !setting.isConditional &&
    !setting.within.some((head) => DEFERRED.test(head));
  // A task's own setting overrides the project's, wherever it stands. Else the last one wins.
  const lastOf = (kind: LevelKind): LevelSetting | undefined => {
    const certain = relevant.filter((level) => level.kind === kind && isCertain(level));
    return certain.findLast(({ reach }) => reach.to !== "project") ?? certain.at(-1);
  };
  const decisive = lastOf("release") ?? lastOf("source") ?? lastOf("toolchain");
  const certain = [decisive ?? [], (decisive?.kind !== "release" && lastOf("target")) || []].flat();
  const possible = relevant.filter(
    (level) =>
      !isCertain(level) &&
      (decisive?.kind !== "release" || level.kind === "release") &&
      (decisive?.kind !== "source" || level.kind !== "toolchain"),
  );

  const releasesOf = ({ expression }: LevelSetting): (number | undefined)[] =>
    values.possible(expression).map(releaseNamed);
  const counted = [...certain, ...possible];
  const found = counted.flatMap(releasesOf);
  const isUnread = (level: LevelSetting): boolean =>
    level.kind !== "target" && releasesOf(level).every((one) => one === undefined);
  const unread = counted.find(isUnread);
  const isStated = counted.some(({ kind, reach }) => kind !== "target" && reach.to !== "own task");
  const lowest = lowestRelease(found);
  // What is unknown is taken as no higher than a release that nothing states.
  const release = (unread || !isStated) && (lowest ?? Infinity) >= ASSUMED_RELEASE ? undefined : lowest;

  const certainRelease = lowestRelease(certain.flatMap(releasesOf)) ?? Infinity;
  const lowering = possible.find(
    (level) => release !== undefined && release < certainRelease && releasesOf(level).includes(release),
  );
  const varying = counted.find((level) => level.kind !== "target" && new Set(releasesOf(level)).size > 1);
  const doubt =
    (unread && `only Gradle can work out ${quoted(unread)}`) ??
    (lowering && `${quoted(lowering)} may or may not apply`) ??
    (varying && `${quoted(varying)} may have several values`);
  return { release, doubt, hidesNewerApi: decisive?.kind === "release" };
}

function quoted({ setting: { text, file } }: LevelSetting): string {
  return `\`${text.length > 70 ? `${text.slice(0, 67)}...` : text}\` in ${nameOf(file)}`;
}
