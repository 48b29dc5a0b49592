import {
  type EmailChange,
  emailChanges,
  type Executor,
  type Passkey,
  passkeys,
  type User,
} from "@keyfold/db";
import { eq, gt, ne } from "drizzle-orm";
import { z } from "zod";
import { type Change, transact } from "../../../base/change";
import { KeyfoldError } from "../../../base/errors/keyfold-error";
import { acknowledged, ok } from "../../../base/schemas/outputs";
import { linkToken } from "../../../base/schemas/text";
import { assertionResponse } from "../../../base/schemas/webauthn";
import { lockUser, reserveAddresses } from "../../../identity/accounts/lock-account";
import { standingOf } from "../../../identity/accounts/standing";
import { looksCloned } from "../../../identity/passkeys/assertion/check-assertion";
import { visitorProcedure } from "../../../identity/guards/customer-procedures";
import { claimAddress } from "../../../identity/lifecycle/claim-address";
import {
  checkSignature,
  refuseSignature,
  type Signature,
  spendSignature,
} from "../../../identity/passkeys/assertion/check-signature";
import { passkeyReference } from "../../../identity/passkeys/passkey-reference";
import {
  bringPasskeysBack,
  findRemovedPasskey,
  setPasskeysAside,
} from "../../../identity/passkeys/removed-passkeys";
import { changeAddress, endUndoLinks } from "../../../identity/recovery/email-changes";
import { settleClocks } from "../../../identity/recovery/pause-clocks";
import { consumeToken, invalidToken, presentToken } from "../../../identity/tokens/token-store";
import { audit, userTarget } from "../../../records/audit/audit";
import { notifyOwner } from "../../../records/mail/queue-mail";
import { handBack } from "./hand-back";

/** The account's passkey, whether it still holds it or has lost it since. */
async function findOwnPasskey(executor: Executor, userId: string, id: string): Promise<Passkey | undefined> {
  const [held] = await executor.select().from(passkeys).where(eq(passkeys.id, id));
  const found = held ?? (await findRemovedPasskey(executor, id));
  return found?.ownerId === userId ? found : undefined;
}

async function lockOpenAccount(change: Change, { userId, previousEmail }: EmailChange): Promise<User> {
  await reserveAddresses(change, [previousEmail]);
  const user = await lockUser(change, userId);
  if (!user || user.status === "erased") throw invalidToken("account closed");
  if (user.status === "merged") throw new KeyfoldError("account_not_active");
  if ((await standingOf(change, user)) === "suspended") throw new KeyfoldError("account_suspended");
  return user;
}

/** Leaves the account the passkey that signed, and no other. */
async function keepOnly(
  change: Change,
  user: User,
  passkeyId: string,
  { state }: Signature,
): Promise<{ revived: boolean; passkeysRemoved: number }> {
  const { tx, now } = change;
  const passkey = await findOwnPasskey(tx, user.id, passkeyId);
  if (!passkey) throw new KeyfoldError("passkey_not_eligible");
  if (looksCloned(passkey, state))
    throw new KeyfoldError("passkey_rejected", { details: { problem: "counter_not_increased" } });

  const removed = await findRemovedPasskey(tx, passkeyId);
  if (removed) await bringPasskeysBack(change, [removed]);
  const counter = Math.max(state.counter, passkey.counter);
  await tx.update(passkeys).set({ counter, lastUsedAt: now }).where(eq(passkeys.id, passkeyId));
  const others = await setPasskeysAside(change, user, "undo", ne(passkeys.id, passkeyId));
  return { revived: removed !== undefined, passkeysRemoved: others.length };
}

async function undo(
  change: Change,
  undone: EmailChange,
  passkeyId: string,
  signature: Signature,
): Promise<void> {
  const { previousEmail, tokenId } = undone;
  const user = await lockOpenAccount(change, undone);
  await spendSignature(change, signature);
  await consumeToken(change, tokenId);
  if (!(await claimAddress(change, user.id, previousEmail))) throw new KeyfoldError("address_taken");
  const outcome = await keepOnly(change, user, passkeyId, signature);
  // The links of earlier changes stay. Whoever made this one must not be able to end the owner's by undoing it.
  await endUndoLinks(change, user.id, gt(emailChanges.auditPosition, undone.auditPosition));

  const moves = user.email !== previousEmail;
  const restored = moves ? await changeAddress(change, user, previousEmail) : user;
  const { sessionsRevoked } = await handBack(change, restored, "address_change");
  await notifyOwner(change, "email_change_undone", restored);
  if (moves) await notifyOwner(change, "email_taken_back", user);
  await audit(change, "user.email_change_undone", userTarget(user.id), {
    tokenId,
    passkey: passkeyReference(change.keyring, passkeyId),
    ...outcome,
    sessionsRevoked,
  });
  if (moves) await audit(change, "user.email_changed", userTarget(user.id), { tokenId, undo: true });
}

/** The link shows the old mailbox, and the passkey that its reader held the account before the change. Each alone is nothing. */
export const undoEmailChange = visitorProcedure
  .input(z.object({ token: linkToken, response: assertionResponse }))
  .output(acknowledged.extend({ email: z.string() }))
  .mutation(async ({ ctx, input: { token: presented, response } }) => {
    await settleClocks(ctx);
    const token = await presentToken(ctx, presented, ["undo_email"]);
    const [undone] = await ctx.db.select().from(emailChanges).where(eq(emailChanges.tokenId, token.id));
    if (!undone) throw invalidToken("no change");

    const wasHeld = undone.passkeys.includes(passkeyReference(ctx.keyring, response.id));
    const passkey = wasHeld ? await findOwnPasskey(ctx.db, undone.userId, response.id) : undefined;
    if (!passkey) return refuseSignature(ctx, response, new KeyfoldError("passkey_not_eligible"));
    const signature = await checkSignature(ctx, response, passkey);
    await transact(ctx, { type: "customer", id: undone.userId }, (change) =>
      undo(change, undone, response.id, signature),
    );
    return { ...ok, email: undone.previousEmail };
  });
