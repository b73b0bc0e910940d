import type { CompiledClass, CompiledField, CompiledMethod, ConstantValue } from "../declarations/compiled-class.js";
import { parseClassSignature, parseFieldSignature, parseMethodSignature } from "./signatures.js";

/** What a class file and the JDK index both hold of a class. Signatures are still text (JVMS 4.7.9.1). */
export interface ClassFacts {
  readonly header: ClassHeader;
  readonly memberTypes: readonly string[];
  readonly fields: readonly MemberFacts[];
  readonly methods: readonly MemberFacts[];
}

type PlainKey =
  | "binaryName"
  | "simpleName"
  | "access"
  | "outer"
  | "isSealed"
  | "recordComponents"
  | "annotations"
  | "retention"
  | "readsOwnClass"
  | "hasQuietConstructors";

export interface ClassHeader extends Pick<CompiledClass, PlainKey> {
  readonly signature: string;
}

export interface MemberFacts {
  readonly name: string;
  readonly access: number;
  /** A method's has what it throws, and no hidden parameter. */
  readonly signature: string;
  readonly constant?: ConstantValue | undefined;
}

export function toCompiledClass({ header, memberTypes, fields, methods }: ClassFacts): CompiledClass {
  const { signature, ...plain } = header;
  return {
    ...plain,
    ...parseClassSignature(signature),
    memberTypes,
    fields: parsedOnDemand(fields, toField),
    methods: parsedOnDemand(methods, toMethod),
  };
}

function toField({ name, access, signature, constant }: MemberFacts): CompiledField {
  return { name, access, type: parseFieldSignature(signature), constant };
}

function toMethod({ name, access, signature }: MemberFacts): CompiledMethod {
  return { name, access, ...parseMethodSignature(signature) };
}

/** Each member is parsed once, so it is the same object however it is asked for. */
function parsedOnDemand<Member>(
  members: readonly MemberFacts[],
  parse: (facts: MemberFacts) => Member,
): (name?: string) => readonly Member[] {
  const parsed: Member[] = [];
  const answers = new Map<string | undefined, Member[]>();
  return (name) => {
    let answer = answers.get(name);
    if (answer) return answer;
    answer = [];
    for (const [position, facts] of members.entries()) {
      if (name === undefined || facts.name === name) answer.push((parsed[position] ??= parse(facts)));
    }
    answers.set(name, answer);
    return answer;
  };
}
