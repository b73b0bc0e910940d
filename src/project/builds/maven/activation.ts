import path from "node:path";
import { elementsAt, readXml, type XmlElement } from "../../config/xml.js";
import { textIfAny } from "../../files/text.js";
import { isFile, isFolder, realPath, resolvePath, upwardFrom } from "../../paths.js";
import { causeOf } from "../../usage-error.js";
import type { BuildContext } from "../build.js";
import { readProperties } from "../properties.js";

/** What Maven would be started with, as far as files and the environment tell. */
export interface Activation {
  /** Undefined if there is none, and then no profile is active by JDK. */
  readonly jdkVersion: string | undefined;
  /** Those of `-D`, and `env.NAME`. */
  readonly properties: ReadonlyMap<string, string>;
  /** Those of `-P`. One that starts with `!` or `-` is switched off. */
  readonly profiles: readonly string[];
  /** The user's `settings.xml`, then that of the installation. */
  readonly settings: readonly XmlElement[];
}

/** Maven's launcher takes the nearest folder upward that has a `.mvn`. */
export const baseFolderOf = (folder: string): string | undefined =>
  upwardFrom(folder).find((one) => isFolder(`${one}/.mvn`));

export function activationFor(baseFolder: string | undefined, context: BuildContext): Activation {
  const { env } = context;
  const config = (name: string): string =>
    (baseFolder && textIfAny(`${baseFolder}/.mvn/${name}`)?.replace(/^\s*#.*/gm, "")) ?? "";
  const words = [config("jvm.config"), env.MAVEN_OPTS, config("maven.config"), env.MAVEN_ARGS]
    .join("\n")
    .replace(/["']/g, "");
  const defined = Array.from(
    words.matchAll(/(?:^|\s)(?:-D\s*|--define[\s=]+)([^\s=]+)(?:=(\S*))?/g),
    ([, key = "", value = "true"]) => [key, value] as const,
  );
  const named = Array.from(words.matchAll(/(?:^|\s)(?:-P\s*|--activate-profiles[\s=]+)(\S+)/g), ([, names = ""]) =>
    names.split(","),
  );
  const base =
    baseFolder === undefined
      ? []
      : ["maven.multiModuleProjectDirectory", "session.rootDirectory"].map((key) => [key, baseFolder] as const);
  const settings = settingsFiles(context).flatMap((file) => readSettings(file, context));
  return {
    jdkVersion: jdkVersionOf(env),
    properties: new Map([
      ...Object.entries(env).map(([key, value = ""]) => [`env.${key}`, value] as const),
      ...base,
      ...defined,
    ]),
    profiles: [
      ...named.flat(),
      ...settings.flatMap((xml) => elementsAt(xml, "activeProfiles/*")).map(({ text }) => text),
    ],
    settings,
  };
}

export function settingsFiles({ env, home }: BuildContext): string[] {
  const installation = env.MAVEN_HOME ?? env.M2_HOME;
  return [`${home}/.m2/settings.xml`, ...(installation ? [resolvePath(installation, "conf/settings.xml")] : [])].filter(
    isFile,
  );
}

function readSettings(file: string, { warn }: BuildContext): XmlElement[] {
  try {
    return [readXml(file)];
  } catch (error) {
    warn(file, `not read: ${causeOf(error)}`);
    return [];
  }
}

/** Read from the JDK's `release` file: no program is run. */
function jdkVersionOf(env: BuildContext["env"]): string | undefined {
  const launchers = (env.PATH ?? "")
    .split(path.delimiter)
    .flatMap((folder) => [`${folder}/java`, `${folder}/java.exe`]);
  const launcher = env.JAVA_HOME ? undefined : launchers.find(isFile);
  const home = launcher ? resolvePath(realPath(resolvePath(launcher)), "../..") : env.JAVA_HOME;
  return home ? readProperties(`${home}/release`).get("JAVA_VERSION")?.replaceAll('"', "") : undefined;
}
