import { users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { onTestFinished } from "vitest";
import { system, transact } from "../../base/change";
import type { ConfigInput } from "../../base/config/config";
import { writeArchive } from "../../flows/privacy/export/write-archive";
import { lockPerson } from "../../identity/erasure/lock-person";
import { purgeAccounts } from "../../identity/erasure/purge-accounts";
import { unzipSync } from "fflate";
import { dumpTables } from "../database";
import { World } from "../world";

/**
 * An app that knows nothing of Keyfold, with three people. Ida is the primary of a merge, Jon the secondary and Kim a
 * bystander. IDA_DATA, JON_DATA and KIM_DATA mark each one's data, SECRET what no export may hold, and GROUP_DATA
 * what belongs to nobody and outlives every erasure.
 */
export interface HostApp {
  schema: string;
  config: ConfigInput;
  /** Whether the app's key is the account's `externalId`, rather than its id. */
  linksByExternalId: boolean;
}

export const cast = {
  ida: { id: "1a000000-0000-4000-8000-00000000000a", email: "ida@example.com", key: "1", mark: "IDA_DATA" },
  jon: { id: "3c000000-0000-4000-8000-00000000000c", email: "jon@example.com", key: "2", mark: "JON_DATA" },
  // Kim's id sorts between the other two, which matters to an ordered pair.
  kim: { id: "2b000000-0000-4000-8000-00000000000b", email: "kim@example.com", key: "3", mark: "KIM_DATA" },
};
export type CastMember = (typeof cast)["ida"];

/** What a test does with a world's host app. */
export function toolsFor(world: World) {
  const run = (text: string) => world.db.$client.unsafe(text);

  /** The app's tables, each row as JSON text. */
  async function dump(): Promise<Record<string, string[]>> {
    const tables = Object.entries(await dumpTables(world.db)).filter(([name]) => !name.startsWith("keyfold"));
    return Object.fromEntries(tables.map(([name, rows]) => [name.replace(/^public\.|"/g, ""), rows]));
  }

  return {
    world,
    run,
    dump,
    /** The query's rows, each as a list of its values. */
    values: async (text: string): Promise<unknown[][]> => [...(await run(text).values())],
    /** The app's tables that hold any of these texts, in any letter case. */
    async holding(...texts: string[]): Promise<string[]> {
      const holds = (row: string) => texts.some((text) => row.toLowerCase().includes(text.toLowerCase()));
      return Object.entries(await dump()).flatMap(([name, rows]) => (rows.some(holds) ? name : []));
    },
    /** The purge itself, with no request or waiting period. */
    purge: ({ id }: { id: string }) =>
      transact(world.services, system, async (change) => purgeAccounts(change, await lockPerson(change, id))),
    hasAccount: async ({ id }: { id: string }) => (await world.db.$count(users, eq(users.id, id))) === 1,
    /** The rows of each JSON file under `app/` in the account's export. */
    async exported({ id }: { id: string }): Promise<Record<string, Record<string, unknown>[]>> {
      const chunks: Buffer[] = [];
      await writeArchive(world.services, id, async (chunk) => void chunks.push(Buffer.from(chunk)));
      const files = Object.entries(unzipSync(Buffer.concat(chunks))).flatMap(([path, bytes]) => {
        const name = /^app\/(.+)\.json$/.exec(path)?.[1];
        return name ? [[name, JSON.parse(Buffer.from(bytes).toString())]] : [];
      });
      return Object.fromEntries(files);
    },
  };
}

export type HostAppTools = ReturnType<typeof toolsFor>;
export type OpenHostApp = HostAppTools;

/** A world of the test's own on that app, with an account for each of the three. They have no passkeys. */
export async function openHostApp({ schema, config, linksByExternalId }: HostApp) {
  const world = new World({ hostSchema: schema, config });
  await world.start();
  onTestFinished(() => world.stop());
  await world.db.insert(users).values(
    Object.values(cast).map(({ id, email, key }) => ({
      id,
      email,
      displayName: `Holder of ${email}`,
      externalId: linksByExternalId ? key : null,
      emailVerifiedAt: world.now,
    })),
  );
  return toolsFor(world);
}
