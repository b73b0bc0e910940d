// A lint rule for the order of the layers. docs/architecture.md says why they are in this order.
import { dirname, relative, resolve, sep } from "node:path";

/** From the top. A layer may import only from those after it. */
const LAYERS = [
  "cli",
  "testing",
  "api",
  "run",
  "transforms",
  "report",
  "engine",
  "project",
  "rules",
  "findings",
  "kit",
  "refactor",
  "analysis",
  "print",
  "model",
  "classfile",
  "declarations",
  "syntax",
  "support",
];
const FOR_TRANSFORMS = new Set(["denest-java", "denest-java/kit"]);
const SYSTEM_MODULE = /^(node:)?(fs|child_process)(\/|$)/;
const WITH_SYSTEM = new Set(["cli", "testing", "project"]);
const JDK_INDEX_READER = "src/classfile/jdk.ts";

function layerOf(path) {
  const [top, folder] = path.split("/");
  return top === "src" ? folder : top;
}

function faultOf(file, target) {
  const from = layerOf(file);
  const to = layerOf(target);
  if (from === "transforms") return dirname(file) === dirname(target) ? undefined : "notForTransforms";
  return LAYERS.includes(to) && LAYERS.indexOf(to) < LAYERS.indexOf(from) ? "upward" : undefined;
}

export const layers = {
  meta: {
    type: "problem",
    schema: [],
    messages: {
      upward: "{{from}} may not import from {{to}}, which lies above it.",
      notForTransforms: "A transform imports only denest-java, denest-java/kit and the files of its own folder.",
      system: "Only project, cli and testing know the disk and child processes.",
      unplaced: "{{from}} has no place in the order of the layers.",
    },
  },
  create(context) {
    const fromRoot = (path) => relative(context.cwd, path).split(sep).join("/");
    const file = fromRoot(context.filename);
    const from = layerOf(file);

    function check({ source, importKind, exportKind }) {
      const name = source?.value;
      if (typeof name !== "string") return;
      const isTypeOnly = importKind === "type" || exportKind === "type";
      if (SYSTEM_MODULE.test(name) && !isTypeOnly && !WITH_SYSTEM.has(from) && file !== JDK_INDEX_READER) {
        context.report({ node: source, messageId: "system" });
      }
      if (!name.startsWith(".")) {
        if (from === "transforms" && !FOR_TRANSFORMS.has(name))
          context.report({ node: source, messageId: "notForTransforms" });
        return;
      }
      const target = fromRoot(resolve(dirname(context.filename), name));
      const messageId = faultOf(file, target);
      if (messageId) context.report({ node: source, messageId, data: { from, to: layerOf(target) } });
    }

    return {
      Program(node) {
        if (!LAYERS.includes(from)) context.report({ node, messageId: "unplaced", data: { from } });
      },
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
