import {
  auditLog,
  invitations,
  tokenPurposes,
  termsAcceptances,
  tokens,
  userRoles,
  users,
  userSources,
  userStatuses,
} from "@keyfold/db";
import { and, desc, eq, ne } from "drizzle-orm";
import { z } from "zod";
import { audit, userTarget } from "../../../records/audit/audit";
import { nameAuditRows, namedAuditRow } from "../../../records/audit/named-rows";
import { type Actor, type Caller, type Change, transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { passkeyReference } from "../../../identity/passkeys/passkey-reference";
import { listPasskeys } from "../../../identity/passkeys/passkey-store";
import { passkeySummary, summarizePasskey } from "../../../identity/passkeys/passkey-summary";
import { customerRealm } from "../../../base/realms";
import { isoTime } from "../../../base/schemas/outputs";
import { listSessions } from "../../../identity/sessions/session-store";
import { sessionSummary, summarizeSession } from "../../../identity/sessions/session-summary";
import { tokenState } from "../../../identity/tokens/token-store";
import { operatorProcedure } from "../../../identity/guards/operator-procedures";
import { diagnoseCustomer, finding } from "./diagnose-customer";

const viewed = "user.viewed";
const latestRows = 20;

const customerView = z.object({
  id: z.string(),
  email: z.string(),
  displayName: z.string(),
  role: z.enum(userRoles),
  status: z.enum(userStatuses),
  source: z.enum(userSources),
  emailVerified: z.boolean(),
  createdAt: isoTime,
  /** When it got its first passkey. */
  enrolledAt: isoTime.nullable(),
  terms: z.object({ version: z.string().nullable(), acceptedAt: isoTime.nullable() }).nullable(),
  diagnosis: z.array(finding),
  // With a passkey's id, anyone can fail sign-ins in its name and so lock its owner out.
  passkeys: z.array(passkeySummary.omit({ id: true, userHandle: true }).extend({ reference: z.string() })),
  sessions: z.array(sessionSummary),
  tokens: z.array(
    z.object({
      id: z.string(),
      purpose: z.enum(tokenPurposes),
      state: z.enum(["active", "consumed", "revoked", "expired"]),
      attempts: z.number(),
      issuedAt: isoTime,
      expiresAt: isoTime,
    }),
  ),
  history: z.array(namedAuditRow),
});
export type CustomerView = z.output<typeof customerView>;

/** Views are left out, or opening the page would push everything else off it. */
async function readHistory(
  { tx, keyring }: Change,
  userId: string,
): Promise<z.input<typeof namedAuditRow>[]> {
  const rows = await tx
    .select()
    .from(auditLog)
    .where(and(eq(auditLog.targetId, userId), ne(auditLog.action, viewed)))
    .orderBy(desc(auditLog.at), desc(auditLog.id))
    .limit(latestRows);
  return nameAuditRows(tx, keyring, rows);
}

function readCustomer(caller: Caller, actor: Actor, userId: string): Promise<z.input<typeof customerView>> {
  return transact(caller, actor, async (change) => {
    const { tx, now } = change;
    const [user] = await tx.select().from(users).where(eq(users.id, userId));
    if (!user) throw new KeyfoldError("not_found", { message: "There is no such customer." });
    await audit(change, viewed, userTarget(user.id));

    const issued = await tx
      .select()
      .from(tokens)
      .where(eq(tokens.userId, user.id))
      .orderBy(desc(tokens.issuedAt))
      .limit(latestRows);
    const [terms] = await tx
      .select({ version: invitations.termsVersion, acceptedAt: invitations.termsAcceptedAt })
      .from(invitations)
      .where(eq(invitations.userId, user.id));
    const [signedUpTo] = await tx.select().from(termsAcceptances).where(eq(termsAcceptances.userId, user.id));
    return {
      ...user,
      emailVerified: user.emailVerifiedAt !== null,
      terms: terms?.version ? terms : (signedUpTo ?? null),
      diagnosis: await diagnoseCustomer(change, user),
      passkeys: (await listPasskeys(tx, customerRealm, user.id)).map((passkey) => ({
        ...summarizePasskey(passkey),
        reference: passkeyReference(change.keyring, passkey.id),
      })),
      sessions: (await listSessions(tx, customerRealm, user.id, now)).map(summarizeSession),
      tokens: issued.map((token) => ({ ...token, state: tokenState(token, now) })),
      history: await readHistory(change, user.id),
    };
  });
}

export async function viewCustomer(caller: Caller, actor: Actor, userId: string): Promise<CustomerView> {
  return customerView.parse(await readCustomer(caller, actor, userId));
}

export const getCustomer = operatorProcedure("customers:read")
  .input(z.object({ userId: z.guid() }))
  .output(customerView)
  .query(({ ctx, input }) => readCustomer(ctx, ctx.actor, input.userId));
