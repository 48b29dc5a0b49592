import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { findImportProblems } from "./import-order.mjs";

const workspaces = ["apps/server", "apps/operator", "packages/api", "packages/db", "packages/host-data"];
const api = "packages/api/src";

async function brokenRules(files) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "keyfold-imports-")));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const write = (path, content) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  };
  mkdirSync(join(root, "node_modules/@keyfold"), { recursive: true });
  for (const path of workspaces) {
    const name = `@keyfold/${basename(path)}`;
    write(`${path}/package.json`, JSON.stringify({ name, exports: "./src/index.ts" }));
    write(`${path}/src/index.ts`, "export type T = 1;");
    symlinkSync(join(root, path), join(root, "node_modules", name));
  }
  for (const [path, content] of Object.entries(files)) write(path, content);
  return (await findImportProblems(root)).map(({ rule }) => rule);
}

test("accepts imports that point down, and a test's imports from above", async () => {
  expect(
    await brokenRules({
      "apps/server/src/a.ts": 'import "@keyfold/api"; import "@keyfold/db"',
      "apps/operator/src/a.ts": 'import type { T } from "@keyfold/api"',
      [`${api}/router.ts`]: 'import "./flows/merge/a"',
      [`${api}/flows/merge/a.ts`]: 'import "../../identity/a"; import "../privacy/a"',
      [`${api}/flows/privacy/a.ts`]: 'import "../../base/a"',
      [`${api}/identity/a.ts`]: 'import "../base/a"',
      [`${api}/base/a.ts`]: 'import "@keyfold/host-data"',
      [`${api}/base/a.test.ts`]: 'import "../router"; import "../identity/a"',
    }),
  ).toEqual([]);
});

test.each([
  ["layer-order", { [`${api}/base/a.ts`]: 'import "../records/b"', [`${api}/records/b.ts`]: "" }],
  [
    "layer-order",
    { [`${api}/identity/a.ts`]: 'import type { T } from "../flows/x/b"', [`${api}/flows/x/b.ts`]: "" },
  ],
  ["layer-order", { [`${api}/flows/x/a.ts`]: 'export * from "../../router"', [`${api}/router.ts`]: "" }],
  ["workspace-order", { "packages/db/src/a.ts": 'import "@keyfold/host-data"' }],
  ["workspace-order", { "packages/host-data/src/a.ts": 'await import("@keyfold/api")' }],
  ["api-for-types-only", { "apps/operator/src/a.ts": 'import { router } from "@keyfold/api"' }],
  ["workspace-by-name", { "apps/server/src/a.ts": 'import "../../../packages/db/src/index"' }],
  ["resolvable", { "apps/server/src/a.ts": 'import "./missing"' }],
  [
    "no-file-cycle",
    { "apps/server/src/a.ts": 'import "./b"', "apps/server/src/b.ts": 'import type { T } from "./a"' },
  ],
  [
    "no-folder-cycle",
    {
      [`${api}/flows/x/deep/a.ts`]: 'import "../../y/b"',
      [`${api}/flows/y/b.ts`]: "",
      [`${api}/flows/y/deep/c.ts`]: 'import type { T } from "../../z/d"',
      [`${api}/flows/z/d.ts`]: 'import "../x/e"',
      [`${api}/flows/x/e.ts`]: "",
    },
  ],
])("%s refuses %j", async (rule, files) => {
  expect(await brokenRules(files)).toEqual([rule]);
});
