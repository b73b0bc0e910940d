// Methods and constructors as Javadoc writes them: `Class#name(Type, Type)`.
import { classesOfSegments, scopeOfDoc } from "../../model/names/javadoc.js";
import type { Program } from "../../model/program.js";
import { methodsOf } from "../../model/symbols/members.js";
import { enclosingClassOf } from "../../model/symbols/source-class.js";
import { ClassSymbol, type MethodSymbol } from "../../model/symbols/symbol.js";
import { describeType } from "../../model/types/describe.js";
import { erasure } from "../../model/types/substitution.js";
import { simpleNameOf } from "../../refactor/import-effects.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type * as tree from "../../syntax/tree.js";

/** Its range is that of the member's name. */
interface Link extends tree.Range {
  readonly comment: tree.Comment;
  /** The classes in which the name is looked up, in turn. */
  readonly owners: readonly ClassSymbol[];
  readonly parameters: string | undefined;
}

/** Whether a method has these parameters, such as `String, int[] sizes`. A type may be erased, and lack its package. */
export function hasParameters({ signature }: MethodSymbol, list: string): boolean {
  let plain = list.replace(/^\s*(\*|\/\/\/)/gm, " ").replaceAll("\\", "");
  while (/<[^<>]*>/.test(plain)) plain = plain.replace(/<[^<>]*>/g, "");
  const written =
    plain.trim() === ""
      ? []
      : plain.split(",").map(
          (each) =>
            each
              .replace(/\s*(\.\.\.|\[\s*\])/g, "[] ")
              .replaceAll(" [", "[")
              .trim()
              .split(/\s+/)[0],
        );
  return (
    written.length === signature.parameters.length &&
    signature.parameters.every((type, index) =>
      [erasure(type), type].some((each) => {
        const [name, wanted = ""] = [describeType(each, "qualified").replace(/<.*>/, ""), written[index]];
        return `.${name}`.endsWith(`.${wanted}`);
      }),
    )
  );
}

/** The references in a file's Javadoc to methods of a name. */
export function docReferencesTo(
  program: Program,
  file: SourceFile,
  name: string,
): (Link & { methods: MethodSymbol[] })[] {
  return linksTo(program, file, name).map((link) => {
    const { owners, parameters } = link;
    const offers = owners.map((symbol) =>
      methodsOf(symbol, name).found.filter((method) => parameters === undefined || hasParameters(method, parameters)),
    );
    // Several where the reference leaves out the parameters.
    return { ...link, methods: offers.find(({ length }) => length > 0) ?? [] };
  });
}

export function docLinksToConstructors(program: Program, file: SourceFile, className: string): Link[] {
  return linksTo(program, file, simpleNameOf(className)).filter(({ owners }) =>
    owners.some(({ qualifiedName }) => qualifiedName === className),
  );
}

function linksTo(program: Program, file: SourceFile, name: string): Link[] {
  if (!file.text.includes(`#${name}`)) return [];
  const pattern = new RegExp(
    String.raw`(?<=[\s*/\[(])([\p{ID_Continue}$.]*)#${name.replaceAll("$", "\\$")}(?![\p{ID_Continue}$])(?:\(([^)]*)\))?`,
    "gu",
  );
  return file.comments
    .filter(({ kind, start }) => kind === "doc" || file.text.startsWith("///", start))
    .flatMap((comment) =>
      Array.from(file.textOf(comment).matchAll(pattern), ({ 1: owner = "", 2: parameters, index }) => {
        const start = comment.start + index + owner.length + 1;
        const segments = owner.split(".").map((text) => ({ text, start, end: start }));
        const place = scopeOfDoc({ file, comment, segments, isMember: true });
        const owners =
          owner === ""
            ? classesAround(program, place)
            : [classesOfSegments(program, segments, place).at(-1) ?? []].flat();
        return { start, end: start + name.length, comment, owners, parameters };
      }),
    );
}

function classesAround(program: Program, place: tree.Node): ClassSymbol[] {
  const classes: ClassSymbol[] = [];
  for (let around = enclosingClassOf(program, place); around; around = around.outer) classes.push(around);
  return classes;
}
