// --ask-build on builds that only the real Maven and the real Gradle can read.
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { describeModule, dependencies, parent, pom, properties, tags } from "../support/builds.js";
import { expectStatus, hasTools, shell } from "../support/recipes.js";
import { type Files, javaClass, Scratch } from "../support/scratch.js";

const TASK = "new Thread(new Runnable() { public void run() { System.gc(); } });";
const FILES = {
  old: "old/src/main/java/shop/Old.java",
  app: "app/code/shop/App.java",
  test: "app/src/test/java/shop/AppTest.java",
};
/** One site needs a jar, one a jar that only tests have, and one a neighbour. */
const SOURCES: Files = {
  [FILES.old]: `package shop;\n\npublic interface Old {\n    void go();\n}\n`,
  [FILES.app]: javaClass(
    "App",
    "org.apache.commons.lang3.builder.Builder<String> name = new org.apache.commons.lang3.builder.Builder<String>() { public String build() { return null; } };",
    "Old old = new Old() { public void go() { System.gc(); } };",
  ),
  [FILES.test]: javaClass(
    "AppTest",
    "org.junit.function.ThrowingRunnable task = new org.junit.function.ThrowingRunnable() { public void run() { new App(); } };",
  ),
};

async function expectAnswers(scratch: Scratch) {
  const env = { ...process.env, XDG_CACHE_HOME: `${scratch.home}/.cache` } as Record<string, string>;
  const project = await scratch.open({ env, askBuild: { usesCache: true, shouldStop: () => false } });
  expect(describeModule(project, "old/src/main/java")).toMatchObject({ release: 8, jars: [], sees: [] });
  expect(describeModule(project, "app/code")).toMatchObject({
    release: 11,
    encoding: "ISO-8859-1",
    isTest: false,
    jars: ["commons-lang3-3.17.0"],
    sees: ["old/src/main/java"],
  });
  expect(describeModule(project, "app/src/test/java")).toMatchObject({ release: 17, isTest: true });
  expect(describeModule(project, "app/src/test/java").jars).toContain("hamcrest-core-1.3");

  const output = expectStatus(shell(scratch, "denest --ask-build --verify --write", { XDG_CACHE_HOME: "" }), 0);
  expect(output).toContain("Changed 3 sites in 2 files");
  expect(output).toContain("verified 2 of 2 files");
}

test.skipIf(!hasTools("mvn", "javac"))("Maven gives what a plugin computes", { timeout: 300_000 }, async () => {
  const full = (text: string) => text.replace("<project>", "<project><modelVersion>4.0.0</modelVersion>");
  const plugin = (id: string, body: string) => tags({ plugin: pom(id, body).replace(/<\/?project>/g, "") });
  const level = tags({
    executions: tags({
      execution: tags({
        goals: "<goal>regex-property</goal>",
        configuration: tags({ name: "level", value: "java11", regex: "java", replacement: "" }),
      }),
    }),
  });
  const compiler = tags({ configuration: tags({ release: "${level}", testRelease: 17, encoding: "ISO-8859-1" }) });
  const compilerId = "org.apache.maven.plugins:maven-compiler-plugin:3.14.0";
  await expectAnswers(
    new Scratch({
      ...SOURCES,
      "pom.xml": full(
        pom(
          "shop:top:1",
          "<packaging>pom</packaging><modules><module>old</module><module>app</module></modules>",
          tags({ build: tags({ plugins: plugin(compilerId, "") }) }),
        ),
      ),
      "old/pom.xml": full(pom("shop:old:1", parent("shop:top:1"), properties({ "maven.compiler.release": 8 }))),
      "app/pom.xml": full(
        pom(
          "shop:app:1",
          parent("shop:top:1"),
          dependencies(
            "shop:old:1",
            "org.apache.commons:commons-lang3:3.17.0",
            "junit:junit:4.13.2 <scope>test</scope>",
          ),
          tags({
            build: tags({
              sourceDirectory: "code",
              plugins:
                plugin("org.codehaus.mojo:build-helper-maven-plugin:3.6.0", level) + plugin(compilerId, compiler),
            }),
          }),
        ),
      ),
    }),
  );
});

