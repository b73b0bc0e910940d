import { compareText } from "../project/paths.js";
import { groupBy } from "../support/maps.js";
import { diffReport } from "./diff.js";
import type { Outcome, OutcomePart } from "./outcome.js";
import { counted, printable, tally } from "./text.js";

/** By module, or by the most files in one patch. */
export type Split = "module" | number;

export interface Patch {
  readonly name: string;
  readonly content: Buffer;
  readonly files: number;
}

/** What the name of each patch matches, and so of those that an earlier run has left. */
export const PATCH_NAME = /^denest-\d+(-.*)?\.patch$/;

const MAX_LABEL_LENGTH = 60;

/** No two touch one file, and each can be applied alone. */
export function patchesOf({ parts = [], files }: Outcome, split: Split): Patch[] {
  const byName = new Map(files.map((file) => [file.file, file]));
  const bundles = split === "module" ? [...groupBy(parts, ({ module }) => module).values()] : packed(parts, split);
  const digits = Math.max(2, String(bundles.length).length);
  return bundles.map((bundle, index) => {
    const own = bundle
      .flatMap((part) => part.files)
      .sort(compareText)
      .flatMap((name) => byName.get(name) ?? []);
    const [module, ...otherModules] = new Set(bundle.map((part) => part.module));
    const place = otherModules.length > 0 || module === "." ? undefined : module;
    const transforms = bundle.flatMap((part) => part.transforms);
    // `git apply` passes over the lines before a diff.
    const heading = [
      `denest patch ${index + 1} of ${bundles.length}: ${counted(transforms.length, "site")} in ${counted(own.length, "file")}`,
      "",
      ...tally(transforms).map(([name, count]) => `  ${count} ${printable(name)}`),
    ];
    const label = place?.replace(/[^\p{L}\p{N}_.]+/gu, "-").slice(-MAX_LABEL_LENGTH);
    return {
      name: `denest-${String(index + 1).padStart(digits, "0")}${label ? `-${label}` : ""}.patch`,
      content: Buffer.concat([Buffer.from(`${heading.join("\n")}\n\n`), diffReport(own)]),
      files: own.length,
    };
  });
}

/** Each part goes into the first patch that has room, which keeps neighbours together and the patches few. */
function packed(parts: readonly OutcomePart[], limit: number): OutcomePart[][] {
  const bundles: OutcomePart[][] = [];
  let open: { readonly parts: OutcomePart[]; room: number }[] = [];
  for (const part of parts) {
    let bundle = open.find(({ room }) => room >= part.files.length);
    if (!bundle) {
      open.push((bundle = { parts: [], room: limit }));
      bundles.push(bundle.parts);
    }
    bundle.parts.push(part);
    bundle.room -= part.files.length;
    open = open.filter(({ room }) => room > 0);
  }
  return bundles;
}
