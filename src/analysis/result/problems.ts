// Whether one node resolves, as far as a compiler would ask of it.
import { isEffectivelyFinal } from "../../model/flow/effectively-final.js";
import { signatureOf } from "../../model/inference/invocation-type.js";
import { classByCanonicalName, fileScopeAt } from "../../model/names/imports.js";
import { meaningOf, qualifierMeaning } from "../../model/names/meanings.js";
import { localsInScope } from "../../model/names/scopes.js";
import { classNamedBy, meaningOfTypeName } from "../../model/names/type-names.js";
import type { Program } from "../../model/program.js";
import { isAccessible } from "../../model/symbols/access.js";
import { fieldsOf, memberTypesOf, methodsOf } from "../../model/symbols/members.js";
import { isStaticMember } from "../../model/symbols/modifiers.js";
import { classOfBody } from "../../model/symbols/source-class.js";
import { Access, type ClassSymbol, type LocalSymbol, has, isSameClass, isStatic } from "../../model/symbols/symbol.js";
import { type Call, describeCall } from "../../model/typing/calls.js";
import { resolveCall } from "../../model/typing/candidates.js";
import { createdClassOf } from "../../model/typing/creations.js";
import { classOfThis, typeOf } from "../../model/typing/expressions.js";
import { referredBy } from "../../model/typing/method-references.js";
import { interfaceOf } from "../../model/typing/targets.js";
import { type Unknown, attempt, isUnknown, undecided } from "../../model/unknown.js";
import { importOf } from "../../print/imports.js";
import { fileOf } from "../../syntax/files.js";
import type * as tree from "../../syntax/tree.js";
import { isWithin } from "../../syntax/walk.js";
import { isCaptureMiscompiled } from "../initializer-locals.js";

/** Something that is sure to be wrong with the code. */
export interface Problem {
  readonly kind: "problem";
  readonly message: string;
  /** The class or variable that does not exist, where that is the problem. A jar that is missing could hold it. */
  readonly absent?: string;
}

export const problem = (message: string): Problem => ({ kind: "problem", message });
const absent = (name: string): Problem => ({ kind: "problem", message: `${name} cannot be found`, absent: name });

/** Unknown where the answer hangs on another node, or on something that is missing. */
export function problemOf(program: Program, node: tree.Node): Problem | Unknown | undefined {
  const answer = attempt(() => findProblem(program, node));
  return isUnknown(answer) ? (ownFailure(node, answer.missing) ?? answer) : answer;
}

/** The model says by its words whether it gave up at this very node. */
function ownFailure(node: tree.Node, missing: string): Problem | undefined {
  switch (node.kind) {
    case "Name":
      return missing === node.name.text ? absent(missing) : undefined;
    case "FieldAccess":
      return missing === node.name.text || missing.endsWith(`.${node.name.text}`) ? absent(missing) : undefined;
    case "Lambda":
    case "MethodReference": {
      if (missing === "the interface of a lambda")
        return problem("a lambda or method reference has no interface to implement");
      const isOwn = node.kind === "MethodReference" && missing === `::${node.name.text}`;
      return isOwn ? problem(`${missing} fits no method`) : undefined;
    }
    case "This":
    case "Super":
      return /(^|\.)this$/.test(missing) ? problem(`there is no ${missing} here`) : undefined;
    case "MethodInvocation":
    case "ClassInstanceCreation":
    case "ConstructorInvocation":
    case "EnumConstant": {
      const call = describeCall(node);
      if (missing === call) return problem(`there is no accessible ${call} for these arguments at this release`);
      return missing === `the type arguments of ${call}` ? problem(`${call} does not fit its place`) : undefined;
    }
    default:
      return undefined;
  }
}

function findProblem(program: Program, node: tree.Node): Problem | undefined {
  switch (node.kind) {
    case "ImportDeclaration":
      return problemOfImport(program, node);
    case "ClassType":
      return problemOfType(program, node);
    case "Name":
    case "FieldAccess":
      return problemOfName(program, node);
    case "This":
    case "Super":
      return lacksInstance(program, node, classOfThis(program, node), "this");
    case "MethodInvocation":
    case "ClassInstanceCreation":
    case "ConstructorInvocation":
    case "EnumConstant":
      return problemOfCall(program, node);
    case "Lambda":
      interfaceOf(program, node);
      return undefined;
    case "MethodReference":
      referredBy(program, node);
      return undefined;
    case "ElementValuePair": {
      const type = classNamedBy(program, (node.parent as tree.Annotation).type);
      const name = node.name?.text ?? "value";
      if (type.isMissing) undecided(type.qualifiedName);
      return type.declaredMethods(name).length > 0 ? undefined : problem(`@${type.simpleName} has no element ${name}`);
    }
    case "VariableDeclarator":
    case "Parameter":
    case "TypePattern": {
      const name = node.name.text;
      const isTaken = localsInScope(program, node).some(
        (other) => other !== node && other.kind !== "TypeDeclaration" && other.name.text === name,
      );
      return isTaken && name !== "_" ? problem(`the variable ${name} is declared twice`) : undefined;
    }
    default:
      return undefined;
  }
}

