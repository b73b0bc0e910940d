import { anonymousClassOf } from "../../analysis/nesting/anonymous-class.js";
import { capturesOf, parameterTypeFor } from "../../analysis/nesting/captures.js";
import { variablesIn, withBounds } from "../../analysis/nesting/needs.js";
import { classesAround, declarationOf } from "../../analysis/nesting/outer-uses.js";
import { type Skip, skip } from "../../analysis/skip.js";
import { itemAt } from "../../model/memory.js";
import { lookUpType } from "../../model/names/type-names.js";
import { Program } from "../../model/program.js";
import { memberTypesOf } from "../../model/symbols/members.js";
import { ClassSymbol } from "../../model/symbols/symbol.js";
import { TypeVariable, classType, partsOf } from "../../model/types/type.js";
import type { Claim, Code } from "../../print/edit.js";
import { fileOf } from "../../syntax/files.js";
import type * as tree from "../../syntax/tree.js";
import { claim } from "../edits.js";
import { gapBelow, removeAllWithLines } from "../lines.js";
import { insertMember } from "../members.js";
import { extentOf } from "../move/move.js";
import { namesForClass } from "../naming/class-names.js";
import { freshName, numbersIn } from "../naming/fresh-names.js";
import { reliesOnClasses, reliesOnTypes } from "../premises.js";
import type { Context, Edit } from "../transform.js";
import { declareAnonymous, implicitConstructorOf } from "./anonymous.js";
import { Extraction, type Home, type NewMember, homeOf } from "./extraction.js";
import { declareLocal, followLocalClasses } from "./local.js";
import type { ExtractReason } from "./reasons.js";
import { gatherValues, removeMovedConstants } from "./values.js";

export interface ExtractionPlan {
  readonly kind: "plan";
  readonly names: readonly string[];
  readonly home: ClassSymbol;
  edits(): Edit[];
}

/** Plans to make one anonymous class, or a family of local classes in source order, static members. */
export function planExtraction(
  context: Context,
  symbols: readonly ClassSymbol[],
): ExtractionPlan | Skip<ExtractReason> {
  const { program } = context.model;
  const home = homeOf(program, itemAt(symbols, 0));
  const captured = symbols.map((symbol) => ({ symbol, captures: capturesOf(program, symbol) }));
  for (const { captures } of captured) {
    if (captures.instanceUse) return skip("needs-outer", { at: captures.instanceUse });
    const named = captures.localClasses.find(({ symbol }) => !symbols.includes(symbol));
    if (named) return skip("names-local-class", { values: { name: named.symbol.simpleName }, at: named.node });
  }
  if (home.symbol.isInterface) return skip("in-interface");

  const body = declarationOf(home.symbol).body;
  const members: NewMember[] = [];
  for (const { symbol, captures } of captured) {
    const isTaken = (name: string): boolean =>
      members.some((each) => each.name === name) ||
      context.isClaimed(claimClass(body, name)) ||
      !isFreeForMember(program, home, symbol, name);
    const name = freshName(
      namesForClass(program, symbol, [...captures.locals.keys()]),
      isTaken,
      numbersIn(program, body),
    );
    members.push({ symbol, name, captures, values: new Map(), lifted: [] });
  }
  const extraction = new Extraction(program, home, members);
  gatherValues(extraction);
  for (const member of members) member.lifted = typeVariablesOf(extraction, member);

  const declarations = declare(extraction);
  removeMovedConstants(extraction);
  const { patch, obstacle, types } = extraction;
  if (obstacle) return obstacle;
  patch.add(
    ...insertMember(
      home.member,
      declarations.map((code, index) => [index > 0 ? "\n\n" : "", code]),
    ),
  );
  // The classes from one member share one.
  const gapClaim = claim(body, `gap:${home.member.end}`);
  const gap = home.member.kind === "EnumConstant" || context.isClaimed(gapClaim) ? [] : gapBelow(home.member);
  patch.add(...gap);
  const claims = [
    ...(gap.length > 0 ? [gapClaim] : []),
    ...members.map(({ name }) => claimClass(body, name)),
    ...reliesOnTypes(types),
    ...reliesOnClasses([
      ...home.passed,
      ...members.flatMap(({ captures }) => captures.innerTypes.map(({ inner }) => inner)),
    ]),
    // A lambda beside it was tried out with the class as it is.
    ...symbols.map((symbol) => claim(declarationOf(symbol), "inference")),
  ];
  return {
    kind: "plan",
    names: members.map(({ name }) => name),
    home: home.symbol,
    edits: () => [...patch.edits(), ...claims],
  };
}

function declare(extraction: Extraction): Code[] {
  const { program, members, patch } = extraction;
  const first = itemAt(members, 0);
  const { declaration } = first.symbol;
  if (declaration?.kind === "ClassInstanceCreation")
    return [declareAnonymous(extraction, first, anonymousClassOf(program, declaration))];
  const creations = followLocalClasses(extraction);
  patch.add(...removeAllWithLines(members.map(({ symbol }) => extentOf(symbol))));
  return members.map((member) => declareLocal(extraction, member, creations));
}

/** File names of classes differ in more than case, as Windows and macOS need. Nested homes share their names. */
function claimClass(body: tree.ClassBody, name: string): Claim {
  return claim(body, `class:${name.toLowerCase()}`);
}

/** Whether a member of that name would hide no type from the code of its home, and be hidden by none where it is named. */
function isFreeForMember(program: Program, home: Home, symbol: ClassSymbol, name: string): boolean {
  const declaration = declarationOf(home.symbol);
  const file = fileOf(declaration);
  const classes = [symbol, ...home.passed, home.symbol];
  if ([home.symbol, ...classesAround(home.symbol)].some(({ simpleName }) => simpleName === name)) return false;
  if (classes.some((each) => memberTypesOf(each, name).found.length > 0)) return false;
  if (declaration.body.memberTypes.some((type) => type.name.text.toLowerCase() === name.toLowerCase())) return false;
  // A reader would take a new name for the type that has it already, such as one of `java.lang`.
  if (name !== symbol.simpleName) return file.offsetsOf(name).length === 0 && !lookUpType(program, name, home.member);
  return file.offsetsOf(name, declaration).every((offset) => {
    const node = file.nodeAt(offset);
    if (node.kind !== "Name" && (node.kind !== "ClassType" || node.qualifier)) return true;
    const meant = lookUpType(program, name, node);
    return meant?.kind === "class" && meant.nesting === "local";
  });
}

/** Those from outside that its code or its new declarations name, with those of the members that it names. */
function typeVariablesOf(extraction: Extraction, { symbol, captures, values }: NewMember): TypeVariable[] {
  const { program } = extraction;
  const { declaration } = symbol;
  const implicit =
    declaration?.kind === "ClassInstanceCreation"
      ? implicitConstructorOf(anonymousClassOf(program, declaration))
      : undefined;
  const types = [
    ...(implicit ? [implicit.supertype, ...implicit.parameters, ...implicit.throws] : []),
    ...Array.from(values.keys(), (local) => parameterTypeFor(program, local.declaration)),
    ...captures.innerTypes.map(({ holder }) => holder.thisType),
    ...captures.localClasses.map(({ symbol: named }) => classType(named)),
  ];
  const ofMembers = partsOf(types).flatMap(
    (part) => (part.kind === "class" && extraction.memberFor(part.symbol)?.lifted) || [],
  );
  const declared = types.flatMap(variablesIn).filter((variable) => variable.declaration);
  return withBounds([...captures.variables, ...declared, ...ofMembers]);
}
