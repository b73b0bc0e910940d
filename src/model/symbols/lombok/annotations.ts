// Lombok's annotations are told by the imports alone, since its jar is often missing.
import { fileOf } from "../../../syntax/files.js";
import type * as tree from "../../../syntax/tree.js";
import { Access } from "../symbol.js";

/** Annotations that `import lombok.*` or the like may bring, and that add members or modifiers, or steer those that do. */
const KNOWN =
  /^(Data|Value|Getter|Setter|With|WithBy|Wither|Builder|SuperBuilder|\w+ArgsConstructor|EqualsAndHashCode|ToString|Delegate|FieldDefaults|FieldNameConstants|UtilityClass|StandardException|Synchronized|Locked|\w*Log\w*|X?Slf4j|Flogger|Accessors|NonFinal|NonNull|Tolerate)$/;

export interface Annotated extends tree.Range {
  readonly annotations: readonly tree.Annotation[];
}

export function mayUseLombok(node: tree.Node): boolean {
  const file = fileOf(node);
  return file.mayMention("lombok") && file.offsetsOf("lombok").length > 0;
}

export function isLombok(annotation: tree.Annotation): boolean {
  const file = fileOf(annotation);
  const name = annotation.type.name.text;
  if (annotation.type.qualifier) return /^(lombok|Builder)\./.test(file.textOf(annotation.type));
  const { imports } = file.unit;
  // A single import, as of Spring's `Value`, hides those on demand.
  const single = imports.find(({ segments, isOnDemand }) => !isOnDemand && segments.at(-1)?.text === name);
  if (single) return single.segments[0]?.text === "lombok";
  return KNOWN.test(name) && imports.some(({ segments, isOnDemand }) => isOnDemand && segments[0]?.text === "lombok");
}

export function lombokAnnotation({ annotations }: Annotated, name: string): tree.Annotation | undefined {
  return annotations.find((annotation) => annotation.type.name.text === name && isLombok(annotation));
}

/** An element as it is written, without a qualifier: Lombok takes only literals and enum constants. */
export function elementOf(annotation: tree.Annotation | undefined, name: string): string | undefined {
  const value = annotation?.elements.find((element) => (element.name?.text ?? "value") === name)?.value;
  if (!value) return undefined;
  return value.kind === "FieldAccess" ? value.name.text : fileOf(value).textOf(value);
}

const LEVELS: Readonly<Record<string, number>> = {
  PUBLIC: Access.public,
  PROTECTED: Access.protected,
  PRIVATE: Access.private,
};

/** The flags for an `AccessLevel`, which is public unless given. Undefined for `NONE`. */
export function accessOfLevel(level = "PUBLIC"): number | undefined {
  return level === "NONE" ? undefined : (LEVELS[level] ?? 0);
}
