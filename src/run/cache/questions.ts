// All that a run asks of the project beside its Java files. A later run asks again, and compares the answers.
import type { Host } from "../../declarations/host.js";
import type { RunSettings } from "../../engine/run-settings.js";
import { habitsOf } from "../../print/habits.js";
import { versionOf } from "../../project/cache/stamps.js";
import { digestOf } from "../../project/cache/store.js";
import { printerVersions } from "../../project/cache/tool-identity.js";
import type { Project } from "../../project/project.js";

type Question =
  | readonly [kind: "mentions" | "exists" | "compiled", subject: string]
  | readonly [kind: "textsAbove", path: string, name: string]
  | readonly [kind: "module", number: number]
  | readonly [kind: "printing", path: string, module: number]
  | readonly [kind: "printer" | "otherFiles"];

export interface Answers {
  /** For each question as JSON, a digest of its answer. */
  readonly digests: ReadonlyMap<string, string>;
  /** While this is the same, no question for mentions has to be asked again. */
  readonly otherTexts: string | undefined;
}

export class Questions {
  private readonly asked = new Set<string>();
  private otherTexts: string | undefined;

  constructor(
    private readonly project: Project,
    private readonly settings: RunSettings,
  ) {}

  /** Stand-ins that note each question. Everything that a host offers has to be named here. */
  noting(): Pick<RunSettings, "host" | "printSettings"> {
    const { project, settings } = this;
    const listOtherFiles = (): readonly string[] => (this.note(["otherFiles"]), project.otherFiles);
    const host: Required<Host> = {
      get otherFiles() {
        return listOtherFiles();
      },
      files: project.files,
      isFilter: project.isFilter ?? false,
      reflectiveApis: settings.host.reflectiveApis ?? [],
      displayPath: project.displayPath,
      mentionsOf: (identifier) => {
        this.otherTexts ??= this.versionOfOtherTexts();
        this.note(["mentions", identifier]);
        return project.mentionsOf(identifier);
      },
      textsAbove: (path, name) => (this.note(["textsAbove", path, name]), project.textsAbove(path, name)),
      exists: (path) => (this.note(["exists", path]), project.exists(path)),
    };
    const printSettings: RunSettings["printSettings"] = (file) => {
      this.note(["printer"]);
      this.note(["printing", file.path, project.modules.findIndex((module) => module === file.module)]);
      return settings.printSettings(file);
    };
    return { host, printSettings };
  }

  async answers(): Promise<Answers> {
    for (const [number, { isResolved }] of this.project.modules.entries())
      if (isResolved) this.note(["module", number]);
    for (const path of this.project.compiledFilesRead.keys()) this.note(["compiled", path]);
    const digests = new Map<string, string>();
    for (const question of this.asked) digests.set(question, await this.digestFor(question));
    return { digests, otherTexts: this.otherTexts };
  }

  async stillHave({ digests, otherTexts }: Answers): Promise<boolean> {
    const hasSameTexts = otherTexts === undefined || otherTexts === this.versionOfOtherTexts();
    for (const [question, digest] of digests) {
      if (hasSameTexts && question.startsWith('["mentions"')) continue;
      if ((await this.digestFor(question)) !== digest) return false;
    }
    return true;
  }

  private note(question: Question): void {
    this.asked.add(JSON.stringify(question));
  }

  private versionOfOtherTexts(): string {
    return digestOf(this.project.otherFiles.map((path) => `${path}\0${versionOf(path)}`).join("\n"));
  }

  private async digestFor(question: string): Promise<string> {
    return digestOf(JSON.stringify([await this.answer(JSON.parse(question) as Question)]));
  }

  private async answer(question: Question): Promise<unknown> {
    const { project } = this;
    switch (question[0]) {
      case "mentions":
        return project.mentionsOf(question[1]);
      case "exists":
        return project.exists(question[1]);
      case "textsAbove":
        return project.textsAbove(question[1], question[2]);
      case "compiled":
        return project.compiledFilesRead.get(question[1]) ?? versionOf(question[1]);
      case "module": {
        const module = project.modules[question[1]];
        return [module?.jars, module?.dependencies.map((other) => project.modules.indexOf(other))];
      }
      case "otherFiles":
        return project.otherFiles;
      case "printer":
        return printerVersions();
      case "printing": {
        const module = project.modules[question[2]];
        return (
          module && [await this.settings.printSettings({ path: question[1], module }), habitsOf(module, project.files)]
        );
      }
    }
  }
}
