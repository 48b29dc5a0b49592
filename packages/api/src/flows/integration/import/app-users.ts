import { columnOf, listOf, tableSql } from "@keyfold/host-data/map/row-sql";
import { requireColumn } from "@keyfold/host-data/map/read-catalogue";
import { findAppUsers } from "@keyfold/host-data/map/user-table";
import { typed } from "@keyfold/host-data/map/value-sql";
import { type SQL, sql } from "drizzle-orm";
import type { z } from "zod";
import { commandLine } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import type { Services } from "../../../base/services";
import { requireFittingRegistry } from "../../../base/tables/registry";
import { importBatch } from "./import-batch";
import { type AppUserTable, linkTo } from "./link-app-users";
import type { batchInput, batchOutput } from "./schemas";

const pageSize = 500;

type AppUserRow = { key: string; values: Record<string, unknown> };

/** The app's own user table, as a source for an import. */
export interface AppUserSource {
  name: string;
  columns: string[];
  count(): Promise<number>;
  /** Reads only these columns, in the order of the key, and leaves out the placeholder. */
  read(columns: string[]): AsyncGenerator<AppUserRow>;
  /** Imports a batch whose `externalId`s are the rows' keys, and links each new account to its row. */
  send(batch: z.output<typeof batchInput>): Promise<z.output<typeof batchOutput>>;
}

async function* readRows(
  { db }: Services,
  table: AppUserTable,
  columns: string[],
): AsyncGenerator<AppUserRow> {
  const key = columnOf("t", table.userColumn);
  const asKey = (text: string): SQL => typed(requireColumn(table, table.userColumn), text);
  const isPerson =
    table.placeholder === undefined
      ? sql`${key} is not null`
      : sql`${key} <> ${asKey(String(table.placeholder))}`;
  for (let last: string | undefined, more = true; more;) {
    const page: AppUserRow[] = await db.execute<AppUserRow>(sql`
      select ${key}::text as key, (select to_json(chosen) from (select ${listOf(columns.map((name) => columnOf("t", name)))}) chosen) as "values"
      from ${tableSql(table)} t where ${isPerson} and ${last === undefined ? sql`true` : sql`${key} > ${asKey(last)}`}
      order by ${key} limit ${pageSize}`);
    yield* page;
    [last, more] = [page.at(-1)?.key, page.length === pageSize];
  }
}

export async function openAppUsers(services: Services): Promise<AppUserSource> {
  const { tables, problems } = await requireFittingRegistry(services.db, services.config);
  const table = findAppUsers(tables);
  const hidden = problems.find((problem) => problem.kind === "no_access" && problem.table === table?.name);
  if (!table || hidden) {
    const message =
      hidden?.message ??
      "The config has no `appUsers`. Draft one with: keyfold doctor --draft --users <table>";
    throw new KeyfoldError("invalid_input", { message });
  }
  return {
    name: table.name,
    columns: table.columns.map(({ name }) => name),
    count: () => services.db.$count(tableSql(table)),
    read: (columns) => readRows(services, table, columns),
    send: (batch) =>
      importBatch(
        services,
        commandLine,
        { ...batch, keepIds: batch.keepIds === true || table.appUsers.link === "id" },
        linkTo(table),
      ),
  };
}
