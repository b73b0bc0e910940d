import {
  type Context,
  type JavaClass,
  type JavaType,
  type Model,
  isUnknown,
  known,
  notACandidate,
  skip,
  type tree,
} from "denest-java";
import {
  type DetachedBody,
  type Skip,
  type ToPlainObject,
  createdClassOf,
  frameworkIdiomOf,
  memberOf,
  releaseOf,
} from "denest-java/kit";

export const SHAPE_REASONS = {
  "abstract-type": "{type} is {what}, and cannot be created without a body",
  "framework-idiom": "it is {idiom}, which is meant to be written as a subclass",
} as const;

/** An anonymous subclass with nothing but initializer blocks, and perhaps a `serialVersionUID`. */
interface Shape extends ToPlainObject {
  readonly classBody: tree.ClassBody;
  readonly created: JavaClass;
  readonly release: number;
  readonly blocks: readonly tree.Block[];
  /** Those of all blocks, in order. */
  readonly statements: readonly tree.Statement[];
}

export interface Site extends Shape {
  readonly context: Context;
  readonly body: DetachedBody;
}

/** By syntax alone: the body has an initializer block, or next to nothing. */
export function mayBeSite({ body }: tree.ClassInstanceCreation): boolean {
  return !!body && (body.members.some(isInstanceInitializer) || body.members.every(isSerialVersion));
}

export function shapeOf(
  model: Model,
  creation: tree.ClassInstanceCreation,
): Shape | Skip<keyof typeof SHAPE_REASONS | "extra-members"> | typeof notACandidate {
  const classBody = creation.body;
  if (!classBody || !memberOf(creation)) return notACandidate;
  const blocks = classBody.members.filter(isInstanceInitializer).map(({ body }) => body);
  const found = createdClassOf(model, creation);
  const abstract = !isUnknown(found) && found.isAbstract ? found : undefined;
  // Elsewhere an empty body is nearly always meant: a type token, a lock, a way to reach a protected constructor.
  if (blocks.length === 0 && (isUnknown(found) || abstract || !isJdkCollection(model, found.type)))
    return notACandidate;

  const idiom = frameworkIdiomOf(model, creation);
  if (idiom) return skip("framework-idiom", { values: { idiom } });
  if (abstract) {
    const what = abstract.isInterface ? "an interface" : "abstract";
    return skip("abstract-type", { values: { type: abstract.simpleName, what } });
  }
  const extra = classBody.members.find((each) => !isInstanceInitializer(each) && !isSerialVersion(each));
  if (extra) return skip("extra-members", { values: { member: describeMember(extra) }, at: extra });

  const statements = blocks.flatMap((block) => block.statements).filter(({ kind }) => kind !== "EmptyStatement");
  const [created, release] = [known(found), releaseOf(model, creation)];
  return { kind: "plain-object", creation, classBody, created, release, blocks, statements };
}

export function isJdkCollection(model: Model, type: JavaType): boolean {
  const containers =
    type.kind === "class" && type.name.startsWith("java.") ? ["java.util.Collection", "java.util.Map"] : [];
  return containers.some((name) => model.isSubtype(type, name) === "yes");
}

function isInstanceInitializer(member: tree.Member): member is tree.Initializer {
  return member.kind === "Initializer" && !member.isStatic;
}

function isSerialVersion(member: tree.Member): boolean {
  const isNumber = (value: tree.Expression | undefined): boolean =>
    value?.kind === "Literal" || (value?.kind === "Unary" && isNumber(value.operand));
  return (
    member.kind === "FieldDeclaration" &&
    member.declarators.every(({ name, initializer }) => name.text === "serialVersionUID" && isNumber(initializer))
  );
}

function describeMember(member: tree.Member): string {
  if (member.kind === "Initializer") return "a static initializer";
  if (member.kind === "FieldDeclaration") return `the field ${member.declarators[0]?.name.text ?? ""}`;
  return `the ${member.kind === "TypeDeclaration" ? member.form : "method"} ${member.name.text}`;
}
