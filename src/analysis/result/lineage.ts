import type { Program } from "../../model/program.js";
import type { Copy } from "../../print/draft.js";
import { getOrCreate } from "../../support/maps.js";
import { rangeAt } from "../../support/search.js";
import { fileOf } from "../../syntax/files.js";
import type { SourceFile } from "../../syntax/source-file.js";
import type * as tree from "../../syntax/tree.js";

export interface Spot {
  readonly file: SourceFile;
  readonly offset: number;
}

/** Ties the code after some changes to the code before them. */
export class Lineage {
  private readonly copies = new Map<string, readonly Copy[]>();
  private readonly copiesOfOld = new Map<string, readonly (Copy & { readonly newPath: string })[]>();

  /** `copiesIn` gives what one of the `changed` files holds of the earlier code. */
  constructor(
    readonly before: Program,
    readonly after: Program,
    private readonly changed: ReadonlySet<string>,
    private readonly copiesIn: (path: string) => readonly Copy[],
  ) {}

  /** Where a character of the new code stood. Undefined if a change wrote it. */
  back({ file, offset }: Spot): Spot | undefined {
    const copy = this.changed.has(file.path) ? rangeAt(this.copiesOf(file.path), offset) : undefined;
    if (!copy && this.changed.has(file.path)) return undefined;
    const old = this.before.sources.file(copy?.path ?? file.path);
    return old && { file: old, offset: copy ? copy.offset + offset - copy.start : offset };
  }

  /** Where a character of the old code stands now. Undefined if it is gone. */
  forward({ file: { path }, offset }: Spot): Spot | undefined {
    const copies = getOrCreate(this.copiesOfOld, path, () =>
      [...this.changed].flatMap((newPath) =>
        this.copiesOf(newPath).flatMap((copy) => (copy.path === path ? [{ ...copy, newPath }] : [])),
      ),
    );
    const copy = copies.find((each) => each.offset <= offset && offset < each.offset + each.end - each.start);
    if (!copy && this.changed.has(path)) return undefined;
    const file = this.after.sources.file(copy?.newPath ?? path);
    return file && { file, offset: copy ? copy.start + offset - copy.offset : offset };
  }

  /** The node that this one was, if it was only kept or moved. A name may have got or lost a qualifier. */
  formerOf(node: tree.Node, followsRenames = false): tree.Node | undefined {
    const own = node.kind === "ClassInstanceCreation" ? node.type : node;
    const spot = this.back({
      file: fileOf(own),
      offset: (followsRenames ? besideNameOf(own) : undefined) ?? ownOffsetOf(own),
    });
    const found = spot?.file.nodeAt(spot.offset);
    const former = own === node ? found : found?.parent;
    return former && (former.kind === node.kind || (isName(former) && isName(node))) ? former : undefined;
  }

  /** What a node of the old code is now, if it was kept or moved whole. */
  successorOf(old: tree.Node): tree.Node | undefined {
    const file = fileOf(old);
    const [first, last] = [this.forward({ file, offset: old.start }), this.forward({ file, offset: old.end - 1 })];
    let node = first?.file.nodeAt(first.offset);
    while (node && last && node.end <= last.offset) node = node.parent;
    return last && node?.kind === old.kind ? node : undefined;
  }

  private copiesOf(path: string): readonly Copy[] {
    return getOrCreate(this.copies, path, () => this.copiesIn(path));
  }
}

function isName({ kind }: tree.Node): boolean {
  return kind === "Name" || kind === "FieldAccess" || kind === "ClassType";
}

/** A character that belongs to the node and to none of its parts. */
function ownOffsetOf(node: tree.Node): number {
  if ("name" in node && typeof node.name === "object") return node.name.start;
  switch (node.kind) {
    case "Binary":
      return node.left.end;
    case "Conditional":
      return node.condition.end;
    case "Assignment":
      return node.target.end;
    case "InstanceOf":
      return node.expression.end;
    case "Lambda":
      return node.body.start - 1;
    case "ConstructorInvocation":
      return node.keyword.start;
    case "Unary":
      return node.isPostfix ? node.end - 1 : node.start;
    case "This":
    case "Super":
    case "ArrayAccess":
    case "ClassLiteral":
      return node.end - 1;
    default:
      return node.start;
  }
}

function besideNameOf(node: tree.Node): number | undefined {
  if (node.kind === "MethodInvocation") return node.argumentList.start;
  if (node.kind === "MethodDeclaration") return node.parameterList.start;
  return node.kind === "MethodReference" ? node.target.end : undefined;
}
