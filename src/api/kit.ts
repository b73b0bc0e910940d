// All that `denest-java/kit` exports. Nothing here can ever be withdrawn.

// Where
export {
  areWritable,
  fileOf,
  filesMentioning,
  hasModifier,
  isWithin,
  memberOf,
  releaseOf,
  withoutParentheses,
} from "../kit/where.js";

// Ask
export {
  type OuterNeeds,
  type Tie,
  capturedLocalsOf,
  classOf,
  createdClassOf,
  createdTypeOf,
  docLinksTo,
  matchesClass,
  outerNeedsOf,
  overridersOf,
  supertypesOf,
} from "../kit/classes.js";
export {
  expectedTypeOf,
  isEffectivelyFinal,
  mayBeProcessed,
  mentionsVariable,
  runsOnlyJdkCode,
  suppressedWarningsOf,
} from "../kit/expressions.js";

// Guard
export {
  type ClassChange,
  type ReasonFor,
  type ToLambda,
  type ToMembers,
  type ToPlainObject,
  type ToStatic,
  type ToTopLevel,
  REASONS,
  attempt,
  findHazard,
  findRisk,
  type ObjectFate,
  followObject,
  frameworkIdiomOf,
  mergeGates,
  unlessUnknown,
} from "../kit/guards.js";
export type { Skip } from "../analysis/skip.js";

// Try
export { type Trial, tryExpression } from "../kit/trial.js";

// Write
export { type Spelt, rebinds, replaceExpression, spellStatic, spellType } from "../kit/write.js";
export type { MovedCode } from "../kit/code.js";
export {
  addMember,
  addModifier,
  moved,
  movedStatements,
  reliesOn,
  removeModifier,
  splice,
  withTrailingComments,
} from "../kit/layout.js";

// Change
export { type OuterInstance, type PlannedMembers, extractMembers, outerInstanceOf } from "../kit/extraction.js";
export { type PlannedLambda, lambdaFor, planLambda } from "../kit/lambdas.js";
export {
  type Arrival,
  type FreeName,
  type Renaming,
  nameLocal,
  renameClashes,
  renameLocal,
  suggestNames,
} from "../kit/locals.js";
export {
  type Planned,
  type PlannedMove,
  type StaticClass,
  makeStatic,
  moveToOwnFiles,
  passOuter,
} from "../kit/member-classes.js";
export {
  type DetachedBody,
  type Factory,
  type StatementPlace,
  detachBody,
  extractFactory,
  placeBefore,
} from "../kit/statements.js";

// Rules
export type { RuleSet } from "../rules/definitions.js";
export { type Pattern, type PatternMatch, definePattern, defineRules } from "../rules/public.js";
