import { type Executor, type Mail, mails, tokens } from "@keyfold/db";
import { and, eq, gt, inArray, isNotNull } from "drizzle-orm";
import { z } from "zod";
import { audit, type Target, userTarget } from "../../../records/audit/audit";
import { type Change, transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { queueDelivery } from "../../../records/mail/queue-mail";
import { pageInput, pageOf, readPage } from "../../../base/queries/paging";
import { audited, isoTime } from "../../../base/schemas/outputs";
import type { Services } from "../../../base/services";
import { linkFor } from "../../../identity/tokens/token-secret";
import { isActive } from "../../../identity/tokens/token-store";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { carriesMergeLink, isMergeMailOutdated } from "../../merge/merge-mail";

/** Delayed mail has been turned down at least once, and the worker is still trying. */
export const mailTroubles = {
  failed: eq(mails.status, "failed"),
  delayed: and(eq(mails.status, "queued"), isNotNull(mails.lastError)),
};

/** Those of some mails that carry a link which no longer works. */
async function findDeadLinks(
  db: Executor,
  services: Pick<Services, "keyring" | "site">,
  now: Date,
  among: Mail[],
): Promise<Set<Mail>> {
  const ids = among.flatMap(({ tokenId }) => tokenId ?? []);
  const active = await db
    .select()
    .from(tokens)
    .where(and(inArray(tokens.id, ids), isActive(now)));
  const live = new Set(active.filter((token) => linkFor(services, token)).map(({ id }) => id));
  const dead = new Set(among.filter(({ tokenId }) => tokenId !== null && !live.has(tokenId)));
  for (const mail of among.filter(carriesMergeLink))
    if (await isMergeMailOutdated(db, mail, now)) dead.add(mail);
  return dead;
}

const mailRow = z.object({
  id: z.string(),
  kind: z.string(),
  recipient: z.string(),
  userId: z.string().nullable(),
  attempts: z.number(),
  lastError: z.string().nullable(),
  linkDead: z.boolean(),
  createdAt: isoTime,
});

export const listTroubledMail = operatorProcedure("customers:read")
  .input(pageInput.extend({ state: z.enum(["failed", "delayed"]).default("failed") }).prefault({}))
  .output(pageOf(mailRow))
  .query(async ({ ctx, input }) => {
    const page = await readPage(
      input,
      ({ where, orderBy, limit }) =>
        ctx.db
          .select()
          .from(mails)
          .where(and(mailTroubles[input.state], where))
          .orderBy(...orderBy)
          .limit(limit),
      { by: [mails.createdAt, mails.id], positionOf: ({ createdAt, id }) => [createdAt, id] },
    );
    const dead = await findDeadLinks(ctx.db, ctx, ctx.clock.now(), page.items);
    return { ...page, items: page.items.map((mail) => ({ ...mail, linkDead: dead.has(mail) })) };
  });

async function updateFailed({ tx }: Change, id: string, values: Partial<Mail>): Promise<Mail> {
  const [mail] = await tx
    .update(mails)
    .set(values)
    .where(and(eq(mails.id, id), mailTroubles.failed))
    .returning();
  if (mail) return mail;
  throw new KeyfoldError((await tx.$count(mails, eq(mails.id, id))) > 0 ? "mail_not_failed" : "not_found");
}

const startAfresh = (now: Date): Partial<Mail> => ({
  status: "queued",
  attempts: 0,
  nextAttemptAt: now,
  lastError: null,
  finishedAt: null,
});

const targetOf = ({ id, userId }: Mail): Target => (userId ? userTarget(userId) : { type: "mail", id });

const mailAction = operatorProcedure("mail:retry")
  .input(z.object({ id: z.guid() }))
  .output(audited);

/** It never mints a new link: who may be sent one is for the flow that sends it to decide. */
export const retryMail = mailAction.mutation(({ ctx, input }) =>
  transact(ctx, ctx.actor, async (change) => {
    const { tx, now } = change;
    const mail = await updateFailed(change, input.id, startAfresh(now));
    const dead = await findDeadLinks(tx, change, now, [mail]);
    if (dead.has(mail)) throw new KeyfoldError("mail_link_dead");
    await queueDelivery(tx, mail.id, 0, now);
    return {
      auditId: await audit(change, "mail.retry", targetOf(mail), { mailId: mail.id, kind: mail.kind }),
    };
  }),
);

export const dismissMail = mailAction.mutation(({ ctx, input }) =>
  transact(ctx, ctx.actor, async (change) => {
    const mail = await updateFailed(change, input.id, { status: "dropped" });
    return {
      auditId: await audit(change, "mail.dismiss", targetOf(mail), { mailId: mail.id, kind: mail.kind }),
    };
  }),
);

/** Each call is one transaction with an audit row for each email, so it takes only so many. */
const retriedPerCall = 200;

/**
 * After the provider's account or the settings have been fixed. Failed email starts afresh, and delayed email is tried
 * now rather than after its pause. A caller repeats the call with `next` until that is null.
 */
export const retryAllMail = operatorProcedure("mail:retry")
  .input(
    z
      .object({ state: z.enum(["failed", "delayed"]).default("failed"), after: z.guid().optional() })
      .prefault({}),
  )
  .output(audited.extend({ retried: z.number(), linkDead: z.number(), next: z.string().nullable() }))
  .mutation(({ ctx, input: { state, after } }) =>
    transact(ctx, ctx.actor, async (change) => {
      const { tx, now } = change;
      // A delayed email whose pause is over may be on its way already.
      const isWaiting = state === "delayed" ? gt(mails.nextAttemptAt, now) : undefined;
      const found = await tx
        .select()
        .from(mails)
        .where(and(mailTroubles[state], isWaiting, after ? gt(mails.id, after) : undefined))
        .orderBy(mails.id)
        .limit(retriedPerCall)
        .for("update");
      const dead = await findDeadLinks(tx, change, now, found);
      const live = found.filter((mail) => !dead.has(mail));
      const ids = live.map(({ id }) => id);
      const values = state === "failed" ? startAfresh(now) : { nextAttemptAt: now };
      await tx.update(mails).set(values).where(inArray(mails.id, ids));
      for (const mail of live) {
        await queueDelivery(tx, mail.id, state === "failed" ? 0 : mail.attempts, now);
        await audit(change, "mail.retry", targetOf(mail), { mailId: mail.id, kind: mail.kind });
      }
      const counts = { retried: live.length, linkDead: dead.size };
      return {
        ...counts,
        next: found[retriedPerCall - 1]?.id ?? null,
        auditId: await audit(change, "mail.retry_all", null, { state, ...counts }),
      };
    }),
  );
