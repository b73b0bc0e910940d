// What the names in a rule mean. They go by the rule's own imports, never by the file that is searched.
import { classExists, nearestClassName, tablesOf } from "../model/names/class-search.js";
import { classByCanonicalName } from "../model/names/imports.js";
import type { Program } from "../model/program.js";
import type { ClassTable } from "../model/symbols/class-table.js";
import { fieldsOf, memberTypesOf, methodsOf } from "../model/symbols/members.js";
import { Access, type ClassSymbol, has, isStatic } from "../model/symbols/symbol.js";
import { qualifierOf, simpleNameOf } from "../refactor/import-effects.js";
import { getOrCreate } from "../support/maps.js";
import { nearestName } from "../support/nearest.js";
import type * as tree from "../syntax/tree.js";
import { descendantsOf } from "../syntax/walk.js";
import { dottedName, holeAt, identifierOf, isLocal } from "./snippet.js";
import { type Where, didYouMean } from "./where.js";

/** A static field or method, as a rule names it. */
export interface StaticMember {
  readonly owner: ClassSymbol;
  readonly name: string;
}

const looksLikeClass = (word: string): boolean => /^\p{Lu}/u.test(word);

export class RuleScope {
  private readonly singles = new Map<string, string>();
  private readonly onDemand: string[] = ["java.lang"];
  private readonly statics: string[] = [];
  private readonly classes = new WeakMap<ClassTable, Map<tree.Node, ClassSymbol | undefined>>();

  /** `renamed` holds the classes and packages that the rules make or take away. */
  constructor(
    imports: readonly string[],
    private readonly renamed: readonly string[] = [],
  ) {
    for (const text of imports) {
      const name = text.replace(/^static\s+/, "");
      if (name !== text) this.statics.push(name);
      else if (name.endsWith(".*")) this.onDemand.push(qualifierOf(name));
      else this.singles.set(simpleNameOf(name), name);
    }
  }

  /** The class that a name means. It is a missing class where the name tells which one is meant. */
  classNamed(table: ClassTable, words: readonly string[]): ClassSymbol | undefined {
    const [first = "", ...rest] = words;
    const single = this.singles.get(first);
    if (single !== undefined) return this.canonical(table, [...single.split("."), ...rest], true);
    const [found] = this.offersOf(table, first);
    if (found) return this.canonical(table, [...found.qualifiedName.split("."), ...rest], true, found);
    if (!looksLikeClass(first)) return this.canonical(table, words, false);
    // It can only come from a package that is not there.
    const absent = this.onDemand.filter(
      (name) => !table.hasPackage(name) && !classByCanonicalName(table, name.split(".")),
    );
    return absent.length === 1 ? this.canonical(table, [...absent.join().split("."), ...words], false) : undefined;
  }

  /** A class as an operation names it: through the imports, or else in full. */
  canonicalName(program: Program, name: string): string {
    const [first = "", ...rest] = name.split(".");
    const offered = tablesOf(program, program.sources).flatMap((table) =>
      looksLikeClass(first) ? this.offersOf(table, first) : [],
    );
    return [this.singles.get(first) ?? offered[0]?.qualifiedName ?? first, ...rest].join(".");
  }

  /** The class that a node of a snippet names. */
  classAt(table: ClassTable, node: tree.Node): ClassSymbol | undefined {
    let known = this.classes.get(table);
    if (!known) this.classes.set(table, (known = new Map<tree.Node, ClassSymbol | undefined>()));
    return getOrCreate(known, node, () => {
      const words = dottedName(node);
      const isPlain =
        words &&
        ![...descendantsOf(node, ({ kind }) => kind !== "ClassType")].some((each) => holeAt(each) ?? isLocal(each));
      const isValue =
        node.kind !== "ClassType" && !(node.parent && "target" in node.parent && node.parent.target === node);
      return isPlain && !isValue && !words.some((word) => word.startsWith("$"))
        ? this.classNamed(table, words)
        : undefined;
    });
  }

  /** The static member that a call or name of a snippet means, through its class or a static import. Its name may be a hole. */
  staticAt(table: ClassTable, node: tree.Node): StaticMember | undefined {
    if (node.kind !== "MethodInvocation" && node.kind !== "FieldAccess" && node.kind !== "Name") return undefined;
    if (this.classAt(table, node)) return undefined;
    const name = node.name.text;
    if (node.kind !== "Name" && node.target) {
      const owner = this.classAt(table, node.target);
      return owner && { owner, name };
    }
    if (holeAt(node) ?? isLocal(node)) return undefined;
    const owners = (member: string): ClassSymbol[] =>
      this.statics.flatMap((each) =>
        simpleNameOf(each) === member ? (this.canonical(table, qualifierOf(each).split("."), true) ?? []) : [],
      );
    const offers = (owner: ClassSymbol): boolean =>
      (node.kind === "Name" ? fieldsOf(owner, name) : methodsOf(owner, name)).found.some(isStatic);
    const owner =
      owners(name)[0] ??
      owners("*").find(offers) ??
      owners("*").find(({ isMissing }) => isMissing && !this.isPackageAt(node));
    return owner && { owner, name };
  }

