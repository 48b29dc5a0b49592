import { z } from "zod";

/** One object of the schema. A restore runs `sql` unless the migrations have already made something of that name. */
const definition = z.object({
  name: z.string(),
  /** The table that it is, or belongs to. */
  table: z.string().nullable(),
  stage: z.enum(["before-migrations", "before-rows", "after-rows"]),
  sql: z.string(),
});

/** What a backup says of itself. Names of tables, columns and sequences are quoted for SQL. */
export const manifestSchema = z.object({
  takenAt: z.iso.datetime(),
  keyfoldVersion: z.string(),
  postgresVersion: z.string(),
  /** The journal's `when` of the newest migration applied. */
  migrationLevel: z.number(),
  definitions: z.array(definition),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
  sequences: z.array(
    z.object({ name: z.string(), table: z.string().nullable(), value: z.string(), called: z.boolean() }),
  ),
  leftOut: z.array(z.string()),
});

export type Manifest = z.infer<typeof manifestSchema>;
export type Definition = z.infer<typeof definition>;
export type TableEntry = Manifest["tables"][number];

export function copyTarget({ name, columns }: TableEntry): string {
  return columns.length > 0 ? `${name} (${columns.join(", ")})` : name;
}
