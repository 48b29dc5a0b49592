import type { Declaration } from "./declaration";
import type { ForeignKey } from "./foreign-keys";
import { covers, type TableShape } from "./read-catalogue";
import { nameOf } from "./row-sql";
import { fullTableName } from "./table-name";
import { findAppUsers, holdsId, type Relation, relationOf, sourcesOf, type UserTable } from "./user-table";

type Columns = ForeignKey["columns"];

/** The columns by which `child` refers to `parent`: as the declaration says, or a foreign key, or the parent's key. */
function joinColumns(
  keys: ForeignKey[],
  { child, parent }: { child: TableShape; parent: UserTable },
  { column, references }: { column: string; references?: string },
): Columns | undefined {
  if (references) return [{ child: column, parent: references }];
  const [shortest] = keys
    .filter((key) => covers(child, key.child) && covers(parent, key.parent))
    .map(({ columns }) => columns)
    .filter((columns) => columns.some((pair) => pair.child === column))
    .sort((one, other) => one.length - other.length);
  const [key, ...rest] = parent.appUsers ? [parent.appUsers.key] : parent.primaryKey;
  return shortest ?? (key && rest.length === 0 ? [{ child: column, parent: key }] : undefined);
}

/** Sets the table's finder to the rows of another table, or says why it cannot. */
function relate(table: UserTable, declared: Map<UserTable, Declaration>, keys: ForeignKey[]): string[] {
  const { holds, through, referencedBy } = declared.get(table) ?? {};
  const link =
    through ?? referencedBy ?? (typeof holds === "object" && { ...holds, column: table.userColumn });
  if (!link) return [];
  const by = through ? "through" : referencedBy ? "referencedBy" : "row";
  const name = fullTableName(link.table);
  const owning = [...declared.keys()].filter((other) => other.name === name && other.owns && !other.own);
  const sources =
    by === "row"
      ? holdersAmong(owning, table, declared)
      : owning.filter(({ userColumn }) => through?.foundBy?.includes(userColumn) ?? true);
  const stray = through?.foundBy?.find((column) => !owning.some(({ userColumn }) => userColumn === column));
  if (stray)
    return [`no declaration of ${name} finds a person's own rows by "${stray}", which \`foundBy\` names`];
  const [source] = sources;
  if (!source)
    return [
      `${name}, which it names, has no declaration that finds a person's own rows${by === "row" ? " by an id or with `referencedBy`" : ""}`,
    ];

  const ends = referencedBy ? { child: source, parent: table } : { child: table, parent: source };
  const columns = joinColumns(keys, ends, link);
  if (!columns || (by === "row" && columns.length > 1))
    return [
      `neither a foreign key nor a primary key of one column says what "${link.column}" refers to in ${ends.parent.name}` +
        (by === "row" ? "" : ", so name that column with `references`"),
    ];
  const relation: Relation = {
    shape: source,
    sources,
    columns: columns.map(({ child, parent }) =>
      referencedBy ? { here: parent, there: child } : { here: child, there: parent },
    ),
    where: through?.where ?? {},
  };
  table.finder = { by, ...relation };
  if (referencedBy) table.userColumn = columns.find(({ child }) => child === link.column)?.parent ?? "";
  if (by === "row") for (const holder of sources) holder.keepsBothRows = true;
  return [];
}

/**
 * The declarations that find an account's one row: by an id in it, or else as the row that the user's own points at.
 * A row's mention of another row of its table is not among them.
 */
function holdersAmong(
  owning: UserTable[],
  naming: UserTable,
  declared: Map<UserTable, Declaration>,
): UserTable[] {
  const appUsers = findAppUsers(owning);
  if (appUsers) return [appUsers];
  const holders = owning.filter((table) => table !== naming && holdsId(table));
  if (holders.length === 0) return owning.filter((table) => declared.get(table)?.referencedBy);
  return holders.filter(({ userColumn }) => userColumn === holders[0]?.userColumn);
}

