import { exportStatuses, type PrivacyRequest, privacyRequests, type User } from "@keyfold/db";
import { and, asc, desc, eq, gt } from "drizzle-orm";
import { z } from "zod";
import { lockExistingUser } from "../../../identity/accounts/lock-account";
import { requireUnrestricted } from "../../../identity/accounts/restriction";
import { audit, userTarget } from "../../../records/audit/audit";
import type { Change } from "../../../base/change";
import { after, dayMs, secondsUntil } from "../../../base/durations";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { noInput } from "../../../base/schemas/inputs";
import { isoTime } from "../../../base/schemas/outputs";
import { changeOwnAccount } from "../../../identity/sessions/session-store";
import { customerProcedure } from "../../../identity/guards/customer-procedures";
import { type Filing, findOpenRequest, openRequest } from "../request-store";

export const exportsOf = (userId: string): ReturnType<typeof and> =>
  and(eq(privacyRequests.userId, userId), eq(privacyRequests.kind, "export"));

/** Each export is stored for days, so without a limit one account could fill the database. */
async function limitExports({ tx, now, config }: Change, userId: string): Promise<void> {
  const today = await tx
    .select({ createdAt: privacyRequests.createdAt })
    .from(privacyRequests)
    .where(and(exportsOf(userId), gt(privacyRequests.createdAt, after(now, -dayMs))))
    .orderBy(asc(privacyRequests.createdAt));
  const blocking = today.at(-config.limits.exportsPerDay);
  if (!blocking) return;
  const retryAfterSeconds = secondsUntil(after(blocking.createdAt, dayMs), now);
  throw new KeyfoldError("rate_limited", { details: { retryAfterSeconds } });
}

/** Queues an export of a locked account, unless one is already being built. */
export async function startExport(change: Change, user: User, filing?: Filing): Promise<PrivacyRequest> {
  if (user.status !== "active") throw new KeyfoldError("account_not_open");
  const building = await findOpenRequest(change, user.id, "building");
  if (building) return building;
  if (!filing) await limitExports(change, user.id);

  const request = await openRequest(change, { kind: "export", status: "building", userId: user.id }, filing);
  await audit(change, "export.requested", userTarget(user.id), { requestId: request.id });
  return request;
}

export const requestExport = customerProcedure
  .input(noInput)
  .output(z.object({ exportId: z.string() }))
  .mutation(({ ctx }) =>
    changeOwnAccount(ctx, async (change) => {
      const user = await lockExistingUser(change, ctx.session.owner.id);
      requireUnrestricted(user, change.now);
      return { exportId: (await startExport(change, user)).id };
    }),
  );

/** An export ends on time, whenever the job that deletes it may run. */
export function exportStatus({ status, expiresAt }: PrivacyRequest, now: Date): PrivacyRequest["status"] {
  return status === "ready" && expiresAt && expiresAt <= now ? "expired" : status;
}

const exportRow = z.object({
  id: z.string(),
  status: z.string().pipe(z.enum(exportStatuses)),
  percentDone: z.number(),
  downloadUrl: z.string().nullable(),
  sizeBytes: z.number().nullable(),
  createdAt: isoTime,
  expiresAt: isoTime.nullable(),
});

export const listExports = customerProcedure
  .input(noInput)
  .output(z.array(exportRow))
  .query(async ({ ctx: { db, clock, session, site } }) => {
    const requests = await db
      .select()
      .from(privacyRequests)
      .where(exportsOf(session.owner.id))
      .orderBy(desc(privacyRequests.createdAt), desc(privacyRequests.id))
      .limit(50);
    return requests.map((request) => {
      const status = exportStatus(request, clock.now());
      const downloadUrl = `${site.customer.origins[0]}/api/gdpr/export/${request.id}`;
      return { ...request, status, downloadUrl: status === "ready" ? downloadUrl : null };
    });
  });
