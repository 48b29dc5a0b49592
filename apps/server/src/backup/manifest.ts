import { z } from "zod";

/** One object of the schema. A restore runs `sql` unless the migrations have already made something of that name. */
const definition = z.object({
  name: z.string(),
  /** The table that it is, or belongs to. */
  table: z.string().nullable(),
  stage: z.enum(["before-migrations", "before-rows", "after-rows"]),
  sql: z.string(),
  /** Null for what belongs to the database as a whole. Release 0.1.0 did not write it. */
  schema: z.string().nullish(),
  /** A restore that cannot make it names it and carries on, as it must for a grant to a role that is not there. */
  optional: z.boolean().optional(),
  /** Something that it depends on, and that the backup leaves out. */
  needs: z.string().optional(),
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
  /** What read the host's schemas: a pg_dump and its version, or Keyfold itself. Release 0.1.0 did not write it. */
  schemaReader: z.string().optional(),
  /** Whether it was asked to leave schemas out, or could not read them all. */
  partial: z.boolean().optional(),
  /** Extensions, and the roles that policies name. The server that restores must have them. */
  prerequisites: z.array(z.string()).optional(),
});

export type Manifest = z.infer<typeof manifestSchema>;
export type Definition = z.infer<typeof definition>;
export type TableEntry = Manifest["tables"][number];

/** A table of the backup, and where its rows go if not into a table of the same name. */
export type Destination = TableEntry & { into?: string };

export function copyTarget({ name, columns }: TableEntry): string {
  return columns.length > 0 ? `${name} (${columns.join(", ")})` : name;
}

/** Without these, rows would be lost or exposed, so a restore never carries on without one unless told to. */
export function isEssential({ name }: Definition): boolean {
  return /^(table (?!constraint |attach )|policy |row security )/.test(name);
}
