import type { Executor } from "@keyfold/db";
import { sql } from "drizzle-orm";
import { readRows, type StoredRow } from "./rows";

/** Small enough to be dropped while still in V8's young generation. Larger pages pile up as garbage. */
const rowsPerPage = 250;

/** Visits the rows not yet visited, up to an id. */
export type RowReader = (lastId: number, visit: (row: StoredRow) => void) => Promise<void>;

/** One pass over the whole log in order of id, with one page in memory. */
export function createRowReader(executor: Executor): RowReader {
  let page: StoredRow[] | undefined;
  let position = 0;
  return async (lastId, visit) => {
    page ??= await readRows(executor, sql`true`, rowsPerPage);
    for (;;) {
      if (position === rowsPerPage) {
        page = await readRows(executor, sql`id > ${page.at(-1)?.id}`, rowsPerPage);
        position = 0;
      }
      const row = page[position];
      if (!row || Number(row.id) > lastId) return;
      visit(row);
      position++;
    }
  };
}
