import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { Resources } from "../resources";
import { createFolder } from "../testing/fixtures";
import { loadConfig } from "./config-file";
import { loadEnvFile } from "./environment";

const resources = new Resources();
afterAll(() => resources.close());
const write = (name, content) => join(createFolder(resources, { [name]: content }), name);

const files = {
  "a.json": '{ "appName": "Müller Shop" }',
  "a.ts": 'export default { appName: "Müller Shop" };',
  ".env": "NAME=Müller Shop\r\n",
};

async function nameIn(path) {
  if (!path.endsWith(".env")) return (await loadConfig(path)).appName;
  const env = {};
  loadEnvFile(path, env);
  return env.NAME;
}

test.each(Object.entries(files))("reads %s in UTF-16, and refuses it in Windows-1252", async (name, text) => {
  for (const marked of [text, `\uFEFF${text}`]) {
    const littleEndian = Buffer.from(marked, "utf16le");
    for (const bytes of [Buffer.from(marked), littleEndian, Buffer.from(littleEndian).swap16()])
      expect(await nameIn(write(name, bytes))).toBe("Müller Shop");
  }
  await expect(nameIn(write(name, Buffer.from(text, "latin1")))).rejects.toThrow(
    /^Line 1 of .* is not UTF-8\. It may be in Windows-1252\. Save the file as UTF-8\.$/,
  );
});

test("a Windows-1252 character in a comment harms nothing", async () => {
  expect(await nameIn(write(".env", Buffer.from("# Müller's\nNAME=Shop", "latin1")))).toBe("Shop");
});
