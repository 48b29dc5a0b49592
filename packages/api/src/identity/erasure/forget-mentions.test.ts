import { users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { expect, it } from "vitest";
import { system, transact } from "../../base/change";
import { useWorld } from "../../testing";
import { completeBreach } from "../../testing/breaches";
import { addShell } from "../../testing/support";
import { purgeAccounts } from "./purge-accounts";

const world = useWorld({
  hostSchema: "create table notes (user_id uuid references keyfold.users, body text)",
  config: {
    tables: [{ table: "notes", userColumn: "user_id", label: "Notes", merge: "move", erase: "delete" }],
  },
});

async function purge({ id }: { id: string }) {
  const accounts = await world.db.select().from(users).where(eq(users.id, id));
  await transact(world.services, system, (change) => purgeAccounts(change, accounts));
}

it("strikes a name only where the record is about its bearer, and an email address everywhere", async () => {
  const { customers, breaches, invitations } = (await world.operator()).api.operator;
  const email = world.newAddress();
  const text = `SUP-4471, from ${email}`;
  const invitation = await invitations.create.mutate({ email });
  await invitations.revoke.mutate({ id: invitation.id, reason: text });
  const [person, other] = [await addShell(world, { email, displayName: "SUP-4471" }), await addShell(world)];
  await customers.suspend.mutate({ userId: other.id, reason: text });
  const recorded = [];
  for (const affected of [
    { scope: "everyone" },
    { scope: "listed", customers: [other.email] },
    { scope: "listed", customers: [email] },
  ])
    recorded.push(await breaches.notify.mutate({ ...completeBreach, description: text, affected }));

  await purge(person);
  const [kept, struck] = ["SUP-4471, from [erased]", "[erased], from [erased]"];
  expect(await world.auditRows({ action: "user.suspended" })).toMatchObject([{ context: { reason: kept } }]);
  expect(await world.auditRows({ action: "invitation.revoked" })).toMatchObject([
    { context: { reason: struck } },
  ]);
  const after = await Promise.all(recorded.map(({ breachId }) => breaches.get.query({ breachId })));
  expect(after.map(({ description }) => description)).toEqual([kept, kept, struck]);
});

it("clears a purged person from Postgres's statistics, in Keyfold's tables and the app's", async () => {
  const sql = world.db.$client;
  const people = [
    await addShell(world, { email: "zenobia@example.org" }),
    await addShell(world),
    await addShell(world),
  ];
  for (const { id, email } of people) await sql`insert into notes values (${id}, ${email})`;
  await sql`analyze notes, keyfold.users`;
  const quoting = async () =>
    (await sql`select tablename from pg_stats where pg_stats::text like '%zenobia%' order by 1`).map(
      (row) => row.tablename,
    );
  expect(await quoting()).toEqual(["notes", "users"]);

  await purge(people[0]);
  await world.runQueue();
  expect(await quoting()).toEqual([]);
});
