// Each expected text is what the formatter itself prints: google-java-format 1.28.0, or palantir-java-format 2.80.0.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { pom, properties } from "../support/builds.js";
import { Scratch } from "../support/scratch.js";

const build = (formatter: string) =>
  pom(
    "shop:app:1",
    properties({ "maven.compiler.release": 17 }),
    `<build><plugins><plugin><groupId>com.diffplug.spotless</groupId><artifactId>spotless-maven-plugin</artifactId>
    <configuration><java><${formatter}/></java></configuration></plugin></plugins></build>`,
  );

const FILE = "src/main/java/Jobs.java";

async function rewritten(formatter: string, source: string) {
  const scratch = new Scratch({ "pom.xml": build(formatter), [FILE]: source });
  const { status } = await scratch.denest(["--write"], { asTyped: true });
  expect(status).toBe(0);
  return scratch.read(FILE);
}

test.each([
  ["googleJavaFormat", "google"],
  ["palantirJavaFormat", "palantir"],
])("a build with %s gets its layout", async (formatter, name) => {
  const read = (side: string) => readFileSync(`test/print/imitate/${name}.${side}.java`, "utf8");
  expect(await rewritten(formatter, read("before"))).toBe(read("after"));
});
