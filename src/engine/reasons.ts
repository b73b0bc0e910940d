import { GROUP_REASONS } from "../rules/rule.js";

/** The reasons for which the engine leaves a site alone, whatever its transform. */
export const ENGINE_REASONS = {
  suppressed: "a comment or annotation says to leave it alone",
  "kept-type": "--keep-type matches {type}",
  "outside-paths": "it needs an edit in {file}, which is outside the given paths",
  excluded: "it needs an edit in {file}, which is excluded",
  generated: "it needs an edit in {file}, which is generated",
  "broken-file": "it depends on {file}, which has an error",
  "import-clash": "an import of {name} would take the name {simpleName} from {rival}",
  "file-exists": "{file} exists already",
  "result-unresolved": "its result would not compile: {problem}",
  "result-differs": "it would change what other code means: {problem}",
  "needs-other-site": "it can only change together with a site that stays",
  ...GROUP_REASONS,
} as const;

export type EngineReason = keyof typeof ENGINE_REASONS;

/** A placeholder without a value stays, so that the mistake shows. */
export function fillMessage(template: string, values: Readonly<Record<string, string>>): string {
  return template.replace(/\{(\w+)\}/g, (placeholder, name: string) => values[name] ?? placeholder);
}
