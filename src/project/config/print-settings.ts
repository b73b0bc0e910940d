import type { FormatterStyle } from "../../print/formatter-style.js";
import type * as Prettier from "prettier";
import { memoize } from "../../support/memoize.js";
import type { Build } from "../builds/build.js";
import { readPatternFile } from "../files/ignored.js";
import { childOf, folderOf, isFile, isWithin, relativePath, upwardFrom } from "../paths.js";
import type { Project } from "../project.js";
import { causeOf } from "../usage-error.js";
import { descendantsOf, readXml } from "./xml.js";

export interface PrintSettings {
  readonly format: "changed" | "file" | "none";
  readonly width: number | undefined;
  readonly prettierOptions: Readonly<Record<string, unknown>>;
  /** Given where the module's build enforces google-java-format or palantir-java-format. */
  readonly style?: FormatterStyle | undefined;
}

const CHECKSTYLE_DEFAULT_WIDTH = 80;

/** How each file is to be printed: by the flags, else Prettier's config and `.editorconfig`, else Checkstyle's. */
export function printSettingsFor(
  project: Project,
  { format, printWidth }: { readonly format?: "changed" | "file" | "none"; readonly printWidth?: number },
): (path: string) => Promise<PrintSettings> {
  const upToRoot = (folder: string): string[] => upwardFrom(folder).filter((one) => isWithin(project.root, one));
  const warnUnread = (what: string, error: unknown): undefined =>
    void project.warnings.add(`${what} could not be read, and is not heeded: ${causeOf(error).split("\n")[0]}`);

  const widthIn = memoize((file: string) => {
    try {
      return checkstyleWidth(file);
    } catch (error) {
      warnUnread(project.displayPath(file), error);
      return undefined;
    }
  });
  const checkstyleWidthOf = memoize((build: Build) => {
    const usual = upToRoot(build.folder).map((folder) => childOf(folder, "config/checkstyle/checkstyle.xml"));
    const file = [build.checkstyleFile ?? [], usual].flat().find(isFile);
    return file === undefined ? undefined : widthIn(file);
  });
  const ignoredIn = memoize((folder: string) => readPatternFile(childOf(folder, ".prettierignore")));
  const isIgnored = (path: string): boolean =>
    upToRoot(folderOf(path)).some((folder) => ignoredIn(folder)?.ignores(relativePath(folder, path)));

  let prettier: Promise<typeof Prettier> | undefined;
  const settingsOf = async (path: string): Promise<PrintSettings> => {
    // Its cache would outlive the run, in a program that makes several.
    prettier ??= import("prettier").then(async (loaded) => (await loaded.clearConfigCache(), loaded));
    const config = await (
      await prettier
    )
      .resolveConfig(path, { editorconfig: true })
      .catch((error: unknown) => warnUnread("Prettier's config", error));
    const { plugins = [], ...prettierOptions } = config ?? {};
    const build = project.file(path)?.module.build;
    const configured = Number.isFinite(config?.printWidth) ? config?.printWidth : undefined;
    return {
      format: format ?? ([plugins].flat().some(isJavaPlugin) && !isIgnored(path) ? "file" : "changed"),
      width: printWidth ?? configured ?? (build && checkstyleWidthOf(build)),
      prettierOptions,
      style: build?.formatter?.()?.style,
    };
  };
  return memoize(settingsOf);
}

function isJavaPlugin(plugin: string | URL | Prettier.Plugin | null): boolean {
  if (typeof plugin === "string" || plugin instanceof URL) return String(plugin).includes("prettier-plugin-java");
  return plugin?.parsers?.java !== undefined;
}

function checkstyleWidth(file: string): number | undefined {
  const widths = descendantsOf(readXml(file))
    .filter(({ name, attributes }) => name === "module" && /(^|\.)LineLength(Check)?$/.test(attributes.name ?? ""))
    .flatMap(({ children }) => {
      const property = (name: string): Readonly<Record<string, string>> | undefined =>
        children.find(({ attributes }) => attributes.name === name)?.attributes;
      const isForJava = /\bjava\b/.test(property("fileExtensions")?.value ?? "java");
      if (!isForJava || property("severity")?.value === "ignore") return [];
      const max = property("max");
      return max ? [max.value, max.default].map(Number).filter((width) => width > 0) : [CHECKSTYLE_DEFAULT_WIDTH];
    });
  return widths.length > 0 ? Math.min(...widths) : undefined;
}
