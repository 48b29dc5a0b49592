import { customType, pgSchema, type PgTimestampBuilderInitial, timestamp } from "drizzle-orm/pg-core";

/** Kept out of the schema's index: the migrator creates it, to hold its own journal there. */
export const keyfold = pgSchema("keyfold");

export const bytes = customType<{ data: Buffer }>({ dataType: () => "bytea" });

/** Milliseconds, so that a time survives the trip through a JavaScript `Date` and back into a cursor. */
export const instant = (name: string): PgTimestampBuilderInitial<string> =>
  timestamp(name, { withTimezone: true, precision: 3 });
