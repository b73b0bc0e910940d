// Matches a pattern against one expression, by what its names mean.
import { isWholeExpression } from "../analysis/result/fits.js";
import { meaningOf, qualifierMeaning, typeOfTypeMeaning } from "../model/names/meanings.js";
import { classNamedBy, resolveType } from "../model/names/type-names.js";
import type { Program } from "../model/program.js";
import type { ClassTable } from "../model/symbols/class-table.js";
import { fieldsOf, methodsOf } from "../model/symbols/members.js";
import { enclosingClassOf } from "../model/symbols/source-class.js";
import { type ClassSymbol, isSameClass, isStatic } from "../model/symbols/symbol.js";
import { type Type, classType } from "../model/types/type.js";
import { constantValueOf } from "../model/typing/constants.js";
import { createdClassOf } from "../model/typing/creations.js";
import { type Unknown, attempt, isUnknown, undecided } from "../model/unknown.js";
import { withoutParentheses } from "../syntax/expressions.js";
import type * as tree from "../syntax/tree.js";
import { CHILD_KEYS } from "../syntax/walk.js";
import { type Binding, areSameBindings, ownTokensOf } from "./bindings.js";
import type { Constraints } from "./constraints.js";
import {
  type Member,
  type Selection,
  impliedReceiverOf,
  isAllVarargs,
  isSameMember,
  refersToMethodOf,
  selects,
  selectsMemberOf,
} from "./members.js";
import type { RuleScope, StaticMember } from "./scope.js";
import { type Hole, dottedName, holeAt, identifierOf, isLocal, listIn, isTypeNode } from "./snippet.js";

export interface Pattern {
  readonly root: tree.Expression;
  readonly scope: RuleScope;
  readonly constraints: Constraints;
}

export interface Match {
  readonly site: tree.Expression;
  /** By hole, and by the name of each variable that the pattern declares. */
  readonly bindings: ReadonlyMap<string, Binding>;
  /** The code that each node of the pattern matched, holes aside. */
  readonly counterparts: ReadonlyMap<tree.Node, tree.Node>;
  /** The first type arguments that the code wrote where the pattern has none. */
  readonly typeArguments: readonly tree.TypeNode[];
  /** Expressions through which the code reaches a static member. They are evaluated, and no hole stands for them. */
  readonly qualifiers: readonly tree.Expression[];
}

/** Whether the code has the pattern's form. It resolves nothing in the code, and every match passes it. */
export function mayMatch(program: Program, pattern: Pattern, site: tree.Expression): boolean {
  return new Matcher(program, pattern, site, true).matches(pattern.root, site);
}

/** Unknown if the code has the pattern's form, and nothing speaks against it but the answer hangs on something missing. */
export function matchAt(program: Program, pattern: Pattern, site: tree.Expression): Match | Unknown | undefined {
  const matcher = new Matcher(program, pattern, site, false);
  return matcher.matches(pattern.root, site) ? (matcher.doubt ?? matcher) : undefined;
}

class Matcher implements Match {
  readonly bindings = new Map<string, Binding>();
  readonly counterparts = new Map<tree.Node, tree.Node>();
  readonly qualifiers: tree.Expression[] = [];
  typeArguments: readonly tree.TypeNode[] = [];
  doubt: Unknown | undefined;
  private readonly table: ClassTable;

  constructor(
    private readonly program: Program,
    private readonly pattern: Pattern,
    readonly site: tree.Expression,
    private readonly isFormOnly: boolean,
  ) {
    this.table = program.tableAt(site);
  }

  matches(given: tree.Node, found: tree.Node): boolean {
    const [node, code] = [bare(given), bare(found)];
    const hole = holeAt(node);
    if (hole && hole.sort !== "name") return this.matchesHole(hole, code);
    this.counterparts.set(node, code);
    const symbol = this.pattern.scope.classAt(this.table, node);
    if (symbol) return this.matchesClass(symbol, node, code);
    switch (node.kind) {
      case "Name":
      case "FieldAccess":
      case "MethodInvocation":
        return isLocal(node) ? code.kind === "Name" && this.matchesName(node, code) : this.matchesSelection(node, code);
      case "MethodReference":
        return code.kind === node.kind && this.matchesReference(node, code);
      case "Literal":
        return code.kind === "Literal" && this.isSameLiteral(node, code);
      case "Parameter":
        return code.kind === node.kind && this.matchesName(node, code) && (!node.type || this.matchesParts(node, code));
      case "ClassType":
        return (
          node.qualifier !== undefined &&
          code.kind === node.kind &&
          this.matchesName(node, code) &&
          this.matchesParts(node, code)
        );
      default:
        return (
          code.kind === node.kind &&
          ownTokensOf(node) === ownTokensOf(code) &&
          this.matchesName(node, code) &&
          this.matchesParts(node, code)
        );
    }
  }

