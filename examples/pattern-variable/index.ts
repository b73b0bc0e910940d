import { defineTransform, insertAfter, known, notACandidate, remove, rewrite, skip, type tree } from "denest-java";
import { isEffectivelyFinal, mentionsVariable, releaseOf, withoutParentheses } from "denest-java/kit";

/** The operands of a chain of `&&`. Each is true wherever the whole is. */
function conjunctsOf(condition: tree.Expression): tree.Expression[] {
  const bare = withoutParentheses(condition);
  return bare.kind === "Binary" && bare.operator === "&&" ? [bare.left, bare.right].flatMap(conjunctsOf) : [bare];
}

export default defineTransform({
  name: "pattern-variable",
  description: "A test with instanceof, and a local that takes the cast value, become one pattern.",
  reasons: {
    reassigned: "{name} may change between the test and the cast",
    "name-taken": "the condition uses {name} for something else",
    "always-true": "before Java 21, a pattern may not test for a type that the value has anyway",
  },
  checksResult: true,

  find: (file) => file.find("IfStatement", { mentions: ["instanceof"] }),

  decide({ condition, consequence }, { model, file }) {
    const local = consequence.kind === "Block" ? consequence.statements[0] : undefined;
    if (local?.kind !== "LocalVariableDeclaration" || releaseOf(model, local) < 16) return notACandidate;
    const [variable, another] = local.declarators;
    const cast = variable?.initializer;
    if (!variable || another || cast?.kind !== "Cast" || cast.expression.kind !== "Name") return notACandidate;

    // The declaration is just `T name = (T) value;`, with no modifier, brackets or comment to lose.
    const [type, name, value] = [file.textOf(cast.type), variable.name.text, cast.expression.name.text];
    const squeezed = (text: string): string => text.replace(/\s/g, "");
    if (squeezed(file.textOf(local)) !== squeezed(`${type} ${name} = (${type}) ${value};`)) return notACandidate;
    const tests = conjunctsOf(condition);
    const test = tests.find((each) => squeezed(file.textOf(each)) === squeezed(`${value} instanceof ${type}`));
    const tested = known(model.symbolOf(cast.expression));
    if (!test || tested.kind !== "local") return notACandidate;

    const isStable = test === tests.at(-1) || known(isEffectivelyFinal(model, tested));
    if (!isStable) return skip("reassigned", { values: { name: value } });
    if (mentionsVariable(model, condition, name)) return skip("name-taken", { values: { name } });
    const isImplied = known(model.isSubtype(known(model.typeOf(cast.expression)), known(model.typeOf(cast.type))));
    if (isImplied && releaseOf(model, test) < 21) return skip("always-true");
    return rewrite({ test, name, local }, `${name} becomes a pattern variable.`);
  },

  edit: ({ test, name, local }) => [insertAfter(test, ` ${name}`), remove(local)],
});
