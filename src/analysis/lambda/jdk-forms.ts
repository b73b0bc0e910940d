// Classes of the JDK that take a lambda in place of a subclass that fills in one method.
import { itemAt, remembered } from "../../model/memory.js";
import { localSymbolOf } from "../../model/names/meanings.js";
import { declaredTypeOf } from "../../model/names/type-names.js";
import { usesOfLocal } from "../../model/names/uses.js";
import { Program } from "../../model/program.js";
import { ClassSymbol, isSameClass } from "../../model/symbols/symbol.js";
import { describeType } from "../../model/types/describe.js";
import { classBoundsOf } from "../../model/types/supertypes.js";
import { isClassNamed } from "../../model/types/type.js";
import { resolveCall, siteOf } from "../../model/typing/candidates.js";
import { targetOf } from "../../model/typing/targets.js";
import { attempt } from "../../model/unknown.js";
import type * as tree from "../../syntax/tree.js";
import type { LambdaSite } from "./site.js";

const USE_OF_RUN = /(?<!\bsuper\s*)(?:\.|::)\s*run\b/g;

export interface JdkForm {
  /** The method that the subclass fills in. It has no parameters. */
  readonly method: string;
  /** The static method that takes the lambda. Without one, the constructor does. */
  readonly factory?: string;
  /** The constructors that have a twin for the lambda, by their parameters, each with the lambda's place among them. */
  readonly constructors: ReadonlyMap<string, number>;
  /** Whether the object runs the lambda on a thread of its own. */
  readonly forks: boolean;
}

export const JDK_FORMS: ReadonlyMap<string, JdkForm> = new Map([
  [
    "java.lang.Thread",
    {
      method: "run",
      constructors: new Map([
        ["", 0],
        ["String", 0],
        ["ThreadGroup, String", 1],
      ]),
      forks: true,
    },
  ],
  [
    "java.lang.ThreadLocal",
    { method: "initialValue", factory: "withInitial", constructors: new Map([["", 0]]), forks: false },
  ],
]);

/** Where the lambda goes among the arguments. Undefined for a constructor that has no twin, such as one given a `Runnable`. */
export function lambdaIndexOf({ program, creation }: LambdaSite, form: JdkForm): number | undefined {
  const { parameters } = resolveCall(program, creation).method.signature;
  return form.constructors.get(parameters.map((type) => describeType(type)).join(", "));
}

/**
 * A place where the project may call the filled-in method itself. A finished thread has let go of its `Runnable`, and
 * the protected `initialValue` is open only through the subclass.
 */
export function directCallOf({ program, creation, anonymous }: LambdaSite, form: JdkForm): tree.Node | undefined {
  const values = valuesOf(program, creation);
  const isCallOn = (value: tree.Node): boolean =>
    (value.parent?.kind === "MethodInvocation" || value.parent?.kind === "MethodReference") &&
    value.parent.target === value;
  const direct = values.find(
    (value) => isCallOn(value) && (value.parent as tree.MethodInvocation).name.text === form.method,
  );
  const escaping = values.filter((value) => !isCallOn(value) && value.parent?.kind !== "ExpressionStatement");
  if (direct || !form.forks || escaping.length === 0) return direct;
  const asRunnable = escaping.find((value) => {
    const target = targetOf(program, value);
    return target !== undefined && isClassNamed(target, "java.lang.Runnable");
  });
  return asRunnable ?? runOfAnyThread(program, itemAt(anonymous.superSymbols, 0));
}

/** The creation; or, if it initializes a local, the uses of that. */
function valuesOf(program: Program, creation: tree.ClassInstanceCreation): tree.Expression[] {
  let value: tree.Expression = creation;
  while (value.parent?.kind === "Parenthesized") value = value.parent;
  const { parent } = value;
  if (parent?.kind !== "VariableDeclarator" || parent.parent?.kind !== "LocalVariableDeclaration") return [value];
  const type = declaredTypeOf(program, parent);
  return type && isClassNamed(type, "java.lang.Runnable")
    ? [value]
    : usesOfLocal(program, localSymbolOf(program, parent));
}

/** A call of `run` on a value whose type is just `Thread`. */
const runOfAnyThread = remembered((program, thread: ClassSymbol): tree.Node | undefined =>
  program.sources
    .filesMentioning("run")
    .flatMap((file) => file.matchesOf(USE_OF_RUN).map((match) => file.nodeAt(match.index + match[0].length - 1)))
    .find((node) => {
      if (node.kind !== "MethodReference" && (node.kind !== "MethodInvocation" || node.arguments.length > 0))
        return false;
      const { target } = node;
      if (!target || target.kind === "ClassType" || target.kind === "ArrayType") return false;
      return (
        attempt(() => classBoundsOf(siteOf(program, target)).some(({ symbol }) => isSameClass(symbol, thread))) === true
      );
    }),
);
