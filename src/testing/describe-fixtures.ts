import { existsSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join, parse, sep } from "node:path";
import { type TestContext, afterAll, describe, expect, it } from "vitest";
import { folderClassPath } from "../classfile/class-path.js";
import type { ClassPath } from "../declarations/compiled-class.js";
import { commentsOf, findLostComment } from "../print/comments.js";
import { resolvePath } from "../project/paths.js";
import type { Transform } from "../refactor/transform.js";
import { rulesOfFile } from "../rules/rule-file.js";
import { loadRuleFile } from "../run/load-rules.js";
import type { Texts } from "../run/memory-host.js";
import { type SourcesResult, transformSources } from "../run/transform-sources.js";
import { once } from "../support/memoize.js";
import { createSourceFile } from "../syntax/files.js";
import {
  type Fixture,
  NOT_A_CANDIDATE,
  filesIn,
  formatFixture,
  optionsOf,
  parseFixture,
  releaseOf,
  unknownKeysOf,
  valueOf,
  withOutcome,
} from "./fixture.js";
import { Jvm } from "./jvm.js";

/**
 * Tests transforms, or the rule file at a path, on each `.case` file of a folder. A fixture may bring rule files of its
 * own under `tool/`, and the Java files in the folder's `lib/` are a library of every fixture. With `UPDATE_FIXTURES=1`
 * in the environment, it first writes `want/` and `skip:` from what they do now.
 */
export function describeFixtures(transforms: Transform | readonly Transform[] | string, folder: string): void {
  const load = once(async () =>
    typeof transforms === "string" ? loadRuleFile(resolvePath(transforms), transforms) : transforms,
  );
  const names = readdirSync(folder).filter((name) => name.endsWith(".case"));
  describe(folder, () => {
    const jvm = new Jvm();
    afterAll(() => jvm.close());
    for (const name of names.sort()) {
      const path = join(folder, name);
      describe(name.replace(/\.case$/, ""), () => {
        it("gives the expected result", async (context) => new Trial(path, jvm, context).checkResult(await load()));
        it("compiles and behaves as before", (context) => new Trial(path, jvm, context).checkWithJavac());
      });
    }
  });
}

class Trial {
  private fixture: Fixture;

  constructor(
    private readonly path: string,
    private readonly jvm: Jvm,
    private readonly context: TestContext,
  ) {
    this.fixture = parseFixture(readFileSync(path, "utf8"));
  }

  private get before(): Texts {
    return filesIn(this.fixture, "src");
  }

  private get wanted(): Texts {
    // An empty file in `want/` is one that is gone.
    const want = filesIn(this.fixture, "want");
    return Object.fromEntries(Object.entries({ ...this.before, ...want }).filter(([path]) => want[path] !== ""));
  }

  private get ownRules(): Transform[] {
    return Object.entries(filesIn(this.fixture, "tool")).flatMap(([name, text]) =>
      rulesOfFile({ text, name, path: resolvePath(name), stem: parse(name).name }),
    );
  }

  private sourcesOf(library: "lib" | "unseen"): Texts {
    const folder = join(dirname(this.path), library);
    const paths = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [];
    const shared = paths
      .filter((path) => path.endsWith(".java"))
      .map((path) => [path.replaceAll(sep, "/"), readFileSync(join(folder, path), "utf8")] as const);
    return { ...Object.fromEntries(shared), ...withoutFolder(filesIn(this.fixture, library)) };
  }

  async checkResult(given: Transform | readonly Transform[]): Promise<void> {
    const transforms = [given, this.ownRules].flat();
    const library = await this.compileLibrary("lib");
    const options = {
      ...optionsOf(this.fixture, transforms),
      classPath: library ? classesIn(library) : undefined,
    };
    const run = async (texts: Texts): Promise<SourcesResult> => {
      const result = await transformSources(transforms, texts, options);
      expect(result.errors, "errors").toEqual([]);
      return result;
    };
    const { texts, skips } = await run(this.before);
    const reasons = skips.map(({ reason }) => reason);
    if (process.env["UPDATE_FIXTURES"]) {
      this.fixture = withOutcome(this.fixture, texts, reasons);
      writeFileSync(this.path, formatFixture(this.fixture));
    }

    this.checkHeader();
    for (const path of Object.keys({ ...texts, ...this.wanted })) expect(texts[path], path).toBe(this.wanted[path]);
    const expectedReasons = valueOf(this.fixture, "skip")?.split(/\s*,\s*/) ?? [];
    expect(reasons, "reasons to skip").toEqual(expectedReasons.filter((reason) => reason !== NOT_A_CANDIDATE));
    for (const { message } of skips) expect(message, "a message with a placeholder left").not.toMatch(/\{[a-z]\w*\}/i);
    expect(findLostComment(proseOf(this.before), proseOf(texts)), "a lost comment").toBeUndefined();
    expect((await run(texts)).texts, "a second run").toEqual(texts);
    expect((await run(withCrlf(this.before))).texts, "the result with CRLF").toEqual(withCrlf(texts));
  }

