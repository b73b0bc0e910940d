import { describe, expect, test } from "vitest";
import { compareVersions, isInRange } from "../../src/project/builds/versions.js";
import {
  dependencies,
  describeModule,
  inMaven,
  managed,
  modulesOf,
  parent,
  pom,
  properties,
  sourcesIn,
  tags,
} from "../support/builds.js";
import { Scratch } from "../support/scratch.js";

const app = (...sections: string[]) => ({ "pom.xml": pom("shop:app:1", ...sections) });
const compiler = (body: string) =>
  `<build><plugins><plugin><artifactId>maven-compiler-plugin</artifactId>${body}</plugin></plugins></build>`;
const configuration = (values: Record<string, string | number>) => tags({ configuration: tags(values) });
const profile = (activation: string, body: string) => `<profile><id>p</id>${tags({ activation })}${body}</profile>`;
const profiles = (...all: string[]) => tags({ profiles: all.join("") });
const release = (number: number) => properties({ "maven.compiler.release": number });

describe("the release", () => {
  test.each([
    ["source", [properties({ "maven.compiler.source": "1.7" })], 7, 7],
    ["release over source", [properties({ "maven.compiler.source": 8, "maven.compiler.release": 11 })], 11, 11],
    ["the plugin over a property", [release(8), compiler(configuration({ release: 17 }))], 17, 17],
    ["a chain of properties", [properties({ a: "${b}", b: 21 }), compiler(configuration({ source: "${a}" }))], 21, 21],
    ["testRelease", [properties({ "maven.compiler.release": 8, "maven.compiler.testRelease": 17 })], 8, 17],
    [
      "a profile that is active by default",
      [release(8), profiles(profile("<activeByDefault>true</activeByDefault>", release(11)))],
      11,
      11,
    ],
    [
      "no profile that needs a property",
      [release(8), profiles(profile("<property><name>next</name></property>", release(21)))],
      8,
      8,
    ],
    ["java.version, if the parent is missing", [parent("org.acme:boot:3"), properties({ "java.version": 17 })], 17, 17],
    ["nothing, for an undefined property", [compiler(configuration({ release: "${nowhere}" }))], "assumed", "assumed"],
    [
      "nothing, for a property defined by itself",
      [properties({ "maven.compiler.release": "${maven.compiler.release}" })],
      "assumed",
      "assumed",
    ],
  ])("comes from %s", async (_, sections, main, tests) => {
    const modules = await modulesOf(app(...sections));
    expect([modules.main.release, modules.test.release]).toEqual([main, tests]);
  });

  test("is the lower one where a second execution compiles everything again", async () => {
    const executions = `<executions><execution><id>default-compile</id>${configuration({ release: 9 })}</execution>
      <execution><id>base-compile</id><goals><goal>compile</goal></goals></execution></executions>`;
    expect((await modulesOf(app(compiler(configuration({ release: 7 }) + executions)))).main.release).toBe(7);
  });

  test("is not raised by this machine's JDK, though its dependencies count", async () => {
    const byJdk = profiles(profile("<jdk>[11,)</jdk>", release(11) + dependencies("a:extra:1")));
    const scratch = new Scratch({ ...app(release(7), byJdk), ...sourcesIn("."), ...inMaven("a:extra:1") });
    const withJdk = async (version: string) =>
      describeModule(
        await scratch
          .write({ "../jdk/release": `JAVA_VERSION="${version}"\n` })
          .open({ env: { JAVA_HOME: scratch.path("../jdk") } }),
      );
    expect(await withJdk("17.0.2")).toMatchObject({ release: 7, localRelease: 11, jars: ["extra-1"] });
    expect(await withJdk("1.8.0_392")).toMatchObject({ release: 7, jars: [] });
  });

  test("and the encoding are inherited from a parent in the repository, with the child's properties", async () => {
    const base = inMaven(
      "a:base:1",
      properties({ level: 8, "project.build.sourceEncoding": "Cp1252" }),
      compiler(configuration({ release: "${level}" })),
    );
    const { main } = await modulesOf({ ...base, ...app(parent("a:base:1"), properties({ level: 17 })) });
    expect(main).toMatchObject({ release: 17, encoding: "Cp1252" });
  });
});

