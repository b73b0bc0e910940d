// Writes a template for one site.
import { type Skip, skip } from "../analysis/skip.js";
import { lookUpVariable, meaningOf } from "../model/names/meanings.js";
import { localsInScope } from "../model/names/scopes.js";
import type { Program } from "../model/program.js";
import type { ClassTable } from "../model/symbols/class-table.js";
import { fieldsOf, isSameMethod, methodsOf } from "../model/symbols/members.js";
import { enclosingClassOf } from "../model/symbols/source-class.js";
import { type ClassSymbol, isSameClass } from "../model/symbols/symbol.js";
import { describeType } from "../model/types/describe.js";
import { lookUpMethods } from "../model/typing/candidates.js";
import { attempt } from "../model/unknown.js";
import type { Import } from "../print/imports.js";
import type { LongName } from "../refactor/checking.js";
import { hasMethodInScope, qualifierOf } from "../refactor/import-effects.js";
import { freshName } from "../refactor/naming/fresh-names.js";
import type { Part } from "../refactor/replace-expression.js";
import { isClassName, spellClass, spellImportedMember } from "../refactor/spell.js";
import { getOrCreate } from "../support/maps.js";
import { fileOf } from "../syntax/files.js";
import type * as tree from "../syntax/tree.js";
import { childrenOf } from "../syntax/walk.js";
import type { Binding } from "./bindings.js";
import type { Match, Pattern } from "./matcher.js";
import type { Selection } from "./members.js";
import type { RuleContext } from "./rule.js";
import type { StaticMember } from "./scope.js";
import { type Hole, holeAt, identifierOf, isLocal, listIn, isTypeNode } from "./snippet.js";

export interface Written {
  readonly parts: readonly Part[];
  readonly imports: readonly Import[];
  readonly longNames: readonly LongName[];
}

export function writeTemplate(
  context: RuleContext,
  pattern: Pattern,
  template: tree.Expression,
  match: Match,
): Written | Skip {
  const writer = new TemplateWriter(context, pattern, template, match);
  const parts = writer.write(template);
  const { imports, longNames, nameless } = writer;
  return nameless === undefined ? { parts, imports, longNames } : skip("no-name", { values: { name: nameless } });
}

class TemplateWriter {
  readonly imports: Import[] = [];
  readonly longNames: LongName[] = [];
  /** A class that the template needs, and that cannot be named at the site. */
  nameless: string | undefined;
  private readonly program: Program;
  private readonly table: ClassTable;
  private readonly site: tree.Expression;
  private readonly locals = new Map<string, string>();
  private hasFilledDiamond = false;

  constructor(
    private readonly context: RuleContext,
    private readonly pattern: Pattern,
    private readonly template: tree.Expression,
    private readonly match: Match,
  ) {
    this.program = context.model.program;
    this.site = match.site;
    this.table = this.program.tableAt(match.site);
  }

  write(node: tree.Node): Part[] {
    const hole = holeAt(node);
    const binding = hole && this.match.bindings.get(hole.name);
    if (hole && binding && binding.kind !== "name") return this.writeBinding(hole, binding);
    const symbol = this.pattern.scope.classAt(this.table, node);
    if (symbol) return [this.nameOf(symbol), ...this.typeArgumentsOf(node)];
    if (node.kind === "MethodInvocation" || node.kind === "FieldAccess" || (node.kind === "Name" && !isLocal(node))) {
      const start = this.startOfSelection(node);
      if (start) return [...start, this.wordAt(node), ...this.writeRange(node, node.name.end)];
    }
    return this.writeRange(node, node.start);
  }

