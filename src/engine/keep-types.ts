import picomatch from "picomatch";
import type { Model } from "../model/model.js";
import type { ClassType, Node } from "../syntax/tree.js";

/** Gives the kept type that a site creates or extends, if any. */
export type KeptTypeOf = (site: Node, model: Model) => string | undefined;

/** A glob matches a qualified name, or what is left of it without some of its first segments. */
export function keptTypeMatcher(globs: readonly string[]): KeptTypeOf {
  if (globs.length === 0) return () => undefined;
  const matches = picomatch(globs.flatMap((glob) => [glob, `*.${glob}`]));
  return (site, model) =>
    namedTypesOf(site)
      .flatMap((type) => namesOf(type, model))
      .find((name) => matches(name));
}

function namedTypesOf(site: Node): readonly ClassType[] {
  if (site.kind === "ClassInstanceCreation") return [site.type];
  if (site.kind !== "TypeDeclaration") return [];
  return site.superclass ? [site.superclass, ...site.interfaces] : site.interfaces;
}

function namesOf(type: ClassType, _model: Model): string[] {
  return [writtenName(type)];
}

function writtenName({ qualifier, name }: ClassType): string {
  return qualifier ? `${writtenName(qualifier)}.${name.text}` : name.text;
}
