import { operatorPasskeys, operatorSessions, type Passkey } from "@keyfold/db";
import { and, eq } from "drizzle-orm";
import { z } from "zod";
import type { Change } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { withCreationOptions, withNewPasskey } from "../../../base/schemas/ceremonies";
import { noInput } from "../../../base/schemas/inputs";
import { passkeyLabel } from "../../../base/schemas/text";
import { credentialId } from "../../../base/schemas/webauthn";
import { lockOwner } from "../../../identity/accounts/lock-account";
import { signedInOperatorProcedure } from "../../../identity/guards/operator-procedures";
import { beginEnrolment, withEnrolment } from "../../../identity/passkeys/enrolment";
import { passkeyReference } from "../../../identity/passkeys/passkey-reference";
import {
  listPasskeys,
  removePasskeys,
  requireRoomForPasskey,
  storePasskey,
} from "../../../identity/passkeys/passkey-store";
import { passkeySummary, summarizePasskey } from "../../../identity/passkeys/passkey-summary";
import { changeOwnAccount, requireStillLive, revokeSessions } from "../../../identity/sessions/session-store";
import { requireStepUp } from "../../../identity/sessions/step-up";
import { audit, operatorTarget } from "../../../records/audit/audit";
import { queueMail } from "../../../records/mail/queue-mail";
import { hasSuccessor } from "./last-superadmin";

const steppedUp = signedInOperatorProcedure.use(({ ctx, next }) => {
  requireStepUp(ctx);
  return next();
});

function auditPasskey(change: Change, action: string, { id, ownerId }: Passkey, facts = {}): Promise<number> {
  return audit(change, action, operatorTarget(ownerId), {
    passkey: passkeyReference(change.keyring, id),
    ...facts,
  });
}

const list = signedInOperatorProcedure
  .input(noInput)
  .output(
    z.object({
      items: z.array(passkeySummary),
      /** Whether losing their one passkey would leave no superadmin who can sign in. */
      needsSpare: z.boolean(),
    }),
  )
  .query(
    async ({
      ctx: {
        db,
        realm,
        session: { owner },
      },
    }) => {
      const items = (await listPasskeys(db, realm, owner.id)).map(summarizePasskey);
      const needsSpare =
        owner.role === "superadmin" && items.length < 2 && !(await hasSuccessor(db, owner.id));
      return { items, needsSpare };
    },
  );

const addOptions = steppedUp
  .input(noInput)
  .output(withCreationOptions)
  .mutation(async ({ ctx }) => {
    const { db, realm, session, config } = ctx;
    await requireRoomForPasskey(db, realm, session.owner.id, config.limits.passkeysPerAccount);
    const excludeIds = (await listPasskeys(db, realm, session.owner.id)).map(({ id }) => id);
    return {
      options: await beginEnrolment(ctx, {
        purpose: "add",
        sessionId: session.id,
        owner: session.owner,
        excludeIds,
      }),
    };
  });

const addVerify = steppedUp
  .input(withNewPasskey)
  .output(passkeySummary)
  .mutation(({ ctx, input: { response, label } }) => {
    const { realm, session } = ctx;
    return withEnrolment(
      ctx,
      { purpose: "add", sessionId: session.id, response },
      async (change, enrolment) => {
        await lockOwner(change, realm, session.owner.id);
        await requireStillLive(change, realm, session);
        const passkey = await storePasskey(change, enrolment, label);
        await queueMail(
          change,
          "operator_passkey_added",
          { to: session.owner.email },
          { label: passkey.label },
        );
        await auditPasskey(change, "passkey.add", passkey);
        return summarizePasskey(passkey);
      },
    );
  });

const rename = steppedUp
  .input(z.object({ id: credentialId, label: passkeyLabel }))
  .output(passkeySummary)
  .mutation(({ ctx, input: { id, label } }) =>
    changeOwnAccount(ctx, async (change) => {
      const [renamed] = await change.tx
        .update(operatorPasskeys)
        .set({ label })
        .where(and(eq(operatorPasskeys.id, id), eq(operatorPasskeys.ownerId, ctx.session.owner.id)))
        .returning();
      if (!renamed) throw new KeyfoldError("not_found");
      await auditPasskey(change, "passkey.rename", renamed);
      return summarizePasskey(renamed);
    }),
  );

const remove = steppedUp
  .input(z.object({ id: credentialId }))
  .output(z.object({ sessionsRevoked: z.number() }))
  .mutation(({ ctx, input: { id } }) =>
    changeOwnAccount(ctx, async (change) => {
      const { owner } = ctx.session;
      const owned = await listPasskeys(change.tx, ctx.realm, owner.id);
      const passkey = owned.find((candidate) => candidate.id === id);
      if (!passkey) throw new KeyfoldError("not_found");
      if (owned.length === 1) throw new KeyfoldError("last_passkey");

      const sessionsRevoked = await revokeSessions(
        change,
        ctx.realm,
        owner.id,
        eq(operatorSessions.passkeyId, id),
      );
      await removePasskeys(change, ctx.realm, owner.id, id);
      await queueMail(change, "operator_passkey_removed", { to: owner.email }, { label: passkey.label });
      await auditPasskey(change, "passkey.remove", passkey, { sessionsRevoked });
      return { sessionsRevoked };
    }),
  );

/** An operator's own passkeys, whatever their role. */
export const operatorPasskeyRoutes = { list, addOptions, addVerify, rename, remove };
