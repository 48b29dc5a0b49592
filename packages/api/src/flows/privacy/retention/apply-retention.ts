import {
  alerts,
  disputes,
  emailChanges,
  exportChunks,
  invitations,
  mergeRequests,
  mails,
  mergeJournal,
  merges,
  privacyRequests,
  removedPasskeys,
  retiredPasskeys,
  tokens,
  users,
} from "@keyfold/db";
import { and, eq, inArray, isNull, lte, ne, not, type SQL, sql } from "drizzle-orm";
import type { PgTable } from "drizzle-orm/pg-core";
import { audit } from "../../../records/audit/audit";
import { pruneAuditLog } from "../../../records/audit-chain/prune-audit-log";
import type { Change } from "../../../base/change";
import { isReferredTo } from "../../../identity/erasure/remove-accounts";
import type { Job } from "../../../base/jobs";
import { deleteInBatches, inBatches } from "../../../base/delete-in-batches";
import { realms } from "../../../base/realms";
import { type PeriodName, periodNames, retentionCutoff } from "./periods";
import { reportRetentionFailure } from "../../../records/alerts/report-failure";
import type { Services } from "../../../base/services";
import { requireFittingRegistry } from "../../../base/tables/registry";
import { pruneHostTable } from "./prune-host-table";
import { pruneSignUps } from "./prune-sign-ups";
import { forgottenAddresses, lapsedPasskeys } from "./takeover-records";

type Rule = (services: Services, before: Date, period: PeriodName) => Promise<unknown>;

function deleting(due: (before: Date, now: Date) => [table: PgTable, matching: SQL | undefined][]): Rule {
  return async (services, before, period) => {
    for (const [table, matching] of due(before, services.clock.now())) {
      await deleteInBatches(services, table, sql`${matching}`, (change, deleted) =>
        audit(change, "retention.applied", null, { period, deleted }),
      );
    }
  };
}

/** Each keeps to the time that its owner was told, even if the period has been changed since. */
async function expireOneExport(change: Change): Promise<number> {
  const { tx, now } = change;
  const due = and(eq(privacyRequests.status, "ready"), lte(privacyRequests.expiresAt, now));
  const first = tx
    .select({ id: privacyRequests.id })
    .from(privacyRequests)
    .where(due)
    .limit(1)
    .for("update", { skipLocked: true });
  const [expired] = await tx
    .update(privacyRequests)
    .set({ status: "expired" })
    .where(inArray(privacyRequests.id, first))
    .returning();
  if (!expired) return 0;
  await tx.delete(exportChunks).where(eq(exportChunks.requestId, expired.id));
  await audit(change, "retention.applied", null, { period: "exportDays", deleted: 1 });
  return 1;
}

/** A reversed merge keeps its page, which an inquiry may need, and loses only the rows that could not go back. */
const pruneEndedMerges = deleting((before) => {
  const ended = lte(merges.endedAt, before);
  // The purge of either account takes the merge along, and may leave the other's rows in the journal.
  const stillNeeded = sql`select from ${merges} where ${eq(merges.id, mergeJournal.mergeId)} and (${ended}) is not true`;
  return [
    [mergeJournal, sql`not exists (${stillNeeded})`],
    [merges, and(ended, ne(merges.status, "reversed"))],
  ];
});

/** A period without a rule fails the build. Null marks those that the housekeeping and erasure flows apply. */
const rules: Record<PeriodName, Rule | null> = {
  auditDays: (services, before) => pruneAuditLog(services, before),
  sessionDays: deleting((before) =>
    realms.map(({ sessions }) => [
      sessions,
      sql`least(${sessions.revokedAt}, ${sessions.expiresAt}) <= ${before.toISOString()}`,
    ]),
  ),
  exportDays: (services) => inBatches(services, 1, expireOneExport),
  tokenHours: null,
  unverifiedDays: pruneSignUps,
  // Its links go first, by their own period, so that no live one is cut short.
  invitationDays: deleting((before) => [
    [
      invitations,
      and(
        isNull(invitations.acceptedAt),
        lte(invitations.sentAt, before),
        sql`not exists (select from ${tokens} where ${eq(tokens.invitationId, invitations.id)})`,
      ),
    ],
  ]),
  erasureDays: null,
  // The merge flow tombstones those that stand.
  mergedDays: pruneEndedMerges,
  mailDays: deleting((before) => [[mails, and(ne(mails.status, "queued"), lte(mails.finishedAt, before))]]),
  dormantPasskeyDays: deleting((_before, now) => [[removedPasskeys, lapsedPasskeys(now)]]),
  // The reservation ends with its undo link.
  reservedEmailDays: null,
  formerEmailDays: deleting((before, now) => [[emailChanges, forgottenAddresses(before, now)]]),
  mergeRequestDays: deleting((before) => [[mergeRequests, lte(mergeRequests.requestedAt, before)]]),
  disputeDays: deleting((before) => [[disputes, lte(disputes.resolvedAt, before)]]),
  retiredPasskeyDays: deleting((before) => [[retiredPasskeys, lte(retiredPasskeys.retiredAt, before)]]),
  alertDays: deleting((before) => [[alerts, lte(alerts.acknowledgedAt, before)]]),
  requestDays: deleting((before) => [
    [privacyRequests, and(ne(privacyRequests.status, "ready"), lte(privacyRequests.finishedAt, before))],
  ]),
};

/** One table's trouble must not keep the others' rows past their time. */
async function alertOnFailure(services: Services, subject: string, work: Promise<unknown>): Promise<void> {
  await work.catch((error: unknown) => reportRetentionFailure(services, subject, error));
}

/** A `keep` table whose declaration no longer fits could not be shielded from a cascade, so all must fit. */
async function pruneHostTables(services: Services): Promise<void> {
  const { db, config } = services;
  if (!config.tables.some(({ retention }) => retention)) return;
  const { tables } = await requireFittingRegistry(db, config);
  for (const table of tables)
    await alertOnFailure(services, table.name, pruneHostTable(services, table, tables));
}

async function removeEmptiedAccounts(services: Services): Promise<void> {
  const unneeded = and(eq(users.status, "erased"), not(await isReferredTo(services.db)));
  await deleteInBatches(services, users, sql`${unneeded}`, (change, deleted) =>
    audit(change, "retention.applied", null, { table: "keyfold.users", deleted }),
  );
}

export const applyRetention: Job = {
  name: "apply-retention",
  schedule: "17 * * * *",
  async run(services) {
    const { clock, config } = services;
    for (const period of periodNames) {
      const rule = rules[period];
      if (rule)
        await alertOnFailure(
          services,
          period,
          rule(services, retentionCutoff(config, period, clock.now()), period),
        );
    }
    await alertOnFailure(services, "tables", pruneHostTables(services));
    await alertOnFailure(services, "keyfold.users", removeEmptiedAccounts(services));
  },
};