  private checkHeader(): void {
    expect(unknownKeysOf(this.fixture), "unknown keys in the header").toEqual([]);
    const hasWant = Object.keys(filesIn(this.fixture, "want")).length > 0;
    expect(hasWant || valueOf(this.fixture, "skip") !== undefined, "a fixture needs want/ or skip:").toBe(true);
  }

  async checkWithJavac(): Promise<void> {
    await this.requireJdk();
    const libraries = [await this.compileLibrary("lib"), await this.compileLibrary("unseen")];
    const classPath = libraries.filter((folder) => folder !== undefined);
    const outputOf = async (texts: Texts): Promise<string> => {
      const mainClass = valueOf(this.fixture, "main") ?? findMainClass(texts);
      const classes = await this.jvm.compile(withoutFolder(texts), releaseOf(this.fixture), classPath);
      return mainClass === undefined ? "" : this.jvm.run(mainClass, [classes, ...classPath]);
    };
    const before = await outputOf(this.before);
    if (Object.keys(filesIn(this.fixture, "want")).length === 0) return;
    expect(await outputOf(this.wanted), "what the result prints").toBe(before);
  }

  /** The two libraries may each use the other. */
  private async compileLibrary(name: "lib" | "unseen"): Promise<string | undefined> {
    const texts = this.sourcesOf(name);
    if (Object.keys(texts).length === 0) return undefined;
    await this.requireJdk();
    const other = this.jvm.write(this.sourcesOf(name === "lib" ? "unseen" : "lib"));
    return this.jvm.compile(texts, releaseOf(this.fixture), [other]);
  }

  private async requireJdk(): Promise<void> {
    const version = await this.jvm.version();
    const release = releaseOf(this.fixture);
    if (version !== undefined && version >= release) return;
    const note = `not compiled: it needs JDK ${Math.max(release, 11)} or later, and ${version ? `this is ${version}` : "none was found"}`;
    if (process.env["CI"] === "true") throw new Error(note);
    this.context.skip(note);
  }
}

function classesIn(folder: string): ClassPath {
  const has = (path: string): boolean => existsSync(join(folder, path));
  const read = (path: string): Buffer | undefined => (has(path) ? readFileSync(join(folder, path)) : undefined);
  return folderClassPath("lib", { read, hasFolder: has }, (problem) => expect.fail(problem));
}

function withoutFolder(texts: Texts): Texts {
  return Object.fromEntries(Object.entries(texts).map(([path, text]) => [path.replace(/^\w+\//, ""), text]));
}

function withCrlf(texts: Texts): Texts {
  return Object.fromEntries(Object.entries(texts).map(([path, text]) => [path, text.replaceAll("\n", "\r\n")]));
}

/** The comments, without the references in Javadoc: those follow the names that change. */
function proseOf(texts: Texts): string[] {
  return Object.entries(texts)
    .filter(([path]) => path.endsWith(".java"))
    .flatMap(([path, text]) => commentsOf(createSourceFile(path, text)))
    .map((comment) =>
      comment.replace(/(@(?:link|linkplain|value|see|throws|exception)\s+|\[)[\w.$#]+(\([^)]*\))?/g, "$1"),
    );
}

function findMainClass(texts: Texts): string | undefined {
  const programs = Object.entries(texts).filter(
    ([path, text]) => path.endsWith(".java") && /\bstatic void main\(/.test(text),
  );
  const [path, text] = programs.find(([name]) => name.endsWith("/Main.java")) ?? programs[0] ?? [];
  if (path === undefined || text === undefined) return undefined;
  const { packageName } = createSourceFile(path, text);
  return [packageName, /([^/]+)\.java$/.exec(path)?.[1]].filter(Boolean).join(".");
}
