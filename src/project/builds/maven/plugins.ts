// A plugin as Maven's effective model has it.
import { groupBy } from "../../../support/maps.js";
import { elementsAt, textAt, type XmlElement } from "../../config/xml.js";
import type { Pom } from "./pom.js";

export interface Execution {
  readonly id: string;
  readonly phase: string | undefined;
  readonly goals: readonly string[];
  readonly configuration: XmlElement | undefined;
  readonly inherited: string | undefined;
}

export interface Plugin {
  readonly isDeclared: boolean;
  readonly version: string | undefined;
  readonly configuration: XmlElement | undefined;
  readonly executions: readonly Execution[];
  readonly inherited: string | undefined;
}

const UNDECLARED: Plugin = {
  isDeclared: false,
  version: undefined,
  configuration: undefined,
  executions: [],
  inherited: undefined,
};

/** With its profiles, then its parents, then its management laid under it, in Maven's order. Nothing is interpolated. */
export function effectivePlugin(pom: Pom, artifact: string): Plugin {
  return mergePlugins(
    inheritedAt(pom, "build/plugins/plugin", artifact),
    inheritedAt(pom, "build/pluginManagement/plugins/plugin", artifact),
  );
}

/** Management alone does not put a plugin into the build. */
export function isInBuild(pom: Pom, artifact: string): boolean {
  return inheritedAt(pom, "build/plugins/plugin", artifact).isDeclared;
}

function inheritedAt(pom: Pom, path: string, artifact: string): Plugin {
  const declaredIn = (sections: readonly XmlElement[]): Plugin =>
    sections
      .flatMap((section) => elementsAt(section, path))
      .filter((plugin) => textAt(plugin, "artifactId") === artifact)
      .map(readPlugin)
      .reduce((under, over) => mergePlugins(over, under), UNDECLARED);
  return pom.sectionsByFile.map(declaredIn).reduceRight((parent, child) => mergePlugins(child, passedOnBy(parent)));
}

function readPlugin(element: XmlElement): Plugin {
  const containerOf = (holder: XmlElement): Pick<Plugin, "configuration" | "inherited"> => ({
    configuration: elementsAt(holder, "configuration")[0],
    inherited: textAt(holder, "inherited"),
  });
  const executions = elementsAt(element, "executions/execution").map((execution) => ({
    ...containerOf(execution),
    id: textAt(execution, "id") ?? "default",
    phase: elementsAt(execution, "phase")[0]?.text,
    goals: elementsAt(execution, "goals/goal").map(({ text }) => text),
  }));
  return { ...containerOf(element), isDeclared: true, version: textAt(element, "version"), executions };
}

function passedOnBy(plugin: Plugin): Plugin {
  const executions = plugin.executions.filter(({ inherited = plugin.inherited }) => inherited !== "false");
  if (plugin.inherited !== "false") return { ...plugin, executions };
  return plugin.executions.length === 0
    ? UNDECLARED
    : { ...UNDECLARED, isDeclared: executions.length > 0, version: plugin.version, executions };
}

function mergePlugins(over: Plugin, under: Plugin): Plugin {
  const byId = groupBy([...over.executions, ...under.executions], ({ id }) => id);
  return {
    isDeclared: over.isDeclared || under.isDeclared,
    version: over.version ?? under.version,
    inherited: over.inherited ?? under.inherited,
    configuration: mergeConfigurations(over.configuration, under.configuration),
    executions: Array.from(byId.values(), (same) => same.reduce(mergeExecutions)),
  };
}

export function mergeExecutions(over: Execution, under: Execution): Execution {
  return {
    id: over.id,
    phase: over.phase ?? under.phase,
    inherited: over.inherited ?? under.inherited,
    goals: [...new Set([...over.goals, ...under.goals])],
    configuration: mergeConfigurations(over.configuration, under.configuration),
  };
}

/** Children of the same name are paired in their order, and an empty element takes the text below it. */
export function mergeConfigurations(
  over: XmlElement | undefined,
  under: XmlElement | undefined,
): XmlElement | undefined {
  if (!over || !under || isOverride(over)) return over ?? under;
  const attributes = { ...under.attributes, ...over.attributes };
  const merged = { name: over.name, attributes, text: over.text || under.text };
  if (attributes["combine.children"] === "append")
    return { ...merged, children: [...under.children, ...over.children] };
  const partners = groupBy(under.children, ({ name }) => name);
  const paired = over.children.map((child) => mergeConfigurations(child, partners.get(child.name)?.shift()) ?? child);
  const names = new Set(over.children.map(({ name }) => name));
  const children = [...paired, ...under.children.filter(({ name }) => !names.has(name))];
  return { ...merged, children: children.filter((child) => child.attributes["combine.self"] !== "remove") };
}

export const isOverride = ({ attributes }: XmlElement): boolean => attributes["combine.self"] === "override";
