import { createHash } from "node:crypto";
import fs from "node:fs";
import { textIfAny } from "../../files/text.js";
import type { Tree } from "../../files/tree.js";
import { bytesIfAny, folderOf, isWithin, namesIn, statOf } from "../../paths.js";
import type { BuildContext } from "../build.js";
import { settingsFiles } from "../maven/activation.js";
import type { AskedRun } from "./answer.js";

/** It changes with `AskedRun`, and with the questions. */
const FORMAT = 1;

const BUILD_INPUT =
  /\/(pom[^/]*\.xml|[^/]*\.gradle(\.kts)?|gradle[^/]*\.(properties|lockfile)|[^/]*\.versions\.toml|versions\.\w+)$|\/(buildSrc|gradle|build-(logic|conventions|plugins?))\//;
const VARIABLES = /^(JAVA_HOME|PATH|MAVEN_\w+|GRADLE_\w+|ORG_GRADLE_PROJECT_\w+)$/;

interface Kept {
  readonly key: string;
  /** The jars and generated sources that the answer relies on. */
  readonly needs: readonly string[];
  readonly runs: readonly AskedRun[];
}

/** The last answer of the build in one folder, in the user's cache. Whatever is wrong with it, the build is asked again. */
export class KeptAnswer {
  private readonly file: string;
  private readonly key: string;

  constructor(folder: string, tree: Tree, context: BuildContext) {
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
        FORMAT,
        Object.entries(env)
          .filter(([name]) => VARIABLES.test(name))
          .sort(),
      ]),
    );
    for (const path of [...inTree, ...filesIn(`${folder}/.mvn`), ...ofUser])
      hash.update(`\0${path}\0`).update(bytesIfAny(path) ?? "");
    this.key = hash.digest("hex");
    const name = createHash("sha256").update(folder).digest("hex").slice(0, 32);
    this.file = `${env.XDG_CACHE_HOME || `${home}/.cache`}/denest/builds/${name}.json`;
  }

  read(): readonly AskedRun[] | undefined {
    try {
      const [checksum, json = ""] = textIfAny(this.file)?.split("\n") ?? [];
      if (checksum !== checksumOf(json)) return undefined;
      const { key, needs, runs } = JSON.parse(json) as Kept;
      return key === this.key && needs.every((path) => statOf(path)) ? runs : undefined;
    } catch {
      return undefined;
    }
  }

  write(runs: readonly AskedRun[]): void {
    const needs = [...new Set(runs.flatMap(({ classPath, roots }) => [...classPath, ...roots]))].filter((path) =>
      statOf(path),
    );
    const json = JSON.stringify({ key: this.key, needs, runs } satisfies Kept);
    const draft = `${this.file}.${process.pid}`;
    try {
      fs.mkdirSync(folderOf(this.file), { recursive: true });
      fs.writeFileSync(draft, `${checksumOf(json)}\n${json}`);
      fs.renameSync(draft, this.file);
    } catch {
      // The next run asks again.
    }
  }
}

const checksumOf = (text: string): string => createHash("sha256").update(text).digest("hex");