  /** A question about meaning. What cannot be answered counts as yes, with a doubt. */
  private ask(question: () => boolean): boolean {
    const answer = this.isFormOnly || attempt(question);
    if (isUnknown(answer)) this.doubt ??= answer;
    return answer !== false;
  }

  private bind(name: string, make: () => Binding | undefined): boolean {
    return this.ask(() => {
      const [binding, earlier] = [make(), this.bindings.get(name)];
      if (!binding || (earlier && !areSameBindings(this.program, earlier, binding))) return false;
      if (!earlier) this.bindings.set(name, binding);
      return this.pattern.constraints.admit(this.program, this.table, name, binding);
    });
  }

  private matchesHole({ name, sort, node }: Hole, code: tree.Node): boolean {
    const { program } = this;
    if (isTypeNode(code)) {
      if (sort === "expression") return false;
      const hasOwnArguments = node.kind === "ClassType" && !!node.typeArguments?.length;
      const parent =
        code.parent?.kind === "ClassInstanceCreation" && code.parent.type === code ? code.parent : undefined;
      const typeOfCode = (): Type =>
        parent && (parent.qualifier ?? (code.kind === "ClassType" && !code.typeArguments?.length))
          ? classType(createdClassOf(program, parent))
          : resolveType(program, code);
      return (
        (!hasOwnArguments || this.matchesTypeArguments(node, code)) &&
        this.bind(name, () => ({ kind: "type", type: typeOfCode(), node: code }))
      );
    }
    if (sort === "type" || !isWholeExpression(code)) return false;
    return this.bind(name, () => {
      const meaning = sort === "qualifier" ? qualifierMeaning(program, code) : undefined;
      if (!meaning) return { kind: "expression", node: code };
      return meaning.kind === "type"
        ? { kind: "type", type: typeOfTypeMeaning(meaning.symbol), node: code }
        : undefined;
    });
  }

  private matchesName(node: tree.Node, code: tree.Node): boolean {
    const [wanted, text] = [identifierOf(node)?.text, identifierOf(code)?.text];
    if (wanted === undefined || text === undefined || !(holeAt(node) ?? isLocal(node))) return wanted === text;
    if (text === "new" || this.pattern.constraints.namesOf(wanted)?.includes(text) === false) return false;
    return this.bind(wanted, () => ({ kind: "name", text }));
  }

  private matchesClass(symbol: ClassSymbol, node: tree.Node, code: tree.Node): boolean {
    if (!dottedName(code) || identifierOf(code)?.text !== symbol.simpleName) return false;
    return (
      this.matchesTypeArguments(node, code) &&
      this.ask(() => {
        const meaning = code.kind === "ClassType" ? undefined : qualifierMeaning(this.program, code);
        const found =
          code.kind === "ClassType"
            ? classNamedBy(this.program, code)
            : meaning?.kind === "type"
              ? meaning.symbol
              : undefined;
        if (found?.kind !== "class") return false;
        return (
          found.qualifiedName === symbol.qualifiedName ||
          (found.isMissing && found.qualifiedName === found.simpleName && undecided(found.simpleName))
        );
      })
    );
  }

  private matchesTypeArguments(node: tree.Node, code: tree.Node): boolean {
    const argumentsOf = (each: tree.Node): readonly tree.TypeNode[] =>
      "typeArguments" in each ? (each.typeArguments ?? []) : [];
    if (argumentsOf(node).length > 0) return this.matchesAll(argumentsOf(node), argumentsOf(code));
    if (this.typeArguments.length === 0) this.typeArguments = argumentsOf(code);
    return true;
  }

  private matchesSelection(node: Selection, code: tree.Node): boolean {
    const isOfKind =
      node.kind === "MethodInvocation" ? code.kind === node.kind : code.kind === "Name" || code.kind === "FieldAccess";
    if (!isOfKind || !this.matchesName(node, code)) return false;
    const selection = code as Selection;
    const target = selection.kind === "Name" ? undefined : selection.target;
    const member = this.pattern.scope.staticAt(this.table, node);
    const receiver = node.kind === "Name" ? undefined : node.target;
    if (!this.matchesTypeArguments(node, code)) return false;
    if (target?.kind === "Super" && receiver?.kind !== "Super" && !member) return false;
    const isOwnerRight = member
      ? this.matchesStatic(member, selection, target)
      : receiver !== undefined && this.matchesReceiver(receiver, selection, target);
    return isOwnerRight && (node.kind !== "MethodInvocation" || this.matchesArguments(node, code));
  }

