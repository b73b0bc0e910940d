import { defineTransform, known, notACandidate, replace, rewrite, skip } from "denest-java";

export default defineTransform({
  name: "show-to-set-visible",
  description: "The deprecated show() of an AWT component, or of any subclass, becomes setVisible(true).",
  reasons: { "own-call": "setVisible(true) calls show(), so a component's call of its own show() could recurse" },

  find: (file) => file.find("MethodInvocation", { mentions: ["show"] }).filter(({ name }) => name.text === "show"),

  decide(call, { model }) {
    const method = known(model.symbolOf(call));
    // Not show(boolean), JPopupMenu.show(invoker, x, y), or the show() of something that is no component.
    if (method.kind !== "method" || method.parameterTypes.length > 0) return notACandidate;
    const declarations = [method, ...known(model.overriddenBy(method))];
    if (!declarations.some(({ owner }) => owner.name === "java.awt.Component")) return notACandidate;

    const { target } = call;
    if (!target || target.kind === "This" || target.kind === "Super") return skip("own-call");
    return rewrite(call, `${method.owner.name}.show() is deprecated.`);
  },

  edit: (call, { file }) => [replace({ file, start: call.name.start, end: call.end }, "setVisible(true)")],
});
