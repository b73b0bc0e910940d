// Makes data/jdk-index.bin from a JDK 25: `JAVA_HOME=... npm run jdk-index`. src/classfile/jdk-format.ts has the layout.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { NEWEST_RELEASE } from "../../src/classfile/jdk-format.js";
import { readNewestRelease } from "./newest-release.mjs";
import { readOlderReleases } from "./older-releases.mjs";
import { IndexWriter } from "./writer.mjs";

const home = process.env.JAVA_HOME;
if (!home || !readFileSync(join(home, "release"), "utf8").includes(`JAVA_VERSION="${NEWEST_RELEASE}`)) {
  console.error(`Set JAVA_HOME to a JDK ${NEWEST_RELEASE}.`);
  process.exit(2);
}

const writer = new IndexWriter();
readNewestRelease(home, writer);
readOlderReleases(home, writer);
const bytes = writer.finish();
writeFileSync("data/jdk-index.bin", bytes);
console.log(`data/jdk-index.bin: ${writer.classCount} classes in ${bytes.length} bytes`);
