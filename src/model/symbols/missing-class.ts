import { Access } from "../../declarations/compiled-class.js";
import type { ClassTable } from "./class-table.js";
import { ClassSymbol } from "./symbol.js";

/** A class that code names but that cannot be found. It equals itself, and nothing else is known of it. */
export class MissingClass extends ClassSymbol {
  readonly isMissing = true;
  readonly simpleName: string;
  readonly packageName = "";
  readonly access = Access.public | Access.static;
  readonly nesting = "top-level";
  readonly outer = undefined;
  readonly declaration = undefined;
  readonly typeParameters = [];
  readonly superSymbols = [];
  readonly supertypes = [];
  readonly isSealed = false;
  readonly recordComponents = undefined;
  readonly annotations = [];
  readonly retention = undefined;

  constructor(
    table: ClassTable,
    readonly qualifiedName: string,
    readonly key: string,
  ) {
    super(table);
    this.simpleName = qualifiedName.slice(qualifiedName.lastIndexOf(".") + 1);
  }

  declaredFields(): [] {
    return [];
  }

  declaredMethods(): [] {
    return [];
  }

  declaredMemberType(): undefined {
    return undefined;
  }

  mayHide(): boolean {
    return true;
  }
}