test.skipIf(!hasTools("gradle", "javac"))("Gradle gives what a script computes", { timeout: 300_000 }, async () => {
  await expectAnswers(
    new Scratch({
      ...SOURCES,
      "settings.gradle": "['old', 'app'].each { include it }",
      "build.gradle": `subprojects {
  apply plugin: 'java-library'
  repositories { mavenCentral() }
  compileJava.options.release = name == 'old' ? 2 * 4 : 5 + 6
}`,
      "app/build.gradle": `sourceSets.main.java.srcDir('edoc'.reverse())
compileTestJava.options.release = 17
compileJava.options.encoding = ['ISO', 8859, 1].join('-')
dependencies {
  implementation project(':old')
  implementation(['org.apache.commons', 'commons-lang3', '3.17.0'].join(':'))
  testImplementation 'junit:junit:4.13.2'
}`,
    }),
  );
});

describe("with a wrapper", () => {
  function withWrapper(name: string, script: string, files: Files) {
    const scratch = new Scratch({ "src/main/java/shop/A.java": javaClass("A", TASK), [name]: script, ...files });
    return { scratch, denest: (args = "") => shell(scratch, `denest --ask-build ${args}`, { XDG_CACHE_HOME: "" }) };
  }
  const MAVEN = { "pom.xml": pom("shop:app:1") };

  test("the answer is kept until a build file changes", () => {
    const script = `echo >>../asked
echo "[DEBUG] Configuring mojo 'a:maven-compiler-plugin:3:compile' with basic configurator -->"
echo "[DEBUG]   (f) basedir = $PWD"
echo "[DEBUG]   (f) compileSourceRoots = [$PWD/src/main/java]"
echo "[DEBUG]   (f) release = 7"
echo "[DEBUG] -- end configuration --"`;
    const { scratch, denest } = withWrapper("mvnw", script, MAVEN);
    const asks = (args?: string) => {
      expect(expectStatus(denest(args), 0)).toMatch(/1 +release/);
      return fs.statSync(scratch.path("../asked")).size;
    };
    expect([asks(), asks(), asks("--no-cache")]).toEqual([1, 1, 2]);
    scratch.write({ "pom.xml": pom("shop:app:2") });
    expect([asks(), asks()]).toEqual([3, 3]);
  });

  test("a failure of Maven shows its errors from both attempts, and no noise", () => {
    const script = `echo "Apache Maven 3.9.9"; echo "[INFO] Scanning"
case "$*" in *main.skip*) printf '[ERROR] \\tthe plugin needs a newer Maven\\n';; *) echo "[ERROR] module not found";; esac
echo "java.lang.Exception: trace"; exit 1`;
    const output = expectStatus(withWrapper("mvnw", script, MAVEN).denest(), 2);
    expect(output.split("\n").slice(1).join(" ").replace(/\s+/g, " ").trim()).toMatch(
      /^\[ERROR\] module not found Without compiling: \[ERROR\] .*the plugin needs a newer Maven$/,
    );
  });

  test("a module that needs its neighbour's jar is a warning, also with the kept answer, and any other failure is none", () => {
    const failing = (cause: string) =>
      `echo "[ERROR] Failed to execute goal a:b:1:c (d) on project native: ${cause}"\n`;
    const early = failing("Artifact has not been packaged yet: see MDEP-98.");
    const { denest } = withWrapper("mvnw", `${early}exit 1`, MAVEN);
    for (const run of [denest(), denest()]) expect(expectStatus(run, 0)).toContain("Maven can tell nothing of native");
    expectStatus(withWrapper("mvnw", `${early}${failing("No such jar")}exit 1`, MAVEN).denest(), 2);
  });

  test("a failure of Gradle shows what went wrong, however long its causes are", () => {
    const script = 'echo "* What went wrong:"; echo "No such plugin"; seq 100; exit 1';
    expect(expectStatus(withWrapper("gradlew", script, { "build.gradle": "" }).denest(), 2)).toContain(
      "No such plugin",
    );
  });
});
