import path from "node:path";
import { type XmlElement, elementsAt, textAt } from "../../config/xml.js";
import { textIfAny } from "../../files/text.js";
import { isFile, realPath, resolvePath, statOf } from "../../paths.js";
import type { BuildContext } from "../build.js";
import { interpolator, readProperties } from "../properties.js";
import { isInRange } from "../versions.js";

/** What Maven would be started with, as far as files and the environment tell. */
export interface Activation {
  /** Undefined if there is none, and then no profile is active by JDK. */
  readonly jdkVersion: string | undefined;
  /** Those of `-D`, and `env.NAME`. */
  readonly properties: ReadonlyMap<string, string>;
  /** Those of `-P`. One that starts with `!` or `-` is switched off. */
  readonly profiles: readonly string[];
}

export function activationFor({ root, env }: BuildContext): Activation {
  const config = (textIfAny(`${root}/.mvn/maven.config`) ?? "").replace(/^#.*/gm, "");
  const words = [env.MAVEN_OPTS, env.MAVEN_ARGS, config].join("\n");
  const defined = Array.from(
    words.matchAll(/(?:^|\s)-D([^\s=]+)(?:=(\S*))?/g),
    ([, key = "", value = "true"]) => [key, value] as const,
  );
  return {
    jdkVersion: jdkVersionOf(env),
    properties: new Map([
      ...Object.entries(env).map(([key, value = ""]) => [`env.${key}`, value] as const),
      ...defined,
    ]),
    profiles: Array.from(words.matchAll(/(?:^|\s)-P\s*(\S+)/g)).flatMap(([, names = ""]) => names.split(",")),
  };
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

/** The profiles of one POM that Maven would switch on. `folder` is that of the project which is being built. */
export function activeProfiles(pom: XmlElement, folder: string, activation: Activation): XmlElement[] {
  const isNamed = (profile: XmlElement, ...prefixes: string[]): boolean =>
    prefixes.some((prefix) => activation.profiles.includes(prefix + (textAt(profile, "id") ?? "")));
  const profiles = elementsAt(pom, "profiles/profile").filter((profile) => !isNamed(profile, "!", "-"));
  const active = profiles.filter((profile) => {
    const conditions = elementsAt(profile, "activation/*").filter(({ name }) => name !== "activeByDefault");
    return (
      isNamed(profile, "", "?") || (conditions.length > 0 && conditions.every((one) => holds(one, folder, activation)))
    );
  });
  return active.length > 0 ? active : profiles.filter((one) => textAt(one, "activation/activeByDefault") === "true");
}

function holds(condition: XmlElement, folder: string, { jdkVersion, properties }: Activation): boolean {
  switch (condition.name) {
    case "jdk":
      if (jdkVersion === undefined) return false;
      return negatable(condition.text, (jdk) =>
        /^[[(]/.test(jdk) ? isInRange(jdkVersion, jdk) : jdkVersion.startsWith(jdk),
      );
    case "property": {
      const [name = "", value] = [textAt(condition, "name"), textAt(condition, "value")];
      if (value === undefined) return negatable(name, (key) => !!properties.get(key));
      return negatable(value, (wanted) => properties.get(name.replace(/^!/, "")) === wanted);
    }
    case "os":
      return condition.children.every(({ text }) =>
        negatable(text.toLowerCase(), (name) => SYSTEM_NAMES.includes(name)),
      );
    case "file": {
      const interpolate = interpolator((name) => (/^(project\.)?basedir$/.test(name) ? folder : properties.get(name)));
      const [test] = condition.children;
      const file = interpolate(test?.text);
      return file !== undefined && (statOf(resolvePath(folder, file)) !== undefined) === (test?.name === "exists");
    }
    default:
      return false;
  }
}

function negatable(text: string, test: (value: string) => boolean): boolean {
  return text.startsWith("!") ? !test(text.slice(1)) : test(text);
}

const NAMES_IN_JAVA: Readonly<Record<string, readonly string[]>> = {
  linux: ["linux", "unix"],
  darwin: ["mac", "mac os x", "unix"],
  win32: ["windows"],
  x64: ["amd64", "x86_64"],
  arm64: ["aarch64"],
};
const SYSTEM_NAMES = [process.platform, process.arch].flatMap((name) => NAMES_IN_JAVA[name] ?? name);
