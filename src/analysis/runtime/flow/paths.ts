// How a value holds the object that is being followed, and where in a type that is.
import { remembered } from "../../../model/memory.js";
import type { ClassSymbol, MethodSymbol } from "../../../model/symbols/symbol.js";
import { asSuper, classBoundsOf, withoutVariables } from "../../../model/types/supertypes.js";
import type { ClassType, Type, TypeVariable } from "../../../model/types/type.js";
import { getOrCreate } from "../../../support/maps.js";

/**
 * One level of holding. That of a type parameter is named after the topmost ones that it stands for, so the elements
 * of a `List` and of a `Set` share the slot `java.lang.Iterable#0`.
 */
export type Slot = string;

export const ARRAY: Slot = "[]";
export const ELEMENT: Slot = "java.lang.Iterable#0";
/** A component of a record, which takes part in its `equals`. */
export const COMPONENT: Slot = "component";
/** Captured by a lambda, or kept in a field: it goes where its holder goes, and never comes out. */
export const CARRIED: Slot = "carried";
/** Any number of levels, in the result of a call that cannot be resolved. */
export const SOMEWHERE: Slot = "?";

/** A wrapper may wrap its like without end. So many equal slots in a row stand for that many or more. */
export const LONGEST_RUN = 3;

/** The slots from a value down to the object itself, its `Class`, or text that is made from the name of that. */
export class Path {
  readonly depth: number;
  private readonly around = new Map<Slot, Path>();
  private marked: Path | undefined;

  private constructor(
    readonly leaf: "object" | "class" | "name",
    readonly slot?: Slot,
    private readonly inner?: Path,
    /** For a path that `isWritten`, the same one without that mark. */
    private readonly unmarked?: Path,
  ) {
    this.depth = inner ? inner.depth + 1 : 0;
  }

  static readonly object = new Path("object");
  static readonly class = new Path("class");
  static readonly className = new Path("name");

  get rest(): Path {
    return this.inner ?? this;
  }

  /**
   * Whether this container got the object after it came out of the one around it. It may then be any of those that
   * were put in there, and so they have to be found.
   */
  get isWritten(): boolean {
    return this.unmarked !== undefined;
  }

  get written(): Path {
    if (this.depth === 0 || this.isWritten) return this;
    return (this.marked ??= new Path(this.leaf, this.slot, this.inner, this));
  }

  get plain(): Path {
    return this.unmarked ?? this;
  }

  get slots(): Slot[] {
    return this.slot === undefined ? [] : [this.slot, ...this.rest.slots];
  }

  /** How often the outermost slot repeats. */
  get run(): number {
    return this.slot === undefined ? 0 : this.rest.slot === this.slot ? this.rest.run + 1 : 1;
  }

  /** Outermost first. Equal paths are one object. */
  inside(...slots: readonly Slot[]): Path {
    return slots.reduceRight<Path>(
      (path, slot) =>
        path.slot === slot && path.run === LONGEST_RUN
          ? path
          : getOrCreate(path.around, slot, () => new Path(path.leaf, slot, path)),
      this,
    );
  }
}

/** What is passed to, or returned by, whatever implements a method. */
export function slotOfCall({ name, arity }: MethodSymbol, port: number | "result"): Slot {
  return `(${name}/${String(arity)}:${String(port)})`;
}

export function isSlotOfCall(slot: Slot | undefined): boolean {
  return slot?.startsWith("(") === true;
}

const slotsOfClass = remembered((_program, symbol: ClassSymbol): readonly Slot[] =>
  symbol.typeParameters.map((parameter, index) => {
    const inherited = symbol.supertypes.flatMap((supertype) =>
      supertype.arguments.flatMap((argument, at) =>
        argument === parameter ? slotOf(supertype.symbol, at).split(" ") : [],
      ),
    );
    return inherited.length > 0 ? [...new Set(inherited)].sort().join(" ") : `${symbol.key}#${String(index)}`;
  }),
);

function slotOf(symbol: ClassSymbol, index: number): Slot {
  return slotsOfClass(symbol.table.program, symbol)[index] ?? SOMEWHERE;
}

