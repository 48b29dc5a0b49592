import { defineConfig } from "eslint/config";
import quick, { source, tests } from "./eslint.config.js";

// These rules need every file's types, which takes minutes, so `npm run lint` has them and `npm test` does not.
export default defineConfig(quick, {
  files: source,
  ignores: tests,
  languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
  rules: {
    "@typescript-eslint/no-floating-promises": "error",
    "@typescript-eslint/no-misused-promises": ["error", { checksVoidReturn: { attributes: false } }],
    "@typescript-eslint/await-thenable": "error",
  },
});
