// Where the project uses the members that an object passes through.
import { remembered } from "../../../model/memory.js";
import { meaningOf } from "../../../model/names/meanings.js";
import { filesThatMayUse, possibleUsesOfLocal, usesOf } from "../../../model/names/uses.js";
import type { Program } from "../../../model/program.js";
import { enclosingClassOf } from "../../../model/symbols/source-class.js";
import {
  CONSTRUCTOR,
  ClassSymbol,
  type FieldSymbol,
  type MethodSymbol,
  type VariableSymbol,
  isStatic,
} from "../../../model/symbols/symbol.js";
import { classBoundsOf } from "../../../model/types/supertypes.js";
import { isCall } from "../../../model/typing/calls.js";
import { JavaSyntaxError } from "../../../syntax/errors.js";
import { withoutParentheses } from "../../../syntax/expressions.js";
import { fileOf } from "../../../syntax/files.js";
import type { SourceFile } from "../../../syntax/source-file.js";
import type * as tree from "../../../syntax/tree.js";
import { type Invocation, invocationOf, isCoreClass } from "./invocations.js";
import { type Interest, filesInReachOf, mayBeUseAt } from "./mentions.js";
import { staticTypeOf } from "./static-types.js";

const RECORD_PATTERN = /\b(case|instanceof)\s+[\w.]+\s*[(<]/g;

/** A use that cannot be resolved counts in a file that names the member's class. So does a syntax error. */
function usesIn(program: Program, member: FieldSymbol | MethodSymbol, interest: Interest): tree.Node[] {
  const { owner } = member;
  const isWanted = (file: SourceFile, offset: number): boolean => mayBeUseAt(file, offset, member, interest);
  return filesInReachOf(program, member).flatMap((file) => {
    const isRelated = file.mayMention(owner.simpleName);
    if (!isRelated && isStatic(member) && !owner.declaration) return [];
    try {
      const { found, unsure } = usesOf(program, member, isWanted, [file]);
      return isRelated ? [...found, ...unsure.map(({ node }) => node)] : found;
    } catch (error) {
      if (isRelated || !(error instanceof JavaSyntaxError)) throw error;
      return [];
    }
  });
}

const usesFor = (interest: Interest): ((program: Program, member: FieldSymbol | MethodSymbol) => tree.Node[]) =>
  remembered((program, member: FieldSymbol | MethodSymbol) => usesIn(program, member, interest));

const USES = { all: usesFor("all"), value: usesFor("value"), object: usesFor("object") };

/** `isObjectItself`: the variable's value is the object, not something that holds it. */
export function usesOfVariable(
  program: Program,
  variable: VariableSymbol,
  isObjectItself: boolean,
): readonly tree.Node[] {
  if (variable.kind === "local") return possibleUsesOfLocal(program, variable);
  return USES[isObjectItself ? "object" : "all"](program, variable);
}

export function callsOf(program: Program, method: MethodSymbol, interest: Interest = "all"): Invocation[] {
  return USES[interest](program, method).flatMap((node) =>
    isCall(node) || node.kind === "MethodReference" ? invocationOf(program, node) : [],
  );
}

export function variableNamedBy(program: Program, written: tree.Expression): VariableSymbol | undefined {
  const name = withoutParentheses(written);
  const meaning = name.kind === "Name" || name.kind === "FieldAccess" ? meaningOf(program, name) : undefined;
  return meaning?.kind === "local" || meaning?.kind === "field" ? meaning.symbol : undefined;
}

export function methodOfDeclaration(
  program: Program,
  declaration: tree.MethodDeclaration | tree.ConstructorDeclaration,
): MethodSymbol | undefined {
  return enclosingClassOf(program, declaration)
    ?.declaredMethods(declaration.kind === "MethodDeclaration" ? declaration.name.text : CONSTRUCTOR)
    .find((each) => each.declaration === declaration);
}

/** The patterns in the project that take a record's component out. */
export function patternsOfComponent(program: Program, component: FieldSymbol): tree.Pattern[] {
  const { owner } = component;
  const index = owner.recordComponents?.indexOf(component.name) ?? -1;
  // Finding a node parses its member, and most files that name a record never take it apart.
  return filesThatMayUse(program, owner, owner.simpleName)
    .filter((file) => file.matchesOf(RECORD_PATTERN).length > 0)
    .flatMap((file) => file.offsetsOf(owner.simpleName).map((offset) => file.nodeAt(offset).parent))
    .flatMap((pattern) => (pattern?.kind === "RecordPattern" ? (pattern.components[index] ?? []) : []));
}

/** The calls of a getter that Lombok may write for a field. */
export function callsOfGeneratedGetter(program: Program, field: FieldSymbol): Invocation[] {
  const { owner, name } = field;
  if (!field.declaration || !fileOf(field.declaration).mayMention("lombok")) return [];
  return [name, `get${name.charAt(0).toUpperCase()}${name.slice(1)}`].flatMap((getter) => {
    const known = owner.declaredMethods(getter).filter(({ arity, declaration }) => arity === 0 && !declaration);
    if (known.length > 0 || !owner.mayHide("method", getter))
      return known.flatMap((each) => callsOf(program, each, "value"));
    return program.sources
      .filesMentioning(getter)
      .flatMap((file) => file.offsetsOf(getter).map((offset) => file.nodeAt(offset)))
      .flatMap((node) =>
        node.kind === "MethodInvocation" || node.kind === "MethodReference" ? invocationOf(program, node) : [],
      )
      .filter(
        ({ isResolved, receivers }) =>
          !isResolved && (receivers?.every(({ ancestry }) => ancestry.classes.has(owner.key)) ?? true),
      );
  });
}

/** Where a class's name stands in a cast, or in a pattern with a variable. */
const TYPE_TEST =
  /(?:[^\w\s]\s*\(|return\s*\()\s*(?=[\w.]*[A-Z]\w+(?:<[^();]*>)?\s*\)\s*[\w(])|\b(?:instanceof|case)\s+(?:final\s+)?(?=[\w.]+(?:<[^();]*>)?\s+\w)/g;

/** The casts and patterns, in the files that name a class, that test a value of that class or of a supertype in the project. */
export const castsFrom = remembered((program, symbol: ClassSymbol): (tree.Cast | tree.TypePattern)[] => {
  const isOfClass = (operand: tree.Node | undefined): boolean => {
    const type = operand && staticTypeOf(program, operand);
    return (type ? classBoundsOf(type) : []).some(
      (bound) =>
        bound.symbol.ancestry.classes.has(symbol.key) ||
        (bound.symbol.declaration && !isCoreClass(bound.symbol) && symbol.ancestry.classes.has(bound.symbol.key)),
    );
  };
  return filesThatMayUse(program, symbol, symbol.simpleName)
    .flatMap((file) => typeTestsIn(program, file))
    .filter((test) => {
      const around = test.parent?.kind === "SwitchCase" ? test.parent.parent : test.parent;
      if (test.kind === "Cast") return isOfClass(test.expression);
      return around?.kind === "InstanceOf"
        ? isOfClass(around.expression)
        : isOfClass(around && "selector" in around ? around.selector : undefined);
    });
});

const typeTestsIn = remembered((_program, file: SourceFile): (tree.Cast | tree.TypePattern)[] =>
  file.matchesOf(TYPE_TEST).flatMap(({ 0: before, index }) => {
    let node: tree.Node | undefined = file.nodeAt(index + before.length);
    while (node?.kind === "ClassType") node = node.parent;
    return node?.kind === "Cast" || node?.kind === "TypePattern" ? [node] : [];
  }),
);
