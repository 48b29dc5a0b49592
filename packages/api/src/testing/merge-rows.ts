import { randomUUID } from "node:crypto";
import { users } from "@keyfold/db";
import { system, transact } from "../base/change";
import type { MergePair } from "@keyfold/host-data/merge/merge-pair";
import { moveRows } from "@keyfold/host-data/merge/move-rows";
import { previewRows } from "@keyfold/host-data/merge/preview-rows";
import { restoreRows } from "@keyfold/host-data/merge/restore-rows";
import type { DeclarationInput } from "@keyfold/host-data/map/declaration";
import { requireCompleteRegistry } from "../base/tables/registry";
import type { World } from "./world";

export function declared(table: string, rest: Partial<DeclarationInput> = {}): DeclarationInput {
  return { table, userColumn: "user_id", label: table, merge: "move", erase: "delete", ...rest };
}

/** Two accounts and a bystander, with the row-moving part of a merge between the two. */
export async function pairIn(world: World, choices: MergePair["choices"] = {}) {
  const [mergeId, primaryId, secondaryId, otherId] = [randomUUID(), randomUUID(), randomUUID(), randomUUID()];
  await world.db
    .insert(users)
    .values(
      [primaryId, secondaryId, otherId].map((id) => ({ id, email: world.newAddress(), displayName: "Test" })),
    );
  const pair = { primaryId, secondaryId, choices };
  const tables = await requireCompleteRegistry(world.db, world.services.config);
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
    preview: () => previewRows(world.db, tables, pair),
    move: () => transact(world.services, system, (change) => moveRows(change.tx, tables, mergeId, pair)),
    restore: () => transact(world.services, system, (change) => restoreRows(change.tx, mergeId, pair)),
  };
}
