import { databaseFailure, type Transaction } from "@keyfold/db";
import { type SQL, sql } from "drizzle-orm";
import { namesUser } from "../draft/vocabulary";
import { hasWord, phraseOf, stemOf } from "../draft/words";
import { findRows } from "../map/find-rows";
import type { ForeignKey } from "../map/foreign-keys";
import type { Person } from "../map/held-values";
import { type Column, covers, type TableShape } from "../map/read-catalogue";
import { anyOf, columnOf, listOf, nameOf, tableSql } from "../map/row-sql";
import { holdsId, type UserTable } from "../map/user-table";
import { isInteger, isText } from "../map/value-sql";
import type { Stage } from "./stage";

/** A column in which a person can still be recognised. */
export interface Trace {
  table: string;
  column: string;
  holds: "id" | "email";
  rows: number;
}

export interface Traces {
  traces: Trace[];
  /** Tables that took too long to read, or that Keyfold may not read in full. */
  unsearched: string[];
}

type Test = Omit<Trace, "table" | "rows"> & { test: SQL };

/** A shorter key, such as 7, would be found in any text. */
const distinctiveLength = 12;
const cannotSearch = ["57014", "42501", "55P03"];

const canHoldText = (column: Column): boolean =>
  isText(column) || /^(?:_.*|jsonb?|uuid|xml|hstore)$/.test(column.baseType);

/** Matches any of the texts as a whole, so that ann@example.com is not found in joann@example.com. */
function mentions(column: Column, texts: string[]): SQL {
  const value = sql`lower(${columnOf("t", column.name)}::text)`;
  return anyOf(
    texts.map((text) => {
      const lower = text.toLowerCase();
      const literal = lower.replace(/[\\^$.|?*+()[\]{}]/g, "\\$&");
      const whole = lower.includes("@")
        ? `(^|[^[:alnum:]._+-]|\\\\[nrt])${literal}($|[^[:alnum:].-]|[.]($|[^[:alnum:]]))`
        : literal;
      return sql`(strpos(${value}, ${lower}) > 0 and ${value} ~ ${whole})`;
    }),
  );
}

/** Named as `author_id` is, or as a column that holds the app's key in some declared table. */
const isNamedForUser = (tables: UserTable[], { name }: Column): boolean =>
  namesUser(name) ||
  tables.some(
    ({ finder, userColumn, where, appUsers }) =>
      finder.by === "appUser" &&
      !appUsers &&
      userColumn === name &&
      name.toLowerCase() !== "id" &&
      Object.keys(where).length === 0,
  );

/** Whether the column is the key of something else, or refers to one, as `actor_id` does in a catalogue of films. */
function keysAnother(stage: Stage, shape: TableShape, name: string, seen: ForeignKey[] = []): boolean {
  const isDeclared = stage.tables.some(
    (table) => covers(table, shape) && table.userColumn === name && table.finder.by === "appUser",
  );
  if (isDeclared || nameOf(shape) === "keyfold.users") return false;
  const parents = stage.keys
    .filter((key) => covers(key.child, shape) && !seen.includes(key))
    .flatMap((key) =>
      key.columns.filter(({ child }) => child === name).map(({ parent }) => ({ key, parent })),
    );
  if (parents.length > 0)
    return parents.every(({ key, parent }) => keysAnother(stage, key.parent, parent, [...seen, key]));
  // A table of users that nothing declares, such as an old copy, may well share their keys.
  const isOwnKey = shape.primaryKey.join() === name && ["id", phraseOf(shape.table)].includes(stemOf(name));
  return isOwnKey && !hasWord("user")(shape.table);
}

function testsOf(stage: Stage, shape: TableShape, people: Person[]): Test[] {
  const { tables } = stage;
  const keys = people.flatMap(({ appUser }) => appUser ?? []);
  const ids = [
    ...people.map(({ userId }) => userId),
    ...keys.filter((key) => key.length >= distinctiveLength),
  ];
  const emails = people.flatMap((person) => person.emails);

  return shape.columns.flatMap((column): Test[] => {
    const declared = tables.filter((table) => covers(table, shape) && table.userColumn === column.name);
    const asId = declared.filter(holdsId).map((table) => findRows(table, people, "t"));
    if (canHoldText(column)) asId.push(mentions(column, ids));
    const mayHoldKey = (isInteger(column) || isText(column)) && isNamedForUser(tables, column);
    if (declared.length === 0 && mayHoldKey && keys.length > 0 && !keysAnother(stage, shape, column.name))
      asId.push(sql`${columnOf("t", column.name)}::text in ${keys}`);
    const hasEmails = canHoldText(column) && column.baseType !== "uuid" && emails.length > 0;
    return [
      ...(asId.length > 0 ? [{ column: column.name, holds: "id" as const, test: anyOf(asId) }] : []),
      ...(hasEmails
        ? [{ column: column.name, holds: "email" as const, test: mentions(column, emails) }]
        : []),
    ];
  });
}

/** Reads every row of these tables, declared or not, for the people's ids and email addresses. */
export async function findTraces(
  tx: Transaction,
  stage: Stage,
  people: Person[],
  among: (shape: TableShape) => SQL = () => sql`true`,
): Promise<Traces> {
  const { shapes, copies, unreadable } = stage;
  const found: Traces = { traces: [], unsearched: [...unreadable] };
  await tx.execute(sql`set local statement_timeout = '20s'`);
  for (const shape of [...shapes, ...copies]) {
    const [table, tests] = [nameOf(shape), testsOf(stage, shape, people)];
    if (tests.length === 0) continue;
    const counts = listOf(tests.map(({ test }) => sql`count(*) filter (where ${test})`));
    // A table that inherits from this one has a turn of its own.
    const source = shape.layout === "inherited" ? sql`only ${tableSql(shape)}` : tableSql(shape);
    try {
      const [row] = await tx.transaction((attempt) =>
        attempt.execute<{ counts: number[] }>(
          sql`select to_json(array[${counts}]) as counts from ${source} t where ${among(shape)}`,
        ),
      );
      for (const [at, { column, holds }] of tests.entries()) {
        const rows = row?.counts[at] ?? 0;
        if (rows > 0) found.traces.push({ table, column, holds, rows });
      }
    } catch (error) {
      if (!cannotSearch.includes(databaseFailure(error)?.code ?? "")) throw error;
      found.unsearched.push(table);
    }
  }
  return found;
}
