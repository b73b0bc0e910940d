const DROPPED_FLAGS = ["--check", "--show-skipped", "--quiet", "--color", "--no-color"];
const DROPPED_WITH_VALUE = ["--reporter", "--split", "--jobs", "--stdin-filepath"];

/** The command that makes the changes of a dry run, ready to paste into a shell. */
export function writeCommandFor(words: readonly string[], stdinFilepath: string | undefined): string {
  const kept = words.filter(
    (word, index) =>
      !DROPPED_FLAGS.includes(word) &&
      !DROPPED_WITH_VALUE.some((flag) => word === flag || word.startsWith(`${flag}=`) || words[index - 1] === flag),
  );
  return ["denest", "--write", ...kept, ...(stdinFilepath === undefined ? [] : [stdinFilepath])].map(quoted).join(" ");
}

function quoted(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}
