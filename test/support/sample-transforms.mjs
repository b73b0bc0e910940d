// Transforms that go by names alone, for testing the command line apart from the real ones.
const named = (file, kind, name) => file.find(kind, { mentions: [name] }).filter((node) => node.name.text === name);
const replace = (file, { start, end }, code) => ({ kind: "replace", file, range: { start, end }, code });
const rewrite = (plan, message) => ({ kind: "rewrite", plan, message, together: [] });
const skip = (reason, details) => ({ kind: "skip", reason, values: {}, unlock: [], ...details });

/** `legacy(...)` becomes `modern(...)`. The arguments `api` and `lost` make it skip. */
export const renameCall = {
  name: "rename-call",
  description: "A call of legacy becomes one of modern.",
  gates: ["api"],
  reasons: { "public-api": "others may see it", "unknown-type": "a type is missing" },
  find: (file) => named(file, "MethodInvocation", "legacy"),
  decide(call, { file, allows }) {
    const text = file.textOf(call);
    if (text.includes("api") && !allows("api", call)) return skip("public-api", { unlock: ["api"] });
    if (text.includes("lost")) return skip("unknown-type", { missing: "lost.Task" });
    return rewrite(call, `renames ${text}`);
  },
  edit: (call, { file }) => [replace(file, call.name, "modern")],
};

/** The method `oldTotal` becomes `total`, in every file. */
export const renameMethod = {
  name: "rename-method",
  description: "The method oldTotal becomes total.",
  reasons: {},
  find: (file) => named(file, "MethodDeclaration", "oldTotal"),
  decide: (method) => rewrite(method, "renames oldTotal"),
  edit: (method, { file, model }) => [
    replace(file, method.name, "total"),
    ...model.sources
      .filesMentioning("oldTotal")
      .flatMap((user) => named(user, "MethodInvocation", "oldTotal").map((call) => replace(user, call.name, "total"))),
  ],
};

/** `extract()` becomes `new Extracted()`, with a new file for that class. */
export const extractClass = {
  name: "extract-class",
  description: "A call of extract becomes a class.",
  reasons: {},
  find: (file) => named(file, "MethodInvocation", "extract"),
  decide: (call) => rewrite(call, "extracts a class"),
  edit: (call, { file }) => [
    replace(file, call.name, "new Extracted"),
    {
      kind: "create-file",
      path: file.path.replace(/[^/]+$/, "Extracted.java"),
      like: file,
      code: "package shop;\n\nclass Extracted {}\n",
    },
  ],
};
