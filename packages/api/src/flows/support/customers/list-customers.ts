import { users } from "@keyfold/db";
import { z } from "zod";
import { pageInput, pageOf } from "../../../base/queries/paging";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { customerFilters, matchingCustomers } from "./customer-filters";
import { customerRow, customerSorts, readCustomers } from "./read-customers";

const listInput = pageInput.extend({
  ...customerFilters.shape,
  // It can hold a whole name.
  cursor: z.string().max(2000).nullish(),
  sort: z.enum(customerSorts).default("newest"),
  /** Counting reads every match, which a search box need not wait for. */
  count: z.boolean().default(true),
});

export const listCustomers = operatorProcedure("customers:read")
  .input(listInput.prefault({}))
  .output(pageOf(customerRow).extend({ total: z.number().nullable() }))
  .query(async ({ ctx: { db, clock }, input }) => {
    const matching = await matchingCustomers(db, input, clock.now());
    const page = await readCustomers(db, clock.now(), { ...input, matching });
    if (!input.cursor && !page.nextCursor) return { ...page, total: page.items.length };
    return { ...page, total: input.count ? await db.$count(users, matching) : null };
  });
