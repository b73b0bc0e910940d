import { defineTransform, known, notACandidate, replace, rewrite, skip } from "denest-java";

/** The methods that Vector had before it was a List, and what List calls them. */
const SUCCESSORS = new Map([
  ["elementAt", "get"],
  ["removeAllElements", "clear"],
]);

export default defineTransform({
  name: "element-at-to-get",
  description: "The old methods of Vector become those of List, so that the Vector can later be any List.",
  reasons: { subclass: "{type} may override one of the two methods and not the other" },

  find: (file) => file.find("MethodInvocation", { mentions: [...SUCCESSORS.keys()] }),

  decide(call, { model }) {
    const successor = SUCCESSORS.get(call.name.text);
    if (!successor || !call.target || call.target.kind === "Super") return notACandidate;

    // Swing's list and combo box models have methods of these names too, and not all have the successors.
    const receiver = known(model.typeOf(call.target));
    if (!known(model.isSubtype(receiver, "java.util.Vector"))) return notACandidate;

    const methods = [call.name.text, successor].flatMap((name) => known(model.methodsOf(receiver, name)));
    if (methods.some(({ owner }) => owner.name !== "java.util.Vector")) {
      return skip("subclass", { values: { type: receiver.name } });
    }
    return rewrite({ call, successor }, `${call.name.text}() is ${successor}() in a List.`);
  },

  edit: ({ call, successor }, { file }) => [replace({ file, ...call.name }, successor)],
});
