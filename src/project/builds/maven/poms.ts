import { memoize } from "../../../support/memoize.js";
import { type XmlElement, elementsAt, readXml, textAt } from "../../config/xml.js";
import { childOf, folderOf, isFile, isFolder, resolvePath } from "../../paths.js";
import { causeOf } from "../../usage-error.js";
import type { BuildContext } from "../build.js";
import { type Coordinates, type Dependency, keyOf } from "../dependency.js";
import { Repository } from "../repository.js";
import { isInRange, isRange } from "../versions.js";
import { activationFor, baseFolderOf } from "./activation.js";
import { Pom, type PomFile } from "./pom.js";

const MAX_PARENTS = 50;

export interface Management {
  readonly entries: ReadonlyMap<string, Dependency>;
  /** The parents and BOMs that were not found. */
  readonly missing: readonly Coordinates[];
}

/** Finds and reads POMs, in the project and in the local repositories. Each is read once. */
export class Poms {
  readonly repository: Repository;
  private readonly activationBelow = memoize((baseFolder: string | undefined) =>
    activationFor(baseFolder, this.context),
  );
  private readonly inProject = new Map<string, PomFile[]>();
  private readonly managements = new Map<Pom, Management>();

  constructor(
    private readonly context: BuildContext,
    projectPoms: readonly string[],
  ) {
    const [outermost = `${context.root}/pom.xml`] = projectPoms.toSorted((left, right) => left.length - right.length);
    this.repository = new Repository(context, this.activationBelow(baseFolderOf(folderOf(outermost))));
    for (const file of projectPoms.flatMap((path) => this.fileAt(path) ?? [])) {
      const artifact = textAt(file.xml, "artifactId") ?? "";
      this.inProject.set(artifact, [...(this.inProject.get(artifact) ?? []), file]);
    }
  }

  /** Undefined if the file cannot be read. */
  readonly at = memoize((path: string): Pom | undefined => {
    const file = this.fileAt(path);
    if (!file) return undefined;
    const lineage: [PomFile, ...PomFile[]] = [file];
    for (let child = file; ;) {
      const [reference] = elementsAt(child.xml, "parent");
      const parent = reference && this.parentOf(child, reference);
      if (!parent || lineage.includes(parent) || lineage.length > MAX_PARENTS) {
        const baseFolder = baseFolderOf(path.endsWith(".pom") ? this.context.root : folderOf(path));
        return new Pom(lineage, reference && coordinatesIn(reference), this.activationBelow(baseFolder));
      }
      lineage.push((child = parent));
    }
  });

  /** The module of the project that has these coordinates. */
  module({ group, artifact, version }: Coordinates): Pom | undefined {
    return this.inProject
      .get(artifact)
      ?.flatMap(({ path }) => this.at(path) ?? [])
      .find(({ coordinates }) => coordinates.group === group && fits(coordinates.version, version));
  }

  find(coordinates: Coordinates): Pom | undefined {
    const path = this.repository.file(this.repository.pin(coordinates), "pom");
    return this.module(coordinates) ?? (path === undefined ? undefined : this.at(path));
  }

  /** Its own entries come before those of the BOMs that it imports, and an earlier BOM before a later one. */
  managementOf(pom: Pom): Management {
    const known = this.managements.get(pom);
    if (known) return known;
    const declared = pom.dependenciesAt("dependencyManagement/dependencies");
    const entries = new Map(declared.filter(({ scope }) => scope !== "import").map((one) => [keyOf(one), one]));
    const missing = pom.missingParent ? [pom.missingParent] : [];
    // It is known before its imports are followed, so that BOMs which import each other end.
    this.managements.set(pom, { entries, missing });
    for (const reference of declared.filter(({ scope }) => scope === "import")) {
      const bom = this.find(reference);
      const imported = bom ? this.managementOf(bom) : { entries: [], missing: [reference] };
      for (const [key, entry] of imported.entries) if (!entries.has(key)) entries.set(key, entry);
      missing.push(...imported.missing.filter((one) => !missing.includes(one)));
    }
    return { entries, missing };
  }

  /** Its direct dependencies, with what its own management adds. */
  readonly dependenciesOf = memoize((pom: Pom): readonly Dependency[] => {
    const { entries } = this.managementOf(pom);
    return pom.dependenciesAt("dependencies").map((dependency) => {
      const managed = entries.get(keyOf(dependency));
      return {
        ...dependency,
        version: dependency.version ?? managed?.version,
        scope: dependency.scope ?? managed?.scope,
        systemPath: dependency.systemPath ?? managed?.systemPath,
        exclusions: dependency.exclusions.length > 0 ? dependency.exclusions : (managed?.exclusions ?? []),
      };
    });
  });

  /** Where an artifact has moved to, or itself. */
  relocated(dependency: Dependency): Dependency {
    const pom = this.find(dependency);
    const value = (name: string): string | undefined =>
      pom?.interpolate(textAt(pom.lineage[0].xml, `distributionManagement/relocation/${name}`));
    const { group, artifact, version } = dependency;
    return {
      ...dependency,
      group: value("groupId") ?? group,
      artifact: value("artifactId") ?? artifact,
      version: value("version") ?? version,
    };
  }

  private readonly fileAt = memoize((path: string): PomFile | undefined => {
    try {
      const xml = readXml(path);
      if (xml.name !== "project") throw new Error("it is not a POM");
      return { path, xml };
    } catch (error) {
      // Below `src` it is a template or a test's input, and need not be sound.
      if (!path.slice(this.context.root.length).includes("/src/"))
        this.context.warn(path, `not read: ${causeOf(error)}`);
      return undefined;
    }
  });

  private parentOf(child: PomFile, reference: XmlElement): PomFile | undefined {
    const wanted = coordinatesIn(reference);
    const isWanted = ({ xml }: PomFile): boolean =>
      textAt(xml, "artifactId") === wanted.artifact &&
      (textAt(xml, "groupId") ?? textAt(xml, "parent/groupId") ?? wanted.group) === wanted.group &&
      fits(textAt(xml, "version") ?? textAt(xml, "parent/version"), wanted.version);
    const fileIfAny = (path: string | undefined): PomFile | undefined =>
      path !== undefined && isFile(path) ? this.fileAt(path) : undefined;

    const relativePath = child.path.endsWith(".pom") ? "" : (elementsAt(reference, "relativePath")[0]?.text ?? "..");
    const place = resolvePath(folderOf(child.path), relativePath.replaceAll("\\", "/"));
    const nearby = relativePath === "" ? undefined : fileIfAny(isFolder(place) ? childOf(place, "pom.xml") : place);
    // From Maven 4 on, a parent that is nearby needs no coordinates.
    if (wanted.artifact === "") return nearby;
    return (
      [nearby ?? [], this.inProject.get(wanted.artifact) ?? []].flat().find(isWanted) ??
      fileIfAny(this.repository.file(this.repository.pin(wanted), "pom"))
    );
  }
}

function coordinatesIn(element: XmlElement): Coordinates {
  const [group = "", artifact = "", version] = ["groupId", "artifactId", "version"].map((name) =>
    textAt(element, name),
  );
  return { group, artifact, version };
}

/** Within one project a version may be left out, or be a property such as `${revision}`. */
function fits(version: string | undefined, wanted: string | undefined): boolean {
  if (version === undefined || wanted === undefined || (version + wanted).includes("${")) return true;
  return isRange(wanted) ? isInRange(version, wanted) : version === wanted;
}
