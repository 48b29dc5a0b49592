import { randomInt } from "node:crypto";
import { databaseFailure, type Executor } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import { requireColumn } from "../../map/read-catalogue";
import { allOf, columnOf, listOf, nameOf } from "../../map/row-sql";
import { isText, typed } from "../../map/value-sql";
import type { Index } from "./constraints";
import { rowsOf, type Table } from "./layout";
import { childColumns } from "./links";
import { nameRefusal, notMovable } from "./not-movable";
import type { Plan } from "./plan";
import type { SideEffects } from "./side-effects";

/** Values by column, in Postgres's text form. */
export type Values = Record<string, string | null>;

export interface Assignment {
  key: Values;
  values: Values;
}

export const hasKey = (table: Table, key: Values): SQL =>
  allOf(
    Object.entries(key).map(
      ([name, value]) => sql`${columnOf("t", name)} = ${typed(requireColumn(table, name), sql`${value}`)}`,
    ),
  );

/** Locks and reads the one row that matches as `t`, if there is exactly one. */
export async function readValues(tx: Executor, table: Table, matching: SQL): Promise<Values | undefined> {
  const texts = table.columns.map(({ name }) => sql`${columnOf("t", name)}::text`);
  const [row, another] = await tx.execute<{ texts: (string | null)[] }>(
    sql`select to_json(array[${listOf(texts)}]) as texts from ${rowsOf(table)} t where ${matching} limit 2 for update`,
  );
  if (!row || another) return undefined;
  return Object.fromEntries(table.columns.map(({ name }, n) => [name, row.texts[n] ?? null]));
}

/** The unique indexes in which the two rows could meet halfway, as they lack a column that `fixed` keeps apart. */
export async function contestedIndexes(plan: Plan, table: Table, fixed: string[]): Promise<Index[]> {
  const { indexes } = await plan.constraintsOf(table);
  return indexes.filter(({ columns }) => !fixed.every((name) => columns.includes(name)));
}

/** Whether the column can hold something else for a moment. */
export function canStandIn(plan: Plan, table: Table, name: string): boolean {
  const column = requireColumn(table, name);
  const refers = plan.layout.linksFrom(table).some((link) => childColumns(link).includes(name));
  return !column.generated && (!column.notNull || (isText(column) && !refers));
}

const scramble = (text: string): string =>
  text.replace(/[a-zA-Z\d]/g, (character) => {
    const [first, kinds] = character <= "9" ? [48, 10] : character <= "Z" ? [65, 26] : [97, 26];
    return String.fromCharCode(first + randomInt(kinds));
  });

/** Values that no other row is likely to hold. Most keep the length and the form that a check may ask for. */
const standIns: ((text: string, nullable: boolean) => string | null)[] = [
  (text, nullable) => (nullable ? null : scramble(text)),
  (text) => text.slice(0, -4) + scramble(text.slice(-4)),
  (text) => scramble(text.slice(0, 4)) + text.slice(4),
  (text) => text + scramble("00000"),
];

async function update(tx: Executor, table: Table, { key, values }: Assignment): Promise<number> {
  const changes = Object.entries(values).map(
    ([name, value]) => sql`${sql.identifier(name)} = ${typed(requireColumn(table, name), sql`${value}`)}`,
  );
  if (changes.length === 0) return 0;
  return (await tx.execute(sql`update ${rowsOf(table)} t set ${listOf(changes)} where ${hasKey(table, key)}`))
    .count;
}

/** Postgres checks a unique key row by row, so one row must let go of its values before the other takes them. */
async function release(plan: Plan, table: Table, { key, values }: Assignment): Promise<number> {
  const contested = (await contestedIndexes(plan, table, Object.keys(key))).flatMap(({ reads }) => reads);
  const held = Object.entries((await readValues(plan.tx, table, hasKey(table, key))) ?? {}).filter(
    ([name]) => Object.hasOwn(values, name) && contested.includes(name) && canStandIn(plan, table, name),
  );
  if (held.length === 0) return 0;
  for (const standIn of standIns) {
    const parked = held.map(([name, text]) => {
      const column = requireColumn(table, name);
      return [name, text === null || !isText(column) ? null : standIn(text, !column.notNull)] as const;
    });
    try {
      return await plan.tx.transaction((attempt) =>
        update(attempt, table, { key, values: Object.fromEntries(parked) }),
      );
    } catch (error) {
      if (!/^2[23]/.test(databaseFailure(error)?.code ?? "")) nameRefusal(table)(error);
    }
  }
  const names = held.map(([name]) => `"${name}"`).join(", ");
  throw notMovable(
    nameOf(table),
    `two rows cannot exchange their unique values in ${names}, since no stand-in passes the table's checks.`,
  );
}

/** Gives up to two rows values that the other may hold now. Returns, for each, the columns that hold something else afterwards. */
export async function tradeValues(
  plan: Plan,
  effects: SideEffects,
  table: Table,
  rows: Assignment[],
): Promise<string[][]> {
  const [, second] = rows;
  if (second) effects.wrote(table, "updated", await release(plan, table, second));
  for (const row of rows)
    effects.wrote(table, "updated", await update(plan.tx, table, row).catch(nameRefusal(table)));

  const differing: string[][] = [];
  for (const { key, values } of rows) {
    const now = await readValues(plan.tx, table, hasKey(table, key));
    differing.push(Object.keys(values).filter((name) => now?.[name] !== values[name]));
  }
  return differing;
}
