// The release is never taken too high, and the summary says where it is in doubt.
import { describe, expect, test } from "vitest";
import {
  dependencies,
  describeModule,
  modulesOf,
  parent,
  pom,
  properties,
  sourcesIn,
  tags,
} from "../support/builds.js";
import { type Files, javaClass, Scratch } from "../support/scratch.js";

const classIn = (folder: string) => ({ [`${folder}/shop/A.java`]: javaClass("A", "legacy();") });
const releaseOf = async (files: Files, folder = "src/main/java") =>
  describeModule(await new Scratch({ ...classIn(folder), ...files }).open(), folder).release;
const summaryOf = async (files: Files, ...args: string[]) =>
  (await new Scratch({ ...classIn("src/main/java"), ...files }).denest(args)).stderr;

describe("Maven", () => {
  const plugin = (body: string, version = "3.14.0") =>
    `<plugins><plugin><artifactId>maven-compiler-plugin</artifactId><version>${version}</version>${body}</plugin></plugins>`;
  const compiler = (body: string, version?: string) => tags({ build: plugin(body, version) });
  const set = (values: Record<string, string | number>) => tags({ configuration: tags(values) });
  const execution = (id: string, body: string) =>
    `<executions><execution><id>${id}</id><goals><goal>compile</goal></goals>${body}</execution></executions>`;
  const byJdk = (jdk: string, body: string) =>
    tags({ profiles: tags({ profile: tags({ activation: tags({ jdk }) }) + body }) });
  const at = (release: number) => properties({ "maven.compiler.release": release });
  const app = (...sections: string[]) => ({ "pom.xml": pom("shop:app:1", ...sections) });

  test.each([
    ["a second execution above the property", [at(8), compiler(execution("new", set({ release: 17 })))], 8],
    [
      "an execution for module-info alone",
      [at(17), compiler(execution("m", set({ release: 9, includes: "<i>module-info.java</i>" })))],
      17,
    ],
    [
      "an execution that is switched off",
      [at(17), compiler(execution("x", `<phase>none</phase>${set({ release: 7 })}`))],
      17,
    ],
    ["an unset property", [compiler(set({ release: "${maven.compiler.release}", source: "1.7" }))], 7],
    [
      "an unset property, which does not fall back",
      [properties({ "maven.compiler.source": 17 }), compiler(set({ source: "${x}" }), "3.8.1")],
      6,
    ],
    ["the default of a pinned version", [compiler("", "3.10.0")], 7],
    ["the default of a managed version", [tags({ build: tags({ pluginManagement: plugin("", "3.1") }) })], 5],
    ["a version that knows no release", [at(17), compiler(set({ source: "1.7" }), "3.5.1")], 7],
    ["a high target alone", [properties({ "maven.compiler.target": 17 })], "assumed"],
    ["compilerArgs", [compiler(set({ source: 17, compilerArgs: "<arg>--release</arg><arg>7</arg>" }))], 7],
    ["a profile for an older JDK", [at(17), byJdk("[11,17)", at(11))], 11],
    ["a profile for new JDKs, and nothing for the others", [byJdk("[17,)", at(17))], 8],
    [
      "a profile for a JDK that could not build it",
      [at(17), byJdk("1.8", properties({ "maven.compiler.release": 11 }))],
      17,
    ],
    [
      "Maven 4's sources",
      [at(17), tags({ build: "<sources><source><targetVersion>11</targetVersion></source></sources>" })],
      11,
    ],
  ])("%s", async (_, sections, release) => {
    expect(await releaseOf(app(...sections))).toBe(release);
  });

  test.each([
    [
      "combine.self",
      compiler(set({ release: 17 })),
      compiler('<configuration combine.self="override"><source>8</source></configuration>'),
      8,
    ],
    ["an empty element", compiler(set({ release: 17 })), compiler(set({ release: "", source: 8 })), 17],
    [
      "an emptied element",
      at(17),
      compiler('<configuration><release combine.self="override"/><source>8</source></configuration>'),
      8,
    ],
    ["inherited", compiler(`<inherited>false</inherited>${set({ release: 17 })}`), at(8), 8],
    [
      "a parent's execution",
      compiler(execution("default-compile", set({ release: 8 }))),
      compiler(set({ release: 17 })),
      8,
    ],
    [
      "a parent's own execution",
      compiler(execution("old", `<inherited>false</inherited>${set({ release: 7 })}`)),
      at(17),
      17,
    ],
  ])("a child and %s", async (_, above, own, release) => {
    const files = { "pom.xml": pom("shop:top:1", above), "app/pom.xml": pom("shop:app:1", parent("shop:top:1"), own) };
    expect(await releaseOf(files, "app/src/main/java")).toBe(release);
  });

  test("an execution with a root of its own counts for just that root", async () => {
    const files = app(
      at(17),
      compiler(execution("old", set({ release: 7, compileSourceRoots: "<r>${project.basedir}/src/old</r>" }))),
    );
    expect([await releaseOf(files), await releaseOf(files, "src/old")]).toEqual([17, 7]);
  });

  test("sources that several modules compile take the lowest release, and never that of their parent", async () => {
    const sources = (folder: string) => tags({ build: tags({ sourceDirectory: folder }) });
    const files = {
      "pom.xml": pom("shop:top:1", "<packaging>pom</packaging><modules><module>a</module></modules>", sources("src")),
      "a/pom.xml": pom("shop:a:1", at(11), sources("../src")),
      "b/pom.xml": pom("shop:b:1", at(17), sources("../src")),
    };
    expect(await releaseOf(files, "src")).toBe(11);
    const user = { "c/pom.xml": pom("shop:c:1", dependencies("shop:b:1")), ...classIn("c/src/main/java") };
    const project = await new Scratch({ ...files, ...classIn("src"), ...user }).open();
    expect(describeModule(project, "c/src/main/java").sees).toEqual(["src"]);
  });

  test("the nearest .mvn, and a parent that Maven 4 infers", async () => {
    const files = {
      ".mvn/maven.config": "-Dlevel=21",
      "shop/.mvn/maven.config": "--define\nlevel=11",
      "shop/pom.xml": pom("shop:top:1", properties({ level: 17, "maven.compiler.release": "${level}" })),
      "shop/app/pom.xml": "<project><parent/><artifactId>app</artifactId></project>",
    };
    expect(await releaseOf(files, "shop/app/src/main/java")).toBe(11);
  });

  test.each([
    [8, 8],
    [21, 17],
  ])("a profile of settings.xml at %i gives %i", async (level, release) => {
    const profile = tags({ profiles: tags({ profile: tags({ id: "mine" }) + at(level) }) });
    const settings = tags({
      settings: `${profile}<activeProfiles><activeProfile>mine</activeProfile></activeProfiles>`,
    });
    expect(await releaseOf({ ...app(at(17)), "../home/.m2/settings.xml": settings })).toBe(release);
  });

  test("a missing parent leaves a doubt", async () => {
    expect(await summaryOf(app(parent("org.acme:top:1"), at(17)))).toContain(
      "is in doubt, so 17 is taken: the parent POM org.acme:top:1 is not on this machine. Pass --ask-build",
    );
    expect(await summaryOf(app(at(17)))).not.toContain("release");
  });
});

