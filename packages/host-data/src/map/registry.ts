import type { Executor } from "@keyfold/db";
import { sql } from "drizzle-orm";
import { checkDeclaration } from "./check-declaration";
import { checkValues } from "./check-values";
import { type Declaration, type DeclarationName, nameDeclarations } from "./declaration";
import { readForeignKeys } from "./foreign-keys";
import { declareAppUsers, hookNames, type Hooks, type HostSettings } from "./host-settings";
import { linkDeclarations } from "./link-declarations";
import { readShapes, type TableShape } from "./read-catalogue";
import { nameOf } from "./row-sql";
import { fullTableName, parseTableName } from "./table-name";
import { findUndeclared } from "./undeclared-references";
import { findAppUsers, sourcesOf, type UserTable } from "./user-table";

export type { UserTable } from "./user-table";

export interface TableProblem {
  table: string;
  column: string;
  /** A foreign key to a user table with no declaration, a declaration that does not fit, or rows out of sight. */
  kind: "undeclared" | "misdeclared" | "no_access";
  message: string;
}

/** What the engine works from. */
export interface HostMap {
  /** Keyfold's own declarations, then the host app's in their order, then the app's user table. */
  tables: UserTable[];
  hooks: Hooks;
}

export interface Registry extends HostMap {
  problems: TableProblem[];
}

export interface Declarations extends Partial<HostSettings> {
  /** Keyfold's own tables that refer to an account. */
  ownTables: Declaration[];
}

type Named = Declaration & DeclarationName;

export const hiddenRows = (table: string): string =>
  `Row-level security hides rows of ${table} from Keyfold's database user, which needs BYPASSRLS.`;

function misdeclared(table: string, column: string, causes: string[]): TableProblem {
  const message = `The declaration of ${table} does not fit: ${[...new Set(causes)].join("; ")}.`;
  return { table, column, kind: "misdeclared", message };
}

/** Its finder is that of a plain user column until `linkDeclarations` has seen it. */
function toUserTable(
  { holds: _holds, through, referencedBy, ...declaration }: Named,
  shape: TableShape,
): UserTable {
  const userColumn = declaration.userColumn ?? through?.column ?? referencedBy?.column ?? "";
  const unlinked = { finder: { by: "account" }, own: false, keepsBothRows: false } as const;
  return { ...declaration, ...shape, ...unlinked, userColumn, emailColumns: [] };
}

/** Two declarations of a column must differ in the rows that they find, or in what erasure does to them. */
function isRepeat(one: Named, other: Named): boolean {
  const essence = ({
    name,
    userColumn,
    holds = "account",
    through,
    referencedBy,
    where,
    erase,
  }: Named): string => JSON.stringify([name, userColumn, holds, through, referencedBy, where, erase]);
  return one.ordinal > other.ordinal && essence(one) === essence(other);
}

function attachEmails(tables: UserTable[], { emails = [], appUsers }: Declarations): TableProblem[] {
  return [...emails, ...(appUsers?.emails ?? [])].flatMap(({ table, ...source }) => {
    const name = fullTableName(table);
    const owning = tables.filter((each) => each.name === name && each.owns);
    for (const each of owning) each.emailColumns.push(source);
    const cause = "`emails` names it, but no declaration finds a person's own rows there";
    return owning.length > 0 ? [] : misdeclared(name, source.column, [cause]);
  });
}

async function checkHooks(executor: Executor, hooks: Hooks): Promise<TableProblem[]> {
  const problems: TableProblem[] = [];
  for (const hook of hookNames) {
    const written = hooks[hook];
    if (!written) continue;
    const { schema, table: name } = parseTableName(written);
    const found = await executor.execute(sql`
      select from pg_proc p join pg_namespace n on n.oid = pronamespace
      where nspname = ${schema} and proname = ${name} and prokind = 'f'
        and pronargs >= 1 and pronargs - pronargdefaults <= 1 and proargtypes[0] = 'jsonb'::regtype`);
    const table = fullTableName(written);
    const message = `The ${hook} hook does not fit: there is no function ${table}(jsonb) (letter case counts).`;
    if (found.length === 0) problems.push({ table, column: "", kind: "misdeclared", message });
  }
  return problems;
}

/** Reads the catalogue afresh, since the host app migrates its tables while Keyfold runs. */
export async function readMap(executor: Executor, declarations: Declarations): Promise<Registry> {
  const { ownTables, tables: hostTables = [], appUsers, hooks = {} } = declarations;
  const named = nameDeclarations([
    ...ownTables,
    ...hostTables,
    ...(appUsers ? [declareAppUsers(appUsers)] : []),
  ]);
  const shapes = await readShapes(
    executor,
    named.map(({ table }) => parseTableName(table)),
  );
  const problems: TableProblem[] = [];
  const faults: { table: UserTable; cause: string }[] = [];
  const declared = new Map<UserTable, Declaration>();

  for (const [place, declaration] of named.entries()) {
    const shape = shapes.find((candidate) => nameOf(candidate) === declaration.name);
    if (!shape) {
      const cause = "there is no such table (letter case counts)";
      problems.push(misdeclared(declaration.name, declaration.userColumn ?? "", [cause]));
      continue;
    }
    const table = { ...toUserTable(declaration, shape), own: place < ownTables.length };
    if (place === ownTables.length + hostTables.length)
      Object.assign(table, { appUsers, keepsBothRows: true });
    declared.set(table, declaration);
    if (shape.schema === "keyfold" && !table.own) faults.push({ table, cause: "it is Keyfold's own" });
    else if (named.some((other) => isRepeat(declaration, other)))
      faults.push({ table, cause: `it is declared twice for "${table.userColumn}"` });
  }

  const all = [...declared.keys()];
  const isLinked =
    findAppUsers(all) ?? hostTables.some((each) => !each.userColumn || typeof each.holds === "object");
  const keys = isLinked ? await readForeignKeys(executor) : [];
  const unlinked = linkDeclarations(declared, keys);
  const emailProblems = attachEmails(all, declarations);
  faults.push(...unlinked);
  for (const table of all.filter((each) => !unlinked.some((fault) => fault.table === each)))
    faults.push(...checkDeclaration(table, all).map((cause) => ({ table, cause })));
  faults.push(...(await checkValues(executor, all)));

  const causesOf = (table: UserTable): string[] =>
    faults.flatMap((fault) => (fault.table === table ? fault.cause : []));
  for (const table of all) {
    const causes = causesOf(table);
    if (causes.length > 0) problems.push(misdeclared(table.name, table.userColumn, causes));
    else if (table.filtered && !problems.some((problem) => problem.table === table.name))
      problems.push({
        table: table.name,
        column: table.userColumn,
        kind: "no_access",
        message: hiddenRows(table.name),
      });
  }
  problems.push(...emailProblems, ...(await checkHooks(executor, hooks)));
  for (const reference of await findUndeclared(executor, all, keys))
    problems.push({ ...reference, kind: "undeclared" });

  // What hangs from a declaration that does not fit is left out with it, and the one message names the cause.
  const fits = (table: UserTable): boolean =>
    causesOf(table).length === 0 &&
    (table.finder.by !== "appUser" || causesOf(table.finder.users).length === 0);
  return { tables: all.filter((table) => [table, ...sourcesOf(table)].every(fits)), hooks, problems };
}
