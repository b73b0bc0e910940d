import { extentOf } from "../analysis/result/reach.js";
import { fileOf } from "../syntax/files.js";
import type { Node } from "../syntax/tree.js";
import type { SkipEntry } from "./ledger.js";
import type { PlacedSite } from "./proposal.js";
import type { Site } from "./sites.js";

/** The changes whose results failed their check. One is tried again only after the code around its site has changed. */
export class Rejections {
  private readonly bySite = new Map<Site, Map<string, SkipEntry>>();

  add({ site, node }: PlacedSite, entry: SkipEntry): void {
    this.bySite.set(site, (this.bySite.get(site) ?? new Map<string, SkipEntry>()).set(surroundingsOf(node), entry));
  }

  of(site: Site, node: Node): SkipEntry | undefined {
    return this.bySite.get(site)?.get(surroundingsOf(node));
  }
}

function surroundingsOf(node: Node): string {
  const extent = extentOf(node);
  return `${node.start - extent.start} ${fileOf(node).textOf(extent)}`;
}
