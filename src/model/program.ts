import type { Module } from "../declarations/host.js";
import { fileOf } from "../syntax/files.js";
import type { Node } from "../syntax/tree.js";
import type { Sources } from "./sources.js";
import { ClassTable } from "./symbols/class-table.js";

/** A snapshot, with all that has been worked out about it. The model's modules take it as their first argument. */
export class Program {
  private readonly tables = new Map<Module, ClassTable>();
  /** One for each function that `remembered` wraps. */
  readonly memories: (WeakMap<object, unknown> | undefined)[] = [];

  constructor(readonly sources: Sources) {}

  tableOf(module: Module): ClassTable {
    let table = this.tables.get(module);
    if (!table) this.tables.set(module, (table = new ClassTable(this, module)));
    return table;
  }

  /** The classes that the code at this node can see. */
  tableAt(node: Node): ClassTable {
    return this.tableOf(this.sources.moduleOf(fileOf(node)));
  }
}