describe("dependencies", () => {
  const libraries = Object.assign({}, ...["a:x:1", "a:x:2", "a:x:10", "a:y:1", "a:z:1"].map((id) => inMaven(id)));
  const found = (files: object) => modulesOf({ ...libraries, ...files });

  test("the nearest version wins, then the first", async () => {
    const middle = {
      ...inMaven("a:far:1", dependencies("a:one:1")),
      ...inMaven("a:one:1", dependencies("a:x:1")),
      ...inMaven("a:two:1", dependencies("a:x:2")),
    };
    expect((await found({ ...middle, ...app(dependencies("a:far:1", "a:two:1")) })).main.jars).toEqual([
      "far-1",
      "one-1",
      "two-1",
      "x-2",
    ]);
    expect((await found({ ...middle, ...app(dependencies("a:one:1", "a:two:1")) })).main.jars).toEqual([
      "one-1",
      "x-1",
      "two-1",
    ]);
  });

  test("scopes decide who sees what", async () => {
    const library = inMaven(
      "a:lib:1",
      dependencies("a:x:1 <scope>runtime</scope>", "a:y:1 <scope>provided</scope>", "a:z:1 <optional>true</optional>"),
    );
    const modules = await found({
      ...library,
      ...inMaven("a:junit:1"),
      ...app(dependencies("a:lib:1", "a:junit:1 <scope>test</scope>")),
    });
    expect(modules.main.jars).toEqual(["lib-1"]);
    expect(modules.test.jars).toEqual(["lib-1", "x-1", "junit-1"]);
  });

  test("a version that a test library chose is also the one that the main code sees", async () => {
    const users = { ...inMaven("a:junit:1", dependencies("a:x:1")), ...inMaven("a:lib:1", dependencies("a:x:2")) };
    expect(
      (await found({ ...users, ...app(dependencies("a:junit:1 <scope>test</scope>", "a:lib:1")) })).main.jars,
    ).toEqual(["x-1", "lib-1"]);
  });

  test("exclusions reach all the way down", async () => {
    const chain = {
      ...inMaven("a:lib:1", dependencies("a:mid:1")),
      ...inMaven("a:mid:1", dependencies("a:x:1", "a:y:1")),
    };
    const exclusion = tags({ exclusions: tags({ exclusion: tags({ groupId: "*", artifactId: "x" }) }) });
    expect((await found({ ...chain, ...app(dependencies(`a:lib:1 ${exclusion}`)) })).main.jars).toEqual([
      "lib-1",
      "mid-1",
      "y-1",
    ]);
  });

  test("management and BOMs set versions, also of transitive ones", async () => {
    const { main } = await found({
      ...inMaven("a:bom:1", managed("a:x:10", "a:lib:1")),
      ...inMaven("a:lib:1", dependencies("a:x:1")),
      ...app(managed("a:bom:1 <type>pom</type><scope>import</scope>", "a:x:2"), dependencies("a:lib")),
    });
    expect(main.jars).toEqual(["lib-1", "x-2"]);
  });

  test("a range takes the highest version at hand, and a relocation is followed", async () => {
    const moved = inMaven(
      "old:y:1",
      "<distributionManagement><relocation><groupId>a</groupId><artifactId>z</artifactId></relocation></distributionManagement>",
    );
    expect((await found({ ...moved, ...app(dependencies("a:x:[1,10)", "old:y:1")) })).main.jars).toEqual([
      "x-2",
      "z-1",
    ]);
  });

  test("what is not there is named, and no other version stands in", async () => {
    const { main } = await found(app(parent("a:gone:1"), dependencies("a:x:3", "a:y", "a:z:${nowhere}", "a:..:1")));
    expect(main.jars).toEqual([]);
    expect(main.missing).toEqual(["a:gone:1", "a:x:3", "a:y:(version unknown)", "a:z:${nowhere}", "a:..:1"]);
  });

  test("cycles of parents, BOMs and dependencies end", async () => {
    const bom = (id: string) => managed(`${id} <type>pom</type><scope>import</scope>`);
    const { main } = await found({
      ...inMaven("a:p:1", parent("a:q:1"), bom("a:q:1"), dependencies("a:q:1")),
      ...inMaven("a:q:1", parent("a:p:1"), bom("a:p:1"), dependencies("a:p:1")),
      ...app(dependencies("a:p:1")),
    });
    expect(main.jars).toEqual(["p-1", "q-1"]);
  });

  test("settings.xml may move the repository", async () => {
    const { main } = await modulesOf({
      "../home/.m2/settings.xml": tags({ settings: tags({ localRepository: "${user.home}/store" }) }),
      "../home/store/a/x/1/x-1.jar": "",
      ...app(dependencies("a:x:1")),
    });
    expect(main.jars).toEqual(["x-1"]);
  });

  test("a module sees the sources of those that it depends on, and no others", async () => {
    const module = (name: string, ...sections: string[]) => ({
      [`${name}/pom.xml`]: `<project>${parent("shop:all:1")}${tags({ artifactId: name })}${sections.join("")}</project>`,
    });
    const project = await new Scratch({
      ...libraries,
      "pom.xml": pom("shop:all:1"),
      ...module("base", dependencies("a:x:1")),
      ...module(
        "web",
        dependencies("shop:base:${project.version}", "shop:base:1 <type>test-jar</type><scope>test</scope>"),
      ),
      ...sourcesIn("base", "web"),
    }).open();
    expect(describeModule(project, "base/src/main/java").sees).toEqual([]);
    expect(describeModule(project, "web/src/main/java")).toMatchObject({ sees: ["base/src/main/java"], jars: ["x-1"] });
    expect(describeModule(project, "web/src/test/java").sees).toEqual([
      "web/src/main/java",
      "base/src/main/java",
      "base/src/test/java",
    ]);
  });
});

test("a broken POM is named with the place of the mistake", async () => {
  const { main, project } = await modulesOf({ "pom.xml": "<project>\n<properties></project>" });
  expect(main.release).toBe("assumed");
  expect([...project.warnings]).toEqual([expect.stringMatching(/^pom\.xml: not read: 2:\d+: /)]);
});

test("versions are ordered as Maven orders them", () => {
  const ordered = ["1-alpha-2", "1.0-beta", "1.0.0-RC1", "1.0-SNAPSHOT", "1.0", "1.0-sp1", "1.0.1", "1.2", "1.10"];
  expect(ordered.toReversed().sort(compareVersions)).toEqual(ordered);
  expect(compareVersions("1.0", "1.0.0.Final")).toBe(0);
  expect(["1", "1.5", "2", "3"].filter((version) => isInRange(version, "(1,2),[3]"))).toEqual(["1.5", "3"]);
});

test("a managed scope holds also below a dependency that is only needed at run time", async () => {
  const { main } = await modulesOf({
    "pom.xml": pom(
      "shop:app:1",
      managed("lib:deep:1 <scope>compile</scope>"),
      dependencies("lib:late:1 <scope>runtime</scope>"),
    ),
    ...inMaven("lib:late:1", dependencies("lib:deep:1")),
    ...inMaven("lib:deep:1"),
  });
  expect(main.jars).toEqual(["deep-1"]);
});
