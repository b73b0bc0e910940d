export interface Range {
  readonly start: number;
  readonly end: number;
}
export interface Identifier extends Range {
  readonly text: string;
}
export interface Comment extends Range {
  readonly kind: "line" | "block" | "doc";
}
interface NodeOf<Kind extends string> extends Range {
  readonly kind: Kind;
  readonly parent: Node | undefined;
}
export interface CompilationUnit extends NodeOf<"CompilationUnit"> {
  readonly package: PackageDeclaration | undefined;
  readonly imports: readonly ImportDeclaration[];
  readonly types: readonly TypeDeclaration[];
  readonly module: ModuleDeclaration | undefined;
}
export interface PackageDeclaration extends NodeOf<"PackageDeclaration"> {
  readonly annotations: readonly Annotation[];
  readonly segments: readonly Identifier[];
}
export interface ImportDeclaration extends NodeOf<"ImportDeclaration"> {
  readonly segments: readonly Identifier[];
  readonly isStatic: boolean;
  readonly isOnDemand: boolean;
  readonly isModule: boolean;
}
export interface ModuleDeclaration extends NodeOf<"ModuleDeclaration"> {
  readonly annotations: readonly Annotation[];
  readonly name: string;
  readonly directives: readonly ModuleDirective[];
}
export interface ModuleDirective extends NodeOf<"ModuleDirective"> {
  readonly keyword: "requires" | "exports" | "opens" | "uses" | "provides";
  readonly name: string | undefined;
  readonly targets: readonly string[];
  readonly types: readonly ClassType[];
}
export type ModifierKeyword =
  | "public"
  | "protected"
  | "private"
  | "static"
  | "abstract"
  | "final"
  | "native"
  | "synchronized"
  | "transient"
  | "volatile"
  | "strictfp"
  | "default"
  | "sealed"
  | "non-sealed";
export interface Modifier extends Range {
  readonly keyword: ModifierKeyword;
}
export interface Modified {
  readonly modifiers: readonly Modifier[];
  readonly annotations: readonly Annotation[];
}
export type TypeDeclarationForm = "class" | "interface" | "enum" | "record" | "annotation";
export interface TypeDeclaration extends NodeOf<"TypeDeclaration">, Modified {
  readonly form: TypeDeclarationForm;
  readonly isImplicit: boolean;
  readonly keywordStart: number;
  readonly name: Identifier;
  readonly typeParameters: readonly TypeParameter[];
  readonly superclass: ClassType | undefined;
  readonly interfaces: readonly ClassType[];
  readonly permits: readonly ClassType[];
  readonly components: readonly Parameter[];
  readonly body: ClassBody;
}
export interface ClassBody extends NodeOf<"ClassBody"> {
  readonly members: readonly Member[];
  readonly memberTypes: readonly TypeDeclaration[];
}
export type Member =
  TypeDeclaration | FieldDeclaration | MethodDeclaration | ConstructorDeclaration | Initializer | EnumConstant;
