import fc from "fast-check";
import { expect, test } from "vitest";
import { createSourceFile, fileOf } from "../../src/syntax/files.js";
import type { SourceFile } from "../../src/syntax/source-file.js";
import { tokensOf } from "../../src/syntax/tokens.js";
import { childrenOf, descendantsOf } from "../../src/syntax/walk.js";
import { errorIn, fileWith } from "./helpers.js";

const SEED = 2025;
const sample = `package p; import static q.R.*;
@A(b = {1, @C}) sealed class D<E extends F<? super E[]> & G> extends H permits I {
  int j = k < l, m[] = {1}, n = new O<P, Q>() { class R {} }.s();
  <T> D(T... t) throws U { int v = 0; this.<T>w(x -> (Y) -v, Z[]::new); super(); }
  enum E { A(1) { void f() {} }, B; static {} }
  record S(int a) { S { for (var b : c) try (d) { continue; } catch (E | F g) {} finally {} } }
  Object f() { l: do if (a instanceof B(var c, _)) break l; else { interface L {} } while (true); }
  int g() { return switch (a) { case B b when c -> 1; case 'c', "d" -> { yield (2); } default -> e[0]++; }; }
}`;
const pieces = tokensOf(sample).map(({ text }) => text);

/** What the scan says of a file that parses must be what its tokens and its tree say. */
function expectConsistent(text: string) {
  const file = fileWith(text);
  const tokens = tokensOf(text);
  const startsOf = (ranges: readonly { start: number }[]) => ranges.map(({ start }) => start);
  expect(startsOf(file.comments)).toEqual(startsOf(tokens.filter(({ kind }) => kind === "comment")));
  for (const word of ["a", "class", "f"]) {
    expect(file.offsetsOf(word)).toEqual(startsOf(tokens.filter((token) => token.text === word)));
  }
  const nodes = [...descendantsOf(file.unit)];
  const strays = nodes.flatMap((node) =>
    childrenOf(node).filter((child) => child.parent !== node || child.start < node.start || child.end > node.end),
  );
  expect(startsOf(strays)).toEqual([]);
  const anonymous = nodes.filter((node) => node.kind === "ClassInstanceCreation" && node.body);
  expect(startsOf(file.anonymousClasses())).toEqual(startsOf(anonymous));
  expect(startsOf(file.typeDeclarations())).toEqual(startsOf(nodes.filter(({ kind }) => kind === "TypeDeclaration")));
}

function expectErrorOrTree(text: string) {
  const file = fileWith(text);
  expect([typeof file.packageName, typeof file.mayMention("a")]).toEqual(["string", "boolean"]);
  const error = errorIn(text);
  if (error === undefined) expectConsistent(text);
  else expect(error).toMatch(/^\d+:\d+ \S[^\n]*$/);
}

test("white space, comments and Unicode escapes leave the tree as it is", () => {
  const kindsOf = (text: string) => [...descendantsOf(fileWith(text).unit)].map(({ kind }) => kind);
  const gap = fc.constantFrom(" ", "\r\n", "\t", " /* class { ' */ ", ' // new A() { "\n', " /***/ ");
  const escape = (token: string) => `\\u${token.charCodeAt(0).toString(16).padStart(4, "0")}${token.slice(1)}`;
  const layout = fc.array(fc.tuple(gap, fc.boolean()), { minLength: pieces.length, maxLength: pieces.length });
  const property = fc.property(layout, (choices) => {
    const text = choices
      .map(([space, isEscaped], at) => (isEscaped ? escape(pieces[at]) : pieces[at]) + space)
      .join("");
    expect(kindsOf(text)).toEqual(kindsOf(sample));
    expectConsistent(text);
  });
  fc.assert(property, { seed: SEED, numRuns: 50 });
});

test("a file made from an earlier version has the tree of a fresh one", () => {
  const plain = (file: SourceFile) =>
    JSON.stringify(file.unit, (key, value) => (key === "parent" ? value?.start : value));
  const earlier = fileWith(sample);
  const before = plain(earlier);
  const text = `// moved\n${sample.replace("int v = 0", "long w")}`;
  const later = createSourceFile(earlier.path, text, earlier);
  expect(plain(later)).toBe(plain(fileWith(text)));
  expect(later.find("Name").every((name) => fileOf(name) === later)).toBe(true);
  expect(plain(earlier)).toBe(before);
});

test("a file with tokens changed gives a clear error or a consistent tree", () => {
  const edit = fc.tuple(fc.nat(pieces.length), fc.nat(2), fc.array(fc.constantFrom(...pieces), { maxLength: 2 }));
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 2 }), (edits) => {
    const tokens = [...pieces];
    for (const [at, removed, added] of edits) tokens.splice(at, removed, ...added);
    expectErrorOrTree(tokens.join(" "));
  });
  fc.assert(property, { seed: SEED, numRuns: Number(process.env.FUZZ_RUNS ?? 2000) });
});

test("any characters give a clear error or a consistent tree", () => {
  const piece = fc.oneof(
    fc.constantFrom(...pieces, '"', "'", '"""', "/*", "*/", "//", "\\", "\\u", "\n"),
    fc.string({ unit: "binary", maxLength: 2 }),
  );
  const property = fc.property(
    fc.array(piece),
    fc.constantFrom("", "class A {", "class A { int a ="),
    (parts, head) => {
      expectErrorOrTree(head + parts.join("") + (head && ";}"));
    },
  );
  fc.assert(property, { seed: SEED, numRuns: Number(process.env.FUZZ_RUNS ?? 2000) });
});
