import { type AnyColumn, desc, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { invalidInput } from "../errors/keyfold-error";

export const pageInput = z.object({
  cursor: z.string().max(200).nullish(),
  limit: z.int().min(1).max(200).default(50),
});

export interface Page<Item> {
  items: Item[];
  nextCursor: string | null;
}

export function pageOf<Item extends z.ZodType>(
  item: Item,
): z.ZodObject<{ items: z.ZodArray<Item>; nextCursor: z.ZodNullable<z.ZodString> }> {
  return z.object({ items: z.array(item), nextCursor: z.string().nullable() });
}

interface Paging<Row> {
  /** Lists run newest first, on an index over these two columns. */
  by: [time: AnyColumn, id: AnyColumn];
  positionOf: (row: Row) => [time: Date, id: string | number];
}

function olderThan(cursor: string, [time, id]: [AnyColumn, AnyColumn]): SQL {
  const [, milliseconds, lastId = ""] = /^(\d{1,13})_(.+)$/.exec(cursor) ?? [];
  const idFits =
    id.columnType === "PgUUID"
      ? z.guid().safeParse(lastId).success
      : (id.dataType === "number" ? /^\d{1,15}$/ : /^[\w.~-]+$/).test(lastId);
  if (!idFits) throw invalidInput("cursor", "must be the nextCursor of an earlier page");
  return sql`(${time}, ${id}) < (${new Date(Number(milliseconds)).toISOString()}, ${lastId})`;
}

export async function readPage<Row>(
  { cursor, limit }: z.output<typeof pageInput>,
  read: (window: { where: SQL | undefined; orderBy: SQL[]; limit: number }) => Promise<Row[]>,
  { by, positionOf }: Paging<Row>,
): Promise<Page<Row>> {
  const rows = await read({
    where: cursor ? olderThan(cursor, by) : undefined,
    orderBy: by.map((column) => desc(column)),
    limit: limit + 1,
  });
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  if (!last) return { items: rows, nextCursor: null };
  const [time, id] = positionOf(last);
  return { items: rows.slice(0, limit), nextCursor: `${time.getTime()}_${id}` };
}
