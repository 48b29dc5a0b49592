import { z } from "zod";
import { lineOfText } from "@keyfold/text/bounded";

const identifier = String.raw`(?:"((?:[^"]|"")+)"|([^".]+))`;
const qualifiedName = new RegExp(`^(?:${identifier}\\.)?${identifier}$`);

/** Letter case is kept as written, so only a name with a dot or a quote in it needs quoting. */
export function parseTableName(written: string): { schema: string; table: string } {
  const [, quotedSchema, schema = "public", quotedTable, table = ""] = qualifiedName.exec(written) ?? [];
  const unquote = (name: string | undefined): string | undefined => name?.replaceAll('""', '"');
  return { schema: unquote(quotedSchema) ?? schema, table: unquote(quotedTable) ?? table };
}

/** The reverse of `parseTableName`. */
export function writeTableName(schema: string, table: string): string {
  return [schema, table]
    .map((name) => (/[".]/.test(name) ? `"${name.replaceAll('"', '""')}"` : name))
    .join(".");
}

const column = z.string().min(1).max(63);

export const mergePolicies = ["move", "keep-primary", "ask", "stay"] as const;
export const erasePolicies = ["delete", "detach", "keep"] as const;

export const declarationSchema = z
  .strictObject({
    table: z.string().regex(qualifiedName, "must be a table's name, such as public.orders"),
    userColumn: column,
    label: lineOfText(100),
    merge: z.enum(mergePolicies),
    erase: z.enum(erasePolicies),
    /** With `detach`: further columns to set to null. */
    scrub: z.array(column).default([]),
    /** With `keep`: the legal duty, as the customer will read it. */
    reason: lineOfText(500).optional(),
    export: z.union([z.boolean(), z.strictObject({ omit: z.array(column) })]).default(true),
    retention: z.strictObject({ column, days: z.int().positive().max(36_500) }).optional(),
    /** Rows here do not make an account worth keeping, so a ghost reset may delete them. */
    disposable: z.boolean().default(false),
  })
  .refine(({ erase, reason }) => erase !== "keep" || reason, {
    path: ["reason"],
    error: 'is needed with erase: "keep"',
  })
  .refine(({ erase, scrub }) => erase === "detach" || scrub.length === 0, {
    path: ["scrub"],
    error: 'applies only with erase: "detach"',
  })
  .refine(({ erase, disposable }) => erase !== "keep" || !disposable, {
    path: ["disposable"],
    error: 'cannot go with erase: "keep"',
  });

export type Declaration = z.output<typeof declarationSchema>;
export type DeclarationInput = z.input<typeof declarationSchema>;
