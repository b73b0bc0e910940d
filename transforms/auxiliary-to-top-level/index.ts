import { type SourceFile, defineTransform, notACandidate, rewrite, skip } from "denest-java";
import { type PlannedMove, REASONS, moveToOwnFiles } from "denest-java/kit";
import { about } from "./about.js";

export const auxiliaryToTopLevel = defineTransform({
  ...about,
  reasons: {
    ...REASONS["top-level"],
    "only-type": "its file would be left empty, and needs another name instead",
  },
  find: (file) => file.unit.types.filter((type) => !type.isImplicit && type.name.text !== stemOf(file)),

  decide(declaration, context) {
    const { file } = context;
    // The header of such a file holds the package's annotations, which only one file may have.
    if (stemOf(file) === "package-info") return notACandidate;
    const { types } = file.unit;
    if (declaration === types[0] && types.every(({ name }) => name.text !== stemOf(file))) return skip("only-type");

    // Its name, package and access stay, so nothing at run time can tell. It takes the imports that decide its names.
    const move = moveToOwnFiles(context, [declaration]);
    return move.kind === "skip" ? move : rewrite(move, `${declaration.name.text} moves to a file of its own.`);
  },

  edit: (move: PlannedMove) => move.edits(),
});

function stemOf({ path }: SourceFile): string {
  return path.slice(path.lastIndexOf("/") + 1, -".java".length);
}
