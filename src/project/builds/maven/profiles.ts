import { elementsAt, textAt, type XmlElement } from "../../config/xml.js";
import { resolvePath, statOf } from "../../paths.js";
import { interpolator } from "../properties.js";
import { isInRange } from "../versions.js";
import type { Activation } from "./activation.js";

/** The profiles of one POM, or of a `settings.xml`, that Maven would switch on. `folder` is that of the project which is being built. */
export function activeProfiles(pom: XmlElement, folder: string, activation: Activation): XmlElement[] {
  const isNamed = (profile: XmlElement, ...prefixes: string[]): boolean =>
    prefixes.some((prefix) => activation.profiles.includes(prefix + (textAt(profile, "id") ?? "")));
  const profiles = elementsAt(pom, "profiles/profile").filter((profile) => !isNamed(profile, "!", "-"));
  const active = profiles.filter((profile) => {
    const conditions = elementsAt(profile, "activation/*").filter(({ name }) => name !== "activeByDefault");
    return (
      isNamed(profile, "", "+", "?") ||
      (conditions.length > 0 && conditions.every((one) => holds(one, folder, activation)))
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
