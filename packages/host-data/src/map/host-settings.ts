import { z } from "zod";
import { lineOfText } from "@keyfold/text/bounded";
import {
  columnName,
  type Declaration,
  declarationSchema,
  exportSchema,
  rowKey,
  setSchema,
  tableName,
  whereSchema,
} from "./declaration";
import { qualifiedName } from "./table-name";

/** Further email addresses of the person, in their own rows of declared tables. */
const emailsSchema = z
  .array(z.strictObject({ table: tableName, column: columnName, where: whereSchema.default({}) }))
  .default([]);

const appUsersSchema = z
  .strictObject({
    table: tableName,
    key: columnName.default("id"),
    /** How an account finds its row: by its `externalId`, by its own id, or by a column that holds its id. */
    link: z
      .union([z.enum(["externalId", "id"]), z.strictObject({ column: columnName })], {
        error: 'must be "externalId", "id" or { column }',
      })
      .default("externalId"),
    label: lineOfText(100).optional(),
    export: exportSchema,
    erase: z.enum(["delete", "anonymise"]).default("delete"),
    /** With `delete`, it applies instead while kept rows refer to the row. */
    set: setSchema.optional(),
    /** The key of the row that `reassign` points at. */
    placeholder: rowKey.optional(),
    emails: emailsSchema,
  })
  .refine(({ erase, set }) => erase !== "anonymise" || set, {
    path: ["set"],
    error: 'is needed with erase: "anonymise"',
  });

export const hookNames = ["beforeErase", "afterErase", "afterMerge", "afterReverse"] as const;
const hook = z.string().regex(qualifiedName, "must be a function's name, such as public.recount").optional();

/** The part of the config that describes the host app's data. */
export const hostSettingsSchema = z.strictObject({
  /** The host app's own user table. */
  appUsers: appUsersSchema.optional(),
  /** The host app's tables whose rows belong to a person, or mention one. */
  tables: z.array(declarationSchema).default([]),
  /** As `appUsers.emails`, for an app that has no user table of its own. */
  emails: emailsSchema,
  /** Tables that hold nobody's data. `schema.*` stands for a whole schema. */
  ignore: z.array(tableName).default([]),
  /** SQL functions of one `jsonb` argument, which run in the same transaction. */
  hooks: z
    .strictObject({ beforeErase: hook, afterErase: hook, afterMerge: hook, afterReverse: hook })
    .default({}),
});

export type HostSettings = z.output<typeof hostSettingsSchema>;
export type AppUsers = z.output<typeof appUsersSchema>;
export type AppUsersInput = z.input<typeof appUsersSchema>;
export type Hooks = HostSettings["hooks"];
export type EmailSource = HostSettings["emails"][number];

/** The app's user table is one more declaration, whose own key holds the app's key. */
export function declareAppUsers(appUsers: AppUsers): Declaration {
  const { table, key: userColumn, label, erase, set, placeholder } = appUsers;
  const policies = { merge: "stay", erase, set, placeholder, export: appUsers.export };
  return declarationSchema.parse({ table, label, userColumn, holds: "appUser", ...policies });
}
