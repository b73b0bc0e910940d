// The accessors, constructors and logger that Lombok writes, by the rules of its documentation.
import { once } from "../../../support/memoize.js";
import type * as tree from "../../../syntax/tree.js";
import { enclosing } from "../../../syntax/walk.js";
import { remembered } from "../../memory.js";
import type { Program } from "../../program.js";
import { PRIMITIVES, type Type } from "../../types/type.js";
import { undecided } from "../../unknown.js";
import { accessOf } from "../modifiers.js";
import { method } from "../source-members.js";
import { Access, type ClassSymbol, CONSTRUCTOR, type FieldSymbol, type MethodSymbol } from "../symbol.js";
import { accessOfLevel, type Annotated, elementOf, lombokAnnotation, mayUseLombok } from "./annotations.js";
import { IMPORT, type LombokConfig, lombokConfigAt } from "./config.js";

/** Undefined where something that we do not follow has a say, such as a prefix of field names. */
export interface Generated {
  readonly accessors: readonly MethodSymbol[] | undefined;
  readonly constructors: readonly MethodSymbol[] | undefined;
  readonly fields: readonly FieldSymbol[] | undefined;
}

const LOGGERS: Readonly<Record<string, string>> = {
  CommonsLog: "org.apache.commons.logging.Log",
  Flogger: "com.google.common.flogger.FluentLogger",
  JBossLog: "org.jboss.logging.Logger",
  Log: "java.util.logging.Logger",
  Log4j: "org.apache.log4j.Logger",
  Log4j2: "org.apache.logging.log4j.Logger",
  Slf4j: "org.slf4j.Logger",
  XSlf4j: "org.slf4j.ext.XLogger",
};

const NOTHING: Generated = { accessors: [], constructors: [], fields: [] };

export const generatedIn = remembered((program: Program, owner: ClassSymbol): Generated => {
  const type = owner.declaration;
  if (type?.kind !== "TypeDeclaration" || !mayUseLombok(type)) return NOTHING;
  const config = lombokConfigAt(program, type);
  if (config.has(IMPORT)) return { accessors: undefined, constructors: undefined, fields: undefined };
  const generator = new Generator(owner, type, config);
  return { accessors: generator.accessors(), constructors: generator.constructors(), fields: generator.loggers() };
});

interface Field {
  readonly name: string;
  readonly declaration: tree.FieldDeclaration;
  readonly declarator: tree.VariableDeclarator;
  readonly isStatic: boolean;
  readonly isFinal: boolean;
}

class Generator {
  private readonly fields: readonly Field[];

  constructor(
    private readonly owner: ClassSymbol,
    private readonly type: tree.TypeDeclaration,
    private readonly config: LombokConfig,
  ) {
    const makesFinal =
      this.has("Value") ||
      (elementOf(lombokAnnotation(type, "FieldDefaults"), "makeFinal") ?? config.get("fielddefaults.defaultfinal")) ===
        "true";
    this.fields = type.body.members.flatMap((declaration) => {
      if (declaration.kind !== "FieldDeclaration") return [];
      const isStatic = (accessOf(declaration) & Access.static) !== 0;
      const isFinal =
        (accessOf(declaration) & Access.final) !== 0 ||
        (makesFinal && !isStatic && !lombokAnnotation(declaration, "NonFinal"));
      return declaration.declarators.map((declarator) => ({
        name: declarator.name.text,
        declaration,
        declarator,
        isStatic,
        isFinal,
      }));
    });
  }

  accessors(): MethodSymbol[] | undefined {
    const hasPrefix = this.fields.some((field) => /\w/.test(this.accessorSetting(field, "prefix") ?? ""));
    if (hasPrefix || this.has("UtilityClass")) return undefined;
    // Following an object does not know yet that a chained setter returns its receiver.
    if (this.fields.some((field) => this.chains(field) && this.setterOf(field).length > 0)) return undefined;
    return this.fields.flatMap((field) => [...this.getterOf(field), ...this.setterOf(field)]);
  }

