// Measures denest beside its peers on the JDK's own sources. See docs/benchmarks.md.
import { availableParallelism, cpus } from "node:os";
import { Command, Option } from "commander";
import { type Setting, TOOL_NAMES, comparePeers } from "./peers.js";
import { compareRule } from "./rule.js";
import { measureScaling } from "./scaling.js";
import { measureWarmRuns } from "./warm.js";

const options = new Command("npm run bench --")
  .addOption(new Option("--jdk <home>", "a JDK 25 with lib/src.zip").env("JAVA_HOME").makeOptionMandatory())
  .option("--jdk21 <home>", "a JDK 21, without which OpenRewrite is left out")
  .option("--module <name>", "the module on which the tools are compared", "java.desktop")
  .option("--tools <names>", `some of ${TOOL_NAMES.join(",")}`)
  .option("--rounds <n>", "how often each runs", "3")
  .addOption(new Option("--only <part>", "just one part").choices(["peers", "warm", "rule", "scaling"]))
  .parse()
  .opts<{ jdk: string; jdk21?: string; module: string; tools?: string; rounds: string; only?: string }>();

const setting: Setting = {
  jdk: options.jdk,
  jdk21: options.jdk21,
  module: options.module,
  rounds: Number(options.rounds),
  tools:
    options.tools?.split(",") ?? TOOL_NAMES.filter((name) => name !== "openrewrite" || options.jdk21 !== undefined),
};

console.log(
  `${String(availableParallelism())} cores, ${cpus()[0]?.model ?? "unknown processor"}, Node ${process.version}\n`,
);
if (!setting.tools.includes("openrewrite") && options.tools === undefined)
  console.log("OpenRewrite is left out: it needs --jdk21.\n");
const parts = { peers: comparePeers, warm: measureWarmRuns, rule: compareRule, scaling: measureScaling };
for (const [name, measurePart] of Object.entries(parts)) if ((options.only ?? name) === name) measurePart(setting);