export interface FieldDeclaration extends NodeOf<"FieldDeclaration">, Modified {
  readonly type: TypeNode;
  readonly declarators: readonly VariableDeclarator[];
}
export interface VariableDeclarator extends NodeOf<"VariableDeclarator"> {
  readonly name: Identifier;
  readonly dimensions: number;
  readonly hasInitializer: boolean;
  readonly initializer: Expression | undefined;
}
interface Executable extends Modified {
  readonly name: Identifier;
  readonly typeParameters: readonly TypeParameter[];
  readonly receiver: ReceiverParameter | undefined;
  readonly parameters: readonly Parameter[];
  readonly parameterList: Range;
  readonly throws: readonly ClassType[];
}
export interface MethodDeclaration extends NodeOf<"MethodDeclaration">, Executable {
  readonly returnType: TypeNode;
  readonly dimensions: number;
  readonly hasBody: boolean;
  readonly body: Block | undefined;
  readonly defaultValue: ElementValue | undefined;
}
export interface ConstructorDeclaration extends NodeOf<"ConstructorDeclaration">, Executable {
  readonly isCompact: boolean;
  readonly body: Block;
}
export interface Initializer extends NodeOf<"Initializer"> {
  readonly isStatic: boolean;
  readonly body: Block;
}
export interface EnumConstant extends NodeOf<"EnumConstant"> {
  readonly annotations: readonly Annotation[];
  readonly name: Identifier;
  readonly arguments: readonly Expression[];
  readonly body: ClassBody | undefined;
}
export interface Parameter extends NodeOf<"Parameter">, Modified {
  readonly type: TypeNode | undefined;
  readonly isVarargs: boolean;
  readonly name: Identifier;
  readonly dimensions: number;
}
export interface ReceiverParameter extends NodeOf<"ReceiverParameter"> {
  readonly annotations: readonly Annotation[];
  readonly type: TypeNode;
}
export interface TypeParameter extends NodeOf<"TypeParameter"> {
  readonly annotations: readonly Annotation[];
  readonly name: Identifier;
  readonly bounds: readonly ClassType[];
}
export interface Annotation extends NodeOf<"Annotation"> {
  readonly type: ClassType;
  readonly elements: readonly ElementValuePair[];
}
export interface ElementValuePair extends NodeOf<"ElementValuePair"> {
  readonly name: Identifier | undefined;
  readonly value: ElementValue;
}
export interface ElementValueArray extends NodeOf<"ElementValueArray"> {
  readonly values: readonly ElementValue[];
}
export type ElementValue = Expression | Annotation | ElementValueArray;
export type TypeNode = PrimitiveType | ClassType | ArrayType | Wildcard | UnionType | IntersectionType;
export type PrimitiveName = "boolean" | "byte" | "short" | "char" | "int" | "long" | "float" | "double" | "void";
export interface PrimitiveType extends NodeOf<"PrimitiveType"> {
  readonly annotations: readonly Annotation[];
  readonly name: PrimitiveName;
}
export interface ClassType extends NodeOf<"ClassType"> {
  readonly qualifier: ClassType | undefined;
  readonly annotations: readonly Annotation[];
  readonly name: Identifier;
  readonly typeArguments: readonly TypeNode[] | undefined;
}
export interface ArrayType extends NodeOf<"ArrayType"> {
  readonly component: TypeNode;
  readonly annotations: readonly Annotation[];
}
export interface Wildcard extends NodeOf<"Wildcard"> {
  readonly annotations: readonly Annotation[];
  readonly variance: "extends" | "super" | undefined;
  readonly bound: TypeNode | undefined;
}
export interface UnionType extends NodeOf<"UnionType"> {
  readonly types: readonly ClassType[];
}
export interface IntersectionType extends NodeOf<"IntersectionType"> {
  readonly types: readonly TypeNode[];
}
export type Statement =
  | Block
  | LocalVariableDeclaration
  | TypeDeclaration
  | EmptyStatement
  | LabeledStatement
  | ExpressionStatement
  | IfStatement
  | AssertStatement
  | SwitchStatement
  | WhileStatement
  | DoStatement
  | ForStatement
  | EnhancedForStatement
  | BreakStatement
  | ContinueStatement
  | YieldStatement
  | ReturnStatement
  | ThrowStatement
  | SynchronizedStatement
  | TryStatement
  | ConstructorInvocation;
