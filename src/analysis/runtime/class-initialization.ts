import { remembered } from "../../model/memory.js";
import type { Program } from "../../model/program.js";
import { overrides } from "../../model/symbols/members.js";
import { isStaticMember } from "../../model/symbols/modifiers.js";
import { enclosingClassOf } from "../../model/symbols/source-class.js";
import type { ClassSymbol, MethodSymbol } from "../../model/symbols/symbol.js";
import { type Call, isCall } from "../../model/typing/calls.js";
import { resolveCall } from "../../model/typing/candidates.js";
import { attempt, isUnknown } from "../../model/unknown.js";
import { fileOf } from "../../syntax/files.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf } from "../../syntax/walk.js";
import { FORKING_METHODS } from "./known-apis.js";

/** The member of its innermost class that holds the node. */
export function memberOf(node: tree.Node): tree.Member | undefined {
  let inner = node;
  while (inner.parent && inner.parent.kind !== "ClassBody") inner = inner.parent;
  return inner.parent && (inner as tree.Member);
}

export function isInitializer(member: tree.Member): boolean {
  return member.kind === "Initializer" || member.kind === "FieldDeclaration" || member.kind === "EnumConstant";
}

export function isStaticInitializer(member: tree.Member): boolean {
  return isInitializer(member) && isStaticMember(member);
}

interface Initialization {
  /** The members whose code may run during it. */
  readonly members: ReadonlySet<tree.Node>;
  /** A call in them that looks as if it put other threads to work. */
  readonly fork: Call | undefined;
}

/** Follows calls from the static initializers, as far as they stay in its supertypes and in files that name it (JLS 12.4.2). */
function explore(program: Program, symbol: ClassSymbol, leftOut?: tree.Node): Initialization {
  const members = new Set<tree.Node>(symbol.declaration?.body?.members.filter(isStaticInitializer));
  const home = symbol.declaration && fileOf(symbol.declaration);
  const enter = ({ declaration, owner, name }: MethodSymbol): void => {
    const file = owner.declaration && fileOf(owner.declaration);
    if (!file) return;
    const isInherited = symbol.ancestry.classes.has(owner.key);
    if (file !== home && !isInherited && file.offsetsOf(symbol.topLevel.simpleName).length === 0) return;
    if (declaration) members.add(declaration);
    if (name !== "<init>") return;
    for (const member of owner.declaration.body?.members.filter(isInitializer) ?? []) members.add(member);
    // The call of `super()` need not be written.
    const [superclass] = owner.superSymbols;
    const implicit = superclass?.declaredMethods(name).find(({ arity }) => arity === 0);
    if (implicit && superclass && !superclass.ancestry.classes.has(owner.key)) enter(implicit);
  };
  let fork: Call | undefined;
  for (const member of members) {
    for (const node of descendantsOf(member, ({ kind }) => kind !== "ClassBody")) {
      if (!isCall(node)) continue;
      if (node.kind === "MethodInvocation" && fileOf(node) === home && isFork(program, node)) fork ??= node;
      const resolution = attempt(() => resolveCall(program, node));
      if (isUnknown(resolution)) continue;
      const { method } = resolution;
      enter(method);
      // `doPrivileged(new Action() {...})` and the like run their argument at once.
      if (
        node !== leftOut &&
        node.kind === "ClassInstanceCreation" &&
        node.body?.members.length === 1 &&
        node.parent &&
        isCall(node.parent)
      )
        for (const each of node.body.members) members.add(each);
      for (const own of symbol.declaredMethods(method.name))
        if (attempt(() => overrides(own, method)) !== false) enter(own);
    }
  }
  return { members, fork };
}

const initializationOf = remembered(explore);

/** Whether a call looks as if it put other threads to work. */
export function isFork(program: Program, call: tree.MethodInvocation): boolean {
  if (!FORKING_METHODS.test(call.name.text)) return false;
  const resolution = attempt(() => resolveCall(program, call));
  if (isUnknown(resolution) || call.name.text.startsWith("parallel")) return true;
  const { classes } = resolution.method.owner.ancestry;
  return [...classes.keys()].some((key) =>
    /^java\.(lang\.Thread|util\.concurrent\.|util\.Timer|awt\.EventQueue)|^javax\.swing\.SwingUtilities/.test(key),
  );
}

/** Whether the code at a node may run while its class is being initialized. */
export function runsDuringInitialization(program: Program, node: tree.Node): boolean {
  const [symbol, member] = [enclosingClassOf(program, node), memberOf(node)];
  if (!symbol || !member) return false;
  return isStaticInitializer(member) || initializationOf(program, symbol).members.has(member);
}

/** Where the initialization of the class around a node puts other threads to work, if the node may run during it. */
export function forkDuringInitialization(program: Program, node: tree.Node): Call | undefined {
  const [symbol, member, file] = [enclosingClassOf(program, node), memberOf(node), fileOf(node)];
  // Nearly no class does that, and telling costs a parse of all its initializers.
  if (!symbol || !member || !mayFork(file)) return undefined;
  const { members, fork } = initializationOf(program, symbol);
  // A fork that only the node's own code leads to happens when that is called, not before.
  return members.has(member) && fork ? explore(program, symbol, node).fork : undefined;
}

/** One pattern for all of these would be tried at every character. Each alone is a quick search for its word. */
const SIGNS_OF_THREADS = [/\bThread\b/g, /Executor/g, /Future/g, /\bForkJoin\w/g, /\bparallel/g, /\binvokeAndWait\b/g];

const mayFork = (file: SourceFile): boolean => SIGNS_OF_THREADS.some((sign) => file.matchesOf(sign).length > 0);
