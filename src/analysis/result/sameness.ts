// Whether code that was only kept or moved means what it did.
import { meaningOf } from "../../model/names/meanings.js";
import { overriddenBy } from "../../model/names/subclasses.js";
import { symbolAt } from "../../model/names/symbol-at.js";
import type { Program } from "../../model/program.js";
import { isSameMethod } from "../../model/symbols/members.js";
import { CONSTRUCTOR, type ClassSymbol, type MethodSymbol, isStatic } from "../../model/symbols/symbol.js";
import { promoted, unboxed } from "../../model/types/conversions.js";
import { describeType } from "../../model/types/describe.js";
import type { Type } from "../../model/types/type.js";
import { isCall } from "../../model/typing/calls.js";
import { resolveCall } from "../../model/typing/candidates.js";
import { classOfThis, typeOf } from "../../model/typing/expressions.js";
import { interfaceOf } from "../../model/typing/targets.js";
import type { AnySymbol } from "../../model/views.js";
import { fileOf } from "../../syntax/files.js";
import type * as tree from "../../syntax/tree.js";
import { enclosing, isWithin } from "../../syntax/walk.js";
import { isString } from "./fits.js";
import type { Lineage, Spot } from "./lineage.js";

/** Whether the change means a name that stood for one thing to stand for the other. */
export type IsMeant = (before: AnySymbol, after: AnySymbol, use: tree.Node) => boolean;

export class Sameness {
  constructor(
    private readonly lineage: Lineage,
    private readonly isMeant: IsMeant,
  ) {}

  /** What differs, in words. Undecided if either side depends on something that is missing. */
  differenceOf(former: tree.Node, node: tree.Node): string | undefined {
    const { before, after } = this.lineage;
    if (node.kind === "MethodDeclaration") return this.differenceInOverriding(former, node);
    const [operation, formerOperation] = [operationOf(after, node), operationOf(before, former)];
    if (operation !== formerOperation) return `an operator would work on ${operation}, not on ${formerOperation}`;
    const [was, is] = [subjectOf(before, former), subjectOf(after, node)];
    if (!was || !is) return undefined;
    if (!this.runsTheSame(was, is, former, node)) return `${describe(was)} would become ${describe(is)}`;
    if (this.isMeant(was, is, former)) return undefined;
    if (
      isCall(former) &&
      isCall(node) &&
      resolveCall(before, former).isVarargs !== resolveCall(after, node).isVarargs
    ) {
      return `${describe(was)} would take its last arguments differently`;
    }
    const [wasOn, isOn] = [implicitReceiverOf(before, former), implicitReceiverOf(after, node)];
    if (!wasOn || !isOn || this.isSuccessor(wasOn, isOn, former, node)) return undefined;
    return `${describe(was)} would be that of ${describe(isOn)}, not of ${describe(wasOn)}`;
  }

  private differenceInOverriding(former: tree.Node, node: tree.MethodDeclaration): string | undefined {
    const [was, is] = [symbolAt(this.lineage.before, former), symbolAt(this.lineage.after, node)];
    if (was?.kind !== "method" || is?.kind !== "method") return undefined;
    const [above, nowAbove] = [overriddenBy(was), overriddenBy(is)];
    const match = (one: MethodSymbol, other: MethodSymbol): boolean => this.isSuccessor(one, other, former, node);
    const lost = above.find((one) => !nowAbove.some((other) => match(one, other)));
    if (lost && !is.owner.ancestry.missing) return `${describe(was)} would no longer override ${describe(lost)}`;
    const gained = nowAbove.find((other) => !above.some((one) => match(one, other)));
    return gained && !was.owner.ancestry.missing ? `${describe(was)} would override ${describe(gained)}` : undefined;
  }

  /** Calls of a method and of its overrider are dispatched alike. */
  private runsTheSame(was: AnySymbol, is: AnySymbol, former: tree.Node, node: tree.Node): boolean {
    if (this.isSuccessor(was, is, former, node)) return true;
    if (was.kind !== "method" || is.kind !== "method") return false;
    const others = [is, ...overriddenBy(is)];
    return [was, ...overriddenBy(was)].some((one) => others.some((other) => this.isSame(one, other)));
  }

