import { expect, test } from "vitest";
import { transformSources } from "../../src/run/transform-sources.js";
import { anonymousToLambda } from "../../transforms/anonymous-to-lambda/index.js";

const withMember = (member: string) => `class A {
  int   spaced;
  ${member}
  Runnable task() {
    return new Runnable() { public void run() { System.gc(); } };
  }
}
`;

test("under --format file, a file whose meaning Prettier would change has only its changes formatted", async () => {
  const member = "void start() { submit(() -> (count())); }";
  const { texts, errors, warnings } = await transformSources(
    anonymousToLambda,
    { "A.java": withMember(member) },
    { format: "file" },
  );
  expect(errors).toEqual([]);
  expect(warnings).toEqual([
    expect.stringContaining("A.java: only the changes were formatted, since Prettier would change its meaning"),
  ]);
  expect(texts["A.java"]).toBe(withMember(member).replace(/new Runnable.*};/, "() -> System.gc();"));
});
