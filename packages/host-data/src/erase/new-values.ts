import type { Transaction } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import { HostDataError } from "../host-data-error";
import type { SetValues } from "../map/declaration";
import { heldValues, type Person } from "../map/held-values";
import { placeholderOwner } from "../map/link-declarations";
import { requireColumn } from "../map/read-catalogue";
import { columnOf, tableSql } from "../map/row-sql";
import { relationOf, type UserTable } from "../map/user-table";
import { typedOrNull } from "../map/value-sql";

const nulls = (columns: string[]): SetValues => Object.fromEntries(columns.map((name) => [name, null]));

/** What a `reassign` writes into its column: the placeholder row's key, or whichever column of it is referred to. */
export async function readPlaceholder(
  tx: Transaction,
  table: UserTable,
  tables: UserTable[],
): Promise<string | undefined> {
  const owner = placeholderOwner(table, tables);
  if (!owner) return undefined;
  const given = String(owner.placeholder);
  if (owner === table && table.finder.by === "account") return given;
  const referred =
    relationOf(table)?.columns.find(({ here }) => here === table.userColumn)?.there ?? owner.userColumn;
  const key =
    owner.appUsers?.key ?? (owner.primaryKey.length === 1 ? owner.primaryKey[0] : undefined) ?? referred;
  const isIt: SQL = sql`${columnOf("t", key)} = ${typedOrNull(requireColumn(owner, key), sql`(${given}::text)`)}`;
  const [row] = await tx.execute<{ value: string | null }>(
    sql`select ${columnOf("t", referred)}::text as value from ${tableSql(owner)} t where ${isIt}`,
  );
  return row?.value ?? undefined;
}

/** The columns that a declaration overwrites in a row that stays. For `delete`, that is a row that is held. */
export function overwrites(table: UserTable, placeholder?: string): SetValues {
  const { erase, userColumn, scrub, set, appUsers } = table;
  if (erase === "detach") return { ...set, ...nulls([userColumn, ...scrub]) };
  if (erase === "reassign")
    return { ...set, ...(placeholder !== undefined && { [userColumn]: placeholder }) };
  const link = typeof appUsers?.link === "object" ? requireColumn(table, appUsers.link.column) : undefined;
  return set ? { ...nulls(link && !link.notNull ? [link.name] : []), ...set } : {};
}

/** `overwrites`, with the placeholder looked up once. It fails if the rows would be left pointing at nothing. */
export class NewValues {
  private readonly known = new Map<UserTable, SetValues>();

  constructor(
    private readonly tx: Transaction,
    private readonly tables: UserTable[],
    private readonly people: Person[],
  ) {}

  async of(table: UserTable): Promise<SetValues> {
    const values =
      this.known.get(table) ??
      overwrites(table, table.erase === "reassign" ? await this.placeholder(table) : undefined);
    this.known.set(table, values);
    return values;
  }

  private async placeholder(table: UserTable): Promise<string> {
    const value = await readPlaceholder(this.tx, table, this.tables);
    const isTheirs = this.people.some(
      (person) => value !== undefined && heldValues(table, person).includes(value),
    );
    if (value !== undefined && !isTheirs) return value;
    const owner = placeholderOwner(table, this.tables)?.name;
    const cause = isTheirs
      ? "belongs to the account that is being erased"
      : `is not in ${owner}. Add that row`;
    throw new HostDataError("rows_not_erased", {
      message: `Rows of ${table.name} cannot be reassigned: the placeholder ${cause}.`,
      details: { table: table.name },
    });
  }
}
