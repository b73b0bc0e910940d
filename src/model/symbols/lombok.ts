import type * as tree from "../../syntax/tree.js";
import { descendantsOf, enclosing } from "../../syntax/walk.js";
import { remembered } from "../memory.js";
import type { Program } from "../program.js";
import { isLombok, mayUseLombok } from "./lombok/annotations.js";
import type { Generated } from "./lombok/members.js";
import { ClassSymbol, type MemberSort } from "./symbol.js";

const ALWAYS_POSSIBLE = ["builder", "toBuilder", "equals", "canEqual", "hashCode", "toString"];

interface LombokUse {
  /** The simple names of Lombok's annotations on a class and its members. */
  readonly annotations: ReadonlySet<string>;
  /** The strings in them, which may name a generated member. */
  readonly givenNames: readonly string[];
  readonly fieldNames: readonly string[];
}

const lombokUseOf = remembered((_program, type: tree.TypeDeclaration): LombokUse | undefined => {
  if (!mayUseLombok(type)) return undefined;
  const members = type.body.members.filter(
    (member) => member.kind !== "TypeDeclaration" && member.kind !== "Initializer",
  );
  const annotations = [type, ...members].flatMap((declaration) => declaration.annotations).filter(isLombok);
  if (annotations.length === 0) return undefined;
  const literals = annotations
    .flatMap((annotation) => [...descendantsOf(annotation)])
    .filter((node) => node.kind === "Literal");
  return {
    annotations: new Set(annotations.map((annotation) => annotation.type.name.text)),
    givenNames: literals.map(({ text }) => text.slice(1, -1)),
    fieldNames: members
      .flatMap((member) => (member.kind === "FieldDeclaration" ? member.declarators : []))
      .map(({ name }) => name.text.toLowerCase()),
  };
});

function uses(use: LombokUse | undefined, pattern: RegExp): boolean {
  return use !== undefined && [...use.annotations].some((name) => pattern.test(name));
}

/** Whether Lombok may write a member of that name, beside those that `generatedIn` knows. */
export function lombokMayGenerate(
  program: Program,
  generated: Generated,
  type: tree.TypeDeclaration,
  sort: MemberSort,
  name: string,
): boolean {
  const outer = type.parent?.kind === "ClassBody" ? enclosing(type, "TypeDeclaration") : undefined;
  const outerUse = outer && lombokUseOf(program, outer);
  // Lombok fills in a builder class that is written by hand.
  const isBuilder = /Builder(Impl)?$/.test(type.name.text) || outerUse?.givenNames.includes(type.name.text);
  if (isBuilder && sort !== "type" && uses(outerUse, /Builder$/)) return true;
  const use = lombokUseOf(program, type);
  if (!use) return false;
  if (use.givenNames.includes(name)) return true;
  switch (sort) {
    case "constructor":
      return (
        !generated.constructors && uses(use, /Constructor$|Builder$|^(Data|Value|UtilityClass|StandardException)$/)
      );
    case "type":
      return name === "Fields"
        ? uses(use, /^FieldNameConstants$/)
        : /Builder(Impl)?$/.test(name) && uses(use, /Builder$/);
    case "field":
      if (/^\$lock$/i.test(name)) return uses(use, /Synchronized|Locked/);
      return !generated.fields && /log/i.test(name) && uses(use, /Log|Slf4j|Flogger/);
    case "method": {
      if (ALWAYS_POSSIBLE.includes(name) || uses(use, /^Delegate$/)) return true;
      if (name.startsWith("with") && uses(use, /^With/)) return true;
      if (generated.accessors) return false;
      if (/^(get|set|is)[A-Z_]/.test(name)) return true;
      return use.fieldNames.some((field) => field.endsWith(name.toLowerCase()));
    }
  }
}

/** Whether Lombok may make the fields of a class final, or its members static, without their saying so. */
export function lombokMayAddModifiers(program: Program, type: tree.TypeDeclaration): boolean {
  return uses(lombokUseOf(program, type), /^(Value|FieldDefaults|UtilityClass)$/);
}

/** Lombok moves the initializer of a field with `@Builder.Default` into a static method. */
export function isBuilderDefault(member: tree.Member): boolean {
  return member.kind === "FieldDeclaration" && member.annotations.some(({ type }) => type.name.text === "Default");
}

/** If Lombok did not write the member after all, the code would still compile, and mean the other one. */
export function describeHiding({ simpleName }: ClassSymbol, name: string): string {
  return `${simpleName}.${name}, which Lombok would generate in front of another ${name},`;
}
