import { users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { raiseAlert } from "../../../records/alerts/raise-alert";
import { audit, userTarget } from "../../../records/audit/audit";
import { sealAuditLog } from "../../../records/audit-chain/seal-audit-log";
import { verifyChain } from "../../../records/audit-chain/verify-chain";
import { erasedUserId } from "../../../records/audit-chain/forget-user";
import { transact } from "../../../base/change";
import {
  dayMs,
  dumpTables,
  minuteMs,
  outcomes,
  type Person,
  refusal,
  useWorld,
  withFailingAudit,
} from "../../../testing";
import { erase, exportOf, recovered, tablesHolding } from "../../../testing/privacy";
import { purgeAccount } from "./purge-account";

const world = useWorld({
  hostSchema: "create table public.notes (user_id uuid not null references keyfold.users, body text)",
  config: {
    tables: [{ table: "notes", userColumn: "user_id", label: "Notes", merge: "move", erase: "delete" }],
  },
});

const addNote = ({ id }: Person, body: string) => world.db.$client`insert into notes values (${id}, ${body})`;
const notesOf = async ({ id }: Person) =>
  (await world.db.$client`select from notes where user_id = ${id}`).length;
const cancel = async (person: Person, token: string) =>
  person.api.gdpr.cancelErasure.mutate({ token, response: await person.assertion() });

describe("asking", () => {
  test("needs a fresh passkey, then closes the account at once and mails the date", async () => {
    const person = await world.customer();
    const elsewhere = world.otherBrowserOf(person);
    await elsewhere.signIn();
    world.advance(5 * minuteMs);
    expect(await refusal(person.api.gdpr.erase.mutate())).toMatchObject({ reason: "step_up_required" });
    await person.api.auth.recovery.start.mutate({ email: person.email });
    const recoveryLink = await world.tokenFor(person.email);

    await person.stepUp();
    expect(await person.api.gdpr.erase.mutate()).toEqual({ purgeAt: "2030-02-06T09:05:00.000Z" });
    expect(await refusal(person.signIn())).toMatchObject({ reason: "erasure_pending" });
    const mail = (await world.mailTo(person.email)).at(-1);
    expect(mail?.text).toMatch(/6 February 2030[^]*\/cancel-erasure#token=/);

    // Even once the account is open again, what was ended stays ended.
    await cancel(person, mail!.token);
    expect(await refusal(elsewhere.api.auth.session.get.query())).toMatchObject({
      reason: "unauthenticated",
    });
    expect(await refusal(world.browser().recover(recoveryLink))).toMatchObject({ reason: "invalid_token" });
  });

  test("is refused to a restricted account, as are an export and a new address", async () => {
    const { api, email } = await recovered(world, await world.customer());
    const calls = [
      api.gdpr.erase.mutate(),
      api.gdpr.export.mutate(),
      api.gdpr.profile.mutate({ email: `new-${email}` }),
    ];
    expect(await outcomes(calls)).toEqual(Array(3).fill("account_restricted"));
    expect(await api.gdpr.profile.mutate({ displayName: "Still Allowed" })).toMatchObject({
      displayName: "Still Allowed",
    });
  });

  test("changes nothing without its audit row", async () => {
    const person = await world.customer();
    await withFailingAudit(world.db, () => refusal(person.api.gdpr.erase.mutate()));
    expect(await person.api.auth.session.get.query()).toMatchObject({ user: { id: person.id } });
  });
});

describe("cancelling", () => {
  test("on day 29, with the link and the account's own passkey, restores everything for good", async () => {
    const [person, other] = [await world.customer(), await world.customer()];
    await addNote(person, "mine");
    const ownRows = async () => {
      const dump = await dumpTables(world.db);
      return [...dump["keyfold.users"], ...dump["public.notes"]].filter((row) => row.includes(person.id));
    };
    const before = await ownRows();
    const token = await erase(world, person);
    world.advance(29 * dayMs);
    await world.runJob("prune-expired");
    await world.runJob("apply-retention");
    await world.runQueue();

    expect(await refusal(cancel(other, token))).toMatchObject({ reason: "wrong_account" });
    expect(await refusal(cancel(person, "not the link"))).toMatchObject({ reason: "invalid_token" });
    await cancel(person, token);
    expect(await refusal(cancel(person, token))).toMatchObject({ reason: "invalid_token" });

    world.advance(2 * dayMs);
    expect((await world.mailTo(person.email)).at(-1)?.subject).toBe(
      "Your Keyfold account will not be erased",
    );
    expect(await ownRows()).toEqual(before);
    expect(await person.signIn()).toMatchObject({ userId: person.id });
  });

  test("ends wholly one way when it races the purge", async () => {
    const people = [
      await world.customer(),
      await world.customer(),
      await world.customer(),
      await world.customer(),
    ];
    const tokens = [];
    for (const person of people) {
      await addNote(person, "mine");
      tokens.push(await erase(world, person));
    }
    // The link dies as the purge falls due, so they can meet only on instances whose clocks differ.
    world.advance(30 * dayMs - 1);
    const ahead = { ...world.services, clock: { now: () => new Date(world.now.getTime() + 1) } };

    for (const [index, person] of people.entries()) {
      const [{ id: requestId }] = await world.db
        .$client`select id from keyfold.privacy_requests where user_id = ${person.id}`;
      const cancelling = outcomes([
        person.api.gdpr.cancelErasure.mutate({ token: tokens[index], response: await person.assertion() }),
      ]);
      // Each round gives the cancellation a longer start.
      for (let trip = 0; trip < index * 4; trip++) await world.db.$client`select`;
      await purgeAccount.run(ahead, { requestId, attempt: 0 });
      const [outcome] = await cancelling;

      const state = [
        (await world.db.select().from(users).where(eq(users.id, person.id)))[0]?.status,
        await notesOf(person),
      ];
      expect(state).toEqual(outcome === "ok" ? ["active", 1] : [undefined, 0]);
      expect(["ok", "invalid_token", "unknown_passkey"]).toContain(outcome);
    }
    expect(world.logs.filter(({ message }) => message === "purge failed")).toEqual([]);
  });
});

test("after 30 days, and no sooner, no column of any table holds the address, the name or the id", async () => {
  const [email, name] = ["zenobia@example.org", "Zenobia Quill"];
  const [person, other, operator] = [
    await world.customer(email, name),
    await world.customer(),
    await world.operator(),
  ];
  const sql = world.db.$client;
  await addNote(person, `By ${name}`);
  await addNote(other, "not hers");
  await exportOf(world, person);
  await world.setFlag("signup_allowlist", [email, "example.com"]);
  await sql`insert into keyfold.invitations (email, name, created_at, sent_at) values (${email}, ${name}, now(), now())`;
  await transact(world.services, { type: "operator", id: operator.id }, async (change) => {
    await audit(change, "user.reinstated", userTarget(person.id), { reason: `${name} rang from ${email}` });
    await audit(change, "user.reinstated", userTarget(other.id), {
      reason: `Mistaken for another (${email.toUpperCase()})`,
    });
    await raiseAlert(change, "possible_clone", userTarget(person.id));
  });
  await erase(world, person);
  await sealAuditLog(world.services);

  world.advance(30 * dayMs - 1);
  await world.runQueue();
  expect(await notesOf(person)).toBe(1);
  // Strangers leave traces of the address too: a decoy, a ceremony under way, and a token with its queued mail.
  const stranger = world.browser();
  await stranger.signUp(email, name);
  await stranger.api.auth.register.options.mutate({ email, displayName: name });
  await other.signIn();
  await other.api.gdpr.profile.mutate({ email });
  const holding = await tablesHolding(world, email, name, person.id);
  const expected = [
    "alerts",
    "audit_log",
    "ceremonies",
    "flags",
    "invitations",
    "mails",
    "privacy_requests",
    "tokens",
    "users",
  ];
  expect(holding).toEqual(expect.arrayContaining(expected.map((table) => `keyfold.${table}`)));

  world.advance(1);
  await world.runQueue();
  expect(await tablesHolding(world, email, name, person.id)).toEqual([]);
  expect(await dumpTables(world.db)).toMatchObject({
    "keyfold.export_chunks": [],
    "keyfold.decoy_passkeys": [],
  });
  expect(await notesOf(other)).toBe(1);
  expect(await world.auditRows({ action: "user.reinstated", targetId: other.id })).toMatchObject([
    { context: { reason: "Mistaken for another ([erased])" } },
  ]);

  const chain = await world.db.transaction((tx) => verifyChain(tx, world.services.keyring, world.now));
  expect(chain).toMatchObject({ intact: true });
  const history = await world.auditRows({ targetId: erasedUserId(world.services.keyring, person.id) });
  expect(history.map(({ action }) => action)).toEqual(
    expect.arrayContaining(["user.register", "user.erased"]),
  );
  expect(await refusal(person.signIn())).toMatchObject({ reason: "unknown_passkey", forget: true });
  expect((await world.customer(email)).id).not.toBe(person.id);
});
