import type { Transaction } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import { HostDataError } from "../host-data-error";
import { findRows, isRelated } from "./find-rows";
import { appUserKeys, type Person, rowKeyName } from "./held-values";
import { columnOf, nameOf, tableSql, valuesOf } from "./row-sql";
import { findAppUsers, sourcesOf, type UserTable } from "./user-table";
import { whereSql } from "./value-sql";

export interface Account {
  userId: string;
  /** Its email address, or, where only a hash of that is left, a test that recognises it. */
  email: string | ((candidate: string) => boolean);
}

async function readTexts(tx: Transaction, query: SQL): Promise<string[]> {
  const rows = await tx.execute<{ text: string }>(
    sql`select distinct text from (${query}) found (text) where text is not null order by 1`,
  );
  return rows.map(({ text }) => text);
}

async function readAppUser(tx: Transaction, tables: UserTable[], userId: string): Promise<string | null> {
  const table = findAppUsers(tables);
  if (!table) return null;
  const keys = await readTexts(tx, appUserKeys(table, userId));
  if (keys.length <= 1) return keys[0] ?? null;
  throw new HostDataError("rows_would_be_lost", {
    message: `Several rows of ${table.name} are linked to one account. Leave the link on one of them.`,
    details: { table: table.name },
  });
}

/** Reads every address that a declaration could match, a batch at a time, until one passes the test. */
async function recognise(
  tx: Transaction,
  tables: UserTable[],
  isTheirs: (candidate: string) => boolean,
): Promise<string[]> {
  const queries = tables
    .filter(({ finder }) => finder.by === "email")
    .map((table) => sql`select lower(${columnOf("t", table.userColumn)}::text) from ${tableSql(table)} t`);
  if (queries.length === 0) return [];
  await tx.execute(sql`declare known_addresses no scroll cursor for
    select distinct address from (${sql.join(queries, sql` union all `)}) known (address) where address like '%@%'`);
  let found: string[] = [];
  for (let more = true; more && found.length === 0;) {
    const batch = await tx.execute<{ address: string }>(sql`fetch 2000 from known_addresses`);
    found = batch.map(({ address }) => address).filter(isTheirs);
    more = batch.length > 0;
  }
  await tx.execute(sql`close known_addresses`);
  return found;
}

/** A row that two users point at is a team's, whatever the config says, and all that refers to it is not one person's. */
async function refuseSharedRow(tx: Transaction, holder: UserTable, person: Person): Promise<void> {
  const { finder, name } = holder;
  if (finder.by !== "referencedBy") return;
  const shared =
    await tx.execute(sql`select from ${tableSql(holder)} t where ${findRows(holder, [person], "t")}
    and 1 < (select count(*) from ${tableSql(finder.shape)} pointing
      where ${isRelated(holder, finder, valuesOf("t"), valuesOf("pointing"))})`);
  if (shared.length === 0) return;
  throw new HostDataError("rows_would_be_lost", {
    message: `Several rows of ${nameOf(finder.shape)} point at one row of ${name}, so \`holds\` cannot take it for one person's.`,
    details: { table: name },
  });
}

async function addRowKeys(tx: Transaction, tables: UserTable[], person: Person): Promise<void> {
  // A table that is named comes before the tables that name it, as it depends on fewer.
  for (const { finder } of tables.toSorted((one, other) => sourcesOf(one).size - sourcesOf(other).size)) {
    if (finder.by !== "row" || rowKeyName(finder) in person.rowKeys) continue;
    for (const holder of finder.sources) await refuseSharedRow(tx, holder, person);
    const key = columnOf("t", finder.columns[0]?.there ?? "");
    const queries = finder.sources.map(
      (source) =>
        sql`select ${key}::text from ${tableSql(source)} t where ${findRows(source, [person], "t")}`,
    );
    person.rowKeys[rowKeyName(finder)] = await readTexts(tx, sql.join(queries, sql` union all `));
  }
}

async function readFurtherEmails(tx: Transaction, tables: UserTable[], person: Person): Promise<string[]> {
  const queries = tables.flatMap((table) =>
    table.emailColumns.map(
      ({ column, where }) => sql`select lower(${columnOf("t", column)}::text) from ${tableSql(table)} t
        where ${findRows(table, [person], "t")} and ${whereSql(table, where, valuesOf("t"))}`,
    ),
  );
  const found = queries.length > 0 ? await readTexts(tx, sql.join(queries, sql` union all `)) : [];
  // An empty or stand-in value would match the rows of everyone who has no address.
  return found.filter((address) => /.@./.test(address));
}

/** Reads what each account is called in the host app's tables, in the order given. Do it before the first write. */
export async function resolvePeople(
  tx: Transaction,
  tables: UserTable[],
  accounts: Account[],
): Promise<Person[]> {
  const people: Person[] = [];
  for (const { userId, email } of accounts) {
    const emails = typeof email === "string" ? [email.toLowerCase()] : await recognise(tx, tables, email);
    const person: Person = { userId, appUser: await readAppUser(tx, tables, userId), emails, rowKeys: {} };
    await addRowKeys(tx, tables, person);
    people.push({
      ...person,
      emails: [...new Set([...emails, ...(await readFurtherEmails(tx, tables, person))])],
    });
  }
  return people;
}
