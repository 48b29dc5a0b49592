import { type SQL, sql } from "drizzle-orm";
import { findRows } from "../../map/find-rows";
import { requireColumn } from "../../map/read-catalogue";
import { nameOf } from "../../map/row-sql";
import { findAppUsers, type UserTable } from "../../map/user-table";
import { entryOf, writeSection } from "../journal";
import { type Exchange, onlyRows } from "../plan/choices";
import { linkPasses } from "../plan/decide";
import { foldOf } from "../plan/duplicates";
import type { MergePair } from "../plan/merge-pair";
import { rowsOf, storedColumns, type Table } from "../rows/layout";
import { isReferredTo, parentColumns } from "../rows/links";
import { isAt, type Plan } from "../rows/plan";
import {
  canStandIn,
  contestedIndexes,
  hasKey,
  readValues,
  tradeValues,
  type Values,
} from "../rows/trade-values";
import { writePlan } from "./write-plan";
import { type Ledger, rewritten, sectionOf } from "./writes";

const pick = (row: Values, names: string[]): Values =>
  Object.fromEntries(names.map((name) => [name, row[name] ?? null]));

/** Swaps the values of two rows, the primary's first, and journals both. */
async function swap(
  plan: Plan,
  ledger: Ledger,
  table: Table,
  { rows, key, columns }: { rows: [SQL, SQL]; key: string[]; columns: string[] },
): Promise<void> {
  const [one, other] = [await readValues(plan.tx, table, rows[0]), await readValues(plan.tx, table, rows[1])];
  if (!one || !other) throw rewritten(table);
  const names = columns.filter((name) => one[name] !== other[name]);
  const sides = [
    { key: pick(one, key), old: one, values: pick(other, names) },
    { key: pick(other, key), old: other, values: pick(one, names) },
  ];
  // A trigger may stamp the time of the change. Any other column that it holds back defeats the choice.
  const stamped = (await tradeValues(plan, ledger.effects, table, sides)).flat();
  if (stamped.some((name) => !requireColumn(table, name).baseType.startsWith("timestamp")))
    throw rewritten(table);

  const swapped = names.filter((name) => !stamped.includes(name));
  const entries = sides.map((side) => {
    const json = [side.old, side.values].map((values) => JSON.stringify(pick(values, swapped)));
    return sql`select ${entryOf([...key.map((name) => side.key[name]), ...json].map((text) => sql`${text}`))} as entry`;
  });
  await plan.tx.execute(
    writeSection(
      sectionOf(ledger, table, "swapped", key),
      ledger.secondaryId,
      sql.join(entries, sql` union all `),
    ),
  );
}

/** A row keeps what identifies it: its keys, what other rows refer to, and unique values that cannot be let go. */
async function valueColumns(plan: Plan, { declaration, table }: Exchange, key: string[]): Promise<string[]> {
  const { userColumn, where } = declaration;
  const contested = await contestedIndexes(plan, table, key);
  const fixed = [
    ...[userColumn, ...key, ...table.identities, ...Object.keys(where), ...Object.keys(foldOf(declaration))],
    ...plan.layout.linksTo(table).flatMap(parentColumns),
    ...contested
      .filter(
        ({ reads }) => !reads.includes(userColumn) && !reads.some((name) => canStandIn(plan, table, name)),
      )
      .flatMap(({ reads }) => reads),
  ];
  return storedColumns(table).filter((name) => !fixed.includes(name));
}

/** Gives the primary's row the values of the secondary's, and the other way round. */
export async function exchangeValues(
  plan: Plan,
  ledger: Ledger,
  exchange: Exchange,
  pair: MergePair,
): Promise<void> {
  const { declaration, table } = exchange;
  const key = table.primaryKey.length > 0 ? table.primaryKey : [declaration.userColumn];
  const rows: [SQL, SQL] = [
    findRows(declaration, [pair.primary], "t"),
    findRows(declaration, [pair.secondary], "t"),
  ];
  await swap(plan, ledger, table, { rows, key, columns: await valueColumns(plan, exchange, key) });
}

/** Sets aside the secondary's row, which now holds the values that lost. False if a staying row still refers to it. */
export async function setLoserAside(
  plan: Plan,
  ledger: Ledger,
  { declaration, table }: Exchange,
  pair: MergePair,
): Promise<boolean> {
  const rows = sql`select loser.* from (${onlyRows(declaration, { table }, pair)}) loser
    join ${rowsOf(table)} t on ${isAt("t", sql`loser.part`, sql`loser.tid`)} where not ${isReferredTo(plan, table, "t")}`;
  const found = await plan.note(table, { rows, fate: "collided" });
  await writePlan(plan, ledger);
  return found > 0;
}

/** Where only the secondary has an app user, the accounts exchange their `externalId`, so that neither is lost. */
export async function passExternalId(
  plan: Plan,
  ledger: Ledger,
  tables: UserTable[],
  pair: MergePair,
): Promise<void> {
  const accounts = plan.layout.tables.find((table) => nameOf(table) === "keyfold.users");
  if (!accounts || !linkPasses(pair) || findAppUsers(tables)?.appUsers.link !== "externalId") return;
  const rows: [SQL, SQL] = [
    hasKey(accounts, { id: pair.primary.userId }),
    hasKey(accounts, { id: pair.secondary.userId }),
  ];
  await swap(plan, ledger, accounts, { rows, key: ["id"], columns: ["external_id"] });
}
