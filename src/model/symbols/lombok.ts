import { fileOf } from "../../syntax/files.js";
import type * as tree from "../../syntax/tree.js";
import { descendantsOf, enclosing } from "../../syntax/walk.js";
import { remembered } from "../memory.js";
import type { Program } from "../program.js";
import type { MemberSort } from "./symbol.js";

/** Annotations that `import lombok.*` or the like may bring, and that add members or modifiers. */
const GENERATORS =
  /^(Data|Value|Getter|Setter|With|WithBy|Wither|Builder|SuperBuilder|\w+ArgsConstructor|EqualsAndHashCode|ToString|Delegate|FieldDefaults|FieldNameConstants|UtilityClass|StandardException|Synchronized|Locked|\w*Log\w*|X?Slf4j|Flogger)$/;

const ALWAYS_POSSIBLE = ["builder", "toBuilder", "equals", "canEqual", "hashCode", "toString"];

interface LombokUse {
  /** The simple names of Lombok's annotations on a class and its members. */
  readonly annotations: ReadonlySet<string>;
  /** The strings in them, which may name a generated member. */
  readonly givenNames: readonly string[];
  readonly fieldNames: readonly string[];
}

/** Read from the imports alone, since Lombok's jar is often missing. */
const lombokUseOf = remembered((_program, type: tree.TypeDeclaration): LombokUse | undefined => {
  const file = fileOf(type);
  if (!file.mayMention("lombok") || file.offsetsOf("lombok").length === 0) return undefined;
  const imports = file.unit.imports.filter(({ segments }) => segments[0]?.text === "lombok");
  const isLombok = ({ type: name }: tree.Annotation): boolean =>
    file.textOf(name).startsWith("lombok.") ||
    imports.some(({ segments, isOnDemand }) =>
      isOnDemand ? GENERATORS.test(name.name.text) : segments.at(-1)?.text === name.name.text,
    );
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

export function lombokMayGenerate(
  program: Program,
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
      return uses(use, /Constructor$|Builder$|^(Data|Value|UtilityClass|StandardException)$/);
    case "type":
      return name === "Fields"
        ? uses(use, /^FieldNameConstants$/)
        : /Builder(Impl)?$/.test(name) && uses(use, /Builder$/);
    case "field":
      return /^(log|logger|\$lock)$/i.test(name) && uses(use, /Log|Slf4j|Flogger|Synchronized|Locked/);
    case "method": {
      if (ALWAYS_POSSIBLE.includes(name) || uses(use, /^Delegate$/) || /^(get|set|is|with)[A-Z_]/.test(name))
        return true;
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
