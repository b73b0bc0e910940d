import { elementsAt, textAt, type XmlElement } from "../../config/xml.js";
import { folderOf } from "../../paths.js";
import { type Coordinates, type Dependency, keyOf } from "../dependency.js";
import { type Interpolate, interpolator } from "../properties.js";
import type { Activation } from "./activation.js";
import { activeProfiles } from "./profiles.js";

export interface PomFile {
  readonly path: string;
  readonly xml: XmlElement;
}

const LAYOUT: ReadonlyMap<string, string> = new Map([
  ["build.directory", "${basedir}/target"],
  ["build.outputDirectory", "${project.build.directory}/classes"],
  ["build.testOutputDirectory", "${project.build.directory}/test-classes"],
  ["build.sourceDirectory", "${basedir}/src/main/java"],
  ["build.testSourceDirectory", "${basedir}/src/test/java"],
]);

/** From the oldest that a profile still tells apart, to well beyond the newest. */
const JDKS = Array.from({ length: 35 }, (_, index) => index + 6);

/** A POM with what it inherits, and with its active profiles. */
export class Pom {
  readonly folder: string;
  /** The POMs and their active profiles, which have the same elements. An earlier one overrides a later one. */
  readonly sections: readonly XmlElement[];
  readonly interpolate: Interpolate = interpolator((name) => this.rawProperty(name));
  private readonly properties: ReadonlyMap<string, string>;
  /** For each file of the lineage: its own elements, then its active profiles. */
  readonly sectionsByFile: readonly (readonly XmlElement[])[];

  constructor(
    /** The file itself, then its parent, and so on. */
    readonly lineage: readonly [PomFile, ...PomFile[]],
    /** The parent at which the lineage breaks off, because it was not found. */
    readonly missingParent: Coordinates | undefined,
    private readonly activation: Activation,
  ) {
    this.folder = folderOf(lineage[0].path);
    this.sectionsByFile = lineage.map(({ xml }) => [xml, ...activeProfiles(xml, this.folder, activation)]);
    const ofUser = activation.settings.flatMap((xml) => activeProfiles(xml, this.folder, activation));
    this.sections = this.sectionsByFile.flatMap((sections) => sections.toReversed());
    const properties = [...this.sections.toReversed(), ...ofUser].flatMap((section) =>
      elementsAt(section, "properties/*"),
    );
    this.properties = new Map(properties.map(({ name, text }) => [name, text]));
  }

  get coordinates(): Coordinates {
    const [group = "", artifact = "", version] = ["groupId", "artifactId", "version"].map((name) =>
      this.interpolate(`\${project.${name}}`),
    );
    return { group, artifact, version };
  }

  /** The POM on other machines: once for each set of profiles that a JDK switches on, without this user's settings. */
  elsewhere(): { pom: Pom; newestJdk: number }[] {
    const dependsOnJdk = this.lineage.some(({ xml }) => elementsAt(xml, "profiles/profile/activation/jdk").length > 0);
    if (!dependsOnJdk && this.activation.settings.length === 0) return [];
    const profiles = this.lineage.flatMap(({ xml }) => elementsAt(xml, "profiles/profile"));
    const bySet = new Map<string, { activation: Activation; newestJdk: number }>();
    for (const jdk of dependsOnJdk ? JDKS : JDKS.slice(-1)) {
      const activation = { ...this.activation, settings: [], jdkVersion: jdk < 9 ? `1.${jdk}.0` : `${jdk}.0.1` };
      const active = this.lineage.flatMap(({ xml }) => activeProfiles(xml, this.folder, activation));
      bySet.set(active.map((profile) => profiles.indexOf(profile)).join(), { activation, newestJdk: jdk });
    }
    return Array.from(bySet.values(), ({ activation, newestJdk }) => {
      return { pom: new Pom(this.lineage, this.missingParent, activation), newestJdk };
    });
  }

  /** Not yet interpolated. */
  rawProperty(name: string): string | undefined {
    if (/^(project\.|pom\.)?basedir$/.test(name)) return this.folder;
    const field = /^(?:project|pom)\.(.*)/.exec(name)?.[1];
    const defined = this.activation.properties.get(name) ?? this.properties.get(name);
    return field === undefined ? (defined ?? this.field(name)) : (this.field(field) ?? defined);
  }

  /** As they are written: its own first, and without what `dependencyManagement` adds. */
  dependenciesAt(path: string): Dependency[] {
    const inherited = this.sectionsByFile.map((sections) => {
      const elements = sections.flatMap((section) => elementsAt(section, `${path}/dependency`));
      return new Map(elements.map((element) => this.readDependency(element)).map((one) => [keyOf(one), one]));
    });
    const all = new Map<string, Dependency>();
    for (const [key, dependency] of inherited.flatMap((ofFile) => [...ofFile])) {
      if (!all.has(key)) all.set(key, dependency);
    }
    return [...all.values()];
  }

  private field(name: string): string | undefined {
    const [{ xml }] = this.lineage;
    const path = name.replaceAll(".", "/");
    if (name === "groupId" || name === "version")
      return this.lineage.flatMap((file) => textAt(file.xml, path) ?? textAt(file.xml, `parent/${path}`) ?? [])[0];
    if (!LAYOUT.has(name)) return /^(artifactId|packaging|parent\.\w+)$/.test(name) ? textAt(xml, path) : undefined;
    return this.sections.flatMap((section) => textAt(section, path) ?? [])[0] ?? LAYOUT.get(name);
  }

  private readDependency(element: XmlElement): Dependency {
    // What cannot be interpolated stays as it is written. It is then found nowhere, and reported by that name.
    const value = (name: string, from = element): string | undefined =>
      this.interpolate(textAt(from, name)) ?? textAt(from, name);
    const type = value("type") ?? "jar";
    return {
      group: value("groupId") ?? "",
      artifact: value("artifactId") ?? "",
      version: value("version"),
      type,
      classifier: value("classifier") ?? (type === "test-jar" ? "tests" : ""),
      scope: value("scope") || undefined,
      isOptional: value("optional") === "true",
      systemPath: value("systemPath"),
      exclusions: elementsAt(element, "exclusions/exclusion").map(
        (exclusion) => `${value("groupId", exclusion)}:${value("artifactId", exclusion)}`,
      ),
    };
  }
}
