import type { Captures } from "../../analysis/nesting/captures.js";
import { variablesIn } from "../../analysis/nesting/needs.js";
import { declarationOf } from "../../analysis/nesting/outer-uses.js";
import { memberOf } from "../../analysis/runtime/class-initialization.js";
import { type Skip, skip } from "../../analysis/skip.js";
import { lookUpType } from "../../model/names/type-names.js";
import { Program } from "../../model/program.js";
import { memberTypesOf } from "../../model/symbols/members.js";
import { ClassSymbol, type LocalSymbol, isSameClass, isStatic } from "../../model/symbols/symbol.js";
import { describeType } from "../../model/types/describe.js";
import { type Type, TypeVariable, componentsOf, isObject, partsOf } from "../../model/types/type.js";
import { isPolyExpression } from "../../model/typing/poly.js";
import { returnedBy, targetOf } from "../../model/typing/targets.js";
import { fileOf } from "../../syntax/files.js";
import type * as tree from "../../syntax/tree.js";
import { isWithin } from "../../syntax/walk.js";
import type { HandoverFault } from "../handover.js";
import { Move } from "../move/move.js";
import { Patch } from "../patch.js";
import { writeType } from "../write-type.js";
import type { ExtractReason } from "./reasons.js";

/** The class that takes the new members. */
export interface Home {
  readonly symbol: ClassSymbol;
  /** Its member that holds the old classes. */
  readonly member: tree.Member;
  /** The classes between it and them. */
  readonly passed: readonly ClassSymbol[];
}

/** A local or anonymous class, and what it is to have as a static member. */
export interface NewMember {
  readonly symbol: ClassSymbol;
  readonly name: string;
  readonly captures: Captures;
  /** The locals that it is handed, for itself or for a class that it creates or extends, with their names in it. */
  readonly values: Map<LocalSymbol, string>;
  /** The type variables that it declares anew. */
  lifted: readonly TypeVariable[];
}

/** The nearest named class that may declare a static one. Before Java 16 an inner class may not (JLS 8.1.3). */
export function homeOf(program: Program, symbol: ClassSymbol): Home {
  const passed: ClassSymbol[] = [];
  let inner = symbol;
  for (let outer = symbol.outer; outer; [inner, outer] = [outer, outer.outer]) {
    const declaration = declarationOf(inner);
    const isLate = program.sources.moduleOf(fileOf(declaration)).release >= 16;
    const mayHold = outer.nesting === "top-level" || (outer.nesting === "member" && (isLate || isStatic(outer)));
    const member = declaration.parent?.kind === "ClassBody" ? declaration : memberOf(declaration);
    if (mayHold && member) return { symbol: outer, member, passed };
    passed.push(outer);
  }
  throw new TypeError("only a local or anonymous class can become a member");
}

/** One class, or a family of them, on the way out of code. It goes on after an obstacle, and keeps the first. */
export class Extraction {
  readonly move: Move;
  obstacle: Skip<ExtractReason> | undefined;
  /** Every type that it has written. */
  readonly types: Type[] = [];

  constructor(
    readonly program: Program,
    readonly home: Home,
    readonly members: readonly NewMember[],
  ) {
    this.move = new Move(program, []);
  }

  get patch(): Patch {
    return this.move.patch;
  }

  refuse(reason: ExtractReason, values: Readonly<Record<string, string>> = {}, at?: tree.Node): void {
    this.obstacle ??= skip(reason, { values, at });
  }

  refuseFor(fault: HandoverFault | undefined): void {
    if (fault?.kind === "too-late") this.refuse("captured-too-late", { name: fault.method });
    else if (fault) this.refuse("initializer-order", {}, fault.at);
  }

  memberFor(symbol: ClassSymbol | undefined): NewMember | undefined {
    return this.members.find((member) => member.symbol === symbol);
  }

  /** The member in whose own code a node stands. */
  memberAround(node: tree.Node): NewMember | undefined {
    return this.members.find(({ symbol: { declaration } }) => {
      const own = declaration?.kind === "TypeDeclaration" ? declaration : declaration?.body;
      return own && isWithin(node, own);
    });
  }

  /** A type as it is written in the header of a new member or, with `isInBody`, among its members. */
  write(type: Type, member: NewMember, isInBody = true): string {
    const parts = partsOf([type]).filter((part) => part.kind === "class");
    const local = parts.find(({ symbol }) => symbol.nesting === "local" && !this.memberFor(symbol));
    if (local) this.refuse("names-local-class", { name: local.symbol.simpleName });

    const newMembers = new Map(this.members.map((each) => [each.symbol, each]));
    const written = writeType(this.program, type, this.home.member, { variables: member.lifted, newMembers });
    // What the class declares or inherits comes before all that is in scope around it.
    const isHidden = (word: string): boolean =>
      member.symbol.typeParameters.some(({ name }) => name === word) ||
      (isInBody &&
        memberTypesOf(member.symbol, word).found.some(
          (found) => !parts.some(({ symbol }) => isSameClass(symbol, found)),
        ));
    if (!written || written.text.match(/(?<![.\p{ID_Continue}$])[\p{ID_Continue}$]+/gu)?.some(isHidden))
      this.refuse("unwritable-type", { type: describeType(type) });
    this.types.push(type);
    return written ? this.patch.use(written, this.home.member) : "";
  }

  /** The type variables that it declares anew, with their bounds. */
  typeParametersOf(member: NewMember): string[] {
    const names = [...member.lifted, ...member.symbol.typeParameters].map(({ name }) => name);
    // JLS 8.1.2.
    const isThrowable = member.symbol.ancestry.classes.has("java.lang.Throwable");
    return member.lifted.map((variable) => {
      const { name, upper, declaration } = variable;
      if (isThrowable || declaration?.annotations.length !== 0 || names.indexOf(name) !== names.lastIndexOf(name))
        this.refuse("unwritable-type", { type: name });
      const bounds = (isObject(upper) ? [] : componentsOf(upper)).map((bound) => this.write(bound, member, false));
      return bounds.length > 0 ? `${name} extends ${bounds.join(" & ")}` : name;
    });
  }

  /** The arguments for them at a creation or name of the class, or none for a diamond that is sure to do. */
  typeArgumentsAt({ lifted }: NewMember, place: tree.Node): string[] {
    const hidden = lifted.find((variable) => lookUpType(this.program, variable.name, place) !== variable);
    if (hidden) this.refuse("unwritable-type", { type: hidden.name }, place);
    return lifted.map(({ name }) => name);
  }

  /**
   * Whether a diamond may stand for those arguments: the object goes straight into a variable or result, so that no call
   * can resolve otherwise, and no bound or lambda makes the inference hard.
   */
  allowsDiamond({ lifted }: NewMember, creation: tree.ClassInstanceCreation): boolean {
    const isDirect = /^(VariableDeclarator|Assignment|ReturnStatement)$/.test(creation.parent?.kind ?? "");
    return (
      isDirect &&
      returnedBy(creation)?.kind !== "Lambda" &&
      this.program.sources.moduleOf(fileOf(creation)).release >= 8 &&
      lifted.every(({ upper }) => variablesIn(upper).length === 0) &&
      creation.arguments.every((argument) => !isPolyExpression(this.program, argument)) &&
      targetOf(this.program, creation) !== undefined
    );
  }
}
