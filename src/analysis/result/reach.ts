// The code whose meaning a change can have touched.
import type { Program } from "../../model/program.js";
import { returnedBy } from "../../model/typing/targets.js";
import { membersTouching } from "../../syntax/class-bodies.js";
import { fileOf } from "../../syntax/files.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type * as tree from "../../syntax/tree.js";
import { childrenOf, descendantsOf, enclosing } from "../../syntax/walk.js";

export type Stretch = tree.Range & { readonly file: SourceFile };

type Declaration = tree.TypeDeclaration | tree.MethodDeclaration | tree.VariableDeclarator;

const LISTS = new Set<tree.NodeKind>(["CompilationUnit", "ClassBody", "Block", "SwitchCase", "SwitchStatement"]);
/** What holds one of their parts does not depend on its type. */
const FRAMES = new Set<tree.NodeKind>([
  ...LISTS,
  "TypeDeclaration",
  "MethodDeclaration",
  "ConstructorDeclaration",
  "Initializer",
  "IfStatement",
  "WhileStatement",
  "DoStatement",
  "ForStatement",
  "EnhancedForStatement",
  "TryStatement",
  "CatchClause",
  "SynchronizedStatement",
  "LabeledStatement",
]);

/** The innermost node that holds a stretch, or of a list of statements or members, those that it touches. */
export function nodesOf({ file, start, end }: Stretch): tree.Node[] {
  let node = file.nodeAt(Math.min(start, file.unit.end - 1));
  while (node.parent && (node.end < end || (start === end && node.start === start))) node = node.parent;
  if (!LISTS.has(node.kind) || (start <= node.start && node.end <= end && node.parent)) return [node];
  const children = node.kind === "ClassBody" ? membersTouching(node, { start, end }) : childrenOf(node);
  return children.filter((child) => child.start < end && start < child.end);
}

/** The code around a node that is typed together with it. */
export function extentOf(start: tree.Node): tree.Node {
  let node = start;
  for (;;) {
    const returner = node.kind === "ReturnStatement" && node.expression ? returnedBy(node.expression) : undefined;
    const isRule = node.parent?.kind === "SwitchCase" && node.parent.parent?.kind === "SwitchExpression";
    const user = node.kind === "YieldStatement" || isRule ? enclosing(node, "SwitchExpression") : returner;
    if (user && user.kind !== "MethodDeclaration") node = user;
    else if (node.parent && !FRAMES.has(node.parent.kind)) node = node.parent;
    else break;
  }
  const { parent } = node;
  const variable = parent?.kind === "EnhancedForStatement" && parent.iterable === node ? parent.variable : node;
  const givesType =
    (variable.kind === "LocalVariableDeclaration" && !variable.type) ||
    (parent?.kind === "SwitchStatement" && parent.selector === node);
  return givesType && parent ? parent : node;
}

/** The variables that patterns in some code declare. Their scope hangs on the operators around them (JLS 6.3.1). */
export function patternVariablesIn(root: tree.Node): string[] {
  if (!fileOf(root).textOf(root).includes("instanceof")) return [];
  return [...descendantsOf(root)].flatMap((node) => (node.kind === "TypePattern" ? node.name.text : []));
}

/** The declarations in a stretch that code outside it can name. */
export function declarationsIn(stretch: Stretch): Declaration[] {
  const isEntered = ({ kind, start, end }: tree.Node): boolean =>
    !["ClassBody", "Lambda", "Block", "MethodDeclaration", "ConstructorDeclaration"].includes(kind) ||
    start < stretch.start ||
    stretch.end < end;
  return nodesOf(stretch).flatMap((root) =>
    [...descendantsOf(root, (node) => node.start < stretch.end && stretch.start < node.end && isEntered(node))].filter(
      (node): node is Declaration =>
        (node.kind === "TypeDeclaration" || node.kind === "MethodDeclaration" || node.kind === "VariableDeclarator") &&
        ((node.kind === "TypeDeclaration" && node === root) ||
          (stretch.start <= node.name.start && node.name.end <= stretch.end)),
    ),
  );
}

/** The files of `program` in which a declaration, of this or another snapshot, may be named or may take a name away. */
export function filesReachedBy(program: Program, declaration: tree.Node): SourceFile[] {
  const { sources } = program;
  const home = fileOf(declaration);
  const own = [sources.file(home.path) ?? []].flat();
  if (declaration.kind !== "TypeDeclaration") return own;
  const { parent, name, modifiers } = declaration;
  const mentions = (file: SourceFile): boolean => file.mayMention(name.text);
  if (parent?.kind === "CompilationUnit") return sources.inPackage(home.packageName).filter(mentions);
  const outer = parent?.parent;
  if (parent?.kind !== "ClassBody" || outer?.kind !== "TypeDeclaration") return own;
  if (modifiers.some(({ keyword }) => keyword === "private")) return own;
  return sources.filesMentioning(outer.name.text).filter(mentions);
}

/** The nodes at which a file has a name, with the creations that they name. */
export function nodesNamed(file: SourceFile, name: string): tree.Node[] {
  return file.offsetsOf(name).flatMap((offset) => {
    const node = file.nodeAt(offset);
    return node.parent?.kind === "ClassInstanceCreation" && node.parent.type === node ? [node, node.parent] : [node];
  });
}

/** The catch clauses that something at the node may have been the only one to need. */
export function catchesAround(node: tree.Node): tree.CatchClause[] {
  const around = enclosing(node, "TryStatement", "Lambda", "MethodDeclaration");
  return around?.kind === "TryStatement" ? [...around.catches, ...catchesAround(around)] : [];
}
