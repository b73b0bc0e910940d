// What generated code may name. It knows just enough of Java's scopes to write programs that compile.

/** Few names, so that they clash. The last ones are those that the transforms like to choose. */
export const VARIABLE_NAMES = ["a", "i", "value", "size", "box", "list", "map", "other", "innerValue", "j"];
export const METHOD_NAMES = ["next", "size", "peek", "createBox"];

export interface Variable {
  readonly name: string;
  readonly type: "int" | "Object";
  readonly isStatic?: boolean;
  /** A local that is assigned again cannot be captured. */
  readonly isMutable?: boolean;
  /** A field that an initializer may not name yet. */
  isForward?: boolean;
}

export interface ClassFrame {
  readonly kind: "class";
  readonly name?: string;
  readonly fields: readonly Variable[];
  /** Methods without parameters that give an int. */
  readonly methods: readonly { readonly name: string; readonly isStatic?: boolean }[];
  /** Inner classes with a method `run()`, that code in it may create. */
  readonly inner?: string[];
  /** How a double-brace object takes a value. */
  readonly fill?: (value: string, key: string) => string;
}

export type Frame =
  | ClassFrame
  | { readonly kind: "locals"; readonly variables: Variable[]; readonly label?: string }
  | { readonly kind: "lambda" | "static" | "initializer" | "may-throw" | "method" };

export class Scope {
  /** Innermost first. */
  constructor(
    private readonly frames: readonly Frame[] = [],
    /** How much deeper code may nest. */
    readonly room = 0,
  ) {}

  with(...frames: Frame[]): Scope {
    return new Scope([...frames.toReversed(), ...this.frames], this.room);
  }

  deeper(): Scope {
    return new Scope(this.frames, this.room - 1);
  }

  block(...variables: Variable[]): Scope {
    return this.with({ kind: "locals", variables });
  }

  declare(variable: Variable): void {
    this.frames.find((frame) => frame.kind === "locals")?.variables.push(variable);
  }

  /** The names that a new local may have. */
  get freeNames(): string[] {
    const taken = this.ownFrames.flatMap((frame) => (frame.kind === "locals" ? frame.variables : []));
    return VARIABLE_NAMES.filter((name) => !taken.some((variable) => variable.name === name));
  }

  get hasLabel(): boolean {
    return this.ownFrames.some((frame) => frame.kind === "locals" && frame.label !== undefined);
  }

  get mayThrow(): boolean {
    return this.frames.find(({ kind }) => ["may-throw", "lambda", "method"].includes(kind))?.kind === "may-throw";
  }

  /** The classes whose instance is at hand, innermost first. */
  get instances(): ClassFrame[] {
    const end = this.frames.findIndex(({ kind }) => kind === "static");
    return this.frames.slice(0, end < 0 ? undefined : end).filter((frame) => frame.kind === "class");
  }

  get variables(): Variable[] {
    return VARIABLE_NAMES.flatMap((name) => this.lookUp(name) ?? []);
  }

  get methods(): string[] {
    return METHOD_NAMES.filter((name) => {
      const holder = this.classes.find(({ methods }) => methods.some((method) => method.name === name));
      const method = holder?.methods.find((each) => each.name === name);
      return holder && (method?.isStatic || this.instances.includes(holder));
    });
  }

  private get classes(): ClassFrame[] {
    return this.frames.filter((frame) => frame.kind === "class");
  }

  private get ownFrames(): Frame[] {
    return this.frames.slice(0, this.frames.indexOf(this.classes[0] as Frame));
  }

  private lookUp(name: string): Variable | undefined {
    let isCaptured = false;
    for (const frame of this.frames) {
      const variables = frame.kind === "locals" ? frame.variables : frame.kind === "class" ? frame.fields : [];
      const found = variables.find((variable) => variable.name === name);
      if (found && frame.kind === "locals")
        return found.isForward || (isCaptured && found.isMutable) ? undefined : found;
      if (found && frame.kind === "class") {
        const isInInitializer = frame === this.classes[0] && this.ownFrames.some(({ kind }) => kind === "initializer");
        return (found.isStatic || this.instances.includes(frame)) && !(isInInitializer && found.isForward)
          ? found
          : undefined;
      }
      isCaptured ||= frame.kind === "class" || frame.kind === "lambda";
    }
    return undefined;
  }
}
