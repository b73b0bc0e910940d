// Parts of a node that are parsed when they are read. All nodes share their getters: with getters of its own, each
// node would have a shape of its own in V8, and every walk of the tree would be slow.

const PARTS = Symbol("parts");

/** Gives a function that adds own, enumerable getters for these keys to a node. Each read calls `parts`. */
export function lazyParts<Key extends string>(
  ...keys: Key[]
): <Node extends object, Parts extends Readonly<Record<Key, unknown>>>(
  node: Node,
  parts: () => Parts,
) => Node & Pick<Parts, Key> {
  const getters = keys.map((key) => ({
    key,
    enumerable: true,
    get(this: object): unknown {
      return (partsOf(this) as Record<Key, unknown>)[key];
    },
  }));
  return <Node extends object, Parts extends Readonly<Record<Key, unknown>>>(node: Node, parts: () => Parts) => {
    Object.defineProperty(node, PARTS, { value: parts });
    for (const getter of getters) Object.defineProperty(node, getter.key, getter);
    return node as Node & Pick<Parts, Key>;
  };
}

/** Undefined for a copy of the node, which has the values themselves. */
export function partsOf(node: object): unknown {
  return (node as { readonly [PARTS]?: () => unknown })[PARTS]?.();
}
