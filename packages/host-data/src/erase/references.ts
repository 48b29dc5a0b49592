import { type SQL, sql } from "drizzle-orm";
import { isRelated } from "../map/find-rows";
import { type ForeignKey, refersTo } from "../map/foreign-keys";
import { covers, type TableShape } from "../map/read-catalogue";
import type { RowValues } from "../map/row-sql";
import type { Relation, UserTable } from "../map/user-table";
import { whereSql } from "../map/value-sql";

/** One way in which rows refer to others: a foreign key, or a declaration where the schema has none. */
export interface Reference extends Omit<ForeignKey, "name" | "onDelete"> {
  onDelete: ForeignKey["onDelete"] | "nothing";
  test(child: RowValues, parent: RowValues): SQL;
}

/** Whether the two have rows in common, as a table and its partition do. */
export const overlap = (one: TableShape, other: TableShape): boolean =>
  covers(one, other) || covers(other, one);

function declaredReference(table: UserTable): Reference[] {
  const { finder, userColumn } = table;
  if (table.appUsers || finder.by === "account" || finder.by === "email") return [];
  const relation: Relation =
    finder.by === "appUser"
      ? {
          shape: finder.users,
          sources: [],
          columns: [{ here: userColumn, there: finder.users.userColumn }],
          where: {},
        }
      : finder;
  const test = (here: RowValues, there: RowValues): SQL =>
    sql`${isRelated(table, relation, here, there)} and ${whereSql(table, table.where, here)}`;
  const { shape, columns } = relation;
  return [
    finder.by === "referencedBy"
      ? {
          child: shape,
          parent: table,
          columns: columns.map(({ here, there }) => ({ child: there, parent: here })),
          onDelete: "nothing",
          test: (child, parent) => test(parent, child),
        }
      : {
          child: table,
          parent: shape,
          columns: columns.map(({ here, there }) => ({ child: here, parent: there })),
          onDelete: "nothing",
          test,
        },
  ];
}

export function listReferences(tables: UserTable[], keys: ForeignKey[]): Reference[] {
  const hasKey = ({ child, parent, columns }: Reference): boolean =>
    keys.some(
      (key) =>
        key.child.oid === child.oid &&
        key.parent.oid === parent.oid &&
        columns.every((pair) => key.columns.some((other) => other.child === pair.child)),
    );
  return [
    ...keys.map((key): Reference => ({ ...key, test: (child, parent) => refersTo(key, child, parent) })),
    ...tables.flatMap(declaredReference).filter((reference) => !hasKey(reference)),
  ];
}
