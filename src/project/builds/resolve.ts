import { isFile } from "../paths.js";
import { type Dependency, isExcluded, keyOf, nameOfArtifact } from "./dependency.js";
import type { Pom } from "./maven/pom.js";
import type { Poms } from "./maven/poms.js";
import { compareVersions, isRange } from "./versions.js";

const JAR_TYPES = ["jar", "test-jar", "bundle", "maven-plugin", "ejb", "ejb-client", "modular-jar", "classpath-jar"];

interface Node {
  readonly dependency: Dependency;
  readonly exclusions: readonly string[];
  /** Those that won their place through this node. */
  readonly children: Node[];
  /** All that its API needs, wherever they won their place. */
  readonly compileNeeds: Node[];
}

export interface Resolved {
  readonly dependency: Dependency;
  /** Whether the main code is compiled against it, and not only the tests. */
  readonly isForMain: boolean;
}

/** Maven's rule: the version nearest to the project wins, and the project's management overrides deeper POMs. */
export function resolveNearest(
  direct: readonly Dependency[],
  managed: ReadonlyMap<string, Dependency>,
  poms: Poms,
): Resolved[] {
  const resolved = walk(direct, poms, (dependency, isDirect) => {
    const entry = isDirect ? undefined : managed.get(keyOf(dependency));
    if (!entry) return dependency;
    const { version = dependency.version, scope = dependency.scope, systemPath = dependency.systemPath } = entry;
    return { ...dependency, version, scope, systemPath, exclusions: [...dependency.exclusions, ...entry.exclusions] };
  });
  // A managed scope holds whatever the scope of the path to it is.
  const own = new Set(direct.map(keyOf));
  const isManagedForMain = (key: string): boolean =>
    !own.has(key) && /^(compile|provided)$/.test(managed.get(key)?.scope ?? "");
  return resolved.map((one) => (isManagedForMain(keyOf(one.dependency)) ? { ...one, isForMain: true } : one));
}

/** Gradle's rule: the highest version that anything asks for wins. `constraints` are those of platforms. */
export function resolveHighest(
  direct: readonly Dependency[],
  constraints: ReadonlyMap<string, Dependency>,
  poms: Poms,
): Resolved[] {
  const highest = new Map<string, string>();
  for (;;) {
    const risen = new Set<string>();
    const resolved = walk(direct, poms, (dependency) => {
      const key = keyOf(dependency);
      for (const { version } of [dependency, constraints.get(key) ?? dependency].map((one) =>
        poms.repository.pin(one),
      )) {
        const known = highest.get(key);
        if (version === undefined || isRange(version) || (known && compareVersions(version, known) <= 0)) continue;
        highest.set(key, version);
        risen.add(key);
      }
      return { ...dependency, version: highest.get(key) ?? dependency.version };
    });
    if (risen.size === 0) return resolved;
  }
}

/** Goes breadth first, and gives the winners in the order of Maven's class path. */
function walk(
  direct: readonly Dependency[],
  poms: Poms,
  adjust: (dependency: Dependency, isDirect: boolean) => Dependency,
): Resolved[] {
  const winners = new Map<string, Node>();
  const top: Node[] = [];
  function enter(declared: Dependency, parent: Node | undefined): void {
    const adjusted = adjust(declared, !parent);
    const dependency = winners.has(keyOf(adjusted)) ? adjusted : poms.relocated(poms.repository.pin(adjusted));
    let node = winners.get(keyOf(dependency));
    if (!node) {
      const exclusions = [...(parent?.exclusions ?? []), ...dependency.exclusions];
      node = { dependency, exclusions, children: [], compileNeeds: [] };
      winners.set(keyOf(dependency), node);
      (parent?.children ?? top).push(node);
    }
    if (isCompiledAgainst(dependency)) parent?.compileNeeds.push(node);
  }

  for (const dependency of direct) enter(dependency, undefined);
  for (const node of winners.values()) {
    const pom = node.dependency.scope === "system" ? undefined : poms.find(node.dependency);
    for (const next of pom ? poms.dependenciesOf(pom) : []) {
      const isPassedOn = !next.isOptional && next.scope !== "test" && next.scope !== "provided";
      if (isPassedOn && !isExcluded(next, node.exclusions)) enter(next, node);
    }
  }

  // The scope that the project gives to a direct dependency is final.
  const forMain = new Set(top.filter(({ dependency }) => isCompiledAgainst(dependency)));
  for (const node of forMain) for (const need of node.compileNeeds) if (!top.includes(need)) forMain.add(need);
  const inOrder = (node: Node): Node[] => [node, ...node.children.flatMap(inOrder)];
  return top.flatMap(inOrder).map((node) => ({ dependency: node.dependency, isForMain: forMain.has(node) }));
}

const isCompiledAgainst = ({ scope }: Dependency): boolean => scope !== "test" && scope !== "runtime";

export interface Located {
  readonly modules: { readonly pom: Pom; readonly withTests: boolean }[];
  readonly jars: string[];
  readonly missing: string[];
}

/** Finds each dependency among the project's modules, or as a file. */
export function locate(dependencies: readonly Dependency[], poms: Poms): Located {
  const located: Located = { modules: [], jars: [], missing: [] };
  for (const dependency of dependencies) {
    const { type, classifier, systemPath } = dependency;
    const module = poms.module(dependency);
    if (module) located.modules.push({ pom: module, withTests: classifier === "tests" });
    else if (type === "pom") {
      if (!poms.find(dependency)) located.missing.push(nameOfArtifact(dependency));
    } else if (JAR_TYPES.includes(type) || type === "aar") {
      const inRepository = (extension: string): string | undefined =>
        poms.repository.file(dependency, extension, classifier);
      const file = systemPath === undefined ? (inRepository("jar") ?? inRepository("aar")) : [systemPath].find(isFile);
      if (file !== undefined) located.jars.push(file);
      // Gradle names an artifact that is only a POM like any other.
      else if (poms.find(dependency)?.rawProperty("packaging") !== "pom")
        located.missing.push(nameOfArtifact(dependency));
    }
  }
  return located;
}
