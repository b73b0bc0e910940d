import { type Build, type BuildContext, unknownBuild } from "./build.js";

export async function readBuilds(_buildFiles: readonly string[], context: BuildContext): Promise<Build[]> {
  return [unknownBuild(context.root)];
}
