import type { Executor } from "@keyfold/db";
import type { ForeignKey } from "./foreign-keys";
import { covers, readShapes, readUserReferences, type TableShape } from "./read-catalogue";
import { nameOf } from "./row-sql";
import { findAppUsers, type UserTable } from "./user-table";

interface Undeclared {
  table: string;
  column: string;
  message: string;
}

const isDeclared = (tables: UserTable[], shape: TableShape, column: string): boolean =>
  tables.some(
    (table) => covers(table, shape) && table.userColumn === column && table.finder.by !== "referencedBy",
  );

async function toAccounts(executor: Executor, tables: UserTable[]): Promise<Undeclared[]> {
  const references = await readUserReferences(executor);
  const users = findAppUsers(tables);
  const link = users?.appUsers.link;
  const unnamed = references.filter(
    ({ schema, table, column, toId }) =>
      !toId ||
      !tables.some((each) => each.schema === schema && each.table === table && each.userColumn === column),
  );
  const shapes = unnamed.length > 0 ? await readShapes(executor, unnamed) : [];
  return unnamed.flatMap(({ schema, table, column, toId }) => {
    const shape = shapes.find((each) => each.schema === schema && each.table === table);
    if (!shape) return [];
    const isLink = shape.oid === users?.oid && typeof link === "object" && link.column === column;
    if (toId && (isLink || isDeclared(tables, shape, column))) return [];
    const remedy = toId ? "is not declared in `tables`" : "must refer to its id instead";
    const name = nameOf(shape);
    return { table: name, column, message: `${name} refers to keyfold.users by "${column}", and ${remedy}.` };
  });
}

function toAppUsers(tables: UserTable[], keys: ForeignKey[]): Undeclared[] {
  const users = findAppUsers(tables);
  if (!users) return [];
  const found = keys
    .filter(({ parent }) => covers(users, parent))
    .flatMap(({ child, columns }) => {
      const toKey = columns.filter(({ parent }) => parent === users.userColumn);
      const candidates = (toKey.length > 0 ? toKey : columns).map((pair) => pair.child);
      const [table, column = ""] = [nameOf(child), candidates[0]];
      if (candidates.some((name) => isDeclared(tables, child, name))) return [];
      const message = `${table} refers to ${users.name} by "${column}", and is not declared in \`tables\`.`;
      return { table, column, message };
    });
  return [...new Map(found.map((each) => [each.message, each])).values()];
}

/** The foreign keys to `keyfold.users` and to the app's user table that no declaration covers. */
export async function findUndeclared(
  executor: Executor,
  tables: UserTable[],
  keys: ForeignKey[],
): Promise<Undeclared[]> {
  return [...(await toAccounts(executor, tables)), ...toAppUsers(tables, keys)];
}
