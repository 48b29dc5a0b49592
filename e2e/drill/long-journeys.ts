import { randomUUID } from "node:crypto";
import { merge, reason, recoverOnNewDevice, signUp, signUpWithRows } from "./journeys";
import { GaveUp, type Outing } from "./outing";

export async function purge(outing: Outing): Promise<void> {
  const { id, email } = await signUpWithRows(outing);
  const { traffic } = outing;
  // The purge takes their evidence with it.
  traffic.acknowledged = traffic.acknowledged.filter(({ targetId }) => targetId !== id);
  const { requestId } = await outing.step(() =>
    traffic.operator.api.operator.privacy.file.mutate({
      userId: id,
      kind: "erasure",
      channel: "letter",
      reason,
    }),
  );
  outing.acknowledge(
    "user.erasure_requested",
    requestId,
    (sql) =>
      sql`select from keyfold.privacy_requests where id = ${requestId} and status in ('scheduled', 'erased')`,
  );

  await outing.mail(email, /cancel-erasure#/);
  // The waiting period is at least a day, so the drill moves its end, and that of the job which Keyfold queued for it.
  await outing.step(
    () => traffic.rig.host`
      with request as (
        update keyfold.privacy_requests set purge_at = now() - interval '1 second', next_attempt_at = now()
        where id = ${requestId} and purge_at > now() returning id)
      update keyfold_jobs._private_jobs set run_at = now() from request where payload ->> 'requestId' = request.id::text`,
  );
  outing.acknowledge(
    "user.erased",
    requestId,
    (sql) => sql`
      select from keyfold.privacy_requests where id = ${requestId} and status = 'erased'
      and not exists (select from keyfold.users where id = ${id})
      and not exists (select from orders where user_id = ${id}) and not exists (select from notes where user_id = ${id})`,
  );
}

export async function reverseMerge(outing: Outing): Promise<void> {
  const { mergeId, holders } = await merge(outing);
  const { traffic } = outing;
  const statusOf = async (): Promise<string> =>
    (await traffic.rig.sql`select status from keyfold.merges where id = ${mergeId}`)[0]?.status;
  let status = "";
  await outing.until(async () => ["completed", "failed"].includes((status = await statusOf())));
  if (status === "failed") throw new GaveUp();

  await outing.step(() => traffic.colleague.api.operator.merges.requestReversal.mutate({ mergeId, reason }));
  outing.acknowledge(
    "merge.reversal_initiated",
    mergeId,
    (sql) =>
      sql`select from keyfold.merges where id = ${mergeId} and status in ('reversal_pending', 'reversed')`,
  );
  for (const { email, api } of holders) {
    const { token } = await outing.mail(email, /merge\/reversal#/);
    await outing.step(() => api.merge.confirmReversal.mutate({ token }));
  }
  outing.acknowledge(
    "merge.reversal_completed",
    mergeId,
    (sql) => sql`select from keyfold.merges where id = ${mergeId} and status = 'reversed'`,
  );
}

export async function disputeTakeover(outing: Outing): Promise<void> {
  const owner = await signUp(outing);
  const [own, stolen] = [owner.authenticator.passkey.id, await recoverOnNewDevice(outing, owner)];
  const { disputeId } = await outing.step(async () =>
    owner.api.auth.recovery.dispute.mutate({ response: await owner.assertion() }),
  );
  outing.acknowledge(
    "dispute.opened",
    owner.id,
    (sql) => sql`
      select from keyfold.disputes d join keyfold.users u on u.id = user_id
      where d.id = ${disputeId} and (status = 'suspended') = (resolved_at is null)`,
  );

  await outing.step(() =>
    outing.traffic.colleague.api.operator.disputes.resolve.mutate({ disputeId, outcome: "restore", reason }),
  );
  outing.acknowledge(
    "dispute.restored",
    owner.id,
    (sql) =>
      sql`select from keyfold.passkeys where id = ${own} and not exists (select from keyfold.passkeys where id = ${stolen})`,
  );
  await outing.step(() => owner.signIn());
}

export async function importUsers(outing: Outing): Promise<void> {
  const emails = Array.from({ length: 5 }, () => `${randomUUID()}@example.com`);
  const users = emails.map((email) => ({ email, emailVerified: true }));
  const { auditId } = await outing.step(() =>
    outing.traffic.operator.api.operator.import.users.mutate({ users, sendLinks: true }),
  );
  // A batch that is sent again must not bring anyone a second link.
  outing.acknowledge(
    "import.stored",
    String(auditId),
    (sql) => sql`
      select from keyfold.users u join keyfold.mails m on m.user_id = u.id where email = any(${emails})
      having count(*) = ${emails.length} and count(distinct u.id) = ${emails.length}`,
  );
}
