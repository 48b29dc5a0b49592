import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { loadConfig } from "../../settings/config-file";
import { setUpProject } from "./set-up-project";

function project(files: Record<string, string>) {
  const folder = mkdtempSync(join(tmpdir(), "keyfold-init-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return { folder, read: (name: string) => readFileSync(join(folder, name), "utf8") };
}

test.each([
  [["next", "react"], "Next.js", 'redirectTo="/"'],
  [["vite", "react", "express"], "Vite with Express", "expressSession"],
  [["vite", "vue"], "Vite", "keyfold/browser"],
  [["hono", "vite"], "Hono", "app.use(honoSession({"],
  [["fastify"], "Fastify", "fastifySession"],
  [[], null, "getSession"],
])("a project with %j gets a config that loads, and the steps for %s", async (names, framework, step) => {
  const devDependencies = Object.fromEntries(names.map((name) => [name, "*"]));
  const { folder, read } = project({ "package.json": JSON.stringify({ devDependencies }) });
  const setup = setUpProject(folder);
  expect(setup.framework).toBe(framework);
  expect(setup.steps.join()).toContain(step);
  expect((await loadConfig(join(folder, "keyfold.config.ts"))).embed.origins).toEqual([setup.appUrl]);
  expect(read(".gitignore")).toBe(".keyfold\n");
  expect(
    existsSync(new URL(setup.guide.replace("node_modules/keyfold", "../../../../.."), import.meta.url)),
  ).toBe(true);
});

test("the config's examples load once their comment marks are gone", async () => {
  const { folder, read } = project({});
  setUpProject(folder);
  writeFileSync(join(folder, "all.ts"), read("keyfold.config.ts").replace(/\/\/ (?=[a-z]+: [[{])/g, ""));
  expect((await loadConfig(join(folder, "all.ts"))).tables).toHaveLength(1);
});

test.each([
  ["dist", "dist\n.keyfold\n"],
  ["dist\r\n.keyfold-old\r\n", "dist\r\n.keyfold-old\r\n.keyfold\r\n"],
  ["/.keyfold/\n", "/.keyfold/\n"],
])("a config stays as it is, and the .gitignore %j gains at most one line", (before, after) => {
  const { folder, read } = project({ ".gitignore": before, "keyfold.config.ts": "mine" });
  for (let run = 0; run < 2; run++) expect(setUpProject(folder).config.written).toBe(false);
  expect([read(".gitignore"), read("keyfold.config.ts")]).toEqual([after, "mine"]);
});

test("a broken package.json is named, and nothing is written", () => {
  const { folder } = project({ "package.json": "{" });
  expect(() => setUpProject(folder)).toThrow("package.json cannot be read");
  expect(existsSync(join(folder, "keyfold.config.ts"))).toBe(false);
});
