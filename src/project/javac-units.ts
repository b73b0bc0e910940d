// What javac is given together, and against what: as the build would do it, as far as that is known.
import { groupBy } from "../support/maps.js";
import { memoize } from "../support/memoize.js";
import type { ProjectModule } from "./modules.js";
import { nameOf, relativePath } from "./paths.js";
import type { ProjectFile } from "./project.js";

export type SourceText = Pick<ProjectFile, "path" | "packageName" | "text" | "module">;

/** The source roots that one run of the compiler takes. */
export interface Unit {
  /** The first one, whose settings count. */
  readonly module: ProjectModule;
  readonly modules: readonly ProjectModule[];
  /** Whether a build is known to compile it. */
  readonly isBuilt: boolean;
}

/** A plugin fills in such sources, and the build compiles its copies. */
const TEMPLATE_FOLDER = /(^|[/-])(templates?|filtered|resources)([/-]|$)/;

export class Units {
  readonly all: readonly Unit[];
  private readonly byModule = new Map<ProjectModule, Unit>();
  private readonly generated: ReadonlySet<ProjectModule>;
  private readonly builtNames: ReadonlySet<string>;

  constructor(files: readonly ProjectFile[]) {
    const written = new Set(files.flatMap(({ role, module }) => (role === "generated" ? [] : module)));
    const modules = [...new Set([...written, ...files.map(({ module }) => module)])];
    this.generated = new Set(modules.filter((module) => !written.has(module)));
    this.builtNames = new Set(files.filter(({ module }) => this.isBuilt(module)).map(classKeyOf));
    const together = groupBy(modules, (module) => {
      const { build, isTest, compiler } = module;
      if (!this.isBuilt(module)) return `${build.folder}\0${module.folder}`;
      // Generated code is compiled with the first root of its scope.
      const lead =
        this.generated.has(module) && !compiler.takes
          ? modules.find((one) => one.build === build && one.isTest === isTest && one.compiler.takes)
          : undefined;
      const { localRelease, compiler: leading } = lead ?? module;
      return [build.folder, isTest, localRelease, leading.output].join("\0");
    });
    this.all = Array.from(together.values(), (same) => {
      const [module] = same as [ProjectModule];
      return { module, modules: same, isBuilt: this.isBuilt(module) };
    });
    for (const unit of this.all) for (const module of unit.modules) this.byModule.set(module, unit);
  }

  of(module: ProjectModule): Unit {
    return this.byModule.get(module) as Unit;
  }

  /** False for a template, and for a file that its build leaves out. */
  isCompiled(source: SourceText): boolean {
    const { folder, build, compiler } = source.module;
    if (compiler.takes) return compiler.takes(relativePath(folder, source.path));
    if (build.tool === "none" || build.tool === "ant" || this.generated.has(source.module)) return true;
    return !TEMPLATE_FOLDER.test(relativePath(build.folder, folder)) && !this.builtNames.has(classKeyOf(source));
  }

  /** The units that it can see, nearest first. */
  readonly seenBy = memoize((unit: Unit): readonly Unit[] => {
    const seen = new Set(unit.modules.flatMap(({ dependencies }) => dependencies.map((module) => this.of(module))));
    return [...seen].filter((other) => other !== unit);
  });

  /** Those of them that the build compiles first, so that it takes their classes. They form no cycle. */
  readonly upstreamOf = memoize((unit: Unit): readonly Unit[] =>
    this.compiledBefore(unit).filter((other) => !this.leadsTo(other, unit)),
  );

  private readonly compiledBefore = memoize((unit: Unit): readonly Unit[] => {
    const declared = new Set(unit.modules.flatMap(({ upstream }) => upstream.map((module) => this.of(module))));
    // Of the runs of one module, the main code comes first, and a higher release builds on a lower one.
    const isEarlier = ({ module }: Unit): boolean =>
      module.build !== unit.module.build || !unit.isBuilt || rankOf(module) < rankOf(unit.module);
    return [...declared].filter((other) => other !== unit && other.isBuilt && isEarlier(other));
  });

  private leadsTo(start: Unit, goal: Unit): boolean {
    const reached = new Set([start]);
    for (const unit of reached) for (const next of this.compiledBefore(unit)) reached.add(next);
    return reached.has(goal);
  }

  private isBuilt(module: ProjectModule): boolean {
    const { tool } = module.build;
    return (
      module.compiler.takes !== undefined || (this.generated.has(module) && (tool === "maven" || tool === "gradle"))
    );
  }
}

function rankOf({ isTest, folder, localRelease }: ProjectModule): number {
  const isUsual = /\/src\/(main|test)\/java$/.test(folder);
  return Number(isTest) * 1000 + Number(!isUsual) * 100 + localRelease;
}

const classKeyOf = ({ module, packageName, path }: SourceText): string =>
  [module.build.folder, module.isTest, packageName, nameOf(path)].join("\0");
