import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  // The examples import the package by its name, as users do.
  resolve: { alias: { "denest-java": fileURLToPath(new URL("src/api/index.ts", import.meta.url)) } },
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/global-setup.ts",
    // Some tests start javac or the command, on machines that may be busy.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
