import { fileURLToPath, pathToFileURL } from "node:url";
import { isObject } from "../project/config/json.js";
import { isFile, resolvePath } from "../project/paths.js";
import { UsageError, causeOf, unknownName } from "../project/usage-error.js";
import type { Transform } from "../refactor/transform.js";
import { BUILT_IN_TRANSFORMS } from "./built-in-transforms.js";
import { checkAbout } from "./check-about.js";
import { isRuleFile, loadRuleFile } from "./load-rules.js";

const MODULE_PATH = /^\.{0,2}[\\/]|\.[cm]?[jt]s$/;

const BUILT_IN_NAMES = BUILT_IN_TRANSFORMS.map(({ name }) => name);

/** The built-in transforms in their own order, then those of the user. Without names, the default ones. */
export async function loadTransforms(
  names: readonly string[] | undefined,
  base: string,
  own: readonly Transform[] = [],
): Promise<Transform[]> {
  const builtIn = BUILT_IN_TRANSFORMS.filter(({ name, isDefault }) => names?.includes(name) ?? isDefault);
  const modules = [...new Set(names)].filter((name) => !BUILT_IN_NAMES.includes(name));
  const stems = new Set<string>();
  const loaded: Transform[] = [];
  for (const name of modules) loaded.push(...(await loadModule(name, base, stems)));
  const users = new Set([...loaded, ...own]);
  const taken = new Set(BUILT_IN_NAMES);
  const checked: Transform[] = [];
  for (const transform of users) {
    checkShape(transform);
    checkAbout(transform, [...BUILT_IN_TRANSFORMS, ...checked]);
    checked.push(transform);
    if (taken.has(transform.name)) throw new UsageError(`there are two transforms named ${transform.name}`);
    taken.add(transform.name);
  }
  return [...(await Promise.all(builtIn.map((one) => one.load()))), ...users];
}

async function loadModule(name: string, base: string, stems: Set<string>): Promise<Transform[]> {
  if (isRuleFile(name) && isFile(resolvePath(base, name))) return loadRuleFile(resolvePath(base, name), name, stems);
  const isPath = MODULE_PATH.test(name);
  if (isPath && !isFile(resolvePath(base, name))) throw new UsageError(`the transform ${name} does not exist`);
  const [{ createJiti }, api, kit] = await Promise.all([
    import("jiti"),
    import("denest-java"),
    import("denest-java/kit"),
  ]);
  // The module gets the running denest, so the package need not be installed beside it.
  const jiti = createJiti(pathToFileURL(resolvePath(base, "denest.config.json")).href, {
    virtualModules: { "denest-java": api, "denest-java/kit": kit },
    transformModules: isPath ? [] : [name.split("/", name.startsWith("@") ? 2 : 1).join("/")],
    fsCache: false,
    interopDefault: false,
  });
  const location = isPath ? resolvePath(base, name) : jiti.esmResolve(name, { try: true });
  if (!location && isRuleFile(name)) throw new UsageError(`the rule file ${name} does not exist`);
  if (location && isRuleFile(location)) return loadRuleFile(resolvePath(fileURLToPath(location)), name, stems);
  if (!location || location.startsWith("node:")) throw unknownName("transform", name, BUILT_IN_NAMES);
  let exports: object;
  try {
    exports = await jiti.import<object>(location);
  } catch (error) {
    throw new UsageError(`cannot load the transform ${name}: ${causeOf(error)}`);
  }
  const values: unknown[] = [exports, ...Object.values<unknown>({ ...exports })];
  const transforms = [...new Set(values.flat())].filter(looksLikeTransform);
  if (transforms.length === 0) throw new UsageError(`${name} exports no transform`);
  return transforms;
}

function looksLikeTransform(value: unknown): value is Transform {
  return isObject(value) && ["find", "decide", "edit"].some((step) => typeof value[step] === "function");
}

function checkShape(transform: Transform): void {
  const fields: Readonly<Record<string, unknown>> = { ...transform };
  const { name } = fields;
  if (typeof name !== "string" || !/^[\w@][\w@./-]*$/.test(name))
    throw new UsageError("a transform needs a name such as size-to-is-empty");
  const wanted = { description: "string", reasons: "object", find: "function", decide: "function", edit: "function" };
  const lacking = Object.entries(wanted).find(([key, type]) => typeof fields[key] !== type);
  if (lacking) throw new UsageError(`the transform ${name} needs \`${lacking[0]}\` (${lacking[1]})`);
}
