import type { Risk } from "../analysis/risks.js";

/** An option of a transform. Its key, such as `methodRefs`, is the key in the config, and gives the flag `--method-refs`. */
export interface OptionDeclaration {
  /** A flag is true or false. A list holds the text of each time that its flag is given. */
  readonly type: "flag" | "list";
  /** For the help and `denest explain`, in lower case and without a full stop. */
  readonly description: string;
  /** What the help calls an item of a list, such as `glob`. */
  readonly value?: string;
}

export type OptionDeclarations = Readonly<Record<string, OptionDeclaration>>;

/** The values of declared options. One that was not given is false, or empty. */
export type OptionValues<Options extends OptionDeclarations = OptionDeclarations> = {
  readonly [Key in keyof Options]: { flag: boolean; list: readonly string[] }[Options[Key]["type"]];
};

/** A rule of another tool whose reports go when the transform has run. */
export interface OtherRule {
  readonly tool: "IntelliJ" | "Sonar" | "Error Prone" | "SpotBugs";
  /** As `@SuppressWarnings` spells it, such as `java:S1604`. */
  readonly rule: string;
  /** False for a rule that is only related. Else a site on which the author has turned it off is left alone. */
  readonly suppresses?: boolean;
}

/** What a transform says of itself. It is plain data, so it can be read without loading the transform. */
export interface About<Options extends OptionDeclarations = OptionDeclarations> {
  readonly name: string;
  /** One sentence, for `denest explain` and reports. */
  readonly description: string;
  /** Two transforms may declare the same option, with the same type. */
  readonly options?: Options;
  /** The risks that it may ask `context.allows` about. */
  readonly gates?: readonly Risk[];
  readonly otherTools?: readonly OtherRule[];
}

/** `--method-refs` for `methodRefs`. @internal */
export const flagOf = (key: string): string => `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** What to call the rules whose reports it closes. IntelliJ's show in an editor, not in reports. @internal */
export function closedRulesOf({ otherTools = [] }: Pick<About, "otherTools">): string[] {
  return otherTools.flatMap(({ tool, rule }) => (tool === "IntelliJ" ? [] : `${tool} ${rule}`));
}
