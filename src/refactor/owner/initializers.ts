// The enclosing instance is there from the first moment of an object's life, and a field only once it is assigned.
import { subclassesOf } from "../../analysis/nesting/class-uses.js";
import { declarationOf } from "../../analysis/nesting/outer-uses.js";
import {
  calledDuringConstruction,
  initializersOf,
  innerClassesCreatedIn,
  selfCallsIn,
} from "../../analysis/runtime/construction.js";
import { lookUpVariable } from "../../model/names/meanings.js";
import type { Program } from "../../model/program.js";
import { methodsOf } from "../../model/symbols/members.js";
import { enclosingClassOf } from "../../model/symbols/source-class.js";
import { type ClassSymbol, isStatic } from "../../model/symbols/symbol.js";
import type { Type } from "../../model/types/type.js";
import { constantValueOfVariable } from "../../model/typing/constants.js";
import { type Code, moved, remove, span } from "../edits.js";
import { removeWithLine, withLeadingComments, withTrailingComments } from "../lines.js";
import { fileOf } from "../../syntax/files.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf } from "../../syntax/walk.js";
import type { Move } from "../move/move.js";
import { prefixed } from "../move/references.js";

type Initializer = tree.Initializer | tree.VariableDeclarator;

/** Which code of a class may get to one of the uses of its owner. */
export class Reach {
  /** The names of the methods that may. */
  readonly methods = new Set<string>();
  private isInMemberClass = false;

  constructor(
    private readonly program: Program,
    private readonly symbol: ClassSymbol,
    private readonly uses: readonly tree.Node[],
  ) {
    const { members, memberTypes } = declarationOf(symbol).body;
    const methods = members.filter((member) => member.kind === "MethodDeclaration");
    this.isInMemberClass = memberTypes.some((type) => this.holdsUse(type));
    for (let size = -1; size < this.methods.size;) {
      size = this.methods.size;
      for (const method of methods)
        if (!this.methods.has(method.name.text) && this.isFrom(method)) this.methods.add(method.name.text);
    }
  }

  /** Whether code that only has the object can get to a use. */
  get isOpen(): boolean {
    return this.methods.size > 0 || this.isInMemberClass;
  }

  /** A callee that is not harmless may call back any method. So may an inner object, and code that is handed this one. */
  isFrom(code: tree.Node, isCalleeHarmless: (name: string) => boolean = () => true): boolean {
    if (this.holdsUse(code)) return true;
    if (!this.isOpen) return false;
    const { names, escapes } = selfCallsIn(code);
    return (
      escapes ||
      names.some((name) => this.methods.has(name) || !isCalleeHarmless(name)) ||
      innerClassesCreatedIn(this.program, code, this.symbol).length > 0
    );
  }

  private holdsUse(code: tree.Node): boolean {
    return this.uses.some((use) => code.start <= use.start && use.start < code.end && fileOf(use) === fileOf(code));
  }
}

/** A method that needs the owner, and that a constructor of the superclass may get to. */
export function methodCalledTooEarly(program: Program, symbol: ClassSymbol, reach: Reach): string | undefined {
  const [superclass] = symbol.superSymbols;
  const called = superclass && reach.isOpen ? calledDuringConstruction(program, superclass) : new Set();
  if (!superclass || (called !== "any" && called.size === 0)) return undefined;
  const isInherited = (name: string): boolean => {
    const { found, missing } = methodsOf(superclass, name);
    return found.length > 0 || missing !== undefined;
  };
  return [symbol, ...(symbol.nesting === "anonymous" ? [] : subclassesOf(program, symbol))]
    .flatMap((each) => each.declaredMethods())
    .find(({ name, owner, declaration }) => {
      if (!declaration || !(called === "any" ? isInherited(name) : called.has(name))) return false;
      return owner === symbol
        ? reach.isFrom(declaration, (callee) => !isInherited(callee))
        : reach.isFrom(declaration, (callee) => methodsOf(owner, callee).found.every(isStatic));
    })?.name;
}

