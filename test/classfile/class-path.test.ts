import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { afterAll, beforeAll, expect, test } from "vitest";
import { folderClassPath, jarClassPath, jdkClassPath, joinClassPaths } from "../../src/classfile/class-path.js";
import { Access } from "../../src/declarations/compiled-class.js";
import { zip } from "./zip-writer.js";

const SOURCES = {
  "module-info.java": "module shop { requires transitive java.logging; exports shop; }",
  "shop/Cart.java": `package shop;
    @Cart.Marked(names = {"a"}, inner = @Deprecated)
    public class Cart<T extends Comparable<T> & Runnable> implements Comparable<Cart<T>> {
      static final boolean OPEN = true;
      static final char SIGN = 'a';
      private static final String NAME = "\\0\\u00e9\\ud83d\\uded2";
      Cart<T>.Line<? super T[]> line;
      public int compareTo(Cart<T> other) { Runnable r = () -> new Object() {}; return 0; }
      <E extends Exception> void pay(int... amounts) throws E {}
      protected class Line<U> { Line(Cart<T> other) {} Line(int count) throws Exception {} }
      enum Size { SMALL(1); Size(int litres) {} }
      sealed interface Price { record Fixed(int cents, String unit) implements Price {} }
      @interface Marked { String[] names(); Deprecated inner(); }
    }`,
};
const root = mkdtempSync(join(tmpdir(), "denest-classes-"));
const bytesOf = (path: string) => readFileSync(join(root, path));
const fail = (message: string) => expect.unreachable(message);
const folder = folderClassPath(
  "classes",
  {
    read: (path) => (existsSync(join(root, path)) ? bytesOf(path) : undefined),
    hasFolder: (path) => existsSync(join(root, path)),
  },
  fail,
);

