import { auditLog } from "@keyfold/db";
import { sql } from "drizzle-orm";
import { z } from "zod";
import { audit } from "../../../records/audit/audit";
import { nameAuditRows, namedAuditRow } from "../../../records/audit/named-rows";
import { transact } from "../../../base/change";
import { pageInput, pageOf } from "../../../base/queries/paging";
import { noInput } from "../../../base/schemas/inputs";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { auditFilters, readAuditPage } from "./audit-filters";

export const listAudit = operatorProcedure("audit:read")
  .input(pageInput.extend(auditFilters.shape).prefault({}))
  .output(pageOf(namedAuditRow))
  .query(({ ctx, input: { cursor, limit, ...filters } }) =>
    transact(ctx, ctx.actor, async (change) => {
      const { tx, keyring } = change;
      const page = await readAuditPage(tx, filters, { cursor, limit });
      await audit(change, "audit.read", null, { ...filters, rows: page.items.length });
      return { ...page, items: await nameAuditRows(tx, keyring, page.items) };
    }),
  );

/** The names that the action filter can take. It hops along the index, one probe for each. */
export const listAuditActions = operatorProcedure("audit:read")
  .input(noInput)
  .output(z.object({ actions: z.array(z.string()) }))
  .query(async ({ ctx }) => {
    const rows = await ctx.db.execute<{ action: string }>(sql`
      with recursive seen(action) as (
        select min(action) from ${auditLog}
        union all
        select (select min(action) from ${auditLog} where action > seen.action) from seen where seen.action is not null
      )
      select action from seen where action is not null`);
    return { actions: rows.map(({ action }) => action) };
  });