  /** The same, or what a change wrote to take its place. */
  private isSuccessor(was: AnySymbol, is: AnySymbol, former: tree.Node, node: tree.Node): boolean {
    if (this.isSame(was, is) || this.isMeant(was, is, former)) return true;
    const spots = spotsOf(is);
    if (!spots[0] || this.lineage.back(spots[0])) return false;
    if (was.kind === "method" && was.name === CONSTRUCTOR && !was.declaration) return true;
    const [old] = spotsOf(was);
    const survivor = old && this.lineage.forward(old);
    if (!survivor) return old !== undefined;
    // A local that code leaves behind may come back to it as a parameter or a field. Beside it, it would be shadowed.
    const scope = enclosing(
      survivor.file.nodeAt(survivor.offset),
      "Block",
      "Lambda",
      "MethodDeclaration",
      "ConstructorDeclaration",
    );
    return was.kind === "local" && !(scope && isWithin(node, scope));
  }

  private isSame(was: AnySymbol, is: AnySymbol): boolean {
    if (was.kind !== is.kind) return false;
    const [olds, news] = [spotsOf(was), spotsOf(is)];
    if (olds.length > 0 || news.length > 0) {
      const origins = news.map((spot) => this.lineage.back(spot));
      return origins.some((spot) => olds.some(({ file, offset }) => file === spot?.file && offset === spot.offset));
    }
    if (was.kind === "class" && is.kind === "class") return was.key === is.key;
    if (!("owner" in was) || !("owner" in is) || was.name !== is.name || !this.isSame(was.owner, is.owner))
      return false;
    if (was.kind !== "method" || is.kind !== "method") return true;
    return was.owner.declaration ? was.arity === is.arity : isSameMethod(was, is);
  }
}

/** The characters by which a declaration is known, its name first. One is enough, as the others may be rewritten. */
function spotsOf({ declaration }: AnySymbol): Spot[] {
  if (!declaration) return [];
  const offsets = "name" in declaration ? [declaration.name.start] : [];
  if ("parameterList" in declaration) offsets.push(declaration.parameterList.start, declaration.end - 1);
  else if ("body" in declaration && declaration.body) offsets.push(declaration.body.start, declaration.body.end - 1);
  return offsets.map((offset) => ({ file: fileOf(declaration), offset }));
}

function subjectOf(program: Program, node: tree.Node): AnySymbol | undefined {
  if (node.kind === "This" || node.kind === "Super") return classOfThis(program, node);
  if (node.kind === "Lambda") return interfaceOf(program, node).symbol;
  const isUse = isCall(node) || ["Name", "FieldAccess", "ClassType", "MethodReference"].includes(node.kind);
  return isUse && node.kind !== "EnumConstant" ? symbolAt(program, node) : undefined;
}

function implicitReceiverOf(program: Program, node: tree.Node): ClassSymbol | undefined {
  if (node.kind === "MethodInvocation") {
    const { method, via } = resolveCall(program, node);
    return isStatic(method) ? undefined : via;
  }
  const meaning = node.kind === "Name" ? meaningOf(program, node) : undefined;
  return meaning?.kind === "field" && !isStatic(meaning.symbol) ? meaning.via : undefined;
}

/** What an operator works on. With other operands it may divide, compare, unbox or print in another way. */
function operationOf(program: Program, node: tree.Node): string {
  if (node.kind === "Conditional") {
    const type = typeOf(program, node);
    return type.kind === "primitive" ? type.name : "references";
  }
  const operands =
    node.kind === "Binary"
      ? [node.right, node.left]
      : node.kind === "Assignment" && node.operator !== "="
        ? [node.value, node.target]
        : [];
  const operator = "operator" in node ? node.operator : "";
  if (operands.length === 0 || operator === "&&" || operator === "||") return "";
  const types = operands.map((operand) => typeOf(program, operand));
  if (operator.startsWith("+") && types.some(isString)) return types.map(printedAs).reverse().join(" and ");
  if (/^[=!]=$/.test(operator) && types.every(({ kind }) => kind !== "primitive")) return "references";
  if (types.some((type) => unboxed(type)?.name === "boolean")) return "boolean";
  return promoted(...(/^(<<|>>)/.test(operator) ? types.slice(1) : types)).name;
}

function printedAs(type: Type): string {
  const name = unboxed(type)?.name;
  return name === "char" || name === "float" || name === "double" ? name : "text";
}

export function describe(symbol: AnySymbol): string {
  if (symbol.kind === "class") return symbol.qualifiedName || "an anonymous class";
  if (symbol.kind === "local") return `the variable ${symbol.name}`;
  const owner = symbol.owner.simpleName || "(anonymous)";
  if (symbol.kind === "field") return `${owner}.${symbol.name}`;
  const parameters = symbol.signature.parameters.map((type) => describeType(type)).join(", ");
  return `${symbol.name === CONSTRUCTOR ? `new ${owner}` : `${owner}.${symbol.name}`}(${parameters})`;
}
