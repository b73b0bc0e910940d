// Whatever a build file holds, reading it gives an answer or a warning.
import fc from "fast-check";
import { expect, test } from "vitest";
import { doubtAbout } from "../../src/project/files/stray-bytes.js";
import { decode, encode, encodingNamed } from "../../src/project/files/encoding.js";
import {
  dependencies,
  describeModule,
  inMaven,
  managed,
  parent,
  pom,
  properties,
  sourcesIn,
} from "../support/builds.js";
import { Scratch } from "../support/scratch.js";

const SAMPLES = {
  "pom.xml": pom(
    "shop:app:1",
    parent("a:base:1"),
    properties({ "maven.compiler.release": "${level}", level: 11, v: "[1,2)" }),
    managed("a:base:1 <type>pom</type><scope>import</scope>"),
    dependencies("a:x:${v}", "a:y:1 <scope>system</scope><systemPath>${basedir}/y.jar</systemPath>"),
    "<profiles><profile><activation><file><exists>${basedir}/src</exists></file></activation></profile></profiles>",
  ),
  "build.gradle": `plugins { id 'java' }\napply from: "$rootDir/build.gradle"\next { v = "1"; all = [x: "a:x:$v"] }
    if (a) { sourceCompatibility = JavaVersion.toVersion(v) } /* c */ sourceSets.main.java.srcDirs = [new File(rootDir, 'x')]
    dependencies { api(all.x) { exclude group: 'a' }\n api platform(libs.bom), files('y.jar'), project(':a') }`,
  "settings.gradle": "include ':a', 'b:c'\nproject(':a').projectDir = file('../a')",
  "gradle/libs.versions.toml":
    '[versions]\nv = "1"\n[libraries]\nbom = { module = "a:base", version.ref = "v" }\n[bundles]\nb = ["bom"]',
  "build.xml": '<project><import file="build.xml"/><property name="a" value="${a}"/><javac source="${a}"/></project>',
  ".editorconfig": "root = true\n[{*.java,src/**.kt}]\ncharset = latin1",
};

const NOISE = [
  ..."<>/\"'{}()[]$\\\n\0,=:.&",
  "${",
  "/*",
  '"""',
  "${v}",
  "..",
  "__proto__",
  "constructor",
  "é",
  "9".repeat(400),
];
const damage = fc.array(fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom("", ...NOISE)), { minLength: 1, maxLength: 4 });

const damaged = (text: string, cuts: [number, number, string][]) =>
  cuts.reduce((result, [place, length, noise]) => {
    const at = place % (result.length + 1);
    return result.slice(0, at) + noise + result.slice(at + length);
  }, text);

test.each(Object.entries(SAMPLES))("a damaged %s never stops the run", async (file, text) => {
  const script = /gradle/.test(file) && { "build.gradle": SAMPLES["build.gradle"] };
  const scratch = new Scratch({ ...sourcesIn("."), ...inMaven("a:base:1"), ...inMaven("a:x:1"), ...script });
  const property = fc.asyncProperty(damage, async (cuts) => {
    const project = await scratch.write({ [file]: damaged(text, cuts) }).open();
    expect(project.files).toHaveLength(2);
    expect(String(describeModule(project).release)).toMatch(/^(assumed|\d\d?)$/);
    for (const warning of project.warnings) expect(warning).toMatch(/^\S+: (not read|the build's encoding)/);
  });
  await fc.assert(property, { seed: 6, numRuns: 250 });
});

const doubling = (define: (name: string, previous: string) => string) =>
  Array.from({ length: 200 }, (_, index) => define(`p${index + 1}`, `p${index}`)).join("\n");

test.each([
  [
    "pom.xml",
    pom(
      "a:b:1",
      `<properties><p0>8</p0>${doubling((name, last) => `<${name}>\${${last}}\${${last}}</${name}>`)}<maven.compiler.release>\${p60}</maven.compiler.release></properties>`,
    ),
  ],
  ["pom.xml", `<project>${"<a>".repeat(100_000)}`],
  [
    "pom.xml",
    '<!DOCTYPE project [<!ENTITY e SYSTEM "level.txt">]>' +
      pom("a:b:1", properties({ "maven.compiler.release": "&e;" })),
  ],
  [
    "build.gradle",
    `def p0 = '8'\n${doubling((name, last) => `def ${name} = "$${last}$${last}"`)}\nsourceCompatibility = p14`,
  ],
  ["build.gradle", "a {".repeat(100_000)],
  ["build.gradle", `sourceCompatibility = ${"(".repeat(100_000)}`],
  ["build.gradle", `sourceCompatibility = "${"${".repeat(100_000)}`],
  ["build.gradle", `dependencies { api ${"[a(".repeat(6000)} }`],
])("a %s that is made to grow without bound gives no release (%#)", async (file, text) => {
  const project = await new Scratch({ ...sourcesIn("."), [file]: text, "level.txt": "11" }).open();
  expect(describeModule(project).release).toBe("assumed");
});

test("any bytes come back as they were, whatever encoding is declared", () => {
  const declared = fc.constantFrom(
    undefined,
    ...["Shift_JIS", "GBK", "windows-1252", "UTF-16", "US-ASCII"].map(encodingNamed),
  );
  const start = fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff]);
  const property = fc.property(start, fc.uint8Array(), declared, (mark, rest, name) => {
    const bytes = Buffer.from([...mark, ...rest]);
    const decoded = decode(bytes, name);
    if (doubtAbout(decoded) === undefined) expect(encode(decoded.text, decoded.encoding)).toEqual(bytes);
  });
  fc.assert(property, { seed: 6, numRuns: 2000 });
});
