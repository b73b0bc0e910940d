import { type Type, settled } from "./type.js";

/** A type for people to read. To write one into code, use `writeType`, which minds what is in scope. */
export function describeType(original: Type, names: "simple" | "qualified" = "simple"): string {
  const type = settled(original);
  const describe = (part: Type): string => describeType(part, names);
  switch (type.kind) {
    case "class": {
      const { symbol } = type;
      if (symbol.nesting === "anonymous") return `anonymous ${symbol.superSymbols.at(-1)?.simpleName ?? "class"}`;
      const name = names === "simple" ? symbol.simpleName : symbol.qualifiedName;
      return type.arguments.length > 0 ? `${name}<${type.arguments.map(describe).join(", ")}>` : name;
    }
    case "array":
      return `${describe(type.component)}[]`;
    case "wildcard":
      if (type.lower) return `? super ${describe(type.lower)}`;
      return type.upper ? `? extends ${describe(type.upper)}` : "?";
    case "intersection":
      return type.types.map(describe).join(" & ");
    case "variable":
      return type.captured ? `capture of ${describe(type.captured)}` : type.name;
    case "null":
      return "null";
    default:
      return type.name;
  }
}
