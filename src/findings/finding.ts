import type { Program } from "../model/program.js";
import type { ClassDeclaration } from "../model/symbols/symbol.js";
import type { SourceFile } from "../syntax/source-file.js";
import type { Node } from "../syntax/tree.js";

/** One likely bug. */
export interface Found {
  readonly at: Node;
  readonly message: string;
  /** A second place, such as the hidden declaration. */
  readonly related?: { readonly at: Node; readonly message: string } | undefined;
  /** The nested class that causes it. */
  readonly cause?: ClassDeclaration | undefined;
  /** Of those with one cause and one topic, only the first is reported. */
  readonly topic?: string;
}

interface Described {
  readonly id: string;
  readonly description: string;
  readonly cure: string;
  readonly isDefault: boolean;
  /** The transforms after whose rewrite of the cause the bug is gone. */
  readonly curedBy: readonly string[];
}

interface Definition<Suspect> extends Described {
  /** It runs on every file, so it goes by words and outlines. */
  suspectsIn(program: Program, file: SourceFile): readonly Suspect[];
  /** It may be undecided, which silences it for this suspect alone. */
  check(program: Program, suspect: Suspect): Found | readonly Found[] | undefined;
}

/** A kind of bug whose cure changes behaviour, so that denest only reports it. */
export interface Finding extends Described {
  checksIn(program: Program, file: SourceFile): (() => readonly Found[])[];
}

export function defineFinding<Suspect>(definition: Definition<Suspect>): Finding {
  return {
    ...definition,
    checksIn: (program, file) =>
      definition.suspectsIn(program, file).map((suspect) => () => [definition.check(program, suspect) ?? []].flat()),
  };
}
