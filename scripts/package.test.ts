import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

const dependenciesOf = (folder: string): Record<string, string> =>
  JSON.parse(readFileSync(new URL(`../${folder}/package.json`, import.meta.url), "utf8")).dependencies;

test("the package depends on exactly what its bundled workspaces need at run time", () => {
  const bundled = [
    "apps/server",
    "apps/example",
    "packages/api",
    "packages/client",
    "packages/db",
    "packages/embed",
    "packages/files",
    "packages/host-data",
    "packages/text",
  ];
  const needed = bundled
    .flatMap((folder) => Object.entries(dependenciesOf(folder)))
    .filter(([name]) => !name.startsWith("@keyfold/"));
  // Fastify's own range would bring a release that needs Node 22.
  const { "light-my-request": _pinned, ...declared } = dependenciesOf(".");
  expect(new Set(Object.entries(declared).map(String))).toEqual(new Set(needed.map(String)));
});
