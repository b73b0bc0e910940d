import { defineTransform, descendantsOf, isUnknown, notACandidate, replace, rewrite, skip } from "denest-java";
import { releaseOf, tryExpression } from "denest-java/kit";

export default defineTransform({
  name: "diamond",
  description: "The type arguments of a creation become <> wherever the same ones are inferred.",
  reasons: { "infers-otherwise": "a diamond would not mean the same here" },
  checksResult: true,

  find: (file) => file.find("ClassInstanceCreation", { mentions: ["new"] }),

  decide(creation, { model, file }) {
    const { type, body } = creation;
    if (!type.typeArguments?.length || body || creation.typeArguments.length > 0) return notACandidate;
    // Java 7 has the diamond too, but infers less than the model does.
    if (releaseOf(model, creation) < 8) return notACandidate;
    const brackets = { file, start: type.name.end, end: type.end };
    const hasAnnotation = [...descendantsOf(type)].some(({ kind }) => kind === "Annotation");
    if (hasAnnotation || file.commentsIn(brackets).length > 0) return notACandidate;

    // A diamond takes part in overload resolution and inference, so the calls around it have to be asked too.
    const trial = tryExpression(model, creation, { ...creation, type: { ...type, typeArguments: [] } });
    if (isUnknown(trial) || !trial.keepsMeaning) return skip("infers-otherwise");
    return rewrite({ brackets, trial }, `A diamond infers ${trial.type.text}.`);
  },

  edit: ({ brackets, trial }) => [replace(brackets, "<>"), trial.reserve],
});
