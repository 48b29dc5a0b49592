import { z } from "zod";
import { lineOfText } from "@keyfold/text/bounded";
import { fullTableName, parseTableName, qualifiedName } from "./table-name";

export { parseTableName, writeTableName } from "./table-name";

export const mergePolicies = ["move", "keep-primary", "ask", "stay"] as const;
export const erasePolicies = ["delete", "detach", "keep", "anonymise", "reassign", "block"] as const;

export const tableName = z.string().regex(qualifiedName, "must be a table's name, such as public.orders");
export const columnName = z.string().min(1).max(63);
export const rowKey = z.union([z.string(), z.number()]);
export const exportSchema = z
  .union([z.boolean(), z.strictObject({ omit: z.array(columnName) })])
  .default(true);

const scalar = z.union([z.string(), z.number(), z.boolean()]);
const choice = z.union([scalar, z.null(), z.array(scalar.nullable()).min(1)]);
export const whereSchema = z.record(
  columnName,
  z.union([choice, z.strictObject({ not: choice })], {
    error: "must be a value, null, a list of values, or { not: one of those }",
  }),
);

/** A list or an object is for an array column or a JSON column. */
export const setSchema = z.record(
  columnName,
  z.union([scalar, z.null(), z.array(z.unknown()), z.record(z.string(), z.unknown())]),
);

const holdsSchema = z.union([z.enum(["account", "appUser", "email"]), z.strictObject({ table: tableName })], {
  error: 'must be "account", "appUser", "email" or { table }',
});
const foldSchema = z.record(columnName, z.union([z.enum(["sum", "max", "min"]), z.array(scalar).min(2)]));
const onDuplicateSchema = z.union(
  [z.literal("refuse"), z.strictObject({ set: setSchema }), z.strictObject({ fold: foldSchema })],
  { error: 'must be "refuse", { set } or { fold: { column: "sum", "max", "min" or a list of values } }' },
);

const fields = z.strictObject({
  table: tableName,
  /** What customers and operators see. The table's name by default. */
  label: lineOfText(100).optional(),

  userColumn: columnName.optional(),
  /** What `userColumn` holds. Keyfold's id by default. */
  holds: holdsSchema.optional(),
  /** Rows that refer to the person's own rows in another table. `references` names its column, if no key does. */
  through: z
    .strictObject({
      column: columnName,
      table: tableName,
      references: columnName.optional(),
      where: whereSchema.optional(),
      /** Only the rows that the other table's declarations of these columns find, such as sent messages alone. */
      foundBy: z.array(columnName).min(1).optional(),
    })
    .optional(),
  /** Rows that the person's own rows in another table point at. */
  referencedBy: z
    .strictObject({ table: tableName, column: columnName, references: columnName.optional() })
    .optional(),
  where: whereSchema.default({}),
  /** False if the column only mentions the person, as `approved_by` does. */
  owns: z.boolean().default(true),

  merge: z.enum(mergePolicies).optional(),
  onDuplicate: onDuplicateSchema.optional(),
  /** On the lower of two user columns that make a pair. */
  pair: z.strictObject({ with: columnName, ordered: z.boolean().default(false) }).optional(),

  erase: z.enum(erasePolicies),
  /** With `detach`: further columns to set to null. */
  scrub: z.array(columnName).default([]),
  /** Values for a row that outlives the erasure. `{key}` in a string stands for the row's key, and `{random}` for 32 hex digits. */
  set: setSchema.optional(),
  /** The key of this table's row that `reassign` points other tables' rows at. */
  placeholder: rowKey.optional(),
  /** With `keep`: the legal duty, as the customer will read it. */
  reason: lineOfText(500).optional(),

  export: exportSchema,
  retention: z.strictObject({ column: columnName, days: z.int().positive().max(36_500) }).optional(),
  /** Rows here do not make an account worth keeping, so a ghost reset may delete them. */
  disposable: z.boolean().default(false),
});

type Fields = z.output<typeof fields>;

const holdsAnId = ({ userColumn, holds }: Fields): boolean => userColumn !== undefined && holds !== "email";

/** Each rule is the key at fault, whether it is, and why. */
function brokenRules(given: Fields): [keyof Fields, boolean, string][] {
  const { userColumn, through, referencedBy, erase, set } = given;
  const finders = [userColumn, through, referencedBy].filter((finder) => finder !== undefined).length;
  return [
    ["userColumn", finders === 0, "is needed, unless `through` or `referencedBy` finds the rows"],
    [through ? "through" : "referencedBy", finders > 1, "cannot go with another way to find the rows"],
    ["holds", given.holds !== undefined && !userColumn, "applies only with userColumn"],
    ["merge", holdsAnId(given) && !given.merge, `is needed: one of ${mergePolicies.join(", ")}`],
    ["pair", given.pair !== undefined && !holdsAnId(given), "applies only to a userColumn that holds an id"],
    ["pair", given.pair !== undefined && given.pair.with === userColumn, "must name the other column"],
    [
      "onDuplicate",
      JSON.stringify(given.onDuplicate ?? "").includes("{random}"),
      "cannot use {random}, since the preview could not foresee it",
    ],
    ["reason", erase === "keep" && !given.reason, 'is needed with erase: "keep"'],
    ["scrub", erase !== "detach" && given.scrub.length > 0, 'applies only with erase: "detach"'],
    ["set", erase === "anonymise" && !set, 'is needed with erase: "anonymise"'],
    ["set", (erase === "keep" || erase === "block") && set !== undefined, `cannot go with erase: "${erase}"`],
    ["disposable", erase === "keep" && given.disposable, 'cannot go with erase: "keep"'],
    [
      "disposable",
      !given.owns && given.disposable,
      "cannot go with owns: false, since the rows are someone else's",
    ],
    [
      "erase",
      referencedBy !== undefined && (erase === "detach" || erase === "reassign"),
      `cannot be "${erase}" with referencedBy, since no column here refers to the person`,
    ],
  ];
}

export const declarationSchema = fields
  .superRefine((given, context) => {
    for (const [key, broken, message] of brokenRules(given))
      if (broken) context.addIssue({ code: "custom", path: [key], message });
  })
  .transform((given) => ({
    ...given,
    label: given.label ?? parseTableName(given.table).table,
    // Where no column holds an id, a merge has nothing to rewrite.
    merge: (holdsAnId(given) ? given.merge : undefined) ?? "stay",
  }));

export type Declaration = z.output<typeof declarationSchema>;
export type DeclarationInput = z.input<typeof declarationSchema>;
export type Where = z.output<typeof whereSchema>;
export type SetValues = z.output<typeof setSchema>;

export interface DeclarationName {
  /** The table, with its schema. */
  name: string;
  /** Such as `public.orders.user_id`, and `public.orders.user_id.2` for a further declaration of that column. */
  key: string;
  /** Its place among the declarations of its column, from 1. */
  ordinal: number;
}

/** Gives each declaration the key that plans and choices know it by. It needs no catalogue. */
export function nameDeclarations(declarations: Declaration[]): (Declaration & DeclarationName)[] {
  const seen = new Map<string, number>();
  return declarations.map((declaration) => {
    const { table, userColumn, through, referencedBy } = declaration;
    const name = fullTableName(table);
    const stem = `${name}.${userColumn ?? through?.column ?? referencedBy?.column}`;
    const ordinal = (seen.get(stem) ?? 0) + 1;
    seen.set(stem, ordinal);
    return { ...declaration, name, ordinal, key: ordinal === 1 ? stem : `${stem}.${ordinal}` };
  });
}
