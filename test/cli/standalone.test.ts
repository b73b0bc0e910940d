// The archive, and the recipes of docs/ci.md that take it, on a machine without Node.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { parse } from "yaml";
import { expectStatus, hasTools, recipe, shell } from "../support/recipes.js";
import { javaClass, Scratch } from "../support/scratch.js";

const base = fs.mkdtempSync(path.join(os.tmpdir(), "denest-archive-"));
const { version } = JSON.parse(fs.readFileSync("package.json", "utf8"));
const name = `denest-${version}-${process.platform}-${process.arch}`;
const [archive, home] = [`${base}/${name}.tar.gz`, `${base}/a folder/${name}`];
/** Its `node` fails, so nothing can lean on the real one. */
const env = { PATH: `${base}/no-node:${home}/bin:${process.env.PATH}` };

const JOB = "src/main/java/shop/Job.java";
const OLD = javaClass("Job", "new Thread(new Runnable() { public void run() { System.gc(); } });");
const NEW = javaClass("Job", "new Thread(() -> System.gc());");

beforeAll(() => {
  execFileSync(process.execPath, ["scripts/standalone/main.mjs", base]);
  for (const folder of ["a folder", "no-node"]) fs.mkdirSync(`${base}/${folder}`);
  fs.writeFileSync(`${base}/no-node/node`, "#!/bin/sh\nexit 99\n", { mode: 0o755 });
  execFileSync("tar", ["-xzf", archive, "-C", `${base}/a folder`]);
});
afterAll(() => fs.rmSync(base, { recursive: true }));

describe("with nothing on the PATH", () => {
  const denest = (scratch: Scratch, args: string) =>
    expectStatus(shell(scratch, `"${home}/bin/denest" ${args}`, { PATH: "/nowhere", JAVA_HOME: "" }), 0);

  test("it rewrites the sample project as the package does", () => {
    const [one, other] = [new Scratch(), new Scratch()];
    for (const { root } of [one, other]) fs.cpSync("examples/sample-project", root, { recursive: true });
    expect(denest(one, "--write")).toMatch(/^Changed \d+ sites/m);
    expectStatus(shell(other, "denest --write"), 0);
    expect(one.snapshot()).toEqual(other.snapshot());
  });

  test("it prints whole files, and runs rules and a transform in TypeScript", () => {
    const scratch = new Scratch({
      "size.ts": fs.readFileSync("examples/size-to-is-empty/index.ts"),
      "boxed.yaml": fs.readFileSync("examples/rules/boxed-constructors.yaml"),
      "A.java": "class A { Object a(java.util.List<?> all) { return all.size() == 0 ? new Long(1) : null; } }\n",
    });
    denest(scratch, "--write --format file -t ./size.ts -t boxed.yaml");
    expect(scratch.read("A.java")).toContain("\n    return all.isEmpty() ? Long.valueOf(1) : null;\n");
  });

  test("it runs through links", () => {
    const scratch = new Scratch();
    fs.symlinkSync(`${home}/bin/denest`, scratch.path("../first"));
    fs.symlinkSync("../first", scratch.path("second"));
    expect(expectStatus(shell(scratch, "./second --version", { PATH: "/nowhere" }), 0)).toBe(`${version}\n`);
  });
});

test("it has the licence of all that it bundles, and nothing for development", () => {
  const bundled = fs.readdirSync(`${home}/lib/denest/node_modules`);
  expect(fs.readdirSync(`${home}/licenses`).sort()).toEqual([...bundled, "java-parser", "node"].sort());
  expect(bundled).not.toContain("typescript");
  expect(fs.existsSync(`${home}/lib/denest/dist/scripts`)).toBe(false);
});

/** A recipe for the archive of this version and platform. */
const ownRecipe = (heading: string, language: string) =>
  recipe("ci.md", heading, language)
    .replaceAll("linux-x64", `${process.platform}-${process.arch}`)
    .replaceAll("0.1.0", version);