function overlap(one: Slot, other: Slot): boolean {
  return one === other || one.split(" ").some((root) => other.split(" ").includes(root));
}

/** The type argument, or the component type, that a slot stands for. */
export function typeInSlot(type: Type, slot: Slot): Type | undefined {
  const array = withoutVariables(type);
  if (array.kind === "array") return slot === ARRAY ? array.component : undefined;
  for (const bound of classBoundsOf(type)) {
    for (const ancestor of bound.symbol.ancestry.classes.values()) {
      const index = ancestor.typeParameters.findIndex((_, at) => overlap(slotOf(ancestor, at), slot));
      if (index >= 0) return asSuper(bound, ancestor)?.arguments[index];
    }
  }
  return undefined;
}

/** The type of each level of a value, from the outside in, as far as its static type tells. */
export function typesAlong(type: Type, path: Path): Type[] {
  const held = path.slot === undefined ? undefined : typeInSlot(type, path.slot);
  const inner = held?.kind === "wildcard" ? held.upper : held;
  return [type, ...(inner ? typesAlong(inner, path.rest) : [])];
}

export interface Binding {
  readonly variable: TypeVariable;
  /** How a value of that variable holds the object. */
  readonly rest: Path;
}

/** The type variables of a declared type that stand for the object, or for something that holds it. */
export function bindingsIn(type: Type, path: Path, seen: readonly Type[] = []): Binding[] {
  if (type.kind === "wildcard") {
    // Nothing can be read from a `? super T` as a `T`.
    const bound = type.upper ?? (path.depth > 0 ? type.lower : undefined);
    return bound ? bindingsIn(bound, path, seen) : [];
  }
  if (seen.includes(type)) return [];
  const held = path.slot === undefined ? undefined : typeInSlot(type, path.slot);
  return [
    ...(type.kind === "variable" ? [{ variable: type, rest: path }] : []),
    ...(held ? bindingsIn(held, path.rest, [...seen, type]) : []),
  ];
}

export interface Position {
  readonly slots: readonly Slot[];
  /** Behind `? extends`, where nothing can be put in. */
  readonly isReadOnly: boolean;
}

/** Where in a type the parts stand that pass a test. */
export function positionsIn(type: Type, test: (part: Type) => boolean, seen: readonly Type[] = []): Position[] {
  if (seen.includes(type)) return [];
  if (type.kind === "wildcard") {
    const positions = positionsIn(type.upper ?? type.lower ?? type, test, [...seen, type]);
    return positions.map((position) => ({
      ...position,
      isReadOnly: position.isReadOnly || (!!type.upper && position.slots.length === 0),
    }));
  }
  const below = partsOf(type).flatMap(([slot, part]) =>
    positionsIn(part, test, [...seen, type]).map((position) => ({ ...position, slots: [slot, ...position.slots] })),
  );
  return test(type) ? [{ slots: [], isReadOnly: false }, ...below] : below;
}

function partsOf(type: Type): (readonly [Slot, Type])[] {
  if (type.kind === "array") return [[ARRAY, type.component]];
  // A `Class<T>` and a `Comparable<T>` hold no `T`.
  const holds = ({ symbol }: ClassType): boolean => !/^java\.lang\.(Class|Comparable|Enum)$/.test(symbol.key);
  return classBoundsOf(type)
    .filter(holds)
    .flatMap(({ symbol, arguments: parts }) => parts.map((part, index) => [slotOf(symbol, index), part] as const));
}

const PART_OF_EQUALS =
  /^(component|java\.lang\.Iterable#0|java\.util\.(Map(\$Entry)?#\d|Optional#0|stream\.BaseStream#0))$/;

/** Whether the `equals` and `hashCode` of the value ask those of the object, as the `distinct` of a stream does. */
export function decidesEquality(path: Path): boolean {
  return path.slots.every((slot) => slot.split(" ").some((root) => PART_OF_EQUALS.test(root)));
}

export function hasSlot(symbol: ClassSymbol, slot: Slot): boolean {
  return typeInSlot(symbol.thisType, slot) !== undefined;
}
