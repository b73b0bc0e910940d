import { type FormatterStyle, formatterStyle } from "../../../print/formatter-style.js";
import { descendantsOf, elementsAt, textAt, type XmlElement } from "../../config/xml.js";
import type { EnforcedFormatter } from "../build.js";
import { effectivePlugin, isInBuild, mergeConfigurations } from "./plugins.js";
import type { Pom } from "./pom.js";

interface Settings {
  readonly configuration: XmlElement | undefined;
  /** The interpolated text at a path of the configuration. */
  readonly at: (path: string) => string | undefined;
}

interface FormatterPlugin {
  readonly artifact: string;
  readonly name: string;
  readonly goal: string;
  /** The property that switches it off, like `skip` in its configuration. */
  readonly skip?: string;
  readonly formatsJava?: (settings: Settings) => boolean;
  readonly styleOf?: (settings: Settings) => FormatterStyle | undefined;
}

const byStyleElement = ({ at }: Settings): FormatterStyle => formatterStyle("google", at("style"));

const PLUGINS: readonly FormatterPlugin[] = [
  {
    artifact: "spotless-maven-plugin",
    name: "Spotless",
    goal: "spotless:apply",
    skip: "spotless.check.skip",
    // Without any configuration in sight, it may lie in a parent that is not here.
    formatsJava: ({ configuration }) =>
      !configuration || descendantsOf(configuration).some(({ name, text }) => name === "java" || /\bjava\b/.test(text)),
    styleOf({ configuration, at }) {
      const engine = (["palantir", "google"] as const).find(
        (one) => elementsAt(configuration, `java/${one}JavaFormat`).length > 0,
      );
      return engine && formatterStyle(engine, at(`java/${engine}JavaFormat/style`));
    },
  },
  {
    artifact: "fmt-maven-plugin",
    name: "google-java-format",
    goal: "fmt:format",
    skip: "fmt.skip",
    styleOf: byStyleElement,
  },
  {
    artifact: "googleformatter-maven-plugin",
    name: "google-java-format",
    goal: "googleformatter:format",
    styleOf: byStyleElement,
  },
  {
    artifact: "git-code-format-maven-plugin",
    name: "google-java-format",
    goal: "git-code-format:format-code",
    skip: "gcf.skip",
    styleOf: ({ at }) =>
      formatterStyle(
        "google",
        (at("formatterOptions/googleJavaFormat.aosp") ?? at("googleJavaFormatOptions/aosp")) === "true"
          ? "aosp"
          : "google",
      ),
  },
  {
    artifact: "spring-javaformat-maven-plugin",
    name: "Spring Java Format",
    goal: "spring-javaformat:apply",
    skip: "spring-javaformat.skip",
  },
  { artifact: "formatter-maven-plugin", name: "Eclipse's formatter", goal: "formatter:format", skip: "formatter.skip" },
  { artifact: "prettier-maven-plugin", name: "Prettier", goal: "prettier:write", skip: "prettier.skip" },
];

/** Formatters need a recent JDK, so many builds name theirs in a profile that only some JDKs switch on. */
export function mavenFormatterOf(pom: Pom): EnforcedFormatter | undefined {
  const variants = [pom, ...pom.elsewhere().map((other) => other.pom)];
  const found = variants.flatMap((variant) => PLUGINS.flatMap((plugin) => formatterIn(variant, plugin) ?? []));
  return found.find(({ style }) => style) ?? found[0];
}

function formatterIn(pom: Pom, plugin: FormatterPlugin): EnforcedFormatter | undefined {
  if (!isInBuild(pom, plugin.artifact)) return undefined;
  const effective = effectivePlugin(pom, plugin.artifact);
  const configuration = effective.executions.reduce(
    (under, execution) => mergeConfigurations(execution.configuration, under),
    effective.configuration,
  );
  const settings: Settings = { configuration, at: (path) => pom.interpolate(textAt(configuration, path)) };
  const skip = settings.at("skip") ?? (plugin.skip && pom.interpolate(pom.rawProperty(plugin.skip)));
  if (skip === "true" || plugin.formatsJava?.(settings) === false) return undefined;
  return { name: plugin.name, command: `mvn ${plugin.goal}`, style: plugin.styleOf?.(settings) };
}
