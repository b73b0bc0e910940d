import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { askJavac, compare } from "../../scripts/differential/compare.js";

const javac = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin", "javac") : "javac";
const release = Number(/javac (\d+)/.exec(spawnSync(javac, ["-version"], { encoding: "utf8" }).stdout ?? "")?.[1] ?? 0);

test("names, calls and types are those of javac", { timeout: 120_000 }, ({ skip }) => {
  if (!process.env.CI) skip(release < 21, "not compared: it needs a JDK 21 or later");
  const files = readdirSync("test/model/samples").map((name) => resolve("test/model/samples", name));
  const subject = { files, release: 21, jars: [], javacOptions: ["--release", "21"] };
  const {
    N: names,
    C: calls,
    T: types,
  } = compare(subject, askJavac("scripts/differential/JavacAnswers.java", subject));
  for (const { unknown, different } of [names, calls, types]) expect([...unknown, ...different]).toEqual([]);
  // An empty comparison would have no difference either.
  expect(Math.min(names.same, calls.same, types.same)).toBeGreaterThan(100);
});
