import { pathToFileURL } from "node:url";
import { isObject } from "../project/config/json.js";
import { isFile, resolvePath } from "../project/paths.js";
import { causeOf, unknownName, UsageError } from "../project/usage-error.js";
import type { Transform } from "../toolkit/transform.js";
import { BUILT_IN_TRANSFORMS } from "./built-in-transforms.js";

const MODULE_PATH = /^\.{0,2}[\\/]|\.[cm]?[jt]s$/;

/** The built-in transforms in their own order, then the user's modules. Without names, the default ones. */
export async function loadTransforms(names: readonly string[] | undefined, base: string): Promise<Transform[]> {
  const known = BUILT_IN_TRANSFORMS.map(({ name }) => name);
  const modules = [...new Set(names)].filter((name) => !known.includes(name));
  const mistyped = modules.find((name) => !MODULE_PATH.test(name));
  if (mistyped !== undefined) throw unknownName("transform", mistyped, known);

  const builtIn = BUILT_IN_TRANSFORMS.filter(({ name, isDefault }) => names?.includes(name) ?? isDefault);
  const loaded = await Promise.all([
    ...builtIn.map((one) => one.load()),
    ...modules.map((one) => loadModule(one, base)),
  ]);
  return loaded.flat();
}

async function loadModule(name: string, base: string): Promise<Transform[]> {
  const path = resolvePath(base, name);
  if (!isFile(path)) throw new UsageError(`the transform ${name} does not exist`);
  let exports: object;
  try {
    exports = (await import(pathToFileURL(path).href)) as object;
  } catch (error) {
    throw new UsageError(`cannot load the transform ${name}: ${causeOf(error)}`);
  }
  const transforms = [...new Set(Object.values(exports))].filter(isTransform);
  if (transforms.length === 0) throw new UsageError(`${name} exports no transform`);
  return transforms;
}

function isTransform(value: unknown): value is Transform {
  const hasSteps = isObject(value) && ["find", "decide", "edit"].every((step) => typeof value[step] === "function");
  return hasSteps && typeof value.name === "string";
}
