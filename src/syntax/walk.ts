import type { Node, NodeKind, NodeOfKind } from "./tree.js";

/** The properties of each kind that hold nodes, in source order. @internal */
export const CHILD_KEYS: { readonly [Kind in NodeKind]: readonly (keyof NodeOfKind<Kind>)[] } = {
  CompilationUnit: ["package", "imports", "types", "module"],
  PackageDeclaration: ["annotations"],
  ImportDeclaration: [],
  ModuleDeclaration: ["annotations", "directives"],
  ModuleDirective: ["types"],
  TypeDeclaration: ["annotations", "typeParameters", "components", "superclass", "interfaces", "permits", "body"],
  ClassBody: ["members"],
  FieldDeclaration: ["annotations", "type", "declarators"],
  VariableDeclarator: ["initializer"],
  MethodDeclaration: [
    "annotations",
    "typeParameters",
    "returnType",
    "receiver",
    "parameters",
    "throws",
    "defaultValue",
    "body",
  ],
  ConstructorDeclaration: ["annotations", "typeParameters", "receiver", "parameters", "throws", "body"],
  Initializer: ["body"],
  EnumConstant: ["annotations", "arguments", "body"],
  Parameter: ["annotations", "type"],
  ReceiverParameter: ["annotations", "type"],
  TypeParameter: ["annotations", "bounds"],
  Annotation: ["type", "elements"],
  ElementValuePair: ["value"],
  ElementValueArray: ["values"],
  PrimitiveType: ["annotations"],
  ClassType: ["qualifier", "annotations", "typeArguments"],
  ArrayType: ["component", "annotations"],
  Wildcard: ["annotations", "bound"],
  UnionType: ["types"],
  IntersectionType: ["types"],
  Block: ["statements"],
  LocalVariableDeclaration: ["annotations", "type", "declarators"],
  EmptyStatement: [],
  LabeledStatement: ["body"],
  ExpressionStatement: ["expression"],
  IfStatement: ["condition", "consequence", "alternative"],
  AssertStatement: ["condition", "message"],
  SwitchStatement: ["selector", "cases"],
  SwitchCase: ["labels", "guard", "statements"],
  WhileStatement: ["condition", "body"],
  DoStatement: ["body", "condition"],
  ForStatement: ["initializers", "condition", "updates", "body"],
  EnhancedForStatement: ["variable", "iterable", "body"],
  BreakStatement: [],
  ContinueStatement: [],
  YieldStatement: ["expression"],
  ReturnStatement: ["expression"],
  ThrowStatement: ["expression"],
  SynchronizedStatement: ["lock", "body"],
  TryStatement: ["resources", "body", "catches", "finalizer"],
  CatchClause: ["parameter", "body"],
  ConstructorInvocation: ["qualifier", "typeArguments", "arguments"],
  TypePattern: ["annotations", "type"],
  RecordPattern: ["type", "components"],
  UnnamedPattern: [],
  Literal: [],
  Name: [],
  FieldAccess: ["target"],
  This: ["qualifier"],
  Super: ["qualifier"],
  ClassLiteral: ["type"],
  Parenthesized: ["expression"],
  ClassInstanceCreation: ["qualifier", "typeArguments", "type", "arguments", "body"],
  ArrayCreation: ["elementType", "annotations", "lengths", "initializer"],
  ArrayInitializer: ["elements"],
  ArrayAccess: ["array", "index"],
  MethodInvocation: ["target", "typeArguments", "arguments"],
  MethodReference: ["target", "typeArguments"],
  Unary: ["operand"],
  Cast: ["type", "expression"],
  Binary: ["left", "right"],
  InstanceOf: ["expression", "test"],
  Conditional: ["condition", "consequence", "alternative"],
  Assignment: ["target", "value"],
  Lambda: ["parameters", "body"],
  SwitchExpression: ["selector", "cases"],
};

/** @internal */
export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  const properties = node as unknown as Record<string, Node | readonly Node[] | undefined>;
  for (const key of CHILD_KEYS[node.kind] as readonly string[]) {
    const value = properties[key];
    if (value === undefined) continue;
    if ("kind" in value) children.push(value);
    else for (const child of value) children.push(child);
  }
  return children;
}

/**
 * The node and all below it, in source order, parsed as they are reached. A node for which `enter` is
 * false is given, but not its children. It needs no stack, so a sum of 10,000 terms is no danger.
 */
export function* descendantsOf(root: Node, enter?: (node: Node) => boolean): Generator<Node, void> {
  const pending: Node[] = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    yield node;
    if (enter && !enter(node)) continue;
    const children = childrenOf(node);
    for (let child = children.pop(); child; child = children.pop()) pending.push(child);
  }
}

/** The nearest node of one of these kinds around `node`. */
export function enclosing<Kind extends NodeKind>(node: Node, ...kinds: Kind[]): NodeOfKind<Kind> | undefined {
  for (let around = node.parent; around; around = around.parent) {
    if ((kinds as NodeKind[]).includes(around.kind)) return around as NodeOfKind<Kind>;
  }
  return undefined;
}

/** Whether `node` is `ancestor` or lies below it. @internal */
export function isWithin(node: Node, ancestor: Node): boolean {
  for (let around: Node | undefined = node; around; around = around.parent) if (around === ancestor) return true;
  return false;
}
