import fs from "node:fs";
import type * as Saxes from "saxes";
import { decode, encodingNamed } from "../files/encoding.js";
import { library } from "../library.js";

const saxes = library<typeof Saxes>("saxes");

const MAX_DEPTH = 250;

export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: XmlElement[];
  /** Its own text, trimmed. */
  text: string;
}

export function readXml(path: string): XmlElement {
  const bytes = fs.readFileSync(path);
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString("latin1", 0, 200))?.[1];
  return parseXml(decode(bytes, declared && encodingNamed(declared)).text);
}

/** Throws an error that starts with the line and column. Entities of a DTD are never fetched or expanded. */
export function parseXml(text: string): XmlElement {
  const document: XmlElement = { name: "", attributes: {}, children: [], text: "" };
  const open = [document];
  const parser = new (saxes().SaxesParser)();
  const addText = (part: string): void => void ((open.at(-1) ?? document).text += part);
  parser.on("opentag", ({ name, attributes }) => {
    if (open.length > MAX_DEPTH) parser.fail(`elements are nested over ${MAX_DEPTH} deep`);
    const element: XmlElement = { name, attributes, children: [], text: "" };
    open.at(-1)?.children.push(element);
    open.push(element);
  });
  parser.on("closetag", () => {
    const element = open.pop();
    if (element) element.text = element.text.trim();
  });
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("error", (error) => {
    // Maven takes HTML's entities, and Ant those that include other files.
    if (!/undefined entity|XML declaration must be at the start|malformed comment/.test(error.message)) throw error;
  });
  parser.write(text).close();
  return document.children[0] ?? document;
}

/** The elements that a path of names leads to, such as `build/plugins/plugin`. `*` is any name. */
export function elementsAt(start: XmlElement | undefined, path: string): XmlElement[] {
  return path
    .split("/")
    .reduce(
      (elements, step) =>
        elements.flatMap(({ children }) => children.filter(({ name }) => step === name || step === "*")),
      start ? [start] : [],
    );
}

/** Undefined also where the element is empty. */
export function textAt(start: XmlElement | undefined, path: string): string | undefined {
  return elementsAt(start, path)[0]?.text || undefined;
}

export function descendantsOf(element: XmlElement): XmlElement[] {
  return element.children.flatMap((child) => [child, ...descendantsOf(child)]);
}
