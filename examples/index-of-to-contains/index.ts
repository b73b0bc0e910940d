import { defineTransform, enclosing, known, notACandidate, replace, rewrite, skip } from "denest-java";

/** Whether each comparison of an index means that something was found. */
const MEANINGS = new Map([
  [">= 0", true],
  ["> -1", true],
  ["!= -1", true],
  ["< 0", false],
  ["== -1", false],
]);

export default defineTransform({
  name: "index-of-to-contains",
  description: "A test of indexOf(x) against 0 or -1 becomes contains(x), where the receiver has a method for that.",
  reasons: { "defines-contains": "this is how contains() itself is worked out" },

  find: (file) => file.find("Binary", { mentions: ["indexOf"] }),

  decide(comparison, { model, file }) {
    const { left: call, operator, right } = comparison;
    const isFound = MEANINGS.get(`${operator} ${file.textOf(right)}`);
    if (isFound === undefined || call.kind !== "MethodInvocation" || call.name.text !== "indexOf") return notACandidate;
    const [sought, from] = call.arguments;
    if (!call.target || !sought || from) return notACandidate;

    // String has indexOf(char) but no contains(char), and StringBuilder has no contains at all.
    const receiver = known(model.typeOf(call.target));
    const isText = receiver.name === "java.lang.String" && known(model.typeOf(sought)).name === "java.lang.String";
    const isList = known(model.isSubtype(receiver, "java.util.List"));
    if (!isText && !(isList && known(model.methodsOf(receiver, "contains")).length === 1)) return notACandidate;

    if (enclosing(call, "MethodDeclaration")?.name.text === "contains") return skip("defines-contains");
    return rewrite({ comparison, target: call.target, sought, isFound }, "indexOf() is used only as a test.");
  },

  edit: ({ comparison, target, sought, isFound }) => [
    replace(comparison, [isFound ? "" : "!", target, ".contains(", sought, ")"]),
  ],
});
