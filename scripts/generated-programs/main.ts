// npm run generated-programs -- [COUNT] [FIRST_SEED]
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Jvm } from "../../src/testing/jvm.js";
import { Comparison } from "./compare.js";

const [count = 5000, firstSeed = 1] = process.argv.slice(2).map(Number);
const jvm = new Jvm();
const comparison = new Comparison(jvm);
let folder: string | undefined;
let shown = 0;

function showProgress(): void {
  for (const { before, after, problem } of comparison.failures.slice(shown)) {
    folder ??= mkdtempSync(join(tmpdir(), "denest-failures-"));
    writeFileSync(join(folder, `${before.seed}.before.java`), before.text);
    writeFileSync(join(folder, `${before.seed}.after.java`), after.text);
    console.log(`Seed ${before.seed}, release ${before.release}, kept in ${folder}: ${problem}`);
  }
  shown = comparison.failures.length;
  console.log(`${comparison.compared} of ${count} programs compared, ${shown} failures`);
}

try {
  if (!Number.isInteger(count) || !Number.isInteger(firstSeed)) throw new Error("Give a count and a first seed.");
  if (((await jvm.version()) ?? 0) < 17) throw new Error("This needs JDK 17 or later, in JAVA_HOME or on the PATH.");
  await comparison.run(firstSeed, count, showProgress);
} finally {
  await jvm.close();
}
for (const [outcome, sites] of [...comparison.sites].sort()) console.log(`${outcome}: ${sites}`);
console.log(`${comparison.changed} programs changed`);
process.exitCode = comparison.failures.length > 0 ? 1 : 0;
