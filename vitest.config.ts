import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/global-setup.ts",
    // Some tests start javac or the command, on machines that may be busy.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
