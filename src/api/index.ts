// All that `denest-java` exports. Nothing here can ever be withdrawn.
export { run } from "../run/run.js";
export type { RunOptions } from "../run/run-options.js";
export { type MemoryOptions, type MemoryResult, runInMemory } from "../run/run-in-memory.js";
export type { Report } from "../report/report.js";

export { type Context, type Decision, type Edit, type Transform, defineTransform } from "../refactor/transform.js";
export type { About, OptionValues } from "../refactor/about.js";
export type { Risk } from "../analysis/risks.js";
export { notACandidate, rewrite } from "../refactor/decisions.js";
export { skip } from "../analysis/skip.js";
export type { Code, Place } from "../kit/code.js";
export { addImport, createFile, freshName, insertAfter, insertBefore, remove, replace } from "../kit/edits.js";

export type { Model } from "../model/model.js";
export type { JavaClass, JavaMethod, JavaSymbol, JavaType, JavaVariable } from "../model/answers.js";
export { type Unknown, isUnknown } from "../model/unknown.js";
export { known } from "../kit/known.js";

export type { SourceFile } from "../syntax/source-file.js";
export type * as tree from "../syntax/tree.js";
export { descendantsOf, enclosing } from "../syntax/walk.js";
