import { operators, users } from "@keyfold/db";
import { inArray } from "drizzle-orm";
import { unionAll } from "drizzle-orm/pg-core";
import { z } from "zod";
import type { Change } from "../../../base/change";
import { isOpen, refuse, type Row } from "./check-row";

const idTaken = "id: another account has this id, and is left as it is";

/** Gives each row its old id as the id of its account. */
export function chooseIds(rows: Row[]): void {
  for (const row of rows.filter(isOpen)) {
    const { data: id } = z.guid().toLowerCase().safeParse(row.person.externalId);
    if (id) row.keptId = id;
    else refuse(row, `id: ${row.person.externalId ? "must be a UUID to be kept" : "is missing"}`);
  }
}

/** Refuses each row whose account would not end up with the id that it is to keep. */
export async function checkKeptIds({ tx }: Change, rows: Row[]): Promise<void> {
  const ids = rows.flatMap(({ keptId }) => keptId ?? []);
  if (ids.length === 0) return;
  const holding = (table: typeof users | typeof operators) =>
    tx.select({ id: table.id }).from(table).where(inArray(table.id, ids));
  const taken = new Set((await unionAll(holding(users), holding(operators))).map(({ id }) => id));
  for (const row of rows) {
    const { keptId, outcome, userId } = row;
    if (!keptId || outcome === "refused") continue;
    if (outcome === "exists" && userId !== keptId)
      refuse(row, "id: this person was imported before, under another id");
    else if (!outcome && taken.has(keptId)) refuse(row, idTaken);
    else taken.add(keptId);
  }
}