export interface Block extends NodeOf<"Block"> {
  readonly statements: readonly Statement[];
}
export interface LocalVariableDeclaration extends NodeOf<"LocalVariableDeclaration">, Modified {
  readonly type: TypeNode | undefined;
  readonly declarators: readonly VariableDeclarator[];
}
export type EmptyStatement = NodeOf<"EmptyStatement">;
export interface LabeledStatement extends NodeOf<"LabeledStatement"> {
  readonly label: Identifier;
  readonly body: Statement;
}
export interface ExpressionStatement extends NodeOf<"ExpressionStatement"> {
  readonly expression: Expression;
}
export interface IfStatement extends NodeOf<"IfStatement"> {
  readonly condition: Expression;
  readonly consequence: Statement;
  readonly alternative: Statement | undefined;
}
export interface AssertStatement extends NodeOf<"AssertStatement"> {
  readonly condition: Expression;
  readonly message: Expression | undefined;
}
export interface SwitchStatement extends NodeOf<"SwitchStatement"> {
  readonly selector: Expression;
  readonly cases: readonly SwitchCase[];
}
export interface SwitchCase extends NodeOf<"SwitchCase"> {
  readonly labels: readonly (Expression | Pattern)[];
  readonly isDefault: boolean;
  readonly guard: Expression | undefined;
  readonly isRule: boolean;
  readonly statements: readonly Statement[];
}
export interface WhileStatement extends NodeOf<"WhileStatement"> {
  readonly condition: Expression;
  readonly body: Statement;
}
export interface DoStatement extends NodeOf<"DoStatement"> {
  readonly body: Statement;
  readonly condition: Expression;
}
export interface ForStatement extends NodeOf<"ForStatement"> {
  readonly initializers: readonly (LocalVariableDeclaration | Expression)[];
  readonly condition: Expression | undefined;
  readonly updates: readonly Expression[];
  readonly body: Statement;
}
export interface EnhancedForStatement extends NodeOf<"EnhancedForStatement"> {
  readonly variable: LocalVariableDeclaration;
  readonly iterable: Expression;
  readonly body: Statement;
}
export interface BreakStatement extends NodeOf<"BreakStatement"> {
  readonly label: Identifier | undefined;
}
export interface ContinueStatement extends NodeOf<"ContinueStatement"> {
  readonly label: Identifier | undefined;
}
export interface YieldStatement extends NodeOf<"YieldStatement"> {
  readonly expression: Expression;
}
export interface ReturnStatement extends NodeOf<"ReturnStatement"> {
  readonly expression: Expression | undefined;
}
export interface ThrowStatement extends NodeOf<"ThrowStatement"> {
  readonly expression: Expression;
}
export interface SynchronizedStatement extends NodeOf<"SynchronizedStatement"> {
  readonly lock: Expression;
  readonly body: Block;
}
export interface TryStatement extends NodeOf<"TryStatement"> {
  readonly resources: readonly (LocalVariableDeclaration | Expression)[];
  readonly body: Block;
  readonly catches: readonly CatchClause[];
  readonly finalizer: Block | undefined;
}
export interface CatchClause extends NodeOf<"CatchClause"> {
  readonly parameter: Parameter;
  readonly body: Block;
}
interface WithArguments {
  readonly typeArguments: readonly TypeNode[];
  readonly arguments: readonly Expression[];
  readonly argumentList: Range;
}
export interface ConstructorInvocation extends NodeOf<"ConstructorInvocation">, WithArguments {
  readonly qualifier: Expression | undefined;
  readonly keyword: Identifier;
}
export type Pattern = TypePattern | RecordPattern | UnnamedPattern;
export interface TypePattern extends NodeOf<"TypePattern">, Modified {
  readonly type: TypeNode | undefined;
  readonly name: Identifier;
}
export interface RecordPattern extends NodeOf<"RecordPattern"> {
  readonly type: TypeNode;
  readonly components: readonly Pattern[];
}
export type UnnamedPattern = NodeOf<"UnnamedPattern">;
export type Expression =
  | Literal
  | Name
  | FieldAccess
  | This
  | Super
  | ClassLiteral
  | Parenthesized
  | ClassInstanceCreation
  | ArrayCreation
  | ArrayInitializer
  | ArrayAccess
  | MethodInvocation
  | MethodReference
  | Unary
  | Cast
  | Binary
  | InstanceOf
  | Conditional
  | Assignment
  | Lambda
  | SwitchExpression;