  /** The first name in a snippet that means nothing, or a class that is missing. */
  findUnresolved(table: ClassTable, root: tree.Node): { node: tree.Node; missing: ClassSymbol | undefined }[] {
    const found: { node: tree.Node; missing: ClassSymbol | undefined }[] = [];
    const isEntered = (node: tree.Node): boolean => node.kind === "ClassType" || !this.classAt(table, node);
    for (const node of descendantsOf(root, isEntered)) {
      if (holeAt(node) ?? isLocal(node)) continue;
      const isQualifier = node.parent?.kind === "ClassType" && node.parent.qualifier === node;
      const symbol = isQualifier
        ? undefined
        : (this.classAt(table, node) ?? (isSimple(node) ? this.staticAt(table, node)?.owner : undefined));
      if (symbol ? symbol.isMissing : isSimple(node) && !isQualifier) found.push({ node, missing: symbol });
    }
    return found;
  }

  /** Throws a `RuleError` for a name that no module of the project can make sense of. */
  validate(program: Program, root: tree.Node, where: Where): void {
    const tables = tablesOf(program, program.sources);
    let left: ReturnType<RuleScope["findUnresolved"]> | undefined;
    for (const table of tables) {
      const here = this.findUnresolved(table, root);
      left = left ? left.filter(({ node }) => here.some((each) => each.node === node)) : here;
      this.refuseAmbiguous(table, root, where);
      if (left.length === 0) return;
    }
    for (const { node, missing } of left ?? []) {
      const word = identifierOf(node)?.text ?? "";
      const meant = missing ? [missing.qualifiedName] : this.onDemand.map((name) => `${name}.${word}`);
      if (meant.some((name) => this.isRenamed(name, missing !== undefined) || classExists(program, name))) continue;
      if (node.kind === "MethodInvocation" && !missing) {
        throw where.error(
          `${word}(...) is a method of nothing. Write its class or a hole before it, as in $x.${word}(...)`,
        );
      }
      if (!missing && !looksLikeClass(word)) {
        throw where.error(
          `${word} means nothing here. A hole starts with $, as in $${word}; in a shell, use single quotes`,
        );
      }
      const imported = missing ? undefined : nearestName(word, this.singles.keys());
      const nearest =
        imported ??
        nearestClassName(program, missing?.qualifiedName ?? word, [...this.onDemand, "java.util", "java.io"]);
      const place = missing ? "in the sources or on the class path" : "in the rule's imports or in java.lang";
      throw where.error(`there is no class ${missing?.qualifiedName ?? word} ${place}${didYouMean(nearest)}`);
    }
  }

  private refuseAmbiguous(table: ClassTable, root: tree.Node, where: Where): void {
    for (const node of descendantsOf(root)) {
      const word = node.kind !== "MethodInvocation" && isSimple(node) ? (identifierOf(node)?.text ?? "") : "";
      const offers =
        word === "" || this.singles.has(word)
          ? []
          : this.offersOf(table, word).filter(({ packageName }) => packageName !== "");
      const names = [...new Set(offers.map(({ qualifiedName }) => qualifiedName))];
      if (names.length > 1) throw where.error(`${word} may be ${names.join(" or ")}. Import the one that you mean`);
    }
  }

  /** Of a simple name it is not known whether a renamed package holds it, unless that package is imported on demand. */
  private isRenamed(name: string, isSure: boolean): boolean {
    return this.renamed.some(
      (each) => name === each || (name.startsWith(`${each}.`) && (isSure || !name.startsWith("java.lang."))),
    );
  }

  private isPackageAt(node: tree.Node): boolean {
    return node.kind === "Name" && node.parent?.kind === "FieldAccess";
  }

  private offersOf(table: ClassTable, name: string): ClassSymbol[] {
    const imported = this.onDemand.map((source) => classByCanonicalName(table, [...source.split("."), name]));
    // What is not public in the JDK is none of a rule's business.
    const usable = imported.filter((symbol) => symbol && (symbol.declaration ?? has(symbol, Access.public)));
    return [...usable, table.topLevel("", name)].filter((symbol) => symbol !== undefined);
  }

  /** Where the class is missing, the conventions tell where its name ends and a field's begins. */
  private canonical(
    table: ClassTable,
    words: readonly string[],
    startsWithClass: boolean,
    known?: ClassSymbol,
  ): ClassSymbol | undefined {
    const last = words.at(-1) ?? "";
    const before = words.slice(0, -1);
    if (known?.qualifiedName === words.join(".")) return known;
    const outer = before.length > 0 ? this.canonical(table, before, false, known) : undefined;
    if (outer && !outer.isMissing) {
      const member = memberTypesOf(outer, last).found[0];
      return (
        member ??
        (fieldsOf(outer, last).found.length === 0 && /^\p{Lu}.*\p{Ll}/u.test(last)
          ? table.missing(words.join("."))
          : undefined)
      );
    }
    const found = outer || before.some(looksLikeClass) ? undefined : table.topLevel(before.join("."), last);
    const isClass = outer
      ? /^\p{Lu}.*\p{Ll}/u.test(last)
      : (startsWithClass || before.length > 0) && !before.some(looksLikeClass) && looksLikeClass(last);
    return found ?? (isClass ? table.missing(words.join(".")) : undefined);
  }
}

/** A name or call with no qualifier. */
function isSimple(node: tree.Node): boolean {
  if (node.kind === "ClassType") return !node.qualifier;
  return node.kind === "Name" || (node.kind === "MethodInvocation" && !node.target);
}
