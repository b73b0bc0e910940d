// What a nested class had without asking, its enclosing instance or a captured local, becomes a parameter and a field.
import { constructorsIn, invocationIn } from "../analysis/nesting/outer-uses.js";
import { initializersOf } from "../analysis/runtime/construction.js";
import { hasModifier } from "../model/symbols/modifiers.js";
import { ClassSymbol } from "../model/symbols/symbol.js";
import type { Code } from "../print/edit.js";
import { fileOf } from "../syntax/files.js";
import type * as tree from "../syntax/tree.js";
import { descendantsOf, enclosing, isWithin } from "../syntax/walk.js";
import {
  type ClassWithBody,
  addMembers,
  insertAfterInvocation,
  insertFirst,
  prependArgument,
  prependTo,
} from "./constructors.js";
import { replace, span } from "./edits.js";
import { Move } from "./move/move.js";
import { Reach, asStatement, lateInitializersOf, methodCalledTooEarly } from "./owner/initializers.js";

export interface HandedValue {
  /** Nothing in the class may declare or inherit it. */
  readonly name: string;
  readonly type: string;
  /** The code in the class that needs it. */
  readonly uses: readonly tree.Node[];
  /** Whether initializers need the field too, and not only the parameter. */
  readonly isKept?: boolean;
}

export interface Handover {
  readonly values: readonly HandedValue[];
  /** Declarations that go before the new fields. */
  readonly constants?: readonly Code[];
  /** The names whose edits are made already. */
  readonly qualified: ReadonlySet<tree.Node>;
  /** What each `super(...)` gets: an enclosing instance before it, or arguments before its own. */
  readonly superQualifier?: string | undefined;
  readonly superArguments?: readonly string[];
  /** The constructor to write if the class has none. `head` is given the declarations of the values, and is empty if none is needed. */
  readonly implicit: { head(parameters: readonly string[]): string; readonly parameterNames?: readonly string[] };
}

/** Why values cannot be handed over. */
export type HandoverFault =
  { readonly kind: "too-late"; readonly method: string } | { readonly kind: "initializer"; readonly at: tree.Node };