describe("Gradle", () => {
  const on17 = (rest: string) => ({
    "settings.gradle": "",
    "build.gradle": `plugins { id "java" }\njava { toolchain { languageVersion = JavaLanguageVersion.of(17) } }\n${rest}`,
  });

  test.each([
    ["tasks.withType(JavaCompile).configureEach { task ->\n task.options.release = 8\n}", 8, false],
    ["tasks.withType(JavaCompile) { task -> task.options.release.set(8) }", 8, false],
    ["tasks.withType<JavaCompile> { with(options) { release = 8 } }", 8, false],
    ["tasks.compileJava { options.compilerArgs << '--release' << '8' }", 8, false],
    ["compileJava.options.compilerArgs.addAll(['-Xlint', '--release', '8', '-g'])", 8, false],
    ["compileJava.options.compilerArgs.add('--release=11')", 11, false],
    ["java.targetCompatibility = java.sourceCompatibility = JavaVersion.VERSION_1_8", 8, false],
    ["compileTestJava.options.release = 8", 17, false],
    ["tasks.named(sourceSets.old.compileJavaTaskName) { options.release = 8 }", 17, false],
    ["javadoc { options.addStringOption('-release', '8'); options.source = '8' }", 17, false],
    ["def release = 8\nbuildTypes { release { debuggable false } }\nprintln 'options.release = 8'", 17, false],
    ["tasks.named(someName) { options.release = 8 }", 8, true],
    ["tasks.named(someName) { options.release = 21 }", 17, false],
    ["tasks.withType(JavaCompile).matching { it.name != 'compileTestJava' }.all { options.release = 11 }", 11, true],
    ["tasks.register('old', JavaCompile) { options.release = 11 }", 11, true],
    ["afterEvaluate { sourceCompatibility = 11 }\nsourceCompatibility = 17", 11, true],
    ["compileJava.options.release = (findProperty('level') ?: 11) as int", 11, true],
    ["sourceCompatibility = isOld ? 1.7 : 11", 7, true],
    ["compileJava.options.release = levelOf(project)", 8, true],
  ])("%j gives %i", async (script, release, isInDoubt) => {
    const { project } = await modulesOf(on17(script));
    const { module } = project.files[0];
    expect([module.release, module.releaseDoubt !== undefined]).toEqual([release, isInDoubt]);
  });

  test.each([
    [
      "buildSrc/src/main/java/Rules.java",
      "class Rules { void on(JavaCompile task) { task.getOptions().getRelease().set(11); } }",
    ],
    ["buildSrc/src/main/kotlin/rules.gradle.kts", "java { sourceCompatibility = JavaVersion.VERSION_11 }"],
    ["gradle/applied-by-a-computed-name.gradle", "sourceCompatibility = 11"],
    ["settings.gradle", "gradle.beforeProject { it.afterEvaluate { it.sourceCompatibility = 11 } }"],
  ])("a setting in %s counts for all", async (file, text) => {
    const summary = await summaryOf({ ...on17(""), [file]: text }, "src");
    expect(summary).toMatch(/is in doubt, so 11 is taken: `.*` in \S+ may or may not apply. Pass --ask-build/);
  });

  test("so does a loop over the projects below, but not the root's own level or that of buildSrc", async () => {
    const files = {
      "settings.gradle": "include 'app'",
      "app/build.gradle": "java.toolchain.languageVersion = JavaLanguageVersion.of(17)",
      "buildSrc/build.gradle": "sourceCompatibility = 7",
    };
    expect(await releaseOf({ ...files, "build.gradle": "sourceCompatibility = 8" }, "app/src/main/java")).toBe(17);
    expect(
      await releaseOf(
        { ...files, "build.gradle": "subprojects.each { it.sourceCompatibility = 8 }" },
        "app/src/main/java",
      ),
    ).toBe(8);
  });

  test("a source set has its own release", async () => {
    const files = on17("sourceSets { old { java.srcDir 'legacy' } }\ncompileOldJava { options.release = 7 }");
    expect([await releaseOf(files), await releaseOf(files, "src/old/java"), await releaseOf(files, "legacy")]).toEqual([
      17, 7, 7,
    ]);
  });

  test("a script in UTF-16 is read", async () => {
    expect(await releaseOf({ "build.gradle": Buffer.from("\uFEFFsourceCompatibility = 1.7\r\n", "utf16le") })).toBe(7);
  });

  test("the class files of the last build cap it, but not --release", async () => {
    const header = Buffer.from([0xca, 0xfe, 0xba, 0xbe, 0, 0, 0, 55]);
    const files = { ...on17(""), "build/classes/java/main/shop/A.class": header };
    const { main, test } = await modulesOf({ ...sourcesIn("."), ...files });
    expect([main.release, test.release]).toEqual([11, 17]);
    expect(await summaryOf(files)).toMatch(/class files in build\/classes\/java\/main are for Java 11.*build again/);
    expect(await summaryOf(files, "--release", "17")).not.toContain("class files");
  });
});

test.each([
  ['<javac target="1.7"/>', 7],
  ['<property name="ant.build.javac.source" value="1.6"/><javac/><javac source="11"/>', 6],
  ['<javac source="17"><compilerarg line="--release 11"/></javac>', 11],
  ['<condition property="level" value="11" else="1.7"/><javac source="${level}"/>', 7],
  [
    '<macrodef name="make"><attribute name="level" default="11"/><javac source="@{level}"/></macrodef><make level="7"/>',
    7,
  ],
])("Ant's %s gives %i", async (body, release) => {
  expect(await releaseOf({ "build.xml": tags({ project: body }) })).toBe(release);
});
