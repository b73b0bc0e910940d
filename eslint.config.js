import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";
import { layers } from "./scripts/eslint/layers.mjs";

const NODE_GLOBALS = [
  "process",
  "console",
  "Buffer",
  "URL",
  "performance",
  "setTimeout",
  "clearTimeout",
  "structuredClone",
];

export default defineConfig(
  { ignores: ["dist", "fixtures", "coverage"] },
  js.configs.recommended,
  { languageOptions: { globals: Object.fromEntries(NODE_GLOBALS.map((name) => [name, "readonly"])) } },
  { files: ["**/*.ts"], extends: [tseslint.configs.recommended] },
  {
    files: ["src/**/*.ts", "transforms/**/*.ts"],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { denest: { rules: { layers } } },
    rules: {
      "denest/layers": "error",
      // A parameter that only gives a memory its key type is named with an underscore.
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
    },
  },
);
