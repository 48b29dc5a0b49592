import type { Transaction } from "@keyfold/db";
import { callHook } from "../map/call-hook";
import { readForeignKeys } from "../map/foreign-keys";
import type { Person } from "../map/held-values";
import type { HostMap } from "../map/registry";
import { runDeferred } from "../map/watch-changes";
import { eraseRows } from "./erase-rows";
import { notErased } from "./explain-refusal";
import { forgetInJournals } from "./forget-in-journals";
import { FoundRows } from "./found-rows";
import { Ledger } from "./ledger";
import { NewValues } from "./new-values";
import { listReferences } from "./references";
import { settleRows } from "./settle-rows";
import { readSideEffects, type SideEffect } from "./side-effects";
import { RowWriter } from "./write-rows";

const maxRounds = 4;

/**
 * Applies every declaration's `erase` policy to the rows of these accounts, which are one person's. It either leaves
 * nothing that a declaration would still erase, or throws, and the caller's transaction must then roll back.
 */
export async function erasePeople(tx: Transaction, map: HostMap, people: Person[]): Promise<SideEffect[]> {
  const tables = map.tables.filter(({ own }) => !own);
  const references = tables.length > 0 ? listReferences(tables, await readForeignKeys(tx)) : [];
  const found = new FoundRows(tx, tables, people, references);
  const newValues = new NewValues(tx, tables, people);
  const ledger = await Ledger.open(tx, tables);
  const engine = { found, ledger, writer: new RowWriter(found, newValues, ledger) };
  async function runHook(hook: "beforeErase" | "afterErase"): Promise<void> {
    if (!map.hooks[hook]) return;
    await ledger.book("erasure");
    for (const person of people) await callHook(tx, map, hook, person);
    await ledger.book("hook");
  }

  await runHook("beforeErase");
  await settleRows(engine, { again: false });
  await eraseRows(
    tx,
    map.tables.filter(({ own }) => own),
    people.map(({ userId }) => userId),
  );
  await runHook("afterErase");
  // The hook may have written rows, and so may triggers that wait for the commit.
  for (let round = 1; ; round++) {
    await runDeferred(tx);
    if (!(await settleRows(engine, { again: true }))) break;
    if (round === maxRounds)
      throw notErased("", "The app kept writing rows for the person while they were erased.");
  }
  await ledger.book("erasure");
  const effects = await readSideEffects(found, ledger);
  await forgetInJournals(found, newValues);
  await found.drop();
  return effects;
}
