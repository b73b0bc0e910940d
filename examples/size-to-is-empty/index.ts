import { defineTransform, enclosing, known, notACandidate, replace, rewrite, skip } from "denest-java";

export default defineTransform({
  name: "size-to-is-empty",
  description: "A comparison of size() with 0 becomes isEmpty(), on collections and maps only.",
  reasons: { "defines-is-empty": "this is how isEmpty() itself is worked out" },

  find: (file) => file.find("Binary", { mentions: ["size"] }),

  decide({ left: call, operator, right }, { model }) {
    const isZero = right.kind === "Literal" && right.text === "0";
    const isSize = call.kind === "MethodInvocation" && call.name.text === "size" && call.arguments.length === 0;
    if (!isZero || !isSize || !["==", "!=", ">"].includes(operator)) return notACandidate;

    const size = known(model.symbolOf(call));
    if (size.kind !== "method") return notACandidate;
    const containers = ["java.util.Collection", "java.util.Map"];
    if (!containers.some((name) => known(model.isSubtype(size.owner.type, name)))) return notACandidate;

    // A collection's own isEmpty() would come to call itself.
    if (enclosing(call, "MethodDeclaration")?.name.text === "isEmpty") return skip("defines-is-empty");
    return rewrite({ call, isNegated: operator !== "==" }, "size() is compared with 0.");
  },

  edit({ call, isNegated }) {
    const receiver = call.target ? [call.target, "."] : [];
    return [replace(call.parent ?? call, [isNegated ? "!" : "", receiver, "isEmpty()"])];
  },
});