function problemOfImport(program: Program, declaration: tree.ImportDeclaration): Problem | undefined {
  if (declaration.isModule) return undefined;
  const table = program.tableAt(declaration);
  const { isOnDemand, isStatic: isStaticImport } = declaration;
  const names = declaration.segments.map(({ text }) => text);
  const member = isStaticImport && !isOnDemand ? names.pop() : undefined;
  const type = classByCanonicalName(table, names);
  if (!type) return isOnDemand && table.hasPackage(names.join(".")) ? undefined : absent(names.join("."));
  if (!isAccessible(program, type, declaration)) return problem(`${type.qualifiedName} is not accessible here`);
  if (member !== undefined) {
    const offers = [fieldsOf(type, member), methodsOf(type, member), memberTypesOf(type, member)];
    const isOffered = offers.some(({ found, missing }) => missing !== undefined || found.some(isStatic));
    return isOffered ? undefined : problem(`${type.simpleName} has no static member ${member}`);
  }
  const rival = fileOf(declaration).unit.imports.find(
    (other) =>
      !isOnDemand &&
      !other.isOnDemand &&
      !other.isStatic &&
      other.segments.at(-1)?.text === type.simpleName &&
      importOf(other).name !== names.join("."),
  );
  return rival && problem(`${importOf(rival).name} and ${type.qualifiedName} are both imported`);
}

function problemOfType(program: Program, node: tree.ClassType): Problem | undefined {
  const meaning = meaningOfTypeName(program, node);
  if (meaning.kind === "package") return undefined;
  if (meaning.kind === "variable") {
    const owner = meaning.declaration?.parent;
    if (owner?.kind !== "TypeDeclaration" || !isWithin(node, owner.body)) return undefined;
    const isStaticHere = !isInInstanceContext(program, node, (around) => around.declaration === owner, true);
    return isStaticHere ? problem(`${meaning.name} cannot be used in a static context`) : undefined;
  }
  if (meaning.isMissing) return absent(meaning.qualifiedName);
  const count = node.typeArguments?.length;
  if (
    count !== undefined &&
    (count === 0 ? meaning.typeParameters.length === 0 : count !== meaning.typeParameters.length)
  ) {
    return problem(`${meaning.simpleName} has ${meaning.typeParameters.length} type parameters`);
  }
  return problemOfRole(meaning, node) ?? problemOfClassName(program, meaning, node);
}

function problemOfRole(symbol: ClassSymbol, node: tree.ClassType): Problem | undefined {
  const { parent } = node;
  const isWrong =
    parent?.kind === "TypeDeclaration"
      ? (parent.superclass === node && (symbol.isInterface || symbol.isFinal)) ||
        (parent.interfaces.includes(node) && !symbol.isInterface)
      : parent?.kind === "Annotation" && !has(symbol, Access.annotation);
  return isWrong ? problem(`${symbol.simpleName} is not the kind of type that this place needs`) : undefined;
}

function problemOfClassName(program: Program, symbol: ClassSymbol, node: tree.Node): Problem | undefined {
  if (symbol.isMissing) return absent(symbol.qualifiedName);
  const isSimple = node.kind === "Name" || (node.kind === "ClassType" && !node.qualifier);
  // A member class may be in scope by inheritance too, which shadows every import.
  const rival = isSimple && !symbol.outer ? fileScopeAt(program, node).rivalOf(symbol) : undefined;
  if (rival) return problem(`${symbol.simpleName} may be ${symbol.qualifiedName} or ${rival.qualifiedName}`);
  const isReachable = symbol.nesting === "local" || isAccessible(program, symbol, node);
  return isReachable ? undefined : problem(`${symbol.qualifiedName} is not accessible here`);
}

