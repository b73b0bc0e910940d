import { releaseOfClassFile } from "../classfile/class-file.js";
import { bytesIfAny, isFolder, nameOf } from "./paths.js";

/** One compiler wrote them all, so a few tell. More are tried, since a source may be newer than the last build. */
const SAMPLE = { found: 3, tried: 100 };

interface Source {
  readonly path: string;
  readonly packageName: string;
}

/** The release at which the last build compiled these sources, if that is below `release`. */
export function capByClassFiles(
  release: number,
  outputFolders: readonly string[],
  sources: () => readonly Source[],
): { release: number; folder: string } | undefined {
  let cap: { release: number; folder: string } | undefined;
  for (const folder of outputFolders.filter(isFolder)) {
    let found = 0;
    for (const { path, packageName } of sources().slice(0, SAMPLE.tried)) {
      const name = nameOf(path).replace(/java$/, "class");
      // Maven writes an empty `package-info.class` at the lowest release that has them.
      const bytes = name.includes("-") ? undefined : bytesIfAny([folder, ...packageName.split("."), name].join("/"));
      const compiledAt = bytes && releaseOfClassFile(bytes);
      if (compiledAt === undefined) continue;
      if (compiledAt < (cap?.release ?? release)) cap = { release: compiledAt, folder };
      if (++found === SAMPLE.found) break;
    }
  }
  return cap;
}