test.skipIf(!hasTools("curl"))("the GitLab job fails on a new site, and reports it", () => {
  const scratch = new Scratch().commit({ "src/shop/Old.java": OLD.replace("Job", "Old") });
  const variables = {
    DENEST_URL: `file://${archive}`,
    CI_MERGE_REQUEST_DIFF_BASE_SHA: scratch.git("rev-parse", "HEAD").trim(),
  };
  scratch.commit({ [JOB]: OLD });
  const script = parse(ownRecipe("GitLab", "yaml")).denest.script.join("\n");
  expectStatus(shell(scratch, script, { ...env, ...variables, TMPDIR: base }), 1);
  expect(JSON.parse(scratch.read("code-quality.json"))).toMatchObject([{ location: { path: JOB } }]);
});

test.skipIf(!hasTools("pre-commit"))("the pre-commit hook rewrites a staged file, and then passes", () => {
  const scratch = new Scratch().commit({ ".pre-commit-config.yaml": ownRecipe("With the archive", "yaml") });
  scratch.write({ [JOB]: OLD });
  expectStatus(shell(scratch, "git add -A; pre-commit run", env), 1);
  expect(scratch.read(JOB)).toBe(NEW);
  expectStatus(shell(scratch, "git add -A; pre-commit run", env), 0);
});

describe.skipIf(!hasTools("mvn", "javac"))("from a Maven repository", { timeout: 300_000 }, () => {
  // A group of its own keeps this run's archive apart from all others in the user's local repository.
  const group = `test.denest.${path.basename(base).replace(/\W/g, "")}`;
  const inGroup = (text: string) => text.replaceAll("com.example.tools", group);
  const url = `file://${base}/repository`;

  function publish(scratch: Scratch) {
    if (fs.existsSync(`${base}/repository`)) return;
    const script = `cd "${base}"\n${inGroup(ownRecipe("The archive in your Maven repository", "sh"))}`;
    expectStatus(shell(scratch, script, { REPOSITORY_URL: url, REPOSITORY_ID: "tools" }), 0);
  }
  afterAll(() => fs.rmSync(`${os.userInfo().homedir}/.m2/repository/test/denest`, { recursive: true, force: true }));

  function expectGate(scratch: Scratch, file: string, command: string) {
    publish(scratch);
    expect(expectStatus(shell(scratch, command, env), 1)).toContain("+        new Thread(() -> System.gc());");
    scratch.write({ [file]: NEW });
    expect(expectStatus(shell(scratch, command, env), 0).match(/Nothing to change in 1 file/g)).toHaveLength(1);
  }

  test("mvn verify fails on a site, and passes without it", () => {
    const id = "<groupId>shop</groupId><artifactId>top</artifactId><version>1</version>";
    const scratch = new Scratch({
      "pom.xml": `<project><modelVersion>4.0.0</modelVersion>${id}<packaging>pom</packaging>
        <modules><module>app</module></modules>
        <properties><maven.compiler.source>17</maven.compiler.source><maven.compiler.target>17</maven.compiler.target></properties>
        <repositories><repository><id>tools</id><url>${url}</url></repository></repositories>
        <build><plugins>${inGroup(ownRecipe("Maven", "xml"))}</plugins></build></project>`,
      "app/pom.xml": `<project><modelVersion>4.0.0</modelVersion><parent>${id}</parent><artifactId>app</artifactId></project>`,
      [`app/${JOB}`]: OLD,
    });
    expectGate(scratch, `app/${JOB}`, "mvn --batch-mode verify");
  });

  test.skipIf(!hasTools("gradle"))("gradle check fails on a site, and passes without it", () => {
    const scratch = new Scratch({
      "settings.gradle": "",
      "build.gradle": `plugins { id 'java' }\nrepositories { maven { url = '${url}' } }\n${inGroup(ownRecipe("Gradle", "groovy"))}`,
      [JOB]: OLD,
    });
    expectGate(scratch, JOB, "gradle --no-daemon check");
  });
});