function problemOfName(program: Program, node: tree.Name | tree.FieldAccess): Problem | undefined {
  const meaning = meaningOf(program, node);
  if (meaning.kind === "local") return problemOfCapture(program, node, meaning.symbol);
  if (meaning.kind === "type" && meaning.symbol.kind === "class")
    return problemOfClassName(program, meaning.symbol, node);
  if (meaning.kind !== "field") return undefined;
  const field = meaning.symbol;
  const target = node.kind === "FieldAccess" ? node.target : undefined;
  const isOfType = target !== undefined && qualifierMeaning(program, target) !== undefined;
  const receiver = target && !isOfType && target.kind !== "Super" ? typeOf(program, target) : undefined;
  if (!isAccessible(program, field, node, receiver)) return problem(`${field.name} is not accessible here`);
  if (isStatic(field)) return undefined;
  if (isOfType) return problem(`${field.name} is not static`);
  return meaning.via && lacksInstance(program, node, meaning.via, field.name);
}

/** JLS 6.5.6.1. */
function problemOfCapture(program: Program, use: tree.Node, local: LocalSymbol): Problem | undefined {
  let [isByLambda, isByClass] = [false, false];
  for (let around = use.parent; around && !isWithin(local.declaration, around); around = around.parent) {
    isByLambda ||= around.kind === "Lambda";
    isByClass ||= around.kind === "ClassBody";
    // The parameters of a compact constructor are declared by the record.
    if (
      around.kind === "ConstructorDeclaration" &&
      around.isCompact &&
      local.declaration.parent === around.parent?.parent
    )
      break;
  }
  if (!isByLambda && !isByClass) return undefined;
  if (isCaptureMiscompiled(local.declaration, isByClass, program.tableAt(use).module.release))
    return problem(`javac fails on capturing ${local.name} in the initializer of a field`);
  return isEffectivelyFinal(program, local) ? undefined : problem(`${local.name} is not effectively final`);
}

function problemOfCall(program: Program, call: Call): Problem | undefined {
  const { method, via } = resolveCall(program, call);
  const found =
    call.kind === "ClassInstanceCreation"
      ? problemOfCreation(program, call)
      : call.kind !== "MethodInvocation" || isStatic(method)
        ? undefined
        : call.target && qualifierMeaning(program, call.target)
          ? problem(`${describeCall(call)} is not static`)
          : via && lacksInstance(program, call, via, describeCall(call));
  if (!found) signatureOf(program, call);
  return found;
}

function problemOfCreation(program: Program, creation: tree.ClassInstanceCreation): Problem | undefined {
  const symbol = createdClassOf(program, creation);
  const { simpleName, outer } = symbol;
  if (!creation.body && has(symbol, Access.abstract | Access.interface)) return problem(`${simpleName} is abstract`);
  if (creation.body && creation.type.typeArguments?.length === 0 && program.tableAt(creation).module.release < 9) {
    return problem("an anonymous class takes no diamond before release 9");
  }
  if (creation.qualifier)
    return symbol.isInnerMember ? undefined : problem(`${simpleName} takes no enclosing instance`);
  if (!symbol.isInnerMember || !outer) return undefined;
  const hasOuter = isInInstanceContext(
    program,
    creation,
    ({ ancestry }) => ancestry.classes.has(outer.key) || !!ancestry.missing,
  );
  return hasOuter ? undefined : problem(`new ${simpleName}(...) needs an instance of ${outer.simpleName}`);
}

function lacksInstance(program: Program, place: tree.Node, owner: ClassSymbol, what: string): Problem | undefined {
  return isInInstanceContext(program, place, (around) => isSameClass(around, owner))
    ? undefined
    : problem(`${what} needs an instance, and there is none here`);
}

/** Whether no static declaration lies between a place and a class around it (JLS 8.1.3). */
function isInInstanceContext(
  program: Program,
  place: tree.Node,
  isWanted: (around: ClassSymbol) => boolean,
  isForType = false,
): boolean {
  // The arguments of `this(...)` and `super(...)` see no instance of their own class yet (JLS 8.8.7.1), but do see its type variables.
  let isEarly = false;
  for (let inner = place, around = place.parent; around; inner = around, around = around.parent) {
    isEarly ||= !isForType && around.kind === "ConstructorInvocation";
    if (around.kind === "TypeDeclaration" && around.form !== "class" && inner === around.body) return false;
    if (around.kind !== "ClassBody") continue;
    if (isStaticMember(inner as tree.Member)) return false;
    if (!isEarly && isWanted(classOfBody(program, around))) return true;
    isEarly = false;
  }
  return false;
}