  constructors(): MethodSymbol[] | undefined {
    const { type } = this;
    const asked = ["NoArgsConstructor", "RequiredArgsConstructor", "AllArgsConstructor"].flatMap(
      (name) => lombokAnnotation(type, name) ?? [],
    );
    const isWritten = type.body.members.some(
      (member) => member.kind === "ConstructorDeclaration" && !lombokAnnotation(member, "Tolerate"),
    );
    const hasOwn = isWritten || asked.length > 0;
    const isOpaque =
      ["SuperBuilder", "StandardException", "UtilityClass"].some((name) => this.has(name)) ||
      (this.has("Builder") && !hasOwn);
    if (isOpaque || this.config.get("noargsconstructor.extraprivate") === "true") return undefined;

    const implied = hasOwn ? undefined : (lombokAnnotation(type, "Value") ?? lombokAnnotation(type, "Data"));
    return (implied ? [implied] : asked).flatMap((annotation) => {
      const level = accessOfLevel(elementOf(annotation, "access"));
      if (level === undefined) return [];
      // With a factory method, which stays unknown, the constructor is private.
      const factory = elementOf(annotation, "staticName") ?? elementOf(annotation, "staticConstructor") ?? '""';
      const fields = this.fields.filter((field) => isParameterOf(annotation.type.name.text, field));
      const access = this.owner.isEnum || factory !== '""' ? Access.private : level;
      return this.method(CONSTRUCTOR, access, fields, () => PRIMITIVES.void);
    });
  }

  loggers(): FieldSymbol[] | undefined {
    if (this.has("CustomLog")) return undefined;
    const { owner, config } = this;
    return Object.entries(LOGGERS).flatMap(([annotation, className]): FieldSymbol[] => {
      if (!this.has(annotation)) return [];
      const name = config.get("log.fieldname") || "log";
      if (this.fields.some((field) => field.name === name)) return [];
      const level = accessOfLevel(elementOf(lombokAnnotation(this.type, annotation), "access") ?? "PRIVATE");
      if (level === undefined) return [];
      const access = level | Access.final | (config.get("log.fieldisstatic") === "false" ? 0 : Access.static);
      const type = once(() => owner.table.typeNamed(className));
      const header = { name, owner, access, declaration: undefined, compiledConstant: undefined, isGenerated: true };
      return [
        {
          kind: "field",
          ...header,
          get type() {
            return type();
          },
        },
      ];
    });
  }

  private getterOf(field: Field): MethodSymbol[] {
    const access = this.accessFor(field, "Getter", this.has("Data") || this.has("Value"));
    const usesIs = isBoolean(field) && this.config.get("getter.noisprefix") !== "true";
    const names = this.namesFor(field, usesIs ? ["is", "get"] : ["get"], usesIs);
    if (access === undefined || this.isTaken(names, 0)) return [];
    return [this.method(names[0], access, [], () => this.typeOf(field))];
  }

  private setterOf(field: Field): MethodSymbol[] {
    const access = this.accessFor(field, "Setter", this.has("Data"));
    const names = this.namesFor(field, ["set"], isBoolean(field) && this.config.get("getter.noisprefix") !== "true");
    if (access === undefined || field.isFinal || this.isTaken(names, 1)) return [];
    return [this.method(names[0], access, [field], () => (this.chains(field) ? this.owner.thisType : PRIMITIVES.void))];
  }

  /** A fluent setter chains unless it is told not to, and what an annotation says goes before the config. */
  private chains(field: Field): boolean {
    const annotated = ["chain", "fluent"].map((name) => this.annotatedSetting(field, name));
    const configured = ["chain", "fluent"].map((name) => this.config.get(`accessors.${name}`));
    return (
      !field.isStatic && [...annotated, ...configured].find((value) => value !== undefined && value !== "") === "true"
    );
  }

