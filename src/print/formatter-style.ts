/** The layout that google-java-format, or its fork palantir-java-format, gives with the options of a build. */
export interface FormatterStyle {
  /** It decides where lines break and where a lambda stands. */
  readonly engine: "google" | "palantir";
  /** Of a block. A continuation line gets twice as much. */
  readonly indent: 2 | 4;
  readonly width: 100 | 120;
}

/** `style` is GOOGLE, AOSP or PALANTIR in any case. Without it, each engine takes the style of its own name. */
export function formatterStyle(engine: FormatterStyle["engine"], style: string = engine): FormatterStyle {
  const name = style.toLowerCase();
  return { engine, indent: name === "google" ? 2 : 4, width: name === "palantir" ? 120 : 100 };
}
