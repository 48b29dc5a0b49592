import { join } from "node:path";
import { Linter } from "eslint";
import tseslint from "typescript-eslint";
import { expect, test } from "vitest";
import { importRule } from "./import-rule.mjs";
import { root } from "./processes.mjs";

const config = {
  files: ["**/*.ts"],
  languageOptions: { parser: tseslint.parser },
  plugins: { keyfold: { rules: { imports: importRule } } },
  rules: { "keyfold/imports": "error" },
};
const brokenRules = (file, code) =>
  new Linter({ cwd: root }).verify(code, config, join(root, file)).map((m) => m.ruleId);

test.each([
  ["apps/server/src/a.ts", 'import "@keyfold/api"; import "@keyfold/db"'],
  ["apps/customer/src/a.ts", 'import type { AppRouter } from "@keyfold/api/router"; import "@keyfold/ui"'],
  ["packages/api/src/router.ts", 'import "./flows/login/router.ts"'],
  [
    "packages/api/src/flows/login/a.ts",
    'import "./router.ts"; import "../../core/audit.ts"; import "@keyfold/db"',
  ],
  ["packages/api/src/core/a.test.ts", 'import "../testing/index.ts"'],
])("lets %s say %s", (file, code) => {
  expect(brokenRules(file, code)).toEqual([]);
});

test.each([
  ["packages/db/src/a.ts", 'import "@keyfold/api"'],
  ["packages/api/src/core/a.ts", 'await import("@keyfold/server/postgres")'],
  ["packages/ui/src/a.ts", 'import type { AppRouter } from "@keyfold/api/router"'],
  ["apps/operator/src/a.ts", 'import { appRouter } from "@keyfold/api"'],
  ["apps/operator/src/a.ts", 'import "../../customer/src/a.ts"'],
  ["packages/api/src/core/mail/a.ts", 'export * from "../../flows/login/a.ts"'],
  ["packages/api/src/flows/login/a.ts", 'import "../../router.ts"'],
])("stops %s from saying %s", (file, code) => {
  expect(brokenRules(file, code)).toEqual(["keyfold/imports"]);
});
