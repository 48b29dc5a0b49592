import {
  type Breach,
  breachCustomers,
  breachDataKinds,
  breaches,
  breachNoticeStates,
  users,
} from "@keyfold/db";
import { and, count, eq, gt, isNull, min } from "drizzle-orm";
import { z } from "zod";
import { pageInput, pageOf, readPage } from "../../../base/queries/paging";
import { isoTime } from "../../../base/schemas/outputs";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import type { AttentionSource } from "../../../identity/attention-source";
import { deadlineOf, findBreach } from "./breach-record";
import { breachId } from "./inputs";
import { countNotices, missingFromNotice, noticeFields } from "./notice";

const summary = z.object({
  id: z.string(),
  title: z.string(),
  scope: z.enum(breaches.scope.enumValues),
  affectedCount: z.number(),
  awareAt: isoTime,
  deadline: isoTime,
  authorityToldAt: isoTime.nullable(),
  mailing: z.boolean(),
});

const text = z.string().nullable();

const record = summary.extend({
  description: z.string(),
  dataKinds: z.array(z.enum(breachDataKinds)),
  recordCount: z.number().nullable(),
  contact: text,
  consequences: text,
  measures: text,
  delayReasons: text,
  customerMessage: text,
  authorityReference: text,
  recordedAt: isoTime,
  updatedAt: isoTime,
  /** Who answers to the authority: the config's `privacy.controller`. */
  controller: text,
  /** How many of the affected are in each state of being told. */
  notices: z.record(z.enum(breachNoticeStates), z.number()),
  missingFromNotice: z.array(z.enum(noticeFields)),
});

const withDeadline = (breach: Breach) => ({ ...breach, deadline: deadlineOf(breach) });

export const listBreaches = operatorProcedure("breaches:manage")
  .input(pageInput.prefault({}))
  .output(pageOf(summary))
  .query(async ({ ctx: { db }, input }) => {
    const page = await readPage(
      input,
      ({ where, orderBy, limit }) =>
        db
          .select()
          .from(breaches)
          .where(where)
          .orderBy(...orderBy)
          .limit(limit),
      { by: [breaches.recordedAt, breaches.id], positionOf: ({ recordedAt, id }) => [recordedAt, id] },
    );
    return { ...page, items: page.items.map(withDeadline) };
  });

export const getBreach = operatorProcedure("breaches:manage")
  .input(breachId)
  .output(record)
  .query(async ({ ctx: { db, config }, input }) => {
    const breach = await findBreach(db, input.breachId);
    return {
      ...withDeadline(breach),
      controller: config.privacy.controller ?? null,
      notices: await countNotices(db, breach.id),
      missingFromNotice: missingFromNotice(breach),
    };
  });

const affectedCustomer = z.object({
  id: z.string(),
  email: z.string(),
  displayName: z.string(),
  notice: z.enum(breachNoticeStates),
});

/** Shows who is on the list, and who must be reached some other way. */
export const listAffected = operatorProcedure("breaches:manage")
  .input(
    pageInput.extend({
      ...breachId.shape,
      cursor: z.guid("must be the nextCursor of an earlier page").nullish(),
      notice: z.enum(breachNoticeStates).optional(),
    }),
  )
  .output(pageOf(affectedCustomer))
  .query(async ({ ctx: { db }, input: { breachId, notice, cursor, limit } }) => {
    await findBreach(db, breachId);
    const rows = await db
      .select({
        id: users.id,
        email: users.email,
        displayName: users.displayName,
        notice: breachCustomers.notice,
      })
      .from(breachCustomers)
      .innerJoin(users, eq(users.id, breachCustomers.userId))
      .where(
        and(
          eq(breachCustomers.breachId, breachId),
          notice && eq(breachCustomers.notice, notice),
          cursor ? gt(breachCustomers.userId, cursor) : undefined,
        ),
      )
      .orderBy(breachCustomers.userId)
      .limit(limit + 1);
    const items = rows.slice(0, limit);
    return { items, nextCursor: rows.length > limit ? (items.at(-1)?.id ?? null) : null };
  });

/** For the overview: the clocks that are running. */
export const runningBreachClocks: AttentionSource = {
  permission: "breaches:manage",
  async find({ db }) {
    const [running] = await db
      .select({ count: count(), awareAt: min(breaches.awareAt) })
      .from(breaches)
      .where(isNull(breaches.authorityToldAt));
    const awareAt = running?.awareAt;
    return { count: running?.count ?? 0, dueAt: awareAt && deadlineOf({ awareAt }) };
  },
};
