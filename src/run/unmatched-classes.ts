import type { Host, HostFile } from "../declarations/host.js";
import { JavaSyntaxError } from "../syntax/errors.js";
import { createSourceFile } from "../syntax/files.js";
import type { TypeDeclaration } from "../syntax/tree.js";
import { matchesClassGlob } from "../analysis/class-globs.js";

/** A warning, not an error, so that a script that moves a class can run twice. */
export function unmatchedClassWarnings(host: Host, globs: readonly string[]): string[] {
  return globs.flatMap((glob) => {
    const words = glob.replace(/\{[^{}]*\}/g, "*").split(/[^\p{L}\p{N}_]+/u);
    const matches = ({ path, text, role }: HostFile): boolean =>
      role === "target" &&
      words.every((word) => text.includes(word)) &&
      memberTypesOf(path, text).some((name) => matchesClassGlob(glob, name));
    return host.files.some(matches) ? [] : [`--class ${glob} matches no member type in the given paths`];
  });
}

/** Their canonical names. A file that cannot be read has its own error. */
function memberTypesOf(path: string, text: string): string[] {
  const file = createSourceFile(path, text);
  const membersOf = (type: TypeDeclaration, name: string): string[] =>
    type.body.memberTypes.flatMap((member) => {
      const qualified = `${name}.${member.name.text}`;
      return [qualified, ...membersOf(member, qualified)];
    });
  try {
    const prefix = file.packageName === "" ? "" : `${file.packageName}.`;
    return file.unit.types.flatMap((type) => membersOf(type, prefix + type.name.text));
  } catch (error) {
    if (error instanceof JavaSyntaxError) return [];
    throw error;
  }
}
