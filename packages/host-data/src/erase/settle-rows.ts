import { sql } from "drizzle-orm";
import { HostDataError } from "../host-data-error";
import { notErased } from "./explain-refusal";
import type { FoundRows } from "./found-rows";
import type { Ledger } from "./ledger";
import { count, type RowSet } from "./row-set";
import { writeOrder } from "./write-order";
import type { RowWriter } from "./write-rows";

/** A soft-delete trigger often lets the second DELETE through. One that outlasts this many never will. */
const maxTries = 4;

async function refuseBlocked({ tx }: FoundRows, sets: Iterable<RowSet>): Promise<void> {
  const blocking: { name: string; rows: number }[] = [];
  for (const set of [...sets].filter((each) => each.has(({ erase }) => erase === "block"))) {
    const rows = await count(
      tx,
      sql`${set.entries} entry where ${set.foundBy(({ erase }) => erase === "block")}`,
    );
    blocking.push({ name: set.table.name, rows });
  }
  if (!blocking[0]) return;
  const listed = blocking
    .map(({ name, rows }) => `${rows} ${rows === 1 ? "row" : "rows"} of ${name}`)
    .join(" and ");
  throw new HostDataError("erasure_blocked", {
    message: `The erasure waits for the app to hand over or remove ${listed}, declared erase: "block".`,
    details: { table: blocking[0].name },
  });
}

const keptByTrigger = ({ table: { name } }: RowSet): HostDataError =>
  notErased(
    name,
    `A trigger or rule keeps, rewrites or copies the person's rows in ${name}, however often they are erased. ` +
      "Nothing was erased. Change the trigger, or deal with those rows in a beforeErase hook.",
  );

/**
 * Finds the people's rows and writes until a fresh search finds nothing left to do. After each write it looks again
 * at every table that changed, and goes back to an earlier one that a trigger has refilled. Returns whether it wrote.
 */
export async function settleRows(
  { found, writer, ledger }: { found: FoundRows; writer: RowWriter; ledger: Ledger },
  { again }: { again: boolean },
): Promise<boolean> {
  const unfinished = new Set<RowSet>();
  let groups: RowSet[][] = [];
  async function look(sets: RowSet[], searchingAgain: boolean): Promise<void> {
    const grown = await found.search(sets, { again: searchingAgain });
    await refuseBlocked(found, grown);
    for (const set of new Set([...sets, ...grown])) {
      if (set.found.size > 0 && (await writer.hasWork(set))) unfinished.add(set);
      else unfinished.delete(set);
    }
    if (grown.size > 0 || groups.length === 0)
      groups = writeOrder(
        found.sets.filter((set) => set.found.size > 0),
        found.references,
      );
  }

  await look(found.sets, again);
  const tries = new Map<RowSet, { inARow: number; inAll: number }>();
  while (unfinished.size > 0) {
    const group = groups.find((sets) => sets.some((set) => unfinished.has(set))) ?? [...unfinished];
    await writer.write(group);
    const changed = await ledger.book("erasure");
    await look(
      found.sets.filter((set) => group.includes(set) || changed.includes(set.table.oid)),
      true,
    );
    for (const set of group) {
      const before = tries.get(set) ?? { inARow: 0, inAll: 0 };
      const now = { inARow: unfinished.has(set) ? before.inARow + 1 : 0, inAll: before.inAll + 1 };
      // A history table may be refilled by every other table in turn, but two that refill each other never end.
      if (now.inARow >= maxTries || now.inAll > maxTries * found.sets.length) throw keptByTrigger(set);
      tries.set(set, now);
    }
  }
  return tries.size > 0;
}
