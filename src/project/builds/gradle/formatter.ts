import { type FormatterStyle, formatterStyle } from "../../../print/formatter-style.js";
import type { EnforcedFormatter } from "../build.js";
import type { Setting } from "./settings.js";

/** `settings` are all that may concern the project. */
export function gradleFormatterOf(settings: readonly Setting[]): EnforcedFormatter | undefined {
  const lines = settings.map(({ within, text }) => [...within, text].join(" . "));
  const isApplied = (id: RegExp): boolean =>
    lines.some(
      (line) => id.test(line) && !/\bapply\W+false|\b(buildscript|dependencies|pluginManagement)\b/.test(line),
    );
  const enforced = (name: string, task: string, style?: FormatterStyle): EnforcedFormatter => {
    return { name, command: `./gradlew ${task}`, style };
  };

  const palantir = isApplied(/["']com\.palantir\.java-format["']/) ? formatterStyle("palantir") : undefined;
  const inSpotless = lines.filter((line) => /\b(spotless|Spotless(Extension)?)\b/.test(line));
  if (inSpotless.some((line) => /[Ss]potless\w*\b.*(\bjava\b(?![-.]format)|JavaFormat\b)/.test(line)))
    return enforced("Spotless", "spotlessApply", styleOfSpotless(inSpotless) ?? palantir);
  if (palantir) return enforced("palantir-java-format", "formatDiff", palantir);
  if (isApplied(/["']com\.github\.sherter\.google-java-format["']/)) {
    const isAosp = lines.some((line) => /\bgoogleJavaFormat\b.*\bAOSP\b/.test(line));
    return enforced("google-java-format", "googleJavaFormat", formatterStyle("google", isAosp ? "aosp" : "google"));
  }
  if (isApplied(/["']io\.spring\.javaformat["']|\bSpringJavaFormatPlugin\b/))
    return enforced("Spring Java Format", "format");
  return undefined;
}

function styleOfSpotless(lines: readonly string[]): FormatterStyle | undefined {
  const index = lines.findLastIndex((line) => /\b(google|palantir)JavaFormat\b/.test(line));
  if (index < 0) return undefined;
  // A chain of calls may go on in the next lines.
  const end = lines.findIndex((line, at) => at > index && !line.includes(" . ."));
  const call = lines.slice(index, end < 0 ? undefined : end).join("");
  const [, aosp, named] = /\.(aosp)\(\)|\.style\(["'](\w+)/.exec(call) ?? [];
  return formatterStyle(call.includes("palantirJavaFormat") ? "palantir" : "google", aosp ?? named);
}
