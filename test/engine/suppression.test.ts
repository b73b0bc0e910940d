import { describe, expect, it } from "vitest";
import { transformSources } from "../../src/run/transform-sources.js";
import { inMethod, runnable, toyLambda } from "../support/toy-transforms.js";

const SITE = runnable("go(", ["a();"], ");");
const above = (...comments: string[]) => inMethod(...comments, ...SITE);
const beside = (comment: string) => inMethod(...SITE.with(0, `${SITE[0]} ${comment}`));
const onMethod = (annotation: string) => inMethod(...SITE).replace("void m", `${annotation} void m`);
const nested = (comment: string) => inMethod(comment, "if (b) {", ...SITE, "}");

const changesIn = async (text: string, options = {}) =>
  (await transformSources(toyLambda, { "A.java": text }, options)).changes.length;

describe("suppression", () => {
  it.each([
    above("// denest-ignore"),
    above("/* denest-ignore */"),
    above("// denest-ignore because it is compared", "// with another."),
    above("// denest-ignore inner-to-static, anonymous-to-lambda -- why"),
    inMethod("// denest-ignore", "int a = 1 +", ...SITE),
    inMethod("f(1,", "// denest-ignore", ...runnable("", [], ");")),
    inMethod(...runnable("go(", [], "); // denest-ignore")),
    beside("// denest-ignore"),
    beside("// NOSONAR"),
    `// denest-ignore-file\n${above()}`,
    nested("//noinspection unchecked,Convert2Lambda"),
    onMethod("/** @noinspection Convert2Lambda */"),
    onMethod('@SuppressWarnings("denest")'),
    onMethod('@java.lang.SuppressWarnings(value = {"unused", "denest:anonymous-to-lambda"})'),
    onMethod('@SuppressWarnings("squid:S1604")'),
    onMethod('@SuppressWarnings("UnnecessaryAnonymousClass")'),
    onMethod('@Generated("tool")'),
    inMethod(...runnable('@SuppressWarnings("java:S1604") Runnable r = ', [], ";")),
  ])("keeps the site in %j", async (text) => {
    expect(await changesIn(text)).toBe(0);
  });

  it.each([
    above("// denest-ignore inner-to-static"),
    above("// denest-ignore", "other();"),
    above("other(); // denest-ignore"),
    above("// Do not write denest-ignore here."),
    above("// NOSONAR"),
    above("//noinspection unchecked"),
    above('String s = "// denest-ignore-file";'),
    `// denest-ignore-file inner-to-static\n${above()}`,
    nested("// denest-ignore"),
    onMethod('@SuppressWarnings({"denest:inner-to-static", "ClassCanBeStatic", "java:S106"})'),
  ])("does not keep the site in %j", async (text) => {
    expect(await changesIn(text)).toBe(1);
  });
});

describe("a kept type", () => {
  const text = `import java.util.concurrent.RunnableFuture;\n${above().replace("new Runnable", "new RunnableFuture<A>")}`;

  it.each([
    ["java.util.concurrent.RunnableFuture", 0],
    ["RunnableFuture", 0],
    ["java.util.*", 0],
    ["java.lang.Runnable", 0],
    ["ableFuture", 1],
    ["Object", 1],
  ])("%s leaves %i changes", async (glob, changes) => {
    expect(await changesIn(text, { keepTypes: [glob] })).toBe(changes);
  });
});