export interface Literal extends NodeOf<"Literal"> {
  readonly form: "int" | "long" | "float" | "double" | "boolean" | "char" | "string" | "textBlock" | "null";
  readonly text: string;
}
export interface Name extends NodeOf<"Name"> {
  readonly name: Identifier;
}
export interface FieldAccess extends NodeOf<"FieldAccess"> {
  readonly target: Expression;
  readonly name: Identifier;
}
export interface This extends NodeOf<"This"> {
  readonly qualifier: ClassType | undefined;
}
export interface Super extends NodeOf<"Super"> {
  readonly qualifier: ClassType | undefined;
}
export interface ClassLiteral extends NodeOf<"ClassLiteral"> {
  readonly type: TypeNode;
}
export interface Parenthesized extends NodeOf<"Parenthesized"> {
  readonly expression: Expression;
}
export interface ClassInstanceCreation extends NodeOf<"ClassInstanceCreation">, WithArguments {
  readonly qualifier: Expression | undefined;
  readonly newStart: number;
  readonly type: ClassType;
  readonly body: ClassBody | undefined;
}
export interface ArrayCreation extends NodeOf<"ArrayCreation"> {
  readonly elementType: TypeNode;
  readonly lengths: readonly Expression[];
  readonly dimensions: number;
  readonly annotations: readonly Annotation[];
  readonly initializer: ArrayInitializer | undefined;
}
export interface ArrayInitializer extends NodeOf<"ArrayInitializer"> {
  readonly elements: readonly Expression[];
}
export interface ArrayAccess extends NodeOf<"ArrayAccess"> {
  readonly array: Expression;
  readonly index: Expression;
}
export interface MethodInvocation extends NodeOf<"MethodInvocation">, WithArguments {
  readonly target: Expression | undefined;
  readonly name: Identifier;
}
export interface MethodReference extends NodeOf<"MethodReference"> {
  readonly target: Expression | ClassType | ArrayType;
  readonly typeArguments: readonly TypeNode[];
  readonly name: Identifier;
}
export interface Unary extends NodeOf<"Unary"> {
  readonly operator: "+" | "-" | "!" | "~" | "++" | "--";
  readonly isPostfix: boolean;
  readonly operand: Expression;
}
export interface Cast extends NodeOf<"Cast"> {
  readonly type: TypeNode;
  readonly expression: Expression;
}
export type BinaryOperator =
  | "*"
  | "/"
  | "%"
  | "+"
  | "-"
  | "<<"
  | ">>"
  | ">>>"
  | "<"
  | ">"
  | "<="
  | ">="
  | "=="
  | "!="
  | "&"
  | "^"
  | "|"
  | "&&"
  | "||";
export interface Binary extends NodeOf<"Binary"> {
  readonly left: Expression;
  readonly operator: BinaryOperator;
  readonly right: Expression;
}
export interface InstanceOf extends NodeOf<"InstanceOf"> {
  readonly expression: Expression;
  readonly test: TypeNode | Pattern;
}
export interface Conditional extends NodeOf<"Conditional"> {
  readonly condition: Expression;
  readonly consequence: Expression;
  readonly alternative: Expression;
}
export interface Assignment extends NodeOf<"Assignment"> {
  readonly target: Expression;
  readonly operator: "=" | "*=" | "/=" | "%=" | "+=" | "-=" | "<<=" | ">>=" | ">>>=" | "&=" | "^=" | "|=";
  readonly value: Expression;
}
export interface Lambda extends NodeOf<"Lambda"> {
  readonly parameters: readonly Parameter[];
  readonly body: Expression | Block;
}
export interface SwitchExpression extends NodeOf<"SwitchExpression"> {
  readonly selector: Expression;
  readonly cases: readonly SwitchCase[];
}
export type Node =
  | CompilationUnit
  | PackageDeclaration
  | ImportDeclaration
  | ModuleDeclaration
  | ModuleDirective
  | ClassBody
  | Member
  | VariableDeclarator
  | Parameter
  | ReceiverParameter
  | TypeParameter
  | Annotation
  | ElementValuePair
  | ElementValueArray
  | TypeNode
  | Statement
  | SwitchCase
  | CatchClause
  | Pattern
  | Expression;
export type NodeKind = Node["kind"];
export type NodeOfKind<Kind extends NodeKind> = Extract<
  Node,
  {
    readonly kind: Kind;
  }
>;
export {};
