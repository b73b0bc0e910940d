import { createHash } from "node:crypto";
import { CacheStore } from "../../cache/store.js";
import type { Tree } from "../../files/tree.js";
import { bytesIfAny, isWithin, namesIn, statOf } from "../../paths.js";
import type { BuildContext } from "../build.js";
import { settingsFiles } from "../maven/activation.js";
import type { Reply } from "./answer.js";

const BUILD_INPUT =
  /\/(pom[^/]*\.xml|[^/]*\.gradle(\.kts)?|gradle[^/]*\.(properties|lockfile)|[^/]*\.versions\.toml|versions\.\w+)$|\/(buildSrc|gradle|build-(logic|conventions|plugins?))\//;
const VARIABLES = /^(JAVA_HOME|PATH|MAVEN_\w+|GRADLE_\w+|ORG_GRADLE_PROJECT_\w+)$/;

interface Kept {
  readonly key: string;
  /** The jars and generated sources that the answer relies on. */
  readonly needs: readonly string[];
  readonly reply: Reply;
}

/** The last answer of the build in one folder, in the user's cache. Whatever is wrong with it, the build is asked again. */
export class KeptAnswer {
  private readonly store: CacheStore;
  private readonly key: string;

  constructor(
    private readonly folder: string,
    tree: Tree,
    context: BuildContext,
  ) {
    const { env, home } = context;
    const inTree = [...tree.others, ...tree.java.map(({ path }) => path)].filter(
      (path) => isWithin(folder, path) && BUILD_INPUT.test(path.slice(folder.length)),
    );
    const gradleHome = env.GRADLE_USER_HOME || `${home}/.gradle`;
    const filesIn = (one: string): string[] => namesIn(one).map((name) => `${one}/${name}`);
    const ofUser = [
      ...settingsFiles(context),
      `${gradleHome}/gradle.properties`,
      `${gradleHome}/init.gradle`,
      ...filesIn(`${gradleHome}/init.d`),
    ];
    const hash = createHash("sha256").update(
      JSON.stringify([
        Object.entries(env)
          .filter(([name]) => VARIABLES.test(name))
          .sort(),
      ]),
    );
    for (const path of [...inTree, ...filesIn(`${folder}/.mvn`), ...ofUser])
      hash.update(`\0${path}\0`).update(bytesIfAny(path) ?? "");
    this.key = hash.digest("hex");
    this.store = new CacheStore({ ...env, HOME: home });
  }

  read(): Reply | undefined {
    const kept = this.store.read(["build", this.folder]) as Kept | undefined;
    return kept?.key === this.key && kept.needs.every((path) => statOf(path)) ? kept.reply : undefined;
  }

  write(reply: Reply): void {
    const needs = [...new Set(reply.runs.flatMap(({ classPath, roots }) => [...classPath, ...roots]))].filter((path) =>
      statOf(path),
    );
    this.store.write(["build", this.folder], { key: this.key, needs, reply } satisfies Kept);
  }
}
