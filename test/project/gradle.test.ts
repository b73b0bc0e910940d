import { describe, expect, test } from "vitest";
import { dependencies, describeModule, inGradle, inMaven, managed, modulesOf, sourcesIn } from "../support/builds.js";
import { Scratch } from "../support/scratch.js";

describe("the release", () => {
  test.each([
    ["sourceCompatibility = 1.7", 7],
    ["sourceCompatibility = targetCompatibility = '11'", 11],
    ["java {\n  sourceCompatibility = JavaVersion.VERSION_17\n}", 17],
    ["java\n{\n  sourceCompatibility JavaVersion.VERSION_1_7\n}", 7],
    ["java.toolchain.languageVersion = JavaLanguageVersion.of(21)", 21],
    ["java { toolchain { languageVersion.set(JavaLanguageVersion.of(21)) }; sourceCompatibility = 11 }", 11],
    ["kotlin { jvmToolchain(17) }", 17],
    ["sourceCompatibility = 17\ntasks.withType<JavaCompile>().configureEach { options.release.set(7) }", 7],
    ["tasks.named('compileJava') { options.release = 7 }\nsourceCompatibility = 17", 7],
    ["sourceCompatibility = 7\ncompileTestJava { sourceCompatibility = 17 }", 7],
    ["sourceCompatibility = 7\ncompileJava9Java { options.release = 9 }", 7],
    ["android { compileOptions { sourceCompatibility JavaVersion.VERSION_1_7 } }", 7],
    ["ext { level = '1.7' }\nsourceCompatibility = project.ext.level", 7],
    ['val level: Int = 11\njava { sourceCompatibility = JavaVersion.toVersion("$level") }', 11],
    ["sourceCompatibility = fromProperties", 17],
    ["java.toolchain.languageVersion = JavaLanguageVersion.of(libs.versions.java.get().toInt())", 21],
    ["/* sourceCompatibility = 11 */ println 'sourceCompatibility = 11' // sourceCompatibility = 11", "assumed"],
    ["sourceCompatibility = 7\nif (modern) { sourceCompatibility = 17 }", 7],
    ["sourceCompatibility = 17\nif (isOld()) sourceCompatibility = 7", 7],
    ["sourceCompatibility = System.getenv('LEVEL')", "assumed"],
    ["def level = 11\nif (old) { level = 7 }\nsourceCompatibility = level", 7],
  ])("of %j is %s", async (script, release) => {
    const catalog = { "gradle/libs.versions.toml": '[versions]\njava = "21"' };
    const { main } = await modulesOf({
      "build.gradle": script,
      "gradle.properties": "fromProperties = 17",
      ...catalog,
    });
    expect(main.release).toBe(release);
  });

  test("comes from the blocks of the root's script, applied scripts and convention plugins", async () => {
    const project = await new Scratch({
      "settings.gradle":
        "include 'plain',\n  'named', ':applied'\ninclude('convention')\nproject(':named').projectDir = file('moved')",
      "build.gradle":
        "sourceCompatibility = 6\nsubprojects { sourceCompatibility = 7 }\nproject(':named') { sourceCompatibility = 11 }",
      "applied/build.gradle": 'apply from: "$rootDir/gradle/java.gradle"',
      "gradle/java.gradle": "sourceCompatibility = 17\n[compileJava, compileTestJava]*.options*.encoding = 'GBK'",
      "convention/build.gradle.kts": 'plugins { id("shop.java") }',
      "buildSrc/src/main/kotlin/shop.java.gradle.kts": "java { sourceCompatibility = JavaVersion.VERSION_21 }",
      ...sourcesIn(".", "plain", "moved", "applied", "convention"),
    }).open();
    const modules = ["", "plain/", "moved/", "applied/", "convention/"].map((one) =>
      describeModule(project, `${one}src/main/java`),
    );
    expect(modules.map(({ release }) => release)).toEqual([6, 7, 11, 17, 21]);
    expect(modules[3]?.encoding).toBe("GBK");
  });
});

