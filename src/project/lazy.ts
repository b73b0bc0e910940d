import { createRequire } from "node:module";

/** Computes a value when it is first asked for. */
export function lazy<Value>(compute: () => Value): () => Value {
  let held: { readonly value: Value } | undefined;
  return () => (held ??= { value: compute() }).value;
}

/** Computes a value once for each key. */
export function memoize<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const values = new Map<Key, Value>();
  return (key) => {
    if (!values.has(key)) values.set(key, compute(key));
    return values.get(key) as Value;
  };
}

/** A library that is loaded on first use, so that a run which does not need it starts sooner. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- It stands for the cast of `require`.
export function library<Exports>(name: string): () => Exports {
  return lazy(() => createRequire(import.meta.url)(name) as Exports);
}
