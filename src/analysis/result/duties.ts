// What code owes beyond resolving: checked exceptions (JLS 11.2), and the methods of a class (JLS 8.1.1.1, 8.4.2).
import { caughtBy, declaredToThrow, isChecked, thrownByTryBlock } from "../../model/flow/exceptions.js";
import { resolveType } from "../../model/names/type-names.js";
import type { Program } from "../../model/program.js";
import { functionTypeOf } from "../../model/symbols/functional.js";
import { isSameMethod, methodsOf } from "../../model/symbols/members.js";
import { isStaticMember } from "../../model/symbols/modifiers.js";
import { classOfBody } from "../../model/symbols/source-class.js";
import { Access, has } from "../../model/symbols/symbol.js";
import { describeType } from "../../model/types/describe.js";
import { isSubtype } from "../../model/types/subtyping.js";
import { type Type, isClassNamed } from "../../model/types/type.js";
import { isCall } from "../../model/typing/calls.js";
import { typeOf } from "../../model/typing/expressions.js";
import { interfaceOf } from "../../model/typing/targets.js";
import type * as tree from "../../syntax/tree.js";
import { type Problem, problem } from "./problems.js";

/** Undecided if it depends on something that is missing. */
export function neglectedDutyOf(program: Program, node: tree.Node): Problem | undefined {
  if (node.kind === "CatchClause") return unreachable(program, node);
  if (node.kind === "ClassBody") return problemOfMethods(program, node);
  const isThrow = node.kind === "ThrowStatement" && node.expression.kind === "ClassInstanceCreation";
  const thrown = isThrow ? [typeOf(program, node.expression)] : isCall(node) ? declaredToThrow(program, node) : [];
  const loose = thrown.find((type) => isChecked(type) && !isHandled(program, type, node));
  return loose && problem(`${describeType(loose)} is neither caught nor declared`);
}

function isHandled(program: Program, thrown: Type, place: tree.Node): boolean {
  const covers = (types: readonly Type[]): boolean => types.some((type) => isSubtype(thrown, type));
  for (let inner = place, around = place.parent; around; inner = around, around = around.parent) {
    switch (around.kind) {
      case "TryStatement":
        if (inner.end <= around.body.end && around.catches.some((each) => covers(caughtBy(program, each)))) return true;
        break;
      case "Lambda":
        return covers(functionTypeOf(interfaceOf(program, around)).throws);
      case "MethodDeclaration":
      case "ConstructorDeclaration":
        return covers(around.throws.map((type) => resolveType(program, type)));
      case "ClassBody": {
        if (isStaticMember(inner as tree.Member)) return false;
        if (around.parent?.kind !== "TypeDeclaration") break;
        const constructors = around.members.filter((member) => member.kind === "ConstructorDeclaration");
        return (
          constructors.length > 0 &&
          constructors.every((each) => covers(each.throws.map((type) => resolveType(program, type))))
        );
      }
    }
  }
  return false;
}

function unreachable(program: Program, clause: tree.CatchClause): Problem | undefined {
  const isAlwaysAllowed = (type: Type): boolean =>
    !isChecked(type) || isClassNamed(type, "java.lang.Exception") || isClassNamed(type, "java.lang.Throwable");
  const idle = caughtBy(program, clause).find(
    (caught) =>
      !isAlwaysAllowed(caught) &&
      !thrownByTryBlock(program, clause.parent as tree.TryStatement).some(
        (thrown) => isSubtype(thrown, caught) || isSubtype(caught, thrown),
      ),
  );
  return idle && problem(`nothing is left to throw the ${describeType(idle)} that is caught`);
}

function problemOfMethods(program: Program, body: tree.ClassBody): Problem | undefined {
  const symbol = classOfBody(program, body);
  const declared = symbol.declaredMethods().filter(({ declaration }) => declaration);
  const twin = declared.find((method) =>
    symbol
      .declaredMethods(method.name)
      .some((other) => other.declaration !== method.declaration && isSameMethod(other, method)),
  );
  if (twin) return problem(`${symbol.simpleName} declares ${twin.name}(...) twice`);
  if (has(symbol, Access.abstract) || symbol.isEnum || symbol.ancestry.missing) return undefined;
  const owed = [...symbol.ancestry.classes.values()].flatMap((ancestor) =>
    has(ancestor, Access.abstract) ? ancestor.declaredMethods().filter((method) => has(method, Access.abstract)) : [],
  );
  const lacking = owed.find(({ name }) => {
    const { found, missing } = methodsOf(symbol, name);
    return missing === undefined && found.some((method) => has(method, Access.abstract));
  });
  return lacking && problem(`${lacking.owner.simpleName}.${lacking.name}(...) is not implemented`);
}
