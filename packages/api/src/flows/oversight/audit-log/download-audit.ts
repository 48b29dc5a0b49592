import type { AuditRow } from "@keyfold/db";
import { z } from "zod";
import { audit } from "../../../records/audit/audit";
import { nameAuditRows, type NamedAuditRow } from "../../../records/audit/named-rows";
import { transact } from "../../../base/change";
import { writeCsv } from "../../../base/csv";
import type { Page } from "../../../base/queries/paging";
import type { Context } from "../../../base/request/context";
import { router } from "../../../identity/guards/base";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { type AuditFilters, auditFilters, readAuditPage } from "./audit-filters";

interface Download {
  fileName: string;
  contentType: string;
  body: AsyncIterable<string>;
}

const columns = [
  ...["id", "at", "action", "actorType", "actorId", "actorName"],
  ...["targetType", "targetId", "targetName", "context"],
] as const;

/** Each batch is a query of its own, so a slow reader holds no connection. */
async function* records({ db, keyring }: Context, filters: AuditFilters): AsyncGenerator<unknown[]> {
  let cursor: string | null = null;
  do {
    const page: Page<AuditRow> = await readAuditPage(db, filters, { cursor, limit: 1000 });
    for (const row of await nameAuditRows(db, keyring, page.items)) yield asRecord(row);
    cursor = page.nextCursor;
  } while (cursor);
}

function asRecord({ actor, target, ...row }: NamedAuditRow): unknown[] {
  const flat: Record<string, unknown> = { ...row, actorName: actor.name, targetName: target?.name ?? null };
  return columns.map((column) => flat[column]);
}

async function* writeJson(rows: AsyncIterable<unknown[]>): AsyncGenerator<string> {
  let separator = "";
  yield "[";
  for await (const row of rows) {
    yield `${separator}\n${JSON.stringify(Object.fromEntries(columns.map((column, at) => [column, row[at]])))}`;
    separator = ",";
  }
  yield "\n]\n";
}

const downloadInput = auditFilters.extend({
  id: z.coerce.number().int().positive().optional(),
  format: z.enum(["csv", "json"]).default("csv"),
});

// A stream cannot be served as JSON, so this stays out of the app's router. It is a procedure to share the guards.
const downloads = router({
  audit: {
    download: operatorProcedure("audit:read")
      .input(downloadInput)
      .query(async ({ ctx, input: { format, ...filters } }): Promise<Download> => {
        await transact(ctx, ctx.actor, (change) =>
          audit(change, "audit.download", null, { ...filters, format }),
        );
        const rows = records(ctx, filters);
        return {
          fileName: `audit-${ctx.clock.now().toISOString().slice(0, 10)}.${format}`,
          contentType: `${format === "csv" ? "text/csv" : "application/json"}; charset=utf-8`,
          body: format === "csv" ? writeCsv(columns, rows) : writeJson(rows),
        };
      }),
  },
});

/** Every matching row, newest first. `query` is the request's query string, unchecked. */
export function downloadAudit(ctx: Context, query: unknown): Promise<Download> {
  return downloads.createCaller(ctx).audit.download(query as z.input<typeof downloadInput>);
}
