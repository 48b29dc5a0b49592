import { randomUUID } from "node:crypto";
import { type Outing, reasonOf } from "./outing";
import { type Person, Visitor } from "./visitor";

export const reason = "The customer asked";

export async function signUp(outing: Outing): Promise<Person> {
  const visitor = new Visitor(outing.traffic.rig);
  let email = "";
  const { userId: id } = await outing.step(() => visitor.signUp((email = `${randomUUID()}@example.com`)));
  outing.acknowledge(
    "user.register",
    id,
    (sql) => sql`select from keyfold.users u join keyfold.mails m on m.user_id = u.id where u.id = ${id}`,
  );

  const { token } = await outing.mail(email, /verify-email#/);
  await outing.step(() => visitor.api.auth.email.verify.mutate({ token }));
  outing.acknowledge(
    "user.email_verified",
    id,
    (sql) => sql`select from keyfold.users where id = ${id} and email_verified_at is not null`,
  );

  await outing.step(() => visitor.signIn());
  outing.acknowledge("session.issue", id, (sql) => sql`select from keyfold.sessions where user_id = ${id}`);
  return Object.assign(visitor, { id, email });
}

export async function signUpWithRows(outing: Outing): Promise<Person> {
  const person = await signUp(outing);
  const { host } = outing.traffic.rig;
  await outing.step(
    () => host`
      with rows as (select ${person.id}::uuid a, ${person.id}::uuid b, generate_series(1, 200)),
        added as (insert into orders table rows)
      insert into notes table rows`,
  );
  return person;
}

export async function managePasskeys(outing: Outing): Promise<void> {
  const person = await signUp(outing);
  const { id, api, authenticator } = person;
  await outing.step(() => person.addPasskey());
  const kept = authenticator.passkey.id;
  outing.acknowledge("passkey.add", id, (sql) => sql`select from keyfold.passkeys where id = ${kept}`);

  await outing.step(() => api.auth.credentials.rename.mutate({ id: kept, label: "Laptop" }));
  outing.acknowledge(
    "passkey.rename",
    id,
    (sql) => sql`select from keyfold.passkeys where id = ${kept} and label = 'Laptop'`,
  );

  await outing.step(() => person.addPasskey());
  const removed = authenticator.passkey.id;
  await outing.step(() => api.auth.credentials.remove.mutate({ id: removed }));
  outing.acknowledge(
    "passkey.remove",
    id,
    (sql) => sql`select where not exists (select from keyfold.passkeys where id = ${removed})`,
  );
}

/** Returns the new passkey's id. */
export async function recoverOnNewDevice(outing: Outing, { id, email }: Person): Promise<string> {
  const newDevice = new Visitor(outing.traffic.rig);
  await outing.step(() => newDevice.api.auth.recovery.start.mutate({ email }));
  outing.acknowledge(
    "user.recovery_requested",
    id,
    (sql) => sql`
      select from keyfold.tokens t join keyfold.mails m on m.token_id = t.id
      where t.user_id = ${id} and purpose = 'recovery'`,
  );

  const { token } = await outing.mail(email, /recover#/);
  await outing.step(() => newDevice.recover(token));
  return newDevice.authenticator.passkey.id;
}

export async function recover(outing: Outing): Promise<void> {
  const person = await signUp(outing);
  const [lost, enrolled] = [person.authenticator.passkey.id, await recoverOnNewDevice(outing, person)];
  outing.acknowledge(
    "user.credentials_reset",
    person.id,
    (sql) => sql`
      select from keyfold.passkeys where id = ${enrolled}
      and not exists (select from keyfold.passkeys where id = ${lost})`,
  );
}

export async function askHelpDesk(outing: Outing): Promise<void> {
  const { id } = await signUp(outing);
  const { customers } = outing.traffic.operator.api.operator;
  const action = { userId: id, reason };
  await outing.step(() => customers.clearPasskeys.mutate(action));
  outing.acknowledge(
    "admin_clear_passkeys",
    id,
    (sql) => sql`select where not exists (select from keyfold.passkeys where user_id = ${id})`,
  );

  await outing.step(() => customers.resetAccess.mutate(action));
  outing.acknowledge(
    "admin_reset_access",
    id,
    (sql) => sql`select from keyfold.tokens where user_id = ${id} and purpose = 'reset_code'`,
  );

  await outing.step(() => customers.suspend.mutate(action));
  outing.acknowledge(
    "user.suspended",
    id,
    (sql) => sql`select from keyfold.users where id = ${id} and status = 'suspended'`,
  );
}

export async function exportData(outing: Outing): Promise<void> {
  const { id, api } = await signUpWithRows(outing);
  const { exportId } = await outing.step(() => api.gdpr.export.mutate());
  // An export that is cut short five times is given up, with an alert.
  outing.acknowledge(
    "export.requested",
    id,
    (sql) => sql`
      select from keyfold.privacy_requests where id = ${exportId} and status = 'ready'
      and size_bytes = (select sum(length(data)) from keyfold.export_chunks where request_id = ${exportId})
      union all select from keyfold.privacy_requests where id = ${exportId} and status = 'failed' and attempts >= 5
      and exists (select from keyfold.alerts where kind = 'export_failed')`,
  );
}

/** A mail that is sent again after a crash brings a new code, which ends the one before. */
async function enterCode(outing: Outing, mergeId: string, holder: Person, other: Person): Promise<void> {
  const pattern = /^\w{4}-\w{4}$/m;
  const [code = ""] = pattern.exec((await outing.mail(other.email, pattern)).text) ?? [];
  await outing
    .step(() => holder.api.merge.verify.mutate({ mergeId, code }))
    .catch((error: unknown) => {
      if (reasonOf(error) !== "invalid_code") throw error;
      return enterCode(outing, mergeId, holder, other);
    });
}

export async function merge(outing: Outing): Promise<{ mergeId: string; holders: Person[] }> {
  const [primary, secondary] = await Promise.all([signUpWithRows(outing), signUpWithRows(outing)]);
  const { mergeId } = await outing.step(() =>
    outing.traffic.operator.api.operator.merges.initiate.mutate({
      primaryUserId: primary.id,
      secondaryUserId: secondary.id,
      ticket: "SUP-1",
    }),
  );
  outing.acknowledge(
    "merge.initiated",
    mergeId,
    (sql) =>
      sql`select from keyfold.merge_parties p join keyfold.mails m on m.id = p.mail_id where merge_id = ${mergeId} offset 1`,
  );

  await enterCode(outing, mergeId, primary, secondary);
  await enterCode(outing, mergeId, secondary, primary);
  // A merge that is cut short three times is given up, with an alert.
  outing.acknowledge(
    "merge.both_verified",
    mergeId,
    (sql) => sql`
      select from keyfold.merges where id = ${mergeId}
      and (completed_at is not null or status = 'failed' and engine_runs = 3)`,
  );
  return { mergeId, holders: [primary, secondary] };
}
