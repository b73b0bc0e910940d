import { classFileNameOf } from "../analysis/nesting/class-files.js";
import { firstInstanceUseOf, hasEnclosingInstance } from "../analysis/nesting/outer-uses.js";
import { accessorsOf, capturedFieldsOf, localsUsedBy, outerFieldOf } from "../analysis/nesting/synthetic-members.js";
import type { Program } from "../model/program.js";
import { classSymbolOf } from "../model/symbols/source-class.js";
import { Access, type ClassDeclaration, type ClassSymbol, has } from "../model/symbols/symbol.js";
import { attempt, isUnknown } from "../model/unknown.js";
import type { SurveyedType } from "../report/survey/survey.js";
import type { SourceFile } from "../syntax/source-file.js";

/** In source order. */
export function nestedTypesIn(file: SourceFile): ClassDeclaration[] {
  const named = file.typeDeclarations();
  const constants = named
    .filter(({ form }) => form === "enum")
    .flatMap(({ body }) => body.members.filter((member) => member.kind === "EnumConstant"));
  const nested = [
    ...named.filter(({ parent }) => parent?.kind !== "CompilationUnit"),
    ...file.anonymousClasses(),
    ...constants.filter(({ body }) => body),
  ];
  return nested.sort((one, other) => startOf(one) - startOf(other));
}

function startOf(declaration: ClassDeclaration): number {
  return declaration.kind === "ClassInstanceCreation" ? declaration.newStart : declaration.start;
}

/** All that the survey says of a type, but for its verdict. */
export function describeNestedType(program: Program, file: SourceFile, declaration: ClassDeclaration): SurveyedType {
  const symbol = classSymbolOf(program, declaration);
  const position = file.positionOf(startOf(declaration));
  const classFile = classFileNameOf(program, symbol);
  const outerField = attempt(() => outerFieldOf(program, symbol));
  const captures = attempt(() => ({
    locals: localsUsedBy(program, symbol),
    fields: capturedFieldsOf(program, symbol),
  }));
  const accessors = accessorsOf(program, symbol);
  return {
    file: program.sources.host.displayPath(file.path),
    ...position,
    package: file.packageName,
    name: symbol.simpleName,
    kind: kindOf(symbol, declaration),
    supertype: supertypeOf(symbol),
    visibility: visibilityOf(symbol),
    depth: depthOf(symbol),
    lines: file.positionOf(declaration.end - 1).line - position.line + 1,
    ...outerInstanceOf(program, file, symbol),
    captured: isUnknown(captures) ? [] : captures.locals.map(({ name }) => name),
    javac: {
      classFile: `${classFile}.class`,
      isLikely: symbol.key.includes(":"),
      fields: [
        ...(typeof outerField === "string" ? [outerField] : []),
        ...(isUnknown(captures) ? [] : captures.fields),
      ],
      isComplete:
        !isUnknown(outerField) && !isUnknown(captures) && (symbol.nesting === "member" || !symbol.ancestry.missing),
      accessors: accessors.methods,
      constructorTwins: accessors.constructors,
    },
  };
}

function kindOf(symbol: ClassSymbol, declaration: ClassDeclaration): SurveyedType["kind"] {
  if (declaration.kind === "EnumConstant") return "enum-constant-body";
  if (declaration.kind === "ClassInstanceCreation") {
    const members = declaration.body?.members ?? [];
    const others = members.filter(
      (member) => member.kind !== "FieldDeclaration" || member.declarators[0]?.name.text !== "serialVersionUID",
    );
    return others.length > 0 && others.every(({ kind }) => kind === "Initializer") ? "double-brace" : "anonymous";
  }
  if (symbol.nesting === "local") return "local";
  if (declaration.form === "class") return symbol.isInnerMember ? "inner-member" : "static-member";
  return declaration.form === "annotation" ? "interface" : declaration.form;
}

function supertypeOf(symbol: ClassSymbol): string {
  const parents = attempt(() => symbol.superSymbols);
  if (isUnknown(parents)) return "unknown";
  return parents.find(({ key }) => key !== "java.lang.Object")?.qualifiedName ?? "java.lang.Object";
}

function visibilityOf(symbol: ClassSymbol): SurveyedType["visibility"] {
  if (symbol.nesting !== "member") return "local";
  return (["public", "protected", "private"] as const).find((name) => has(symbol, Access[name])) ?? "package";
}

function depthOf({ outer }: ClassSymbol): number {
  return outer ? depthOf(outer) + 1 : 0;
}

const MAX_CODE_LENGTH = 60;

function outerInstanceOf(
  program: Program,
  file: SourceFile,
  symbol: ClassSymbol,
): Pick<SurveyedType, "outerInstance" | "neededBy"> {
  if (!hasEnclosingInstance(symbol)) return { outerInstance: "none" };
  const use = firstInstanceUseOf(program, symbol);
  if (!use) return { outerInstance: "unused" };
  if (use.kind === "unknown") return { outerInstance: "unknown" };
  const [firstLine = ""] = file
    .textOf(use.node)
    .slice(0, MAX_CODE_LENGTH)
    .split(/[\r\n]/);
  return { outerInstance: "needed", neededBy: { ...file.positionOf(use.node.start), code: firstLine.trim() } };
}
