import { expect, test } from "vitest";
import { parent, pom, properties, tags } from "../support/builds.js";
import { type Files, javaClass, Scratch } from "../support/scratch.js";
import { printSettingsFor } from "../../src/project/config/print-settings.js";

const A = "app/src/main/java/shop/A.java";

async function formatterOf(files: Files) {
  const scratch = new Scratch({ [A]: javaClass("A", "legacy();"), ...files });
  const { style } = await printSettingsFor(await scratch.open(), {})(scratch.path(A));
  const command = /so run `(.*)` next/.exec((await scratch.denest(["--write"])).stderr)?.[1];
  return [command, style && `${style.engine} ${style.indent} ${style.width}`].filter(Boolean).join(", ");
}

const plugin = (artifactId: string, configuration?: string) =>
  tags({ plugins: tags({ plugin: tags({ artifactId, configuration }) }) });
const spotless = (configuration?: string) => plugin("spotless-maven-plugin", configuration);
const GOOGLE = "<java><googleJavaFormat/></java>";

test.each([
  [tags({ build: spotless() }), "mvn spotless:apply"],
  [tags({ build: spotless(GOOGLE) }), "mvn spotless:apply, google 2 100"],
  [
    properties({ style: "AOSP" }) +
      tags({ build: spotless("<java><googleJavaFormat><style>${style}</style></googleJavaFormat></java>") }),
    "mvn spotless:apply, google 4 100",
  ],
  [tags({ build: spotless("<java><palantirJavaFormat/></java>") }), "mvn spotless:apply, palantir 4 120"],
  [tags({ build: spotless("<java><eclipse/></java>") }), "mvn spotless:apply"],
  [tags({ build: tags({ pluginManagement: spotless(GOOGLE) }) + spotless() }), "mvn spotless:apply, google 2 100"],
  [
    tags({ profiles: tags({ profile: tags({ activation: "<jdk>[21,)</jdk>", build: spotless(GOOGLE) }) }) }),
    "mvn spotless:apply, google 2 100",
  ],
  [tags({ build: plugin("fmt-maven-plugin") }), "mvn fmt:format, google 2 100"],
  [tags({ build: plugin("spring-javaformat-maven-plugin") }), "mvn spring-javaformat:apply"],
  [tags({ build: tags({ pluginManagement: spotless(GOOGLE) }) }), ""],
  [tags({ build: spotless("<pom><sortPom/></pom>") }), ""],
  [properties({ "spotless.check.skip": "true" }) + tags({ build: spotless(GOOGLE) }), ""],
])("a parent POM with %s", async (sections, expected) => {
  const files = { "pom.xml": pom("shop:top:1", sections), "app/pom.xml": pom("shop:app:1", parent("shop:top:1")) };
  expect(await formatterOf(files)).toBe(expected);
});

test.each([
  ["app/build.gradle", "spotless { java { googleJavaFormat('1.28.0') } }", "./gradlew spotlessApply, google 2 100"],
  [
    "app/build.gradle",
    "spotless {\n java {\n googleJavaFormat()\n .aosp()\n }\n}",
    "./gradlew spotlessApply, google 4 100",
  ],
  [
    "build.gradle.kts",
    'subprojects { configure<com.diffplug.gradle.spotless.SpotlessExtension> { java { palantirJavaFormat().style("GOOGLE") } } }',
    "./gradlew spotlessApply, palantir 2 100",
  ],
  [
    "buildSrc/src/main/java/Style.java",
    "class Style { void apply(SpotlessExtension spotless) { spotless.java(java -> { java.palantirJavaFormat(); }); } }",
    "./gradlew spotlessApply, palantir 4 120",
  ],
  ["app/build.gradle", "spotless { java { eclipse() } }", "./gradlew spotlessApply"],
  ["build.gradle", "allprojects { apply plugin: 'com.palantir.java-format' }", "./gradlew formatDiff, palantir 4 120"],
  ["app/build.gradle", "plugins { id 'io.spring.javaformat' version '0.0.43' }", "./gradlew format"],
  ["app/build.gradle", "plugins { id 'io.spring.javaformat' version '0.0.43' apply false }", ""],
  ["app/build.gradle", "spotless { kotlin { ktlint() } }", ""],
  ["build.gradle", "spotless { java { googleJavaFormat() } }", ""],
])("%s with %s", async (file, script, expected) => {
  expect(await formatterOf({ "settings.gradle": "include 'app'", [file]: script })).toBe(expected);
});

test("the summary names no command after --formatter, or if nothing changes", async () => {
  const scratch = new Scratch({
    [A]: javaClass("A", "legacy();"),
    "app/pom.xml": pom("a:b:1", tags({ build: spotless() })),
  });
  expect((await scratch.denest()).stderr).toContain("The build enforces Spotless, so run `mvn spotless:apply` after");
  expect((await scratch.denest(["--write", "--formatter", "cat"])).stderr).not.toContain("spotless");
  expect((await scratch.denest()).stderr).not.toContain("spotless");
});