beforeAll(() => {
  for (const [path, text] of Object.entries(SOURCES)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  const javac = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin/javac") : "javac";
  execFileSync(javac, ["--release", "17", ...Object.keys(SOURCES)], { cwd: root });
});
afterAll(() => rmSync(root, { recursive: true }));

test("a class is as its source has it", () => {
  const cart = folder.find("shop.Cart");
  expect(cart?.memberTypes.toSorted()).toEqual(["Line", "Marked", "Price", "Size"]);
  expect(cart?.annotations).toEqual(["shop.Cart$Marked"]);
  expect(cart?.typeParameters).toMatchObject([
    { name: "T", bounds: [{ binaryName: "java.lang.Comparable" }, { binaryName: "java.lang.Runnable" }] },
  ]);
  expect(cart?.fields().map(({ constant }) => constant)).toEqual([true, 97, "\0é🛒", undefined]);
  expect(cart?.fields("line")[0].type).toMatchObject({
    binaryName: "shop.Cart$Line",
    outer: { binaryName: "shop.Cart", arguments: [{ name: "T" }] },
    arguments: [{ variance: "super", bound: { kind: "array" } }],
  });
  expect(cart?.methods().map(({ name }) => name)).toEqual(["<init>", "compareTo", "pay"]);
  expect(cart?.methods("pay")).toMatchObject([{ access: Access.varargs, throws: [{ kind: "variable", name: "E" }] }]);
});

test("member classes", () => {
  expect(folder.find("shop.Cart$Line")).toMatchObject({ outer: "shop.Cart", access: Access.protected });
  expect(folder.find("shop.Cart$Line")?.methods()).toMatchObject([
    { parameters: [{ binaryName: "shop.Cart" }] },
    { parameters: [{ name: "int" }], throws: [{ binaryName: "java.lang.Exception" }] },
  ]);
  expect(folder.find("shop.Cart$Size")?.methods("<init>")).toMatchObject([{ parameters: [{ name: "int" }] }]);
  expect(folder.find("shop.Cart$Price")?.isSealed).toBe(true);
  expect(folder.find("shop.Cart$Price$Fixed")?.recordComponents).toEqual(["cents", "unit"]);
  expect(folder.find("shop.Cart$Marked")?.retention).toBe("class");
});

test("a module brings what it requires from another part of the class path", () => {
  expect(folder.packagesOfModule("shop")).toBeUndefined();
  expect(joinClassPaths([jdkClassPath(25), folder]).packagesOfModule("shop")).toEqual(["shop", "java.util.logging"]);
});

test.each([
  ["a plain jar", {}],
  ["a zip64 jar", { isZip64: true }],
  ["a jar after a script", { prefix: "#!/bin/sh\n" }],
])("%s", (_, options) => {
  const jar = jarClassPath("a.jar", () => zip({ "shop/Cart.class": bytesOf("shop/Cart.class") }, options), 17, fail);
  expect([jar.find("shop.Cart")?.simpleName, jar.find("shop.Till")]).toEqual(["Cart", undefined]);
  expect([jar.hasPackage("shop"), jar.hasPackage("sho")]).toEqual([true, false]);
});

test("a multi-release jar gives the newest version that the release allows", () => {
  const entries = {
    "META-INF/versions/11/shop/Cart.class": bytesOf("shop/Cart.class"),
    "META-INF/versions/21/shop/Cart.class": Buffer.from("?"),
  };
  const withManifest = { ...entries, "META-INF/MANIFEST.MF": Buffer.from("Multi-Release: true\r\n") };
  const finds = (content: Record<string, Buffer>, release: number) =>
    jarClassPath(
      "a.jar",
      () => zip(content),
      release,
      () => {},
    ).find("shop.Cart") !== undefined;
  expect([8, 11, 17, 21].map((release) => finds(withManifest, release))).toEqual([false, true, true, false]);
  expect(finds(entries, 17)).toBe(false);
});

test("damage is reported once, by name", () => {
  const problems: string[] = [];
  const report = (message: string) => problems.push(message);
  const classPath = joinClassPaths([
    jarClassPath("a.jar", () => Buffer.from("<html>"), 17, report),
    jarClassPath("b.jar", () => zip({ "shop/Cart.class": bytesOf("shop/Cart.class").subarray(0, 99) }), 17, report),
  ]);
  expect(problems).toEqual([]);
  expect([classPath.find("shop.Cart"), classPath.find("shop.Till")]).toEqual([undefined, undefined]);
  expect(problems).toEqual([
    "a.jar is damaged: it is not a zip archive, or its end is missing",
    "shop/Cart.class in b.jar is damaged: it ends too early",
  ]);
});

const damages = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 4 });
function damaged(bytes: Buffer, changes: [number, number][]) {
  const copy = Buffer.from(bytes);
  for (const [at, value] of changes) copy[at % copy.length] = value;
  return copy;
}

test("a damaged class file gives a message, or a class that can be read", () => {
  const original = bytesOf("shop/Cart.class");
  const property = fc.property(damages, (changes) => {
    const report = (message: string) => expect(message).toMatch(/^shop\/Cart.class in classes is damaged: it/);
    const cart = folderClassPath(
      "classes",
      { read: () => damaged(original, changes), hasFolder: () => true },
      report,
    ).find("shop.Cart");
    expect(() => [cart?.fields(), cart?.methods()]).not.toThrow();
  });
  fc.assert(property, { seed: 2025, numRuns: 3000 });
});

test("a damaged jar never gives a wrong class", () => {
  const originals = [false, true].map((isZip64) =>
    zip({ "shop/Cart$Price.class": bytesOf("shop/Cart$Price.class") }, { isZip64 }),
  );
  const property = fc.property(fc.constantFrom(...originals), damages, (original, changes) => {
    const report = (message: string) => expect(message).toMatch(/a\.jar is damaged: it/);
    const price = jarClassPath("a.jar", () => damaged(original, changes), 17, report).find("shop.Cart$Price");
    if (price) expect(JSON.stringify(price)).toBe(JSON.stringify(folder.find("shop.Cart$Price")));
  });
  fc.assert(property, { seed: 2025, numRuns: 3000 });
});