describe("dependencies", () => {
  const cache = Object.assign({}, ...["a:x:1", "a:x:2", "a:y:1"].map((id) => inGradle(id)));
  const found = (script: string, files: object = {}) => modulesOf({ ...cache, "build.gradle": script, ...files });

  test.each([
    "dependencies { implementation 'a:x:1' }",
    'dependencies {\n  api("a:x:1") {\n    because("of this")\n  }\n}',
    "dependencies { compile group: 'a', name: 'x',\n version: '1' }",
    'dependencies { compileOnly(group = "a", name = "x", version = "1") }',
    'ext.v = "1"\ndependencies { implementation "a:x:${v}" }',
    "def v = 1\ndependencies { implementation 'a:x:' + v }",
    'ext { versions = [\n x: "1",\n y: "2"\n] }\ndependencies { implementation "a:x:$versions.x" }',
    "ext.libraries = [x: 'a:x:1']\ndependencies { implementation libraries.x }",
    'val v by extra("1")\ndependencies { "implementation"("a:x:$v") }',
    "buildscript { dependencies { classpath 'a:y:1' } }\ndependencies { implementation 'a:x:1'; runtimeOnly 'a:y:1' }",
  ])("%j gives x-1", async (script) => {
    expect((await found(script)).main).toMatchObject({ jars: ["x-1"], missing: [] });
  });

  test("the highest version wins, and an exclusion cuts", async () => {
    const library = inGradle("a:lib:1", dependencies("a:x:2", "a:y:1"));
    const script = "dependencies { api 'a:x:1'\n api('a:lib:1') { exclude group: 'a', module: 'y' } }";
    expect((await found(script, library)).main.jars).toEqual(["x-2", "lib-1"]);
  });

  test("a catalogue gives libraries, bundles and platforms", async () => {
    const catalog = `[versions]\ny = { strictly = "1" }\n[libraries]\nthe-bom = "a:bom:1"\nthe_x = { module = "a:x" }
      y = { group = "a", name = "y", version.ref = "y" }\n[bundles]\nall = ["y"]`;
    const script =
      "dependencies { api(platform(libs.the.bom)); api(libs.the.x); testImplementation(libs.bundles.all) }";
    const modules = await found(script, {
      "gradle/libs.versions.toml": catalog,
      ...inMaven("a:bom:1", managed("a:x:2")),
    });
    expect([modules.main.jars, modules.test.jars]).toEqual([["x-2"], ["x-2", "y-1"]]);
  });

  test("Spring Boot's plugin brings its BOM", async () => {
    const bom = inGradle("org.springframework.boot:spring-boot-dependencies:3.1", managed("a:x:1"));
    const script = "plugins { id 'org.springframework.boot' version '3.1' }\ndependencies { implementation 'a:x' }";
    expect((await found(script, bom)).main.jars).toEqual(["x-1"]);
  });

  test("what would have to be run is missing, not guessed", async () => {
    const { main } = await found('dependencies { api "a:y:${pick()}"\n api "a:y" }');
    expect(main).toMatchObject({ jars: [], missing: ["a:y:(version unknown)", '"a:y:${pick()}" (not understood)'] });
  });

  test("a project comes first with what it passes on, and the others stay in sight", async () => {
    const project = await new Scratch({
      ...cache,
      "settings.gradle.kts": 'include("app", "aaa", "data-model")',
      "app/build.gradle.kts": "dependencies { implementation(projects.dataModel) }",
      "data-model/build.gradle.kts": 'dependencies { api("a:x:1"); implementation("a:y:1") }',
      ...sourcesIn("app", "aaa", "data-model"),
    }).open();
    expect(describeModule(project, "app/src/main/java")).toMatchObject({
      sees: ["data-model/src/main/java", "aaa/src/main/java"],
      jars: ["x-1"],
    });
  });

  test("Android's platform comes from the SDK", async () => {
    const sdk = { "../home/Android/Sdk/platforms/android-34/android.jar": "" };
    expect((await found("android { compileSdk = 34 }", sdk)).main.jars).toEqual(["android"]);
    expect((await found("android { compileSdkVersion 30 }", sdk)).main.missing).toEqual([
      "the Android SDK's platform android-30",
    ]);
  });
});

test("source sets may lie anywhere", async () => {
  const project = await new Scratch({
    "build.gradle": "sourceSets { main.java.srcDirs = ['code']\n test { java { srcDir 'checks' } } }",
    "code/A.java": "class A {}",
    "checks/B.java": "class B {}",
  }).open();
  expect(describeModule(project, "code")).toMatchObject({ isTest: false, sees: [] });
  expect(describeModule(project, "checks")).toMatchObject({ isTest: true, sees: ["code"] });
});

describe("Ant", () => {
  test("the lowest source level of its javac tasks counts, and jars come from the tree", async () => {
    const { main } = await modulesOf({
      "build.xml": `<project><property file="build.properties"/><property name="level" value="11"/>
        <target><javac source="\${level}" encoding="Cp1252"/><javac release="9"/></target></project>`,
      "build.properties": "level : 1.\\\n  7",
      "third-party/x.jar": "",
      "third-party/x-sources.jar": "",
    });
    expect(main).toMatchObject({ release: 7, encoding: "Cp1252", jars: ["x"] });
  });

  test("NetBeans keeps the level in a properties file", async () => {
    const { main } = await modulesOf({ "build.xml": "<project/>", "nbproject/project.properties": "javac.source=1.6" });
    expect(main.release).toBe(6);
  });
});

test("an encoding may follow a closure's parameter, and ANTLR's plugin puts its tool on the class path", async () => {
  const { main } = await modulesOf({
    "build.gradle": `[compileJava, compileTestJava]*.options.each { options -> options.encoding = 'ISO-8859-1' }
dependencies { antlr 'org.antlr:antlr4:4.9.3' }`,
    ...inGradle("org.antlr:antlr4:4.9.3"),
  });
  expect(main).toMatchObject({ encoding: "ISO-8859-1", jars: ["antlr4-4.9.3"] });
});

test("configure(options) is about a task, not about other projects", async () => {
  const script = "tasks.withType(JavaCompile) { configure(options) {\n encoding = 'ISO-8859-1'\n release = 11 } }";
  expect((await modulesOf({ "build.gradle": script })).main).toMatchObject({ encoding: "ISO-8859-1", release: 11 });
});
