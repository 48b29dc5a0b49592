import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { Resources } from "../resources";
import { createFolder } from "../testing/fixtures";
import { loadConfig } from "./config-file";
import { readLogo } from "./logo";

const resources = new Resources();
afterAll(() => resources.close());
const write = (name, content) => join(createFolder(resources, { [name]: content }), name);
const acme = '{ "appName": "Acme", "branding": { "logo": "art/logo.png" } }';

test.each([
  [
    "a.ts",
    `import { defineConfig } from "keyfold"; const config: object = ${acme}; export default defineConfig(config);`,
  ],
  ["a.mjs", `import { defineConfig } from "keyfold"; export default defineConfig(${acme});`],
  ["a.json", `\uFEFF${acme}`],
])("loads %s, fills in defaults and finds the logo beside it", async (name, content) => {
  const path = write(name, content);
  expect(await loadConfig(path)).toMatchObject({
    appName: "Acme",
    branding: { logo: join(path, "../art/logo.png") },
    lifetimes: { challengeSeconds: 300 },
  });
});

test.each([
  [
    "a.json",
    '{ "lifetimes": { "linkMinutes": "15" } }',
    /a\.json: lifetimes\.linkMinutes: .*expected number/,
  ],
  ["a.json", '{ "appname": "Acme" }', /Unrecognized key: "appname"/],
  ["a.json", "{\n,}", /^[^\n]*a\.json cannot be loaded[^\n]*$/],
  ["a.ts", "export default {", /^[^\n]*a\.ts cannot be loaded[^\n]*$/],
  ["a.ts", "export const appName = 'Acme'", /no default export/],
  ["a.ts", "export default defineConfig({})", /Add: import { defineConfig } from "keyfold"/],
  ["a.yaml", "appName: Acme", /^KEYFOLD_CONFIG should be a \.ts, \.mjs or \.json file/],
])("explains what is wrong with %s holding %j", async (name, content, message) => {
  await expect(loadConfig(write(name, content))).rejects.toThrow(message);
});

test("refuses a config file or logo that is named but missing", async () => {
  await expect(loadConfig("missing.ts")).rejects.toThrow(
    'KEYFOLD_CONFIG should be a file that exists, not "missing.ts".',
  );
  expect(() => readLogo("missing.png")).toThrow(/^branding\.logo should be the path of a readable file/);
  expect(() => readLogo(write("logo.html", ""))).toThrow(/^branding\.logo should be a PNG/);
});
