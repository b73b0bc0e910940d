import type { About } from "../refactor/about.js";
import type { LongName } from "../refactor/checking.js";
import { fileOf } from "../syntax/files.js";
import type { Position } from "../syntax/source-file.js";
import type { Node } from "../syntax/tree.js";
import { childrenOf } from "../syntax/walk.js";
import type { SiteId } from "./run-settings.js";
import type { Snapshot } from "./snapshot.js";
import { isSuppressed } from "./suppression.js";

/** A site of one transform, which stays the same while passes move its code. It holds no tree. */
export interface Site {
  readonly key: string;
  readonly id: SiteId;
  readonly position: Position;
  readonly isSuppressed: boolean;
  /** For a site in code that a change wrote, the site of that change. It gives the place, and gets the credit. */
  readonly maker: Site | undefined;
  /** Of the copy that stands for a change as the writer of its text. */
  readonly longNames?: readonly LongName[] | undefined;
}

export class Sites {
  private readonly byKey = new Map<string, Site>();

  constructor(private readonly transforms: readonly About[]) {}

  of(node: Node, transform: string, snapshot: Snapshot): Site {
    const { path } = fileOf(node);
    const { origin, author: writer } = snapshot.trace(path, anchorOf(node));
    const author = writer?.maker;
    const key = `${transform} ${origin ? `${node.kind} ${origin.offset} ${origin.path}` : `in ${author?.key ?? path}`}`;
    let site = this.byKey.get(key);
    if (site) return site;

    const { otherTools } = this.transforms.find(({ name }) => name === transform) ?? {};
    if (author) {
      site = {
        ...author,
        key,
        id: { ...author.id, transform },
        isSuppressed: isSuppressed(node, transform, otherTools),
        maker: author,
      };
    } else {
      const anchor = origin ?? { path, offset: 0 };
      const near = (offset: number): number => {
        const place = snapshot.trace(path, offset).origin;
        return place?.path === anchor.path ? place.offset : anchor.offset;
      };
      const start = Math.min(near(node.kind === "ClassInstanceCreation" ? node.newStart : node.start), anchor.offset);
      const id = { transform, path: anchor.path, start, end: Math.max(near(node.end - 1), anchor.offset) + 1 };
      const position = snapshot.positionOf({ path: id.path, offset: start });
      site = { key, id, position, isSuppressed: isSuppressed(node, transform, otherTools), maker: undefined };
    }
    this.byKey.set(key, site);
    return site;
  }
}

/** A character of the node's own, which changes to its modifiers, qualifier or operands leave in place. */
export function anchorOf(node: Node): number {
  if (node.kind === "ClassInstanceCreation") return node.body?.start ?? node.argumentList.start;
  if ("name" in node && typeof node.name === "object") return node.name.start;
  let offset = node.start;
  for (const child of childrenOf(node)) if (child.start <= offset) offset = Math.max(offset, child.end);
  return offset < node.end ? offset : node.start;
}
