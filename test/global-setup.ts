import { existsSync } from "node:fs";
import { bundleJavaParser } from "../scripts/java-parser/bundle.mjs";

/** `npm test` builds everything first. A bare `vitest` needs at least the parser. */
export default async function setUp() {
  if (!existsSync("dist/java-parser.cjs")) await bundleJavaParser();
}