  /** The field's own annotation overrides that of the class, which leaves out static fields. Undefined if it gets none. */
  private accessFor(field: Field, name: string, isImplied: boolean): number | undefined {
    const own = lombokAnnotation(field.declaration, name);
    const ofClass = lombokAnnotation(this.type, name);
    const isCovered = (ofClass !== undefined || isImplied) && !field.isStatic && !field.name.startsWith("$");
    const level = own || isCovered ? accessOfLevel(elementOf(own ?? ofClass, "value")) : undefined;
    return level === undefined ? undefined : level | (field.isStatic ? Access.static : 0);
  }

  /** The accessor's name, then the others that count as the same accessor. The `boolean isOpen` has `isOpen` and `setOpen`. */
  private namesFor(field: Field, prefixes: readonly string[], dropsIs: boolean): [string, ...string[]] {
    if (this.accessorSetting(field, "fluent") === "true") return [field.name];
    const stems = [...(dropsIs && /^is\P{Ll}/u.test(field.name) ? [field.name.slice("is".length)] : []), field.name];
    const keepsCase = (stem: string): boolean =>
      this.config.get("accessors.capitalization")?.toLowerCase() === "beanspec" && /^.\p{Lu}/u.test(stem);
    const names = stems.flatMap((stem) =>
      prefixes.map((prefix) => prefix + (keepsCase(stem) ? stem : stem.replace(/^./u, (first) => first.toUpperCase()))),
    );
    return names as [string, ...string[]];
  }

  /** Lombok gives way to a method of that name, in any case, that can take so many arguments of whatever type. */
  private isTaken(names: readonly string[], count: number): boolean {
    const lowered = names.map((name) => name.toLowerCase());
    return this.type.body.members.some((member) => {
      if (member.kind !== "MethodDeclaration" || !lowered.includes(member.name.text.toLowerCase())) return false;
      const { parameters } = member;
      const fits = parameters.at(-1)?.isVarargs ? count >= parameters.length - 1 : count === parameters.length;
      return fits && !lombokAnnotation(member, "Tolerate");
    });
  }

  private accessorSetting(field: Field, name: string): string | undefined {
    return this.annotatedSetting(field, name) ?? this.config.get(`accessors.${name}`);
  }

  /** From the nearest `@Accessors` that gives it: on the field, or on a class around it. */
  private annotatedSetting({ declaration }: Field, name: string): string | undefined {
    for (
      let holder: (Annotated & tree.Node) | undefined = declaration;
      holder;
      holder = enclosing(holder, "TypeDeclaration")
    ) {
      const value = elementOf(lombokAnnotation(holder, "Accessors"), name);
      if (value !== undefined) return value;
    }
    return undefined;
  }

  private method(name: string, access: number, parameters: readonly Field[], returnType: () => Type): MethodSymbol {
    const header = {
      name,
      owner: this.owner,
      access,
      arity: parameters.length,
      declaration: undefined,
      isGenerated: true,
    };
    return method(header, () => ({
      typeParameters: [],
      parameters: parameters.map((field) => this.typeOf(field)),
      returnType: returnType(),
      throws: [],
    }));
  }

  private typeOf({ name }: Field): Type {
    return this.owner.declaredFields(name)[0]?.type ?? undecided(name);
  }

  private has(annotation: string): boolean {
    return lombokAnnotation(this.type, annotation) !== undefined;
  }
}

function isBoolean({ declaration: { type }, declarator }: Field): boolean {
  return type.kind === "PrimitiveType" && type.name === "boolean" && declarator.dimensions === 0;
}

function isParameterOf(annotation: string, { name, declaration, declarator, isStatic, isFinal }: Field): boolean {
  if (annotation === "NoArgsConstructor" || isStatic || name.startsWith("$")) return false;
  // `@Builder.Default` takes the initializer away from its field.
  const isInitialized =
    declarator.initializer !== undefined && !declaration.annotations.some(({ type }) => type.name.text === "Default");
  if (annotation === "AllArgsConstructor" || annotation === "Value") return !(isFinal && isInitialized);
  return !isInitialized && (isFinal || lombokAnnotation(declaration, "NonNull") !== undefined);
}