/** A column under a foreign key holds what that key says. Declared as anything else, it would find no row, or wrong ones. */
function checkAgainstKeys(table: UserTable, tables: UserTable[], keys: ForeignKey[]): string[] {
  const { finder, userColumn } = table;
  const users = findAppUsers(tables);
  if (table.appUsers || (finder.by !== "account" && finder.by !== "appUser")) return [];
  const sameIds = users?.appUsers.link === "id";
  return keys.flatMap(({ child, parent, columns }) => {
    const target = covers(table, child) && columns.find((pair) => pair.child === userColumn)?.parent;
    if (!target || !users) return [];
    if (nameOf(parent) === "keyfold.users")
      return finder.by === "appUser" && target === "id" && !sameIds
        ? [`"${userColumn}" refers to keyfold.users, so it needs holds: "account"`]
        : [];
    if (parent.oid !== users.oid) return [];
    const { link } = users.appUsers;
    const isKey = target === users.userColumn;
    const isAccount = typeof link === "object" ? target === link.column : isKey && sameIds;
    if (finder.by === "account" ? isAccount : isKey) return [];
    const needed = isKey ? '"appUser"' : `{ table: ${JSON.stringify(users.name)} }`;
    return [`"${userColumn}" refers to "${target}" of ${users.name}, so it needs holds: ${needed}`];
  });
}

/** The declaration whose `placeholder` a `reassign` here points at. */
export function placeholderOwner(table: UserTable, tables: UserTable[]): UserTable | undefined {
  const { finder } = table;
  const users = findAppUsers(tables);
  const target =
    finder.by === "appUser" || (finder.by === "account" && users?.appUsers.link === "id") ? users : undefined;
  const candidates = tables.filter(({ oid }) => oid === (target ?? relationOf(table)?.shape)?.oid);
  // Keyfold's accounts have no declaration to carry one, so the column's own may name an account.
  const own = finder.by === "account" && !table.keepsBothRows ? [table] : [];
  return [...candidates, ...own].find(({ placeholder }) => placeholder !== undefined);
}

function checkLinks(table: UserTable, tables: UserTable[]): string[] {
  const sources = sourcesOf(table);
  const causes: string[] = [];
  if (table.erase === "reassign" && !placeholderOwner(table, tables))
    causes.push('erase: "reassign" needs a `placeholder` on the table that its column refers to');
  if (relationOf(table) && [...sources].every(relationOf))
    causes.push("it leads only in a circle, and never to a column that names a person");
  else if (table.finder.by === "row" && sources.has(table))
    causes.push("the table that `holds` names leads back to it");
  return causes;
}

/** Points each declaration at those that it depends on, and returns what stands in the way. */
export function linkDeclarations(
  declared: Map<UserTable, Declaration>,
  keys: ForeignKey[],
): { table: UserTable; cause: string }[] {
  const tables = [...declared.keys()];
  const users = findAppUsers(tables);
  const problems: { table: UserTable; cause: string }[] = [];
  const report = (table: UserTable, causes: string[]): void =>
    void problems.push(...causes.map((cause) => ({ table, cause })));

  // The kind of every finder is settled first, since `holds: {table}` picks its sources by theirs.
  for (const [table, { holds, through, referencedBy }] of declared) {
    if (holds === "email") table.finder = { by: "email" };
    else if (holds === "appUser" && users) table.finder = { by: "appUser", users };
    else if (holds === "appUser")
      report(table, ['holds: "appUser" needs a fitting `appUsers` in the config']);
    else if (through ?? referencedBy)
      table.finder = { by: "through", shape: table, sources: [], columns: [], where: {} };
  }
  for (const table of tables) report(table, relate(table, declared, keys));
  for (const table of tables.filter((each) => !problems.some((problem) => problem.table === each)))
    report(table, [...checkAgainstKeys(table, tables, keys), ...checkLinks(table, tables)]);
  return problems;
}
