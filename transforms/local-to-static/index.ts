import { defineTransform, known, notACandidate, rewrite, skip } from "denest-java";
import {
  type PlannedMembers,
  REASONS,
  classOf,
  extractMembers,
  findHazard,
  findRisk,
  outerInstanceOf,
} from "denest-java/kit";
import { about } from "./about.js";
import { familyOf, isLocalClass } from "./family.js";

export const localToStatic = defineTransform({
  ...about,
  reasons: {
    ...REASONS.members,
    "tied-to-local": "it goes only together with {name}, which needs its enclosing instance",
  },
  find: (file) => file.nestedTypes().filter(isLocalClass),

  decide(declaration, context) {
    const { model } = context;
    // Classes that create or extend each other hand on what they capture, so they go together or not at all.
    const family = familyOf(model, declaration);
    const needy = [declaration, ...family].find(
      (each) => known(outerInstanceOf(model, classOf(model, each))).kind === "needed",
    );
    if (needy === declaration) return notACandidate;
    if (needy) return skip("tied-to-local", { values: { name: needy.name.text }, at: needy });

    // What they capture has to reach every creation, and be in their fields before any code reads it.
    const change = { kind: "members", classes: family } as const;
    const members = extractMembers(context, change);
    if (members.kind === "skip") return members;

    // Their binary names, constructors and fields change.
    const obstacle = findHazard(context, change) ?? findRisk(context, change);
    const verb = family.length > 1 ? "become static members" : "becomes a static member";
    return obstacle ?? rewrite(members, `${members.names.join(", ")} ${verb} of ${members.home.simpleName}.`, family);
  },

  edit: (members: PlannedMembers) => members.edits(),
});
