import { createHash } from "node:crypto";
import fs from "node:fs";
import { memoize } from "../../support/memoize.js";
import { childOf, folderOf, isWithin, nameOf, namesIn, realPath, statOf } from "../paths.js";
import { causeOf } from "../usage-error.js";
import type { FileProblem } from "./tree.js";

export interface FileWrite {
  readonly path: string;
  /** What the file must still hold. Undefined for a new file. */
  readonly before: Uint8Array | undefined;
  /** Undefined for a file that goes. */
  readonly after: Uint8Array | undefined;
  /** For a file that moves here, its old path. It keeps that one's mode. */
  readonly like?: string;
}

export type WriteResult =
  | { readonly kind: "written" }
  | { readonly kind: "stopped" }
  | { readonly kind: "refused"; readonly problems: readonly FileProblem[] };

interface Staged extends FileWrite {
  /** Undefined for a file that goes. */
  readonly draft: string | undefined;
}

const DRAFT_NAME = /^\.denest-(\d+)-[a-z\d]+\.tmp$/;

const MAX_DRAFT_AGE_MS = 5 * 60_000;

export const isDraft = (path: string): boolean => path.endsWith(".tmp") && DRAFT_NAME.test(nameOf(path));

/**
 * Writes all of the files or none. Each is first written in full to a draft beside it, which is where a full disk or
 * a wish to stop shows. Only then are the drafts renamed, new files first, so that a kill loses no code.
 */
export function writeAll(root: string, writes: readonly FileWrite[], shouldStop: () => boolean): WriteResult {
  const staged: Staged[] = [];
  const problems: FileProblem[] = [];
  const attempt = (path: string, step: () => void): void => {
    try {
      step();
    } catch (error) {
      problems.push({ path, message: `not written: ${causeOf(error)}` });
    }
  };

  try {
    for (const write of writes) {
      if (shouldStop()) return { kind: "stopped" };
      attempt(write.path, () => staged.push(stage(root, write)));
    }
    // Of two runs that have drafts of one file, at least one sees the other's. Once that is renamed, the file has changed.
    const draftsIn = memoize((folder: string) => namesIn(folder).filter(isDraft));
    for (const write of staged) attempt(write.path, () => checkNoRival(write, draftsIn(folderOf(write.path))));
    if (problems.length === 0) for (const write of staged) attempt(write.path, () => checkUnchanged(write));
    if (shouldStop()) return { kind: "stopped" };
    if (problems.length === 0) problems.push(...commit(root, staged));
    return problems.length === 0 ? { kind: "written" } : { kind: "refused", problems };
  } finally {
    for (const { draft } of staged) if (draft !== undefined) fs.rmSync(draft, { force: true });
    for (const { path, after, like } of staged)
      if (!after || like !== undefined) removeEmptyFolders(root, folderOf(path));
  }
}

/** As git does after it has moved a file. */
function removeEmptyFolders(root: string, innermost: string): void {
  try {
    for (let folder = innermost; folder !== root && isWithin(root, folder); folder = folderOf(folder))
      fs.rmdirSync(folder);
  } catch {
    // This one is not empty.
  }
}

/** Removes the drafts that a killed run left behind. */
export function removeStaleDrafts(drafts: readonly string[]): void {
  for (const draft of drafts) {
    try {
      if (!isRunning(Number(DRAFT_NAME.exec(nameOf(draft))?.[1]))) fs.rmSync(draft, { force: true });
    } catch {
      // It does no harm where it is.
    }
  }
}

function isRunning(processId: number): boolean {
  try {
    return process.kill(processId, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "ESRCH";
  }
}

function stage(root: string, write: FileWrite): Staged {
  if (!isWithin(root, realPath(write.path))) throw new Error("a link leads out of the project");
  const old = write.before && fs.lstatSync(write.path);
  if (old) checkWritable(write.path, old);
  else fs.mkdirSync(folderOf(write.path), { recursive: true });
  if (!write.after) return { ...write, draft: undefined };
  const model = write.like === undefined ? old : fs.lstatSync(write.like);

  const draft = childOf(
    folderOf(write.path),
    `.denest-${process.pid}-${Math.random().toString(36).slice(2)}${draftEndOf(write.path)}`,
  );
  const descriptor = fs.openSync(draft, "wx", model ? 0o600 : 0o666);
  try {
    try {
      fs.writeFileSync(descriptor, write.after);
      if (model) keepOwnerAndMode(descriptor, model);
      fs.fdatasyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  }
  return { ...write, draft };
}

function checkWritable(path: string, stats: fs.Stats): void {
  if (!stats.isFile()) throw new Error("it is no longer a plain file");
  // A rename would succeed, and for root so would the test of access.
  if ((stats.mode & 0o222) === 0) throw new Error("the file is read-only");
  fs.accessSync(path, fs.constants.W_OK);
}

function keepOwnerAndMode(descriptor: number, old: fs.Stats): void {
  for (const owner of [old.uid, -1]) {
    try {
      fs.fchownSync(descriptor, owner, old.gid);
      break;
    } catch {
      // Only root may give a file away, and only a member may give it to a group.
    }
  }
  fs.fchmodSync(descriptor, old.mode & 0o7777);
}

/** The drafts of one file end alike, whichever run made them. */
function draftEndOf(path: string): string {
  return `${createHash("sha1").update(nameOf(path)).digest("hex").slice(0, 12)}.tmp`;
}

function checkNoRival({ path, draft }: Staged, drafts: readonly string[]): void {
  const end = draftEndOf(path);
  for (const name of drafts.filter((one) => one.endsWith(end) && one !== nameOf(draft ?? ""))) {
    // In a container, the number of a run that was killed long ago is soon that of another process.
    const age = Date.now() - (statOf(childOf(folderOf(path), name))?.mtimeMs ?? 0);
    if (age < MAX_DRAFT_AGE_MS && isRunning(Number(DRAFT_NAME.exec(name)?.[1])))
      throw new Error("another run of denest is writing it");
  }
}

function checkUnchanged({ path, before }: FileWrite): void {
  if (before === undefined) {
    if (fs.lstatSync(path, { throwIfNoEntry: false })) throw new Error("a file of that name exists already");
  } else if (!fs.readFileSync(path).equals(before)) throw new Error("the file has changed since it was read");
}

function commit(root: string, staged: readonly Staged[]): FileProblem[] {
  const rankOf = ({ before, after }: FileWrite): number => Number(!!before) + Number(!after);
  const newFirst = staged.toSorted((left, right) => rankOf(left) - rankOf(right));
  for (const [index, { draft, path }] of newFirst.entries()) {
    try {
      putInPlace({ draft, path });
    } catch (error) {
      return [{ path, message: `not written: ${causeOf(error)}` }, ...undo(root, newFirst.slice(0, index).reverse())];
    }
  }
  return [];
}

function putInPlace({ draft, path }: Pick<Staged, "draft" | "path">): void {
  if (draft === undefined) fs.rmSync(path);
  else fs.renameSync(draft, path);
}

function undo(root: string, done: readonly FileWrite[]): FileProblem[] {
  for (const { path, before, after } of done) {
    try {
      if (before) putInPlace(stage(root, { path, before: after, after: before }));
      else fs.rmSync(path);
    } catch (error) {
      // New files come last here, and stay: they may hold code that this file has lost.
      return [{ path, message: `rewritten, and could not be put back: ${causeOf(error)}` }];
    }
  }
  return [];
}
