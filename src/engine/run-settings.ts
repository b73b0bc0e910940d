import { Sources } from "../model/sources.js";
import type { FormatterStyle } from "../print/formatter-style.js";
import type { Host, HostFile } from "../declarations/host.js";
import type { Finding } from "../findings/finding.js";
import type { OptionValues } from "../refactor/about.js";
import type { Risk } from "../analysis/risks.js";
import type { Transform } from "../refactor/transform.js";
import { Reads } from "../syntax/reads.js";

/** How one file is to be printed, as the flags and the project's config files have it. */
export interface PrintSettings {
  readonly format: "changed" | "file" | "none";
  /** Undefined where nothing sets it: it then comes from the module's own lines. */
  readonly width: number | undefined;
  /** From Prettier's config and `.editorconfig`, without plugins. */
  readonly prettierOptions: Readonly<Record<string, unknown>>;
  /** Given where the module's build enforces google-java-format or palantir-java-format. */
  readonly style?: FormatterStyle | undefined;
}

/** A site, by its place in the file as it was. Paths are absolute. */
export interface SiteId {
  readonly transform: string;
  readonly path: string;
  readonly start: number;
  readonly end: number;
}

export interface Progress {
  readonly phase: "deciding" | "printing";
  readonly done: number;
  readonly total: number;
}

export interface RunSettings {
  readonly host: Host;
  readonly transforms: readonly Transform[];
  /** None unless given. `choose` and `searches` hold for them too, with the id as the transform. */
  readonly findings?: readonly Finding[];
  readonly allow: readonly Risk[];
  /** What was given for the options that the transforms declare. */
  readonly options: OptionValues;
  /** The globs of `--keep-type`. */
  readonly keepTypes: readonly string[];
  /** Sites for which this is false are passed over without a word. */
  readonly choose?: (site: SiteId) => boolean;
  /** A file for which this is false is not searched for sites, though a change may still edit it. */
  readonly searches?: (path: string) => boolean;
  /** The results of the built-in transforms are checked without their asking. */
  readonly isBuiltIn: (transform: Transform) => boolean;
  /** Those of `transforms` that users wrote. A call into one is stopped after `timeLimit`. */
  readonly userTransforms?: readonly Transform[];
  /** In milliseconds; ten seconds unless given. */
  readonly timeLimit?: number;
  /** The most threads to use; all cores unless given. */
  readonly jobs?: number | undefined;
  /** Asked only for files that change. */
  printSettings(file: Pick<HostFile, "path" | "module">): Promise<PrintSettings>;
  /** Notes what the run reads of the Java files. `onEnd` gets them as they were, with what has been found in them. */
  readonly watch?: { readonly reads: Reads; onEnd(original: Sources): void };
  readonly onProgress?: (progress: Progress) => void;
}
