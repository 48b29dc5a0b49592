import { users } from "@keyfold/db";
import { and, inArray, type SQL } from "drizzle-orm";
import { z } from "zod";
import { transact } from "../../../base/change";
import { writeCsv } from "../../../base/csv";
import type { Page } from "../../../base/queries/paging";
import type { Context } from "../../../base/request/context";
import { router } from "../../../identity/guards/base";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { audit } from "../../../records/audit/audit";
import { customerFilters, matchingCustomers } from "./customer-filters";
import { type CustomerRow, readCustomers } from "./read-customers";

interface Download {
  fileName: string;
  contentType: string;
  body: AsyncIterable<string>;
}

const columns = [
  ...["id", "email", "displayName", "status", "role", "source", "externalId"],
  ...["emailVerified", "passkeyCount", "createdAt", "lastSignInAt"],
] as const satisfies (keyof CustomerRow)[];

/** Each batch is a query of its own, along an index, so a slow reader holds no connection. */
async function* records({ db, clock }: Context, matching: SQL | undefined): AsyncGenerator<unknown[]> {
  let cursor: string | null = null;
  do {
    const page: Page<CustomerRow> = await readCustomers(db, clock.now(), {
      matching,
      sort: "newest",
      cursor,
      limit: 1000,
    });
    for (const row of page.items) yield columns.map((column) => row[column]);
    cursor = page.nextCursor;
  } while (cursor);
}

const downloadInput = customerFilters.extend({
  ids: z
    .string()
    .transform((text) => text.split(","))
    .pipe(z.array(z.guid()).max(200))
    .optional(),
});

// A stream cannot be served as JSON, so this stays out of the app's router. It is a procedure to share the guards.
const downloads = router({
  customers: {
    download: operatorProcedure("customers:export")
      .input(downloadInput)
      .query(async ({ ctx, input: { ids, ...filters } }): Promise<Download> => {
        const now = ctx.clock.now();
        const matching = and(await matchingCustomers(ctx.db, filters, now), ids && inArray(users.id, ids));
        const count = await ctx.db.$count(users, matching);
        // The search may be someone's name or email address, which the log must not keep.
        const { search, ...logged } = filters;
        await transact(ctx, ctx.actor, (change) =>
          audit(change, "customers.download", null, { ...logged, searched: Boolean(search), count }),
        );
        return {
          fileName: `customers-${now.toISOString().slice(0, 10)}.csv`,
          contentType: "text/csv; charset=utf-8",
          body: writeCsv(columns, records(ctx, matching)),
        };
      }),
  },
});

/** Every matching customer, newest first. `query` is the request's query string, unchecked. */
export function downloadCustomers(ctx: Context, query: unknown): Promise<Download> {
  return downloads.createCaller(ctx).customers.download(query as z.input<typeof downloadInput>);
}