/** The initializers from the first that may need the owner. They keep their order; constants need none (JLS 4.12.4). */
export function lateInitializersOf(program: Program, symbol: ClassSymbol, reach: Reach): Initializer[] {
  const all = initializersOf(symbol, "instance").filter((part) => {
    const [field] = part.kind === "Initializer" ? [] : symbol.declaredFields(part.name.text);
    return !field || constantValueOfVariable(program, field) === undefined;
  });
  const isHarmless = (name: string): boolean => methodsOf(symbol, name).found.every(isStatic);
  const first = all.findIndex((part) => reach.isFrom(part, isHarmless));
  return first < 0 ? [] : all.slice(first);
}

/** Takes an initializer from its place, and gives the statement for a constructor with these parameters. */
export function asStatement(
  move: Move,
  symbol: ClassSymbol,
  part: Initializer,
  parameters: ReadonlySet<string>,
  qualified: ReadonlySet<tree.Node>,
): Code | undefined {
  if (!keepsNames(move, symbol, part, parameters, qualified)) return undefined;
  const file = fileOf(part);
  if (part.kind === "Initializer") {
    const whole = withTrailingComments(withLeadingComments(part));
    move.patch.add(removeWithLine(whole));
    const { statements } = part.body;
    const [first, last] = [statements[0], statements.at(-1)];
    const declares = [...descendantsOf(part)].some(({ kind }) =>
      /^(LocalVariableDeclaration|TypePattern|TypeDeclaration)$/.test(kind),
    );
    const isBare = first && last && !declares && file.commentsIn(whole).length === 0;
    return moved(isBare ? span(file, first.start, last.end) : whole);
  }
  const { initializer, name } = part;
  const [field] = symbol.declaredFields(name.text);
  if (!initializer || !field || file.commentsIn({ start: name.end, end: initializer.start }).length > 0)
    return undefined;
  const equals = file.text.indexOf("=", name.end);
  move.patch.add(
    remove(span(file, name.start + file.text.slice(name.start, equals).trimEnd().length, initializer.end)),
  );
  const arrayType = initializer.kind === "ArrayInitializer" ? spellErased(move, field.type, part) : "";
  if (arrayType === undefined) return undefined;
  const target = parameters.has(name.text) ? `this.${name.text}` : name.text;
  return [`${target} = `, arrayType && `new ${arrayType} `, moved(initializer, { indentedLike: name.start }), ";"];
}

function spellErased(move: Move, type: Type, place: tree.Node): string | undefined {
  if (type.kind === "primitive") return type.name;
  const component = type.kind === "array" ? spellErased(move, type.component, place) : undefined;
  if (type.kind !== "class") return component && `${component}[]`;
  const written = (place.parent as tree.FieldDeclaration).type;
  const text = fileOf(place)
    .textOf(written)
    .replace(/\s*(<.*>|\[\s*\])/gs, "");
  return type.symbol.outer ? move.spell(type.symbol, place) : text;
}

/** A parameter of the constructor, or a local before its `super(...)`, hides a field of its name, and may not be declared again. */
function keepsNames(
  move: Move,
  symbol: ClassSymbol,
  part: Initializer,
  parameters: ReadonlySet<string>,
  qualified: ReadonlySet<tree.Node>,
): boolean {
  const { program } = move;
  return [...descendantsOf(part)].every((node) => {
    if (node === part || !("name" in node) || typeof node.name !== "object" || !parameters.has(node.name.text))
      return true;
    if (node.kind === "VariableDeclarator" || node.kind === "Parameter" || node.kind === "TypePattern") return false;
    if (node.kind !== "Name" || qualified.has(node)) return true;
    const meaning = lookUpVariable(program, node.name.text, node);
    const isOwnField =
      meaning?.kind === "field" && meaning.via === symbol && enclosingClassOf(program, node) === symbol;
    if (isOwnField) move.patch.add(prefixed(node, "this."));
    return isOwnField;
  });
}
