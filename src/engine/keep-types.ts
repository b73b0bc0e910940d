import type { Model } from "../model/model.js";
import type { ClassSymbol } from "../model/symbols/symbol.js";
import { createdClassOf } from "../model/typing/creations.js";
import { attempt, isUnknown } from "../model/unknown.js";
import type { Node } from "../syntax/tree.js";

/** Gives the kept type that a site creates or extends, if any. */
export type KeptTypeOf = (site: Node, model: Model) => string | undefined;

/** A glob matches a qualified name, or its last segments: `SQL` is enough for `org.apache.ibatis.jdbc.SQL`. */
export async function keptTypeMatcher(globs: readonly string[]): Promise<KeptTypeOf> {
  if (globs.length === 0) return () => undefined;
  const { default: picomatch } = await import("picomatch");
  const matches = picomatch(
    globs.flatMap((glob) => [glob, `*.${glob}`]),
    { nonegate: true },
  );
  return (site, model) =>
    typesOf(site, model)
      .map(({ qualifiedName }) => qualifiedName)
      // Every class extends Object, so `java.*` would keep every site.
      .find((name) => name !== "java.lang.Object" && matches(name));
}

/** The class that the site creates or declares, and all its supertypes. */
function typesOf(site: Node, model: Model): ClassSymbol[] {
  if (site.kind !== "ClassInstanceCreation" && site.kind !== "TypeDeclaration") return [];
  const symbol =
    site.kind === "TypeDeclaration" ? model.classOf(site) : attempt(() => createdClassOf(model.program, site));
  return isUnknown(symbol) ? [] : [...symbol.ancestry.classes.values()];
}