  /** The template's own text from an offset to the end of a node, with its parts written anew. */
  private writeRange(node: tree.Node, from: number): Part[] {
    const { text } = fileOf(node);
    const list = listIn(node) ?? [];
    const identifier = identifierOf(node);
    const pieces = [
      ...childrenOf(node)
        .filter((child) => !list.includes(child as tree.Expression))
        .map((child) => ({ start: child.start, end: child.end, write: () => this.write(child) })),
      ...(identifier ? [{ ...identifier, write: () => [this.wordAt(node)] }] : []),
      ...(list[0] ? [{ start: list[0].start, end: list.at(-1)?.end ?? 0, write: () => this.writeList(list) }] : []),
    ];
    const parts: Part[] = [];
    let position = from;
    for (const piece of pieces.filter(({ start }) => start >= from).sort((a, b) => a.start - b.start)) {
      parts.push(text.slice(position, piece.start), ...piece.write());
      position = piece.end;
    }
    return [...parts, text.slice(position, node.end)];
  }

  private writeList(nodes: readonly tree.Node[]): Part[] {
    return nodes
      .flatMap((node): Part[][] => {
        const binding = this.match.bindings.get(holeAt(node)?.name ?? "");
        return binding?.kind === "list" ? binding.nodes.map((each) => [each]) : [this.write(node)];
      })
      .flatMap((parts, index) => (index > 0 ? [", ", ...parts] : parts));
  }

  private wordAt(node: tree.Node): string {
    const word = identifierOf(node)?.text ?? "";
    const binding = (holeAt(node) ?? isLocal(node)) ? this.match.bindings.get(word) : undefined;
    if (binding?.kind === "name") return binding.text;
    if (!isLocal(node)) return word;
    const isTaken = (name: string): boolean =>
      [...this.locals.values()].includes(name) ||
      fileOf(this.site).offsetsOf(name, this.site).length > 0 ||
      localsInScope(this.program, this.site).some((local) => local.name.text === name);
    return getOrCreate(this.locals, word, () => freshName([word], isTaken));
  }

  private writeBinding({ node }: Hole, binding: Exclude<Binding, { kind: "name" }>): Part[] {
    if (binding.kind === "expression") return [binding.node];
    if (binding.kind === "list") return this.writeList([node]);
    if (binding.kind === "this") return [this.thisOf(binding.owner)];
    const { type, node: code } = binding;
    const isBare =
      node.kind !== "ClassType" || node.typeArguments !== undefined || node.parent?.kind === "ClassLiteral";
    if (code && isTypeNode(code) && (!isBare || type.kind !== "class")) return [code];
    return [type.kind === "class" ? this.nameOf(type.symbol) : describeType(type), ...this.typeArgumentsOf(node)];
  }

  private typeArgumentsOf(node: tree.Node): Part[] {
    if (node.kind !== "ClassType" || !node.typeArguments) return [];
    if (node.typeArguments.length > 0) return ["<", ...this.writeList(node.typeArguments), ">"];
    const filling = this.hasFilledDiamond ? [] : this.match.typeArguments;
    this.hasFilledDiamond = true;
    return ["<", ...filling.flatMap((argument, index) => (index > 0 ? [", ", argument] : [argument])), ">"];
  }

  /** What stands before the name of a member, where that is not simply its target as the template has it. */
  private startOfSelection(node: Selection): Part[] | undefined {
    const target = node.kind === "Name" ? undefined : node.target;
    const typeArguments =
      node.kind === "MethodInvocation" && node.typeArguments.length > 0
        ? ["<", ...this.writeList(node.typeArguments), ">"]
        : [];
    const binding = target && this.match.bindings.get(holeAt(target)?.name ?? "");
    const name = this.wordAt(node);
    if (binding?.kind === "this") {
      const isImplied =
        typeArguments.length === 0 && attempt(() => this.isReachedImplicitly(node, name, binding.owner)) === true;
      return isImplied ? [] : undefined;
    }
    const owner =
      binding?.kind === "type" && binding.type.kind === "class"
        ? binding.type.symbol
        : this.pattern.scope.staticAt(this.table, node)?.owner;
    if (!owner) return undefined;
    // As a label, an enum constant needs no qualifier, and before release 21 may have none (JLS 14.11.1).
    const isLabel = node === this.template && this.site.parent?.kind === "SwitchCase" && this.site.kind === "Name";
    if (isLabel && owner.isEnum) return [];
    const spelling = typeArguments.length === 0 ? this.spellingOfCounterpart(node, { owner, name }) : "qualified";
    if (spelling === "inherited" && attempt(() => this.isInScope(node, { owner, name })) === true) return [];
    if (spelling === "imported") {
      const longName = {
        name: `${owner.qualifiedName}.${name}`,
        sort: node.kind === "MethodInvocation" ? "method" : "field",
      } as const;
      if (spellImportedMember(this.program, longName.name, longName.sort, this.site)?.imports.length === 0) return [];
      this.longNames.push(longName);
    }
    return [this.nameOf(owner), ".", ...typeArguments];
  }

