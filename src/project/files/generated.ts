const COMMENT_OR_HEAD = /\s+|\/\/.*|\/\*[^]*?\*\/|(?:package|import)\s[^;{]*;/y;
const SAYS_GENERATED = [
  /\bdo not edit\b|@generated\b/i,
  /\b(?:the following code|this (?:file|class|code|source)) (?:was|is|has been) (?:\w+[ -]?)?generated\b/i,
  // A sentence of its own, and not a line that happens to start so.
  /^[^\w\n]{0,80}(?:Generated|GENERATED|Auto(?:matically)?[- ]?[gG]enerated|AUTO-?GENERATED)\b/m,
];
const WARNS_OFF = /\bdo not (?:edit|modify|change)\b/i;
const STRING_OR_COMMENT = /"(?:\\.|[^"\\\n])*"|\/\/.*|\/\*[^]*?\*\//g;

/** Whether the header, or an annotation on the first type, says that a program wrote the file. */
export function isGenerated(text: string): boolean {
  let at = 0;
  let isHeader = true;
  for (;;) {
    COMMENT_OR_HEAD.lastIndex = at;
    const part = COMMENT_OR_HEAD.exec(text)?.[0];
    if (part === undefined) break;
    at += part.length;
    if (!part.startsWith("/")) isHeader &&= part.trim() === "";
    // A class's own comment may speak of generated things, so there it takes both signs.
    else if (
      isHeader
        ? /generated|edit\b/i.test(part) && SAYS_GENERATED.some((sign) => sign.test(part))
        : WARNS_OFF.test(part) && /generated/i.test(part)
    )
      return true;
  }
  if (text[at] !== "@" && !text.startsWith("public @", at)) return false;
  const code = text.slice(at, at + 8192).replace(STRING_OR_COMMENT, " ");
  const modifiers = code.slice(0, /(?<![.\w])(?:class|interface|enum|record)\s/.exec(code)?.index);
  return /@(?:[\w.]+\.)?(?:Grpc|Avro)?Generated\b/.test(modifiers);
}
