// Splits a Gradle script, in Groovy or Kotlin, into statements. It is never run.

const MAX_DEPTH = 250;

/** Longer ones are data or logic, and are passed over so that no pattern takes long on them. */
const MAX_STATEMENT_LENGTH = 20_000;

export interface Statement {
  /** Without comments, on one line, and up to its block. */
  readonly text: string;
  readonly block: Statement[];
}

const TOKEN =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|"""[^]*?(?:"""|$)|'''[^]*?(?:'''|$)|"(?:\\.|\$\{[^{}\n]{0,200}\}|[^"\\\n]){0,2000}"|'(?:\\.|[^'\\\n]){0,2000}'|[\w$.]+|\s+|[^]/gy;

export function parseScript(script: string): Statement[] {
  const top: Statement[] = [];
  const open: { block: Statement[]; brackets: number }[] = [];
  let [block, brackets, text] = [top, 0, ""];
  const finish = (): Statement => {
    const statement = withoutBraces(text.length > MAX_STATEMENT_LENGTH ? "" : text.trim());
    [text, brackets] = ["", 0];
    return statement;
  };
  const end = (): void => {
    if (text.trim() !== "") block.push(finish());
  };

  let last = "";
  for (const [token] of script.matchAll(TOKEN)) {
    if (token.startsWith("//") || token.startsWith("/*")) continue;
    if (token.trim() === "") {
      const goesOn = brackets > 0 || /^[,=+:?]$/.test(last);
      if (/[\n\r]/.test(token) && !goesOn) end();
      else text += " ";
      continue;
    }
    last = token;
    if (token === ";") end();
    else if (token === "{") {
      if (open.length === MAX_DEPTH) throw new Error(`its blocks are nested over ${MAX_DEPTH} deep`);
      open.push({ block, brackets });
      // A brace on a line of its own belongs to the line above.
      const statement = text.trim() === "" && block.at(-1)?.block.length === 0 ? block.pop() : finish();
      block.push(statement ?? finish());
      block = block.at(-1)?.block ?? block;
    } else if (token === "}") {
      end();
      ({ block, brackets } = open.pop() ?? { block: top, brackets: 0 });
    } else {
      brackets = Math.max(0, brackets + Number("([".includes(token)) - Number(")]".includes(token)));
      text += token;
    }
  }
  end();
  return top;
}

/** Reads `if (a) b` as if it were `if (a) { b }`. */
function withoutBraces(text: string): Statement {
  const [, head, body] =
    /^((?:else )?if ?\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)|else(?! if\b)) +(\S.*)$/.exec(text) ?? [];
  return head && body ? { text: head, block: [{ text: body, block: [] }] } : { text, block: [] };
}

/** Splits at the commas outside brackets and quotes. */
export function splitArguments(text: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const [token] of text.matchAll(TOKEN)) {
    depth += Number("([".includes(token)) - Number(")]".includes(token));
    if (token === "," && depth === 0) parts.push("");
    else parts.push((parts.pop() ?? "") + token);
  }
  return parts.map((part) => part.trim()).filter((part) => part !== "");
}

/** The arguments of `name a, b`, `name(a, b)`, `name = a` and `name.set(a)`, given what follows the name. */
export function argumentsIn(rest: string): string[] {
  const bare = rest.trim().replace(/^(\+?=|\.set(?=\s*\())\s*/, "");
  return splitArguments(/^\((.*)\)$/.exec(bare)?.[1] ?? bare);
}

/** The entries of `a: 1, b: 2`, `a = 1` or `"a" to 1`. */
export function namedArguments(items: readonly string[]): Map<string, string> {
  const pairs = items.map((item) => /^(["']?)([\w.-]+)\1\s*(?::|=|\sto\s)\s*(.+)$/.exec(item));
  return new Map(pairs.flatMap((pair) => (pair ? [[pair[2] ?? "", pair[3] ?? ""]] : [])));
}

export function stringsIn(text: string): string[] {
  return Array.from(text.matchAll(/"([^"]*)"|'([^']*)'/g), ([, double, single]) => double ?? single ?? "");
}
