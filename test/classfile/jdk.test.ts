import { expect, test } from "vitest";
import { jdkClassPath } from "../../src/classfile/jdk.js";
import { Access } from "../../src/declarations/compiled-class.js";

const RELEASES = Array.from({ length: 18 }, (_, index) => 8 + index);

test.each([
  ["java.util.List", "of", 9, 25],
  ["java.lang.String", "isBlank", 11, 25],
  ["java.util.List", "getFirst", 21, 25],
  ["java.lang.IO", "println", 25, 25],
  ["java.lang.Thread", "destroy", 8, 10],
  ["javax.xml.bind.JAXB", "marshal", 8, 10],
  ["sun.misc.Unsafe", "getInt", 8, 25],
  ["sun.awt.SunToolkit", "awtLock", 25, 25],
])("%s.%s exists from %i to %i", (type, method, first, last) => {
  const releases = RELEASES.filter((release) => jdkClassPath(release).find(type)?.methods(method).length);
  expect(releases).toEqual(RELEASES.filter((release) => first <= release && release <= last));
});

test("releases outside the index are those at its ends", () => {
  expect(jdkClassPath(6)).toBe(jdkClassPath(8));
  expect(jdkClassPath(30)).toBe(jdkClassPath(25));
});

test.each([8, 17, 25])("the facts of classes at %i", (release) => {
  const jdk = jdkClassPath(release);
  expect(jdk.find("java.lang.Object")?.superclass).toBeUndefined();
  expect(jdk.find("java.util.Map")?.memberTypes).toEqual(["Entry"]);
  expect(jdk.find("java.util.Map$Entry")).toMatchObject({ simpleName: "Entry", outer: "java.util.Map" });
  expect(jdk.find("java.lang.Runnable")?.annotations).toEqual(["java.lang.FunctionalInterface"]);
  expect(jdk.find("java.lang.Override")?.retention).toBe("source");
  expect(jdk.find("java.lang.AbstractStringBuilder")?.methods("length")).toHaveLength(1);
  expect(jdk.find("java.util.Arrays")?.methods("asList")[0].access).toBe(
    Access.public | Access.static | Access.varargs,
  );
  expect(jdk.find("java.util.concurrent.Callable")?.methods()[0]).toMatchObject({
    returnType: { kind: "variable", name: "V" },
    throws: [{ binaryName: "java.lang.Exception" }],
  });
  const constantOf = (type: string, field: string) => jdk.find(type)?.fields(field)[0].constant;
  expect(constantOf("java.lang.Long", "MIN_VALUE")).toBe(-(2n ** 63n));
  expect(constantOf("java.lang.Double", "NaN")).toBeNaN();
  expect(constantOf("java.util.jar.JarFile", "MANIFEST_NAME")).toBe("META-INF/MANIFEST.MF");
  expect([jdk.find("java.lang.Strin"), jdk.find("constructor"), jdk.find("java.lang.")]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

test("packages and modules", () => {
  expect(["java.util", "java", "java.net.http"].map((name) => jdkClassPath(8).hasPackage(name))).toEqual([
    true,
    false,
    false,
  ]);
  const packages = jdkClassPath(25).packagesOfModule("java.sql");
  expect(packages).toEqual(expect.arrayContaining(["java.sql", "java.util.logging"]));
  expect(packages).not.toContain("java.util");
  expect(jdkClassPath(25).packagesOfModule("java.base")).not.toContain("jdk.internal.misc");
  expect(jdkClassPath(8).packagesOfModule("java.sql")).toBeUndefined();
});
