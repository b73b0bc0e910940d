// A local class keeps its declaration. Its constructors, and all that names it, gain what it captured.
import { type ClassName, classMeantBy, namesOfClass } from "../../analysis/nesting/class-uses.js";
import { constructorsIn, declarationOf } from "../../analysis/nesting/outer-uses.js";
import { methodsOf } from "../../model/symbols/members.js";
import { hasModifier } from "../../model/symbols/modifiers.js";
import { classSymbolOf } from "../../model/symbols/source-class.js";
import { CONSTRUCTOR, isStatic } from "../../model/symbols/symbol.js";
import type { Code, Replacement } from "../../print/edit.js";
import { fileOf } from "../../syntax/files.js";
import type * as tree from "../../syntax/tree.js";
import { prependArgument } from "../constructors.js";
import { moved, replace, span } from "../edits.js";
import { handOver } from "../handover.js";
import { suppressionLeftBehind } from "../members.js";
import { addModifier } from "../modifiers.js";
import { extentOf } from "../move/move.js";
import { replaceByLambda } from "../owner/creations.js";
import { isLeavingStrictCode } from "./anonymous.js";
import { Extraction, type NewMember } from "./extraction.js";
import { keepOuterNames } from "./outer-names.js";
import { argumentsAt, constantsOf, handedValuesOf } from "./values.js";

/** Makes each name of the members follow. Gives the creations, each with the member that it creates. */
export function followLocalClasses(extraction: Extraction): Map<tree.Node, NewMember> {
  const creations = new Map<tree.Node, NewMember>();
  for (const member of extraction.members) {
    for (const name of namesOfClass(extraction.program, member.symbol)) {
      respell(extraction, member, name);
      const creation = passValues(extraction, member, name);
      if (creation) creations.set(creation, member);
    }
  }
  return creations;
}

function passValues(extraction: Extraction, member: NewMember, name: ClassName): tree.Node | undefined {
  const { parent } = name;
  if (member.values.size === 0) return undefined;
  if (parent?.kind === "ClassInstanceCreation" && parent.type === name) {
    extraction.patch.add(prependArgument(parent, argumentsAt(extraction, member, parent).join(", ")));
    return parent;
  }
  if (parent?.kind === "MethodReference" && parent.name.text === "new") {
    const leading = argumentsAt(extraction, member, parent);
    if (!replaceByLambda(extraction.move, member.symbol, parent, "new ", leading))
      extraction.refuse("constructor-reference", {}, parent);
    return parent;
  }
  if (parent?.kind === "TypeDeclaration" && !extraction.memberFor(classSymbolOf(extraction.program, parent)))
    extraction.refuse("names-local-class", { name: parent.name.text }, parent);
  return undefined;
}

/** Gives a name of the class its new spelling, and the arguments for the type variables that the class now declares. */
function respell(extraction: Extraction, member: NewMember, name: ClassName): void {
  const { patch } = extraction;
  const { symbol, lifted } = member;
  const written = name.kind === "ClassType" ? name.typeArguments : undefined;
  const file = fileOf(name);
  let suffix = "";
  if (lifted.length > 0 && takesArguments(extraction, member, name)) {
    const creation = name.parent?.kind === "ClassInstanceCreation" ? name.parent : undefined;
    const isDiamond = creation && !creation.body && !written?.length && extraction.allowsDiamond(member, creation);
    const typeArguments = isDiamond ? "" : extraction.typeArgumentsAt(member, name).join(", ");
    if (symbol.typeParameters.length === 0) suffix = `<${typeArguments}>`;
    else if (written?.[0]) patch.add(replace(span(file, written[0].start), `${typeArguments}, `));
    // A raw type would now erase the lifted variables too, and a diamond infer them.
    else if (!isDiamond || !written) extraction.refuse("unwritable-type", { type: symbol.simpleName }, name);
  }
  if (member.name + suffix !== name.name.text)
    patch.add(replace(span(file, name.name.start, name.name.end), member.name + suffix));
}

function takesArguments(extraction: Extraction, { symbol }: NewMember, name: ClassName): boolean {
  let whole: tree.Node = name;
  while (whole.parent?.kind === "ArrayType") whole = whole.parent;
  const { parent } = whole;
  switch (parent?.kind) {
    case "ClassLiteral":
    case "This":
    case "Super":
    case "ArrayCreation":
    case "InstanceOf":
    case "FieldAccess":
    case "MethodInvocation":
      return parent.kind === "MethodInvocation" && parent.target !== whole;
    case "MethodReference":
      return parent.target !== whole || (whole === name && !methodsOf(symbol, parent.name.text).found.some(isStatic));
    case "ClassType":
      return parent.qualifier !== whole || classMeantBy(extraction.program, parent)?.isInnerMember === true;
    case "TypePattern":
    case "VariableDeclarator":
      // A pattern cannot test type arguments, and without them its variable would be raw.
      extraction.refuse("unwritable-type", { type: symbol.simpleName }, name);
      return false;
    default:
      return true;
  }
}

/** Gives the declaration of the member, and takes the local class away. */
export function declareLocal(
  extraction: Extraction,
  member: NewMember,
  creations: ReadonlyMap<tree.Node, NewMember>,
): Code {
  const { patch, move, home } = extraction;
  const { symbol, name } = member;
  const declaration = declarationOf(symbol);
  const file = fileOf(declaration);
  if (member.values.size > 0 && (symbol.mayHide("method", "equals") || symbol.mayHide("constructor", CONSTRUCTOR)))
    extraction.refuse("generated-members");
  keepOuterNames(extraction, member, [declaration]);

  const superclass = extraction.memberFor(symbol.superSymbols[0]);
  const fault = handOver(move, symbol, {
    values: handedValuesOf(extraction, member, creations),
    constants: constantsOf(extraction, member),
    qualified: new Set(),
    superArguments: Array.from(superclass?.values.keys() ?? [], (local) => member.values.get(local) ?? ""),
    implicit: { head: (parameters) => (parameters.length > 0 ? `${name}(${parameters.join(", ")})` : "") },
  });
  extraction.refuseFor(fault);

  const lifted = extraction.typeParametersOf(member).join(", ");
  const [own] = declaration.typeParameters;
  if (lifted && own) patch.add(replace(span(file, own.start), `${lifted}, `));
  const renamed = (
    { name: { start, end } }: tree.TypeDeclaration | tree.ConstructorDeclaration,
    suffix = "",
  ): Replacement[] => (name + suffix === symbol.simpleName ? [] : [replace(span(file, start, end), name + suffix)]);
  patch.add(
    ...renamed(declaration, lifted && !own ? `<${lifted}>` : ""),
    ...constructorsIn(declaration).flatMap((each) => renamed(each)),
  );

  const isStrict = isLeavingStrictCode(declaration, home.member) && !hasModifier(declaration, "strictfp");
  const keywords = ["private", "static", ...(isStrict ? (["strictfp"] as const) : [])] as const;
  const isSuppressing = declaration.annotations.some(({ type }) => type.name.text === "SuppressWarnings");
  const suppression = isSuppressing ? "" : suppressionLeftBehind(declaration, home.member);
  const edits = [
    ...(suppression ? [replace(span(file, declaration.start), suppression)] : []),
    ...keywords.map((keyword) => addModifier(declaration, keyword)),
  ];
  return moved(extentOf(symbol), { edits, indentedLike: declaration.start });
}
