import type { Options, Plugin } from "prettier";

type Format = (text: string, options: Options) => Promise<string>;

let loading: Promise<Format> | undefined;

async function load(): Promise<Format> {
  const [{ format }, java] = await Promise.all([import("prettier/standalone"), import("prettier-plugin-java")]);
  const plugins = [java.default as Plugin];
  // Prettier would otherwise change the value of a text block under `// language=json`.
  return (text, options) => format(text, { ...options, parser: "java", plugins, embeddedLanguageFormatting: "off" });
}

/** Prettier and its plugin are loaded by the first call. */
export async function formatJava(text: string, options: Options): Promise<string> {
  return (await (loading ??= load()))(text, options);
}
