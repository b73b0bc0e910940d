import type { Module } from "../declarations/host.js";
import { fileOf } from "../syntax/files.js";
import type { Lambda, Node } from "../syntax/tree.js";
import type { Sources } from "./sources.js";
import { ClassTable } from "./symbols/class-table.js";
import { interfaceOf } from "./typing/targets.js";
import { attempt } from "./unknown.js";

/** A snapshot, with all that has been worked out about it. The model's modules take it as their first argument. */
export class Program {
  private readonly tables = new Map<Module, ClassTable>();
  /** One for each function that `remembered` wraps. */
  readonly memories: (Map<object, unknown> | undefined)[] = [];

  constructor(readonly sources: Sources) {}

  tableOf(module: Module): ClassTable {
    let table = this.tables.get(module);
    if (!table) this.tables.set(module, (table = new ClassTable(this, module)));
    return table;
  }

  /** Infers the types of a lambda's parameters, if they can be known. */
  inferLambda(lambda: Lambda): void {
    attempt(() => interfaceOf(this, lambda));
  }

  /** The classes that the code at this node can see. */
  tableAt(node: Node): ClassTable {
    return this.tableOf(this.sources.moduleOf(fileOf(node)));
  }
}