  private isReachedImplicitly(node: Selection, name: string, owner: ClassSymbol): boolean {
    const meaning =
      node.kind === "MethodInvocation"
        ? lookUpMethods(this.program, name, this.site).found[0]
        : lookUpVariable(this.program, name, this.site);
    return meaning !== undefined && "via" in meaning && meaning.via !== undefined && isSameClass(meaning.via, owner);
  }

  private isInScope(node: Selection, { owner, name }: StaticMember): boolean {
    if (node.kind !== "MethodInvocation") {
      const meaning = lookUpVariable(this.program, name, this.site);
      return meaning?.kind === "field" && meaning.symbol === fieldsOf(owner, name).found[0];
    }
    const { found, missing } = lookUpMethods(this.program, name, this.site);
    const own = methodsOf(owner, name, this.table).found;
    return (
      missing === undefined &&
      found.length > 0 &&
      found.every(({ method }) => own.some((each) => isSameMethod(each, method)))
    );
  }

  /** How the code spelt the static member that this one takes the place of: the same one, or the one that led the pattern. */
  private spellingOfCounterpart(
    node: Selection,
    { owner, name }: StaticMember,
  ): "imported" | "inherited" | "qualified" {
    const { scope, root } = this.pattern;
    const statics = [...this.match.counterparts].filter(([each]) => scope.staticAt(this.table, each));
    const [former, code] =
      statics.find(
        ([each, found]) => identifierOf(found)?.text === name && scope.staticAt(this.table, each)?.owner === owner,
      ) ??
      statics.find(([each]) => leads(each, root) && leads(node, this.template)) ??
      [];
    if (!former || !code) return "qualified";
    if (code.kind === "Name") {
      const meaning = meaningOf(this.program, code);
      return meaning.kind === "field" && meaning.via ? "inherited" : "imported";
    }
    if (code.kind === "MethodInvocation" && !code.target)
      return hasMethodInScope(this.program, code.name.text, code) ? "inherited" : "imported";
    const suffix = `.${identifierOf(code)?.text ?? ""}`;
    return this.context.writerOf(code)?.longNames.some((each) => each.sort !== "class" && each.name.endsWith(suffix))
      ? "imported"
      : "qualified";
  }

  private thisOf(owner: ClassSymbol): string {
    const innermost = enclosingClassOf(this.program, this.site);
    return innermost && isSameClass(innermost, owner) ? "this" : `${this.nameOf(owner)}.this`;
  }

  private nameOf(symbol: ClassSymbol): string {
    const { qualifiedName, simpleName, nesting } = symbol;
    if (nesting === "local") return simpleName;
    const spelling =
      nesting === "anonymous" ? undefined : spellClass(this.program, qualifiedName, this.site, "qualified");
    if (!spelling) this.nameless ??= qualifiedName || "the anonymous class around it";
    this.imports.push(...(spelling?.imports ?? []));
    for (let name = qualifiedName; isClassName(this.program, name, this.site); name = qualifierOf(name))
      this.longNames.push({ name, sort: "class" });
    return spelling?.text ?? simpleName;
  }
}

/** Whether an expression starts with the node, prefix operators aside. */
function leads(node: tree.Node, root: tree.Node): boolean {
  if (node === root) return true;
  const { parent } = node;
  return (
    parent !== undefined &&
    (parent.start === node.start || parent.kind === "Unary" || parent.kind === "Parenthesized") &&
    leads(parent, root)
  );
}
