// The `where` of a rule.
import { attempt } from "../model/unknown.js";
import { known } from "../model/unknown.js";
import type { Program } from "../model/program.js";
import type { ClassTable } from "../model/symbols/class-table.js";
import { isVariableArity } from "../model/symbols/symbol.js";
import { erasure } from "../model/types/substitution.js";
import { isIdentical, isSubtype } from "../model/types/subtyping.js";
import { PRIMITIVES, type Type, arrayOf, classType, isParameterized, mentions, wildcard } from "../model/types/type.js";
import { argumentIndexOf, isCall } from "../model/typing/calls.js";
import { resolveCall } from "../model/typing/candidates.js";
import { typeOf } from "../model/typing/expressions.js";
import { isUnknown, undecided } from "../model/unknown.js";
import { nearestName } from "../support/nearest.js";
import { JavaSyntaxError } from "../syntax/errors.js";
import { parseFragment } from "../syntax/fragments.js";
import type * as tree from "../syntax/tree.js";
import type { Binding } from "./bindings.js";
import type { Constraint, PatternDefinition } from "./definitions.js";
import type { RuleScope } from "./scope.js";
import { type Hole, listAround } from "./snippet.js";
import { type Where, didYouMean } from "./where.js";

interface Condition {
  readonly kind: "subtype" | "exact" | "parameter";
  readonly type: tree.TypeNode;
}

export class Constraints {
  private readonly types = new Map<string, { readonly conditions: readonly Condition[]; readonly where: Where }>();
  private readonly names = new Map<string, readonly string[]>();

  constructor(
    given: NonNullable<PatternDefinition["where"]>,
    holes: readonly Hole[],
    private readonly scope: RuleScope,
    root: Where,
  ) {
    for (const [key, value] of Object.entries(given)) {
      const [name, where, list] = [key.replace(/\.\.\.$/, ""), root.at(key), [value].flat()];
      const uses = holes.filter((hole) => hole.name === name);
      if (uses.length === 0) {
        throw where.error(
          `the pattern has no hole ${name}${didYouMean(
            nearestName(
              name,
              holes.map((hole) => hole.name),
            ),
          )}`,
        );
      }
      if (uses[0]?.sort === "name") {
        if (!list.every((each) => typeof each === "string"))
          throw where.error(`${name} stands for a name, so it takes names`);
        this.names.set(name, list);
        continue;
      }
      const conditions = list.map((each) => conditionOf(each, where));
      if (conditions.some(({ kind }) => kind === "parameter") && !uses.some(({ node }) => listAround(node))) {
        throw where.error(`${name} is no argument, so it has no parameter`);
      }
      this.types.set(name, { conditions, where });
    }
  }

  validate(program: Program): void {
    for (const { conditions, where } of this.types.values())
      for (const { type } of conditions) this.scope.validate(program, type, where);
  }

  /** The only names that a hole for a member's name may stand for. */
  namesOf(hole: string): readonly string[] | undefined {
    return this.names.get(hole);
  }

  /** The types of which a hole's own type is one, or a subtype. Undefined where it is not bound to any. */
  boundsOf(table: ClassTable, hole: string): { readonly type: Type; readonly isExact: boolean }[] | undefined {
    const conditions = this.types.get(hole)?.conditions;
    if (!conditions || conditions.some(({ kind }) => kind === "parameter")) return undefined;
    return conditions.map(({ kind, type }) => ({ type: this.resolve(table, type), isExact: kind === "exact" }));
  }

  /** Undecided if it hangs on an unknown type. */
  admit(program: Program, table: ClassTable, hole: string, binding: Binding): boolean {
    if (binding.kind === "name") return this.names.get(hole)?.includes(binding.text) ?? true;
    if (binding.kind === "list")
      return binding.nodes.every((node) => this.admit(program, table, hole, { kind: "expression", node }));
    const conditions = this.types.get(hole)?.conditions;
    if (!conditions) return true;
    const answers = conditions.map((condition) => attempt(() => this.holds(program, table, condition, binding)));
    return answers.includes(true) || known(answers.find(isUnknown) ?? false);
  }

  private holds(
    program: Program,
    table: ClassTable,
    { kind, type: written }: Condition,
    binding: Exclude<Binding, { kind: "name" | "list" }>,
  ): boolean {
    const wanted = this.resolve(table, written);
    if (kind === "parameter") {
      return (
        binding.kind === "expression" && parameterTypesOf(program, binding.node).some((type) => isExactly(type, wanted))
      );
    }
    const type =
      binding.kind === "expression"
        ? typeOf(program, binding.node)
        : binding.kind === "this"
          ? binding.owner.thisType
          : binding.type;
    if (kind === "exact" || type.kind === "primitive" || wanted.kind === "primitive") return isExactly(type, wanted);
    return type.kind !== "null" && isSubtype(type, wanted);
  }

  private resolve(table: ClassTable, node: tree.TypeNode): Type {
    switch (node.kind) {
      case "PrimitiveType":
        return PRIMITIVES[node.name];
      case "ArrayType":
        return arrayOf(this.resolve(table, node.component));
      case "Wildcard": {
        const bound = node.bound && this.resolve(table, node.bound);
        return node.variance === "super" ? wildcard(undefined, bound) : wildcard(bound);
      }
      case "ClassType": {
        const symbol = this.scope.classAt(table, node) ?? table.missing(node.name.text);
        return classType(
          symbol,
          node.typeArguments?.map((argument) => this.resolve(table, argument)),
        );
      }
      default:
        return undecided("a type of the rule");
    }
  }
}

function conditionOf(constraint: Constraint, where: Where): Condition {
  const [kind, text] =
    typeof constraint === "string"
      ? (["subtype", constraint] as const)
      : "exact" in constraint
        ? (["exact", constraint.exact] as const)
        : (["parameter", constraint.parameter] as const);
  try {
    const [field, other] = parseFragment(`${text.replace(/\.\.\.\s*$/, "[]")} value;`, "members").nodes;
    if (field?.kind === "FieldDeclaration" && !other && field.declarators.length === 1)
      return { kind, type: field.type };
  } catch (error) {
    if (!(error instanceof JavaSyntaxError)) throw error;
  }
  throw where.error(`"${text}" is not a type. Inside [ ] or { }, a type with a comma or brackets needs quotes`);
}

/** A class without type arguments stands for itself with any. */
function isExactly(type: Type, wanted: Type): boolean {
  if (
    type.kind === "class" &&
    type.symbol.isMissing &&
    wanted.kind === "class" &&
    type.symbol.qualifiedName === wanted.symbol.simpleName
  ) {
    undecided(type.symbol.qualifiedName);
  }
  const hasArguments = mentions(wanted, (part) => part.kind === "class" && isParameterized(part));
  return isIdentical(hasArguments || type.kind === "variable" ? type : erasure(type), wanted);
}

/** What the chosen overload declares for an argument, also erased. Varargs count as the array and as its element. */
function parameterTypesOf(program: Program, argument: tree.Expression): Type[] {
  let outermost: tree.Node = argument;
  while (outermost.parent?.kind === "Parenthesized") outermost = outermost.parent;
  const call = outermost.parent;
  const index = call && isCall(call) ? argumentIndexOf(call, outermost) : -1;
  if (!call || !isCall(call) || index < 0) return [];
  const { method, isVarargs } = resolveCall(program, call);
  const declared = method.signature.parameters[Math.min(index, method.arity - 1)];
  const isElement = isVarargs && isVariableArity(method) && index >= method.arity - 1 && declared?.kind === "array";
  return [declared ?? [], isElement ? declared.component : []].flat().flatMap((type) => [type, erasure(type)]);
}
