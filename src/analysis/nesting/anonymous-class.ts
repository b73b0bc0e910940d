import type { Program } from "../../model/program.js";
import { isStaticMember } from "../../model/symbols/modifiers.js";
import { classSymbolOf } from "../../model/symbols/source-class.js";
import type { ClassSymbol } from "../../model/symbols/symbol.js";
import { createdClassOf } from "../../model/typing/creations.js";
import { fileOf } from "../../syntax/files.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type * as tree from "../../syntax/tree.js";
import { enclosing } from "../../syntax/walk.js";
import { mayOverflowMethod } from "../effects/code-size.js";
import { findIllegalFieldUse } from "../effects/initializer-rules.js";
import { memberOf } from "../runtime/class-initialization.js";
import { constructorsIn, hasEnclosingInstance } from "./outer-uses.js";

/** An anonymous class, with what most questions about it start from. */
export interface AnonymousClass {
  readonly program: Program;
  readonly file: SourceFile;
  readonly release: number;
  readonly creation: tree.ClassInstanceCreation;
  readonly classBody: tree.ClassBody;
  /** The member of the enclosing class that holds it. */
  readonly member: tree.Member;
  readonly anonymous: ClassSymbol;
  /** The class or interface after `new`. */
  readonly created: ClassSymbol;
  /** Its instance initializers. */
  readonly blocks: readonly tree.Block[];
  /** Those of all blocks, in order. */
  readonly statements: readonly tree.Statement[];
}

export function anonymousClassOf(program: Program, creation: tree.ClassInstanceCreation): AnonymousClass {
  const [classBody, member] = [creation.body, memberOf(creation)];
  if (!classBody || !member) throw new TypeError("the creation has no class body");
  const file = fileOf(creation);
  const { release } = program.sources.moduleOf(file);
  const [anonymous, created] = [classSymbolOf(program, creation), createdClassOf(program, creation)];
  const blocks = classBody.members.flatMap((each) =>
    each.kind === "Initializer" && !each.isStatic ? [each.body] : [],
  );
  const statements = blocks.flatMap((block) => block.statements).filter(({ kind }) => kind !== "EmptyStatement");
  return { program, file, release, creation, classBody, member, anonymous, created, blocks, statements };
}

/** Whether the code of its initializers would be legal in the method or initializer around it, and fit there. */
export function mayJoinCodeAround(site: AnonymousClass): boolean {
  const { program, creation, blocks } = site;
  return (
    !mayOverflowMethod(program, creation) &&
    !isInLambdaOfPrologue(site) &&
    !blocks.some((block) => findIllegalFieldUse(program, creation, block))
  );
}

/** Before Java 9, javac miscompiles such a lambda if it comes to use an enclosing instance. */
function isInLambdaOfPrologue({ creation, anonymous, release }: AnonymousClass): boolean {
  const isInPrologue = enclosing(creation, "ConstructorInvocation", "ClassBody")?.kind === "ConstructorInvocation";
  return isInPrologue && release <= 8 && !!anonymous.outer && hasEnclosingInstance(anonymous.outer);
}

/** Where no checked exception could be caught or declared, there is none, even in code that is partly unknown. */
export function mayThrowChecked({ creation, member, anonymous }: AnonymousClass): boolean {
  const around = enclosing(creation, "Lambda", "TryStatement", "ClassBody");
  if (around?.kind !== "ClassBody") return true;
  if (member.kind === "MethodDeclaration" || member.kind === "ConstructorDeclaration") return member.throws.length > 0;
  if (isStaticMember(member)) return false;
  const owner = anonymous.outer?.declaration;
  return owner?.kind !== "TypeDeclaration" || constructorsIn(owner).some(({ throws }) => throws.length > 0);
}
