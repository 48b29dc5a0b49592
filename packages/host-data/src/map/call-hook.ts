import { databaseFailure, isDatabaseUnreachable, type Transaction } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import { HostDataError } from "../host-data-error";
import type { Person } from "./held-values";
import type { Hooks } from "./host-settings";
import { requireColumn } from "./read-catalogue";
import { tableSql } from "./row-sql";
import { parseTableName } from "./table-name";
import { findAppUsers, type UserTable } from "./user-table";
import { typed } from "./value-sql";

/** `{userId, appUser, emails}`. The key keeps its type, so an integer is a JSON number. */
function describePerson(tables: UserTable[], { userId, appUser, emails }: Person): SQL {
  const table = findAppUsers(tables);
  const key = table && appUser !== null ? typed(requireColumn(table, table.userColumn), appUser) : sql`null`;
  return sql`jsonb_build_object('userId', ${userId}::text, 'appUser', ${key}, 'emails', ${JSON.stringify(emails)}::text::jsonb)`;
}

/** Calls the host app's function, if the config names one. An exception in it fails the transaction. */
export async function callHook(
  tx: Transaction,
  { tables, hooks }: { tables: UserTable[]; hooks: Hooks },
  hook: keyof Hooks,
  about: Person | { primary: Person; secondary: Person },
): Promise<void> {
  const name = hooks[hook];
  if (!name) return;
  const argument =
    "primary" in about
      ? sql`jsonb_build_object('primary', ${describePerson(tables, about.primary)},
          'secondary', ${describePerson(tables, about.secondary)})`
      : describePerson(tables, about);
  try {
    await tx.execute(sql`select ${tableSql(parseTableName(name))}(${argument})::text`);
  } catch (error) {
    const code = databaseFailure(error)?.code;
    // Class 40 is a lost race, which the caller tries again.
    if (!code || code.startsWith("40") || isDatabaseUnreachable(error)) throw error;
    // The exception's own text may quote a row.
    const message = `The ${hook} hook ${name} failed (SQLSTATE ${code}), so nothing was changed. Postgres's log has its message.`;
    throw new HostDataError("hook_failed", { message, cause: error });
  }
}
