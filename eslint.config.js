import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

export const source = ["{apps,packages}/*/src/**/*.{ts,tsx}"];
export const tests = ["**/*.test.{ts,tsx}", "**/src/testing/**"];
const environmentMessage = "Only apps/server reads the environment. Hand the value in.";

export default defineConfig(
  globalIgnores(["**/dist/", "**/.turbo/", "**/.keyfold/", "**/test-results/", "**/playwright-report/"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: {
      globals: {
        Buffer: "readonly",
        console: "readonly",
        performance: "readonly",
        process: "readonly",
        URL: "readonly",
      },
    },
    rules: {
      eqeqeq: ["error", "smart"],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: source,
    ignores: tests,
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  {
    files: source,
    ignores: [...tests, "apps/server/**"],
    rules: {
      "no-restricted-properties": [
        "error",
        { object: "process", property: "env", message: environmentMessage },
      ],
      "no-restricted-imports": [
        "error",
        { paths: ["process", "node:process"].map((name) => ({ name, message: environmentMessage })) },
      ],
      "no-restricted-syntax": [
        "error",
        {
          selector: "MemberExpression[object.type='MetaProperty'][property.name='env']",
          message: environmentMessage,
        },
      ],
    },
  },
  {
    files: ["{apps/customer,apps/operator,packages/embed,packages/ui}/src/**/*.{ts,tsx}"],
    plugins: { "react-hooks": reactHooks },
    rules: { "react-hooks/rules-of-hooks": "error", "react-hooks/exhaustive-deps": "error" },
  },
  {
    // French puts a no-break space before some punctuation.
    files: ["**/fr/**", "**/fr.ts"],
    rules: { "no-irregular-whitespace": ["error", { skipTemplates: true }] },
  },
  {
    // Playwright reads a fixture's dependencies from this pattern, so one with none must be written `{}`.
    files: ["e2e/**"],
    rules: { "no-empty-pattern": "off" },
  },
);
