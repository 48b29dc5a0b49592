import { randomUUID } from "node:crypto";
import { users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { expect } from "vitest";
import { type ConfigInput, configSchema } from "../base/config/config";
import type { DeclarationInput } from "@keyfold/host-data/map/declaration";
import type { AccountPair } from "../flows/merge/engine/merge-host-data";
import { rowMerge } from "./row-merge";
import type { World } from "./world";

export function declared(table: string, rest: Partial<DeclarationInput> = {}): DeclarationInput {
  return { table, userColumn: "user_id", label: table, merge: "move", erase: "delete", ...rest };
}

/** Two accounts and a bystander, with the row-moving part of a merge between the two. */
export async function pairIn(world: World, choices: AccountPair["choices"] = {}) {
  const [mergeId, primaryId, secondaryId, otherId] = [randomUUID(), randomUUID(), randomUUID(), randomUUID()];
  await world.db
    .insert(users)
    .values(
      [primaryId, secondaryId, otherId].map((id) => ({ id, email: world.newAddress(), displayName: "Test" })),
    );
  const pair = { primaryId, secondaryId, choices };
  const ids: Record<string, string> = { P: primaryId, S: secondaryId, X: otherId };

  /** Runs SQL in which `:P`, `:S` and `:X` stand for the three accounts' ids. */
  const run = (text: string) =>
    world.db.$client.unsafe(text.replace(/:([PSX])\b/g, (_, who: string) => `'${ids[who]}'`));

  /** Each table's rows in their text form, which tells apart what JSON would not, with the ids as letters. */
  async function dump(names: string[]): Promise<Record<string, string[]>> {
    const [row] = await run(
      `select ${names.map((name, n) => `to_json(array(select t::text from ${name} t)) as "${n}"`).join()}`,
    );
    const lettered = (text: string) =>
      Object.entries(ids).reduce((sofar, [who, id]) => sofar.replaceAll(id, who), text);
    return Object.fromEntries(names.map((name, n) => [name, (row?.[n] as string[]).map(lettered).sort()]));
  }

  return {
    ...pair,
    mergeId,
    run,
    dump,
    rows: async (table: string) => (await dump([table]))[table],
    ids,
    ...rowMerge(world, mergeId, pair),
  };
}

/**
 * A pair in an app of the test's own, which replaces the one that the world had. With `appUsers`, the table `people`
 * exists too, in which the three accounts are 1, 2 and 3.
 */
export async function pairInApp(
  world: World,
  schema: string,
  config: ConfigInput,
  choices: AccountPair["choices"] = {},
) {
  await world.db.$client.unsafe(
    "drop schema public cascade; create schema public; delete from keyfold.users",
  );
  world.services.config = configSchema.parse(config);
  const pair = await pairIn(world, choices);
  if (config.appUsers?.table === "people") {
    await pair.run("create table people (id int primary key); insert into people values (1), (2), (3)");
    for (const [n, id] of Object.values(pair.ids).entries())
      await world.db
        .update(users)
        .set({ externalId: String(n + 1) })
        .where(eq(users.id, id));
  }
  await pair.run(schema);
  const names = await pair.run(
    "select format('%I', tablename) as name from pg_tables where schemaname = 'public'",
  );
  const dumpAll = () => pair.dump(names.map(({ name }) => String(name)));

  return {
    ...pair,
    /** Merges as the preview said, and reverses exactly. Returns the rows in between, and the figures by table. */
    async thereAndBack() {
      const before = await dumpAll();
      const preview = await pair.preview();
      const plans = await pair.move();
      expect(plans).toEqual(preview);
      const merged = await dumpAll();
      expect((await pair.restore()).filter(({ withheld, differing }) => withheld + differing > 0)).toEqual(
        [],
      );
      expect(await dumpAll()).toEqual(before);
      expect(await pair.rows("keyfold.merge_journal")).toEqual([]);
      return { merged, planOf: (table: string) => plans.find((plan) => plan.table === `public.${table}`) };
    },
    /** The merge is refused with these words, and by the preview too unless only a trigger could tell. */
    async expectRefusal(words: string, { foreseen = true } = {}) {
      const before = await dumpAll();
      const refusal = { reason: "rows_not_movable", message: expect.stringContaining(words) };
      if (foreseen) await expect(pair.preview()).rejects.toMatchObject(refusal);
      await expect(pair.move()).rejects.toMatchObject(refusal);
      expect(await dumpAll()).toEqual(before);
    },
  };
}
