const compiled = new Map<string, RegExp>();

/**
 * Whether a glob of `--class` matches a canonical name, or its last segments. `*` also matches dots, `?` is one
 * character, `{A,B}` is either, and `Outer$Inner` is as good as `Outer.Inner`.
 */
export function matchesClassGlob(glob: string, qualifiedName: string): boolean {
  let pattern = compiled.get(glob);
  if (!pattern) compiled.set(glob, (pattern = new RegExp(`(?:^|\\.)${sourceOf(glob)}$`)));
  return pattern.test(qualifiedName);
}

function sourceOf(glob: string): string {
  return glob.replace(/\{([^{}]*)\}|\*+|[^\w\u0080-\uffff]/g, (token, choices: string | undefined) => {
    if (choices !== undefined) return `(?:${choices.split(",").map(sourceOf).join("|")})`;
    if (token.startsWith("*")) return ".*";
    return token === "?" ? "." : token === "$" ? "[.$]" : `\\${token}`;
  });
}
