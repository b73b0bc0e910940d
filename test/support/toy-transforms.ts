// Small transforms that go by syntax alone, for testing the engine and the printer apart from the real ones.
import { skip } from "../../src/analysis/skip.js";
import { notACandidate, rewrite } from "../../src/refactor/decisions.js";
import { type Edit, collapsibleLambda, composed, moved, replace } from "../../src/refactor/edits.js";
import { type Transform, defineTransform } from "../../src/refactor/transform.js";
import { type SourcesOptions, transformSources } from "../../src/run/transform-sources.js";
import { fileOf } from "../../src/syntax/files.js";
import type { SourceFile } from "../../src/syntax/source-file.js";
import type { ClassInstanceCreation, MethodDeclaration, MethodInvocation } from "../../src/syntax/tree.js";
import { about } from "../../transforms/anonymous-to-lambda/about.js";

/** Turns every anonymous class of one method into a lambda. */
export const toyLambda = defineTransform({
  name: "anonymous-to-lambda",
  otherTools: about.otherTools,
  description: "",
  reasons: { "several-members": "it has {count} members" },
  find: (file) => file.anonymousClasses(),
  decide(site) {
    const members = site.body?.members ?? [];
    const [method, second] = members;
    if (second) return skip("several-members", { values: { count: String(members.length) }, at: second });
    return method?.kind === "MethodDeclaration" ? rewrite({ site, method }, "became a lambda") : notACandidate;
  },
  edit({ site, method }: { site: ClassInstanceCreation; method: MethodDeclaration }) {
    const names = method.parameters.map(({ name }) => name.text);
    const head = composed("lambda-head", `${names.length === 1 ? names[0] : `(${names.join(",")})`} ->`);
    return [replace(site, collapsibleLambda([head, " ", moved(method.body!, { indentedLike: method.name.start })]))];
  },
});

/** Makes these edits for each call of a method. */
export function onCall(name: string, edit: (call: MethodInvocation, file: SourceFile) => Edit | Edit[]): Transform {
  return defineTransform({
    name: `on-${name}`,
    description: "",
    reasons: {},
    find: (file) => file.find("MethodInvocation", { mentions: [name] }).filter((call) => call.name.text === name),
    decide: (call) => rewrite(call, `rewrote ${name}`),
    edit: (call: MethodInvocation) => [edit(call, fileOf(call))].flat(),
  });
}

export const rename = (from: string, to: string) => onCall(from, (call, file) => replace({ file, ...call.name }, to));

export const lines = (...text: string[]) => `${text.join("\n")}\n`;

/** A class whose one method holds these lines. */
export const inMethod = (...body: string[]) =>
  lines("class A {", "    void m() {", ...body.map((line) => line && `        ${line}`), "    }", "}");

/** The lines of an anonymous `Runnable`, with what stands before and after it. */
export const runnable = (before: string, body: string[], after: string) => [
  `${before}new Runnable() {`,
  "    public void run() {",
  ...body.map((line) => line && `        ${line}`),
  "    }",
  `}${after}`,
];

/** The new text of one file, which must come without errors. */
export async function rewritten(transforms: Transform | Transform[], text: string, options: SourcesOptions = {}) {
  const { texts, errors } = await transformSources(transforms, { "A.java": text }, { width: 80, ...options });
  if (errors.length > 0) throw new Error(errors.map(({ message }) => message).join("\n"));
  return texts["A.java"];
}
