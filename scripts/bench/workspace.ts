import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

/** Holds the JDK's sources, the peers, and the caches of the runs. */
export const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "denest", "bench");
mkdirSync(CACHE, { recursive: true });

/** A folder that `fill` makes once. */
function cached(name: string, fill: (folder: string) => void): string {
  const folder = join(CACHE, name);
  if (existsSync(folder)) return folder;
  const draft = `${folder}.draft`;
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(draft);
  fill(draft);
  renameSync(draft, folder);
  return folder;
}

export function sourcesOf(jdk: string): string {
  const version = /JAVA_VERSION="(.+)"/.exec(readFileSync(join(jdk, "release"), "utf8"))?.[1] ?? "";
  return cached(`jdk-${version}`, (folder) =>
    execFileSync("unzip", ["-q", join(jdk, "lib/src.zip"), "-d", folder, "-x", "*/snippet-files/*"]),
  );
}

/** The class path of some `group:artifact:version`s, which Maven fetches. */
export function mavenClassPath(name: string, coordinates: readonly string[]): string {
  const dependencies = coordinates
    .map((each) => each.split(":"))
    .map(
      ([group, artifact, version]) =>
        `<dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version></dependency>`,
    );
  const folder = cached(name, (cwd) => {
    const head =
      "<modelVersion>4.0.0</modelVersion><groupId>bench</groupId><artifactId>peer</artifactId><version>1</version>";
    writeFileSync(
      join(cwd, "pom.xml"),
      `<project>${head}<dependencies>${dependencies.join("")}</dependencies></project>`,
    );
    execFileSync("mvn", ["-q", "-B", "dependency:build-classpath", "-Dmdep.outputFile=classpath"], { cwd });
  });
  return readFileSync(join(folder, "classpath"), "utf8");
}

export function astGrep(version: string): string {
  const folder = cached(`ast-grep-${version}`, (cwd) =>
    execFileSync("npm", ["install", "--prefix", cwd, "--ignore-scripts", `@ast-grep/cli@${version}`], { cwd }),
  );
  const packages = join(folder, "node_modules/@ast-grep");
  return join(packages, readdirSync(packages).find((name) => name.startsWith("cli-")) ?? "cli", "ast-grep");
}

export function javaFilesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".java") && !path.endsWith("module-info.java"))
    .sort();
}

export function linesIn(folder: string): number {
  return javaFilesIn(folder).reduce(
    (sum, path) => sum + readFileSync(join(folder, path), "latin1").split("\n").length - 1,
    0,
  );
}

export function emptyFolder(name: string): string {
  const folder = join(CACHE, name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  return folder;
}

export function freshCopyOf(sources: string): string {
  const folder = emptyFolder("copy");
  cpSync(sources, folder, { recursive: true });
  return folder;
}
