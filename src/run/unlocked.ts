import type { RunResult } from "../engine/run-result.js";
import { type Session, siteKey } from "./session.js";

/** By `siteKey`, the changes that are made only because of `--allow`, each with what would have kept its site. */
export async function unlockedChanges(session: Session, { changes }: RunResult): Promise<Map<string, string>> {
  const { allow = [] } = session.options;
  if (allow.length === 0) return new Map();
  const cautious = await session.decideOnly(changes, { allow: [] });
  const made = new Set(cautious.changes.map(siteKey));
  const skips = new Map(cautious.skips.map((skip) => [siteKey(skip), skip]));
  const keys = changes.map(siteKey).filter((key) => !made.has(key));
  return new Map(
    keys.map((key) => {
      const skip = skips.get(key);
      const cause = skip?.unlock === undefined ? `it needs a change that --allow unlocked` : skip.message;
      return [key, `Without ${skip?.unlock ?? `--allow ${allow.join(",")}`} it would stay: ${cause}`];
    }),
  );
}
