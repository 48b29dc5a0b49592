import { configSchema } from "@keyfold/api";
import { afterAll, expect, test } from "vitest";
import { openInstallation } from "./installation";
import { createLog } from "./log";
import { Resources } from "./resources";
import { readSettings } from "./settings/settings";
import { createDatabase, createFolder } from "./testing/fixtures";

const resources = new Resources();
afterAll(() => resources.close());

async function warningsOn({ url }) {
  const lines = [];
  const log = createLog("warn", { write: (line) => void lines.push(JSON.parse(line)) });
  const settings = readSettings({ DATABASE_URL: url, KEYFOLD_DATA_DIR: createFolder(resources) });
  await openInstallation({ settings, config: configSchema.parse({}), log, resources });
  return lines;
}

test("warns of a database that is not in UTF-8", async () => {
  const latin = await createDatabase(
    resources,
    "template0",
    "encoding LATIN1 locale 'C' locale_provider libc",
  );
  expect(await warningsOn(latin)).toMatchObject([{ encoding: "LATIN1" }]);
  expect(await warningsOn(await createDatabase(resources))).toEqual([]);
});
