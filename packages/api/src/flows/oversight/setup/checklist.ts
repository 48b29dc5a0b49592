import {
  auditLog,
  mails,
  mailStatuses,
  oidcClients,
  operatorPasskeys,
  operators,
  serviceKeys,
} from "@keyfold/db";
import { readUnmappedTables } from "@keyfold/host-data/map/unmapped-tables";
import { and, desc, eq, isNotNull, isNull, ne, not, or, sql } from "drizzle-orm";
import { z } from "zod";
import { transact } from "../../../base/change";
import { configSchema } from "../../../base/config/config";
import { noInput } from "../../../base/schemas/inputs";
import { audited } from "../../../base/schemas/outputs";
import type { Services } from "../../../base/services";
import { readRegistry } from "../../../base/tables/registry";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { audit } from "../../../records/audit/audit";

const hiddenAction = "setup.hidden";
const step = z.object({ done: z.boolean() });

const steps = z.object({
  email: step.extend({
    /** The address of the local inbox, while that is where email goes. */
    inboxUrl: z.string().nullable(),
    lastTest: z
      .object({ to: z.string(), status: z.enum(mailStatuses), error: z.string().nullable() })
      .nullable(),
  }),
  app: step.extend({ url: z.string(), origins: z.number(), clients: z.number(), keys: z.number() }),
  brand: step,
  tables: step.extend({ mapped: z.number(), open: z.number() }),
  passkey: step,
  operator: step.extend({ invited: z.number() }),
});
type Steps = z.input<typeof steps>;

/** Done once a real mail server has accepted an email, unless it has turned down the latest test. */
async function checkEmail({ db, site }: Services): Promise<Steps["email"]> {
  // The local inbox answers with the email's own id.
  const wentToInbox = eq(mails.providerMessageId, sql`${mails.id}::text`);
  const tookTodaysRoute = or(
    isNull(mails.providerMessageId),
    site.localInbox ? wentToInbox : not(wentToInbox),
  );
  const [lastTest = null] = await db
    .select({ to: mails.recipient, status: mails.status, error: mails.lastError })
    .from(mails)
    .where(and(isNull(mails.userId), eq(mails.kind, "test_email"), tookTodaysRoute))
    .orderBy(desc(mails.createdAt))
    .limit(1);
  if (site.localInbox) return { done: false, inboxUrl: `${site.customer.origins[0]}/inbox`, lastTest };
  const isDelivered = and(eq(mails.status, "sent"), not(wentToInbox));
  const delivered = await db.select({ id: mails.id }).from(mails).where(isDelivered).limit(1);
  const isFailing = lastTest !== null && lastTest.status !== "sent" && lastTest.error !== null;
  return { done: delivered.length > 0 && !isFailing, inboxUrl: null, lastTest };
}

async function checkApp({ db, config, site }: Services): Promise<Steps["app"]> {
  const origins = new Set([...config.forwardAuth.origins, ...config.embed.origins]).size;
  const clients = await db.$count(oidcClients, eq(oidcClients.selfRegistered, false));
  const keys = await db.$count(
    serviceKeys,
    and(isNotNull(serviceKeys.lastUsedAt), isNull(serviceKeys.revokedAt)),
  );
  return { done: origins + clients + keys > 0, url: site.customer.origins[0], origins, clients, keys };
}

async function checkTables({ db, config }: Services): Promise<Steps["tables"]> {
  const { tables, problems } = await readRegistry(db, config);
  const mapped = new Set(tables.filter(({ own }) => !own).map(({ name }) => name)).size;
  const open = new Set([...problems.map(({ table }) => table), ...(await readUnmappedTables(db, config))])
    .size;
  return { done: open === 0 && mapped + config.ignore.length > 0, mapped, open };
}

async function checkTeam({ db }: Services, ownId: string): Promise<Steps["operator"]> {
  const colleagues = and(ne(operators.id, ownId), eq(operators.status, "active"));
  const joined = await db.$count(operators, and(colleagues, isNotNull(operators.enrolledAt)));
  return {
    done: joined > 0,
    invited: await db.$count(operators, and(colleagues, isNull(operators.enrolledAt))),
  };
}

export const getChecklist = operatorProcedure("team:manage")
  .input(noInput)
  .output(z.object({ steps, hidden: z.boolean() }))
  .query(async ({ ctx }) => {
    const { db, config, session } = ctx;
    const ownPasskeys = await db.$count(operatorPasskeys, eq(operatorPasskeys.ownerId, session.owner.id));
    return {
      steps: {
        email: await checkEmail(ctx),
        app: await checkApp(ctx),
        brand: { done: config.appName !== configSchema.shape.appName.parse(undefined) },
        tables: await checkTables(ctx),
        passkey: { done: ownPasskeys > 1 },
        operator: await checkTeam(ctx, session.owner.id),
      },
      hidden: (await db.$count(auditLog, eq(auditLog.action, hiddenAction))) > 0,
    };
  });

/** Takes the checklist off everyone's overview. The audit row is the only record of that. */
export const hideChecklist = operatorProcedure("team:manage")
  .input(noInput)
  .output(audited)
  .mutation(({ ctx }) =>
    transact(ctx, ctx.actor, async (change) => ({ auditId: await audit(change, hiddenAction, null) })),
  );