  private matchesStatic({ owner }: StaticMember, code: Selection, target: tree.Expression | undefined): boolean {
    const name = code.name.text;
    const { found, missing } =
      code.kind === "MethodInvocation" ? methodsOf(owner, name, this.table) : fieldsOf(owner, name);
    const offered = (found as readonly Member[]).filter(isStatic);
    if (offered.length === 0 && missing === undefined) return false;
    return this.ask(() => {
      if (target && target.kind !== "Super" && !qualifierMeaning(this.program, target)) this.qualifiers.push(target);
      return selects(this.program, code, (member) => offered.some((each) => isSameMember(each, member)));
    });
  }

  private matchesReceiver(receiver: tree.Expression, code: Selection, target: tree.Expression | undefined): boolean {
    const node = withoutParentheses(receiver);
    const hole = holeAt(node);
    const isHole = hole !== undefined && hole.sort !== "name";
    if (target ? !this.matches(node, target) : !isHole && node.kind !== "This") return false;
    if (
      !target &&
      !(isHole
        ? this.bind(hole.name, () => impliedReceiverOf(this.program, code))
        : this.ask(() => this.isOnThis(node, code)))
    )
      return false;
    const isMember = (): boolean =>
      code.kind === "MethodInvocation" || ["field", "array-length"].includes(meaningOf(this.program, code).kind);
    const bounds = isHole ? (this.pattern.constraints.boundsOf(this.table, hole.name) ?? []) : [];
    return this.ask(
      () =>
        isMember() &&
        selectsMemberOf(
          this.program,
          bounds.map(({ type }) => type),
          code,
        ),
    );
  }

  private isOnThis(node: tree.Node, code: Selection): boolean {
    const receiver = impliedReceiverOf(this.program, code);
    const qualifier = node.kind === "This" ? node.qualifier : undefined;
    const owner = qualifier ? this.pattern.scope.classAt(this.table, qualifier) : enclosingClassOf(this.program, code);
    return receiver?.kind === "this" && owner !== undefined && isSameClass(receiver.owner, owner);
  }

  private matchesReference(node: tree.MethodReference, code: tree.MethodReference): boolean {
    if (code.target.kind === "Super" && node.target.kind !== "Super") return false;
    if (!this.matchesName(node, code) || !this.matchesTypeArguments(node, code)) return false;
    const owner = this.pattern.scope.classAt(this.table, node.target);
    if (!owner || code.name.text === "new") return this.matches(node.target, code.target);
    return this.ask(() => refersToMethodOf(this.program, owner, code));
  }

  private matchesParts(node: tree.Node, code: tree.Node): boolean {
    type Parts = Readonly<Record<string, tree.Node | readonly tree.Node[] | undefined>>;
    return (CHILD_KEYS[node.kind] as readonly string[]).every((key) => {
      if (key === "typeArguments") return this.matchesTypeArguments(node, code);
      if (key === "arguments" || (key === "elements" && listIn(node))) return this.matchesArguments(node, code);
      return this.matchesAll(
        [(node as unknown as Parts)[key] ?? []].flat(),
        [(code as unknown as Parts)[key] ?? []].flat(),
      );
    });
  }

  private matchesAll(nodes: readonly tree.Node[], codes: readonly tree.Node[]): boolean {
    return nodes.length === codes.length && nodes.every((node, index) => this.matches(node, codes[index] as tree.Node));
  }

  private matchesArguments(node: tree.Node, code: tree.Node): boolean {
    const [nodes, codes] = [listIn(node) ?? [], listIn(code) ?? []];
    const holes = nodes.map((each) => holeAt(withoutParentheses(each)));
    const list = holes.findIndex((hole) => hole?.sort === "list");
    const after = list < 0 ? 0 : nodes.length - list - 1;
    if (list < 0 ? !this.matchesAll(nodes, codes) : codes.length < nodes.length - 1) return false;
    if (list >= 0) {
      const taken = codes.slice(list, codes.length - after).map(withoutParentheses);
      const isRight =
        this.matchesAll(nodes.slice(0, list), codes.slice(0, list)) &&
        this.matchesAll(nodes.slice(list + 1), codes.slice(codes.length - after)) &&
        this.bind(holes[list]?.name ?? "", () => ({ kind: "list", nodes: taken }));
      if (!isRight) return false;
    }
    const last = codes.at(-1);
    return !last || holes.at(-1)?.sort !== "expression" || this.ask(() => !isAllVarargs(this.program, last));
  }

  private isSameLiteral(node: tree.Literal, code: tree.Literal): boolean {
    const formOf = ({ form }: tree.Literal): string => (form === "textBlock" ? "string" : form);
    return (
      formOf(node) === formOf(code) &&
      (node.text === code.text || Object.is(constantValueOf(this.program, node), constantValueOf(this.program, code)))
    );
  }
}

function bare(node: tree.Node): tree.Node {
  return node.kind === "Parenthesized" ? withoutParentheses(node) : node;
}