/** Declares the parameters and fields, and sets the fields before any code that may read them. */
export function handOver(move: Move, symbol: ClassSymbol, handover: Handover): HandoverFault | undefined {
  const { program, patch } = move;
  const { values, qualified, superQualifier, superArguments = [], implicit } = handover;
  const declaration = symbol.declaration as ClassWithBody;
  const constructors = declaration.kind === "TypeDeclaration" ? constructorsIn(declaration) : [];
  const roots = constructors.filter((each) => invocationIn(each)?.keyword.text !== "this");
  const outside = (parts: readonly tree.Node[], uses: readonly tree.Node[]): tree.Node[] =>
    uses.filter((use) => !parts.some((part) => isWithin(use, part)));

  const reach = new Reach(
    program,
    symbol,
    values.flatMap(({ uses }) => outside(constructors, uses)),
  );
  const early = methodCalledTooEarly(program, symbol, reach);
  const { release } = program.sources.moduleOf(fileOf(declaration));
  // From Java 25 on, a field may be assigned before `super(...)` (JLS 8.8.7).
  if (early !== undefined && release < 25) return { kind: "too-late", method: early };

  const late = lateInitializersOf(program, symbol, reach);
  const unassigned = earlyReadOfFinal(symbol, late);
  if (unassigned) return { kind: "initializer", at: unassigned };
  const inScope = roots.flatMap(declaredBeforeInitializers);
  const isType = ({ kind }: tree.Node): boolean => kind === "TypeParameter" || kind === "TypeDeclaration";
  const hidden = late.find((part) =>
    inScope.some((each) => isType(each) && fileOf(part).offsetsOf(each.name.text, part).length > 0),
  );
  if (hidden) return { kind: "initializer", at: hidden };
  const written = inScope.map(({ name }) => name.text);
  const parameters = new Set([...written, ...(implicit.parameterNames ?? [])]);
  const initializers: Code[] = [];
  for (const part of late) {
    // Each constructor gets a copy, and two copies of a class body would be two classes.
    const splitsClass = roots.length > 1 && [...descendantsOf(part)].some(({ kind }) => kind === "ClassBody");
    const statement = splitsClass ? undefined : asStatement(move, symbol, part, parameters, qualified);
    if (statement === undefined) return { kind: "initializer", at: part };
    initializers.push(statement);
  }

  const kept = values.filter(
    ({ uses, isKept }) => outside([...constructors, ...(isKept ? [] : late)], uses).length > 0,
  );
  const assignments = kept.map(({ name }) => `this.${name} = ${name};`);
  const [before, after] = early === undefined ? [[], [...assignments, ...initializers]] : [assignments, initializers];
  const needsSuperCall = superQualifier !== undefined || superArguments.length > 0 || early !== undefined;
  const superCall = `${superQualifier ? `${superQualifier}.` : ""}super(${superArguments.join(", ")});`;
  const statements = [...before, ...(needsSuperCall ? [superCall] : []), ...after];

  // Before Java 8, a class in a constructor can use only a parameter that says it is final.
  const isEarlyJava = release < 8;
  const isCaptured = (use: tree.Node): boolean =>
    enclosing(use, "ClassBody") !== declaration.body && outside([...constructors, ...late], [use]).length === 0;
  const declared = values.map(
    ({ name, type, uses }) => `${isEarlyJava && uses.some(isCaptured) ? "final " : ""}${type} ${name}`,
  );
  for (const constructor of values.length > 0 ? constructors : []) {
    patch.add(
      prependTo(constructor, constructor.parameterList, constructor.parameters.length === 0, declared.join(", ")),
    );
    const call = invocationIn(constructor);
    if (call?.keyword.text === "this") patch.add(prependArgument(call, values.map(({ name }) => name).join(", ")));
    else if (!call) patch.add(...(statements.length > 0 ? [insertFirst(constructor, statements)] : []));
    else {
      if (before.length > 0) patch.add(insertFirst(constructor, before));
      if (superQualifier && !call.qualifier) patch.add(replace(span(fileOf(call), call.start), `${superQualifier}.`));
      if (superArguments.length > 0) patch.add(prependArgument(call, superArguments.join(", ")));
      if (after.length > 0) patch.add(insertAfterInvocation(call, after));
    }
  }
  const head = constructors.length === 0 ? implicit.head(declared) : "";
  const fields = [...(handover.constants ?? []), ...kept.map(({ name, type }) => `private final ${type} ${name};`)];
  patch.add(...addMembers(declaration, fields, head === "" ? undefined : { head, statements }));
  return undefined;
}

/** What may be in scope in a constructor at the point where the initializers run (JLS 8.8.7, 12.5). */
function declaredBeforeInitializers(
  constructor: tree.ConstructorDeclaration,
): (tree.Node & { name: tree.Identifier })[] {
  const start = invocationIn(constructor)?.start ?? 0;
  const inPrologue = constructor.body.statements
    .filter(({ end }) => end <= start)
    .flatMap((statement) => [...descendantsOf(statement, ({ kind }) => kind !== "Block" && kind !== "ClassBody")])
    .filter(
      (node) => node.kind === "VariableDeclarator" || node.kind === "TypePattern" || node.kind === "TypeDeclaration",
    );
  return [...constructor.typeParameters, ...constructor.parameters, ...inPrologue];
}

/** A final field whose initializer moves is blank until then, and may not be read as `this.name` before (JLS 16). */
function earlyReadOfFinal(symbol: ClassSymbol, late: readonly tree.Node[]): tree.Node | undefined {
  const blank = late.filter(
    (part): part is tree.VariableDeclarator =>
      part.kind === "VariableDeclarator" && hasModifier(part.parent as tree.FieldDeclaration, "final"),
  );
  return (blank.length === 0 ? [] : initializersOf(symbol, "instance"))
    .flatMap((part) => [...descendantsOf(part, ({ kind }) => kind !== "ClassBody")])
    .find(
      (node) =>
        node.kind === "FieldAccess" &&
        node.target.kind === "This" &&
        blank.some(({ name, end }) => name.text === node.name.text && node.start < end),
    );
}
