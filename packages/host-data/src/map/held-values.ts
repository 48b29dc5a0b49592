import { users } from "@keyfold/db";
import { type SQL, sql, type SQLWrapper } from "drizzle-orm";
import { type Column, requireColumn } from "./read-catalogue";
import { allOf, anyOf, columnOf, listOf, tableSql } from "./row-sql";
import type { Relation, UserTable } from "./user-table";
import { isText, spellsUuid, typedOrNull } from "./value-sql";

/** One account as the host app knows it. `resolvePeople` reads it once, so it holds while the rows change. */
export interface Person {
  userId: string;
  /** The key of its row in the app's user table, as text. */
  appUser: string | null;
  /** In lower case. */
  emails: string[];
  /** The keys of its rows in the tables that `holds: {table}` names, by `rowKeyName`. */
  rowKeys: Record<string, string[]>;
}

export const rowKeyName = ({ shape, columns }: Relation): string => `${shape.oid} ${columns[0]?.there}`;

/** What the declared column holds in this person's rows, as text. Empty for `through` and `referencedBy`. */
export function heldValues({ finder }: UserTable, person: Person): string[] {
  switch (finder.by) {
    case "account":
      return [person.userId];
    case "appUser":
      return person.appUser === null ? [] : [person.appUser];
    case "email":
      return person.emails;
    case "row":
      return person.rowKeys[rowKeyName(finder)] ?? [];
    default:
      return [];
  }
}

/** Whether the id that the column holds is a UUID, which text may spell in any letter case. */
function holdsUuid({ finder }: UserTable): boolean {
  if (finder.by === "account") return true;
  if (finder.by === "appUser")
    return (
      finder.users.appUsers?.link === "id" ||
      requireColumn(finder.users, finder.users.userColumn).baseType === "uuid"
    );
  return (
    finder.by === "row" &&
    finder.columns.some(({ there }) => requireColumn(finder.shape, there).baseType === "uuid")
  );
}

function equalsAny(column: Column, value: SQL, texts: SQL[], { uuids }: { uuids: boolean }): SQL {
  if (uuids && isText(column)) return anyOf(texts.map((text) => spellsUuid(value, text)));
  return sql`${value} in (${listOf(texts.map((text) => typedOrNull(column, text)))})`;
}

/** Whether `value`, a value of the declared column, is one of these ids or addresses. It ignores `where`. */
export function holdsAny(table: UserTable, value: SQL, held: (string | SQL)[]): SQL {
  if (held.length === 0) return sql`false`;
  const column = requireColumn(table, table.userColumn);
  const texts = held.map((each) => sql`(${each}::text)`);
  // A `citext` that is on the search path compares without case by itself, and its index serves.
  if (table.finder.by === "email" && column.bareType !== "citext")
    return sql`lower(${value}::text) in (${listOf(texts.map((text) => sql`lower(${text})`))})`;
  return equalsAny(column, value, texts, { uuids: holdsUuid(table) });
}

export const accountColumn = (name: "email" | "external_id", userId: string | SQLWrapper): SQL =>
  sql`(select ${columnOf("keyfold account", name)} from ${users} "keyfold account"
    where "keyfold account".id = ${userId}::uuid)`;

/** A query for an account's key in the app's user table, as text. The placeholder is nobody's row. */
export function appUserKeys(table: UserTable, userId: string | SQLWrapper): SQL {
  const link = table.appUsers?.link;
  const [key, linked] = [table.userColumn, typeof link === "object" ? link.column : table.userColumn];
  const held = link === "externalId" ? accountColumn("external_id", userId) : sql`(${userId}::text)`;
  const [keyValue, linkValue] = [columnOf("keyfold app user", key), columnOf("keyfold app user", linked)];
  const tests = [
    equalsAny(requireColumn(table, linked), linkValue, [held], { uuids: link !== "externalId" }),
  ];
  if (table.placeholder !== undefined)
    tests.push(sql`${holdsAny(table, keyValue, [String(table.placeholder)])} is not true`);
  return sql`select ${keyValue}::text as key from ${tableSql(table)} "keyfold app user" where ${allOf(tests)}`;
}
