import type { Program } from "../model/program.js";
import { resolveCall } from "../model/typing/candidates.js";
import { inheritsFrom } from "../model/types/supertypes.js";
import type * as tree from "../syntax/tree.js";
import { defineFinding } from "./finding.js";

interface MadeUpName {
  readonly pattern: RegExp;
  readonly methods: readonly string[];
  readonly remark: string;
}

const NUMBERED_CLASS = /^(?:(.+)\.)?([^.$]+)(?:\$[^.$]+)*?\$\d[^.]*$/;

const MADE_UP_NAMES: readonly MadeUpName[] = [
  {
    pattern: /^this\$\d+$/,
    methods: ["getDeclaredField"],
    remark: "and from Java 18 on is left out where it is unused. Keep the reference in a field of your own.",
  },
  {
    pattern: /^val\$.+$/,
    methods: ["getDeclaredField"],
    remark: "and a lambda has no such field. Keep the value in a field of your own.",
  },
  {
    pattern: /^access\$\d{3,}$/,
    methods: ["getDeclaredMethod"],
    remark: "and from Java 11 on is not made for private members. Look up the member itself.",
  },
  {
    pattern: NUMBERED_CLASS,
    methods: ["forName", "loadClass"],
    remark: "and its number changes when a class before it comes or goes. Make the class a named member.",
  },
];

const METHODS = [...new Set(MADE_UP_NAMES.flatMap(({ methods }) => methods))];

export const syntheticNameReference = defineFinding({
  id: "synthetic-name-reference",
  description: "Reflection looks up a name that the compiler made up, such as this$0 or Outer$1.",
  cure: "give the field, method or class a name of your own.",
  isDefault: true,
  curedBy: [],

  suspectsIn({ sources }, file) {
    if (!METHODS.some((name) => file.mayMention(name)) || !sources.filesQuotingDollar().includes(file)) return [];
    return file.stringLiterals.flatMap(({ start, end }) => {
      const name = file.text.slice(start + 1, end - 1);
      const kind = name.includes("$") ? MADE_UP_NAMES.find(({ pattern }) => pattern.test(name)) : undefined;
      return kind ? { name, kind, literal: file.nodeAt(start) } : [];
    });
  },

  check(program, { name, kind, literal }) {
    const call = literal.parent;
    if (call?.kind !== "MethodInvocation" || call.target === literal || !kind.methods.includes(call.name.text))
      return undefined;
    const { owner } = resolveCall(program, call).method;
    if (owner.key !== "java.lang.Class" && !inheritsFrom(owner, "java.lang.ClassLoader")) return undefined;
    if (kind.pattern === NUMBERED_CLASS && !isInProject(program, name, call)) return undefined;
    return { at: literal, message: `\`${name}\` is made up by the compiler, ${kind.remark}` };
  },
});

function isInProject(program: Program, binaryName: string, place: tree.Node): boolean {
  const [, packageName = "", topLevel = ""] = NUMBERED_CLASS.exec(binaryName) ?? [];
  return (
    program.tableAt(place).topLevel(packageName, topLevel)?.declaration !== undefined ||
    program.sources.inPackage(packageName).some(({ path }) => path.endsWith(`/${topLevel}.java`))
  );
}
