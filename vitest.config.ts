import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const entry = (name: string) => fileURLToPath(new URL(`src/api/${name}.ts`, import.meta.url));

export default defineConfig({
  // The transforms and examples import the package by its name, as users do.
  resolve: { alias: { "denest-java/kit": entry("kit"), "denest-java": entry("index") } },
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/global-setup.ts",
    // By default one core is kept free, which on a machine with two leaves a single worker.
    maxWorkers: "100%",
    // Some tests start javac or the command, on machines that may be busy.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
