// A class that needs its enclosing instance takes it as its first parameter, and keeps it in a final field.
import { needsOnlyValue } from "../../analysis/effects/constant-uses.js";
import { qualifierOf } from "../../analysis/nesting/class-uses.js";
import { type OuterUse, classesWithin, constructorsIn, declarationOf } from "../../analysis/nesting/outer-uses.js";
import { fieldsReadOf } from "../../analysis/runtime/class-structure.js";
import { skip } from "../../analysis/skip.js";
import { lookUpVariable } from "../../model/names/meanings.js";
import { fieldsOf, memberTypesOf } from "../../model/symbols/members.js";
import type { ClassSymbol } from "../../model/symbols/symbol.js";
import { constantValueOfVariable } from "../../model/typing/constants.js";
import { fileOf } from "../../syntax/files.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf, isWithin } from "../../syntax/walk.js";
import { replaceKeepingComments } from "../comments.js";
import { accessPrefixOf, passToSuper } from "../constructors.js";
import { replace, span } from "../edits.js";
import { handOver } from "../handover.js";
import type { SharedObstacle } from "../member-class/reasons.js";
import type { Move } from "../move/move.js";
import { prefixed, startOfSegment } from "../move/references.js";
import { freshName } from "../naming/fresh-names.js";
import { passOwner, replaceByLambda } from "./creations.js";

export type OwnerUse = Extract<OuterUse, { kind: "instance" | "creation" }>;

const MAX_NAME_LENGTH = 12;

interface Owner {
  readonly move: Move;
  readonly symbol: ClassSymbol;
  readonly name: string;
  readonly uses: readonly OwnerUse[];
  /** The names whose edits are made here. */
  readonly handled: Set<tree.Node>;
}

export function giveOwner(
  move: Move,
  symbol: ClassSymbol,
  uses: readonly OwnerUse[],
  handled: Set<tree.Node>,
): SharedObstacle {
  const declaration = declarationOf(symbol);
  const distant = uses.find(({ holder }) => holder !== symbol.outer);
  if (distant) return skip("distant-owner", { values: { name: distant.holder.simpleName }, at: distant.node });
  if (symbol.mayHide("method", "equals")) return skip("generated-members");

  const host = symbol.outer ?? symbol;
  const hostName = host.thisType.outer ? undefined : move.spell(host, declaration.body);
  if (hostName === undefined) return skip("unwritable-name", { values: { name: host.simpleName } });
  const typeArguments = host.typeParameters.map(({ name }) => name).join(", ");

  const owner = { move, symbol, uses, handled, name: nameForOwner(move, symbol, host) };
  for (const use of uses) {
    const obstacle = use.kind === "instance" ? redirectUse(owner, use) : redirectCreation(owner, use);
    if (obstacle) return obstacle;
  }
  return (
    declareOwner(owner, typeArguments ? `${hostName}<${typeArguments}>` : hostName) ??
    passOwner(move, symbol, owner.name)
  );
}

/** A name that nothing in the class declares, uses or inherits, so that it needs no `this.` anywhere. */
function nameForOwner({ program }: Move, symbol: ClassSymbol, host: ClassSymbol): string {
  const declaration = declarationOf(symbol);
  const file = fileOf(declaration);
  const classes = [symbol, ...classesWithin(program, declaration)];
  const isTaken = (name: string): boolean =>
    file.offsetsOf(name, declaration).length > 0 ||
    [host, ...classes].some((each) => fieldsOf(each, name).found.length > 0);
  // `BasicSliderUI` gives `sliderUI`: as many of its last words as make a short name.
  const words = host.simpleName.split(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u);
  const whole = words
    .map((word, index) => word.toLowerCase() + words.slice(index + 1).join(""))
    .filter((name) => name.length <= MAX_NAME_LENGTH)
    .slice(0, 1);
  return freshName([...whole, "owner", "outer"], isTaken);
}

function redirectUse(
  { move, name, handled }: Owner,
  { node, holder }: OwnerUse & { kind: "instance" },
): SharedObstacle {
  if (node.kind === "Super") return skip("outer-super", { values: { name: holder.simpleName }, at: node });
  const field = node.kind === "Name" ? lookUpVariable(move.program, node.name.text, node)?.symbol : undefined;
  const isConstant = field && constantValueOfVariable(move.program, field) !== undefined;
  if (isConstant && node.kind === "Name" && !needsOnlyValue(move.program, node))
    return skip("instance-constant", { values: { name: field.name }, at: node });
  for (const part of node.kind === "This" ? descendantsOf(node) : [node]) handled.add(part);
  move.patch.add(node.kind === "This" ? replaceKeepingComments(node, name) : prefixed(node, `${name}.`));
  return undefined;
}

function redirectCreation(
  { move, symbol, name, handled }: Owner,
  { node, inner, holder }: OwnerUse & { kind: "creation" },
): SharedObstacle {
  if (inner === symbol || node === symbol.declaration) return undefined;
  if (node.kind === "TypeDeclaration") {
    move.patch.add(...passToSuper(node, name, "qualifier"));
    return undefined;
  }
  const type = node.kind === "ClassInstanceCreation" ? node.type : node.target;
  const isNamed = type.kind === "ClassType" || type.kind === "Name" || type.kind === "FieldAccess";
  if (!isNamed || !memberTypesOf(holder, inner.simpleName).found.includes(inner))
    return skip("unwritable-name", { values: { name: inner.simpleName }, at: node });
  // After `owner.new` stands a simple name (JLS 15.9).
  const file = fileOf(node);
  handled.add(type);
  if (qualifierOf(type)) move.patch.add(replaceKeepingComments(span(file, type.start, startOfSegment(type))));
  if (node.kind === "MethodReference")
    return replaceByLambda(move, inner, node, `${name}.new `, [])
      ? undefined
      : skip("constructor-reference", { at: node });
  move.patch.add(replace(span(file, node.newStart, node.newStart + "new".length), `${name}.new`));
  return undefined;
}

/** Declares the parameter and the field, and sets the field before any code that may read it. */
function declareOwner({ move, symbol, name, uses, handled }: Owner, type: string): SharedObstacle {
  const { program } = move;
  const declaration = declarationOf(symbol);
  const constructors = constructorsIn(declaration);
  const nodes = uses.map(({ node }) => node).filter((node) => node !== declaration);
  const needsField = nodes.some((node) => !constructors.some((constructor) => isWithin(node, constructor)));
  const read = needsField ? fieldsReadOf(program, symbol) : undefined;
  if (read) return skip("reflection", { at: read });

  const access = accessPrefixOf(declaration) && "public ";
  const fault = handOver(move, symbol, {
    values: [{ name, type, uses: nodes, isKept: true }],
    qualified: handled,
    superQualifier: nodes.length < uses.length ? name : undefined,
    implicit: { head: (parameters) => `${access}${symbol.simpleName}(${parameters.join(", ")})` },
  });
  if (fault?.kind === "too-late") return skip("owner-too-late", { values: { name: fault.method } });
  return fault && skip("initializer-order", { at: fault.at });
}
