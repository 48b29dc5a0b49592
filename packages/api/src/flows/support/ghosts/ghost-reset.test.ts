import { invitations, users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { beforeAll, beforeEach, describe, expect, it } from "vitest";
import { after, dumpTables, hourMs, minuteMs, refusal, useWorld, withFailingAudit } from "../../../testing";
import { acceptInvitation, addShell } from "../../../testing/support";
import { deleteGhost } from "./remove-ghost";

const usual = { userColumn: "user_id", label: "Rows", merge: "move", erase: "delete" } as const;
const world = useWorld({
  hostSchema: `
    create table public.orders (user_id uuid references keyfold.users on delete cascade);
    create table public.notes (user_id text);
    create table public.reminders (id serial primary key, user_id uuid references keyfold.users);
    create table public.snoozes (user_id uuid, reminder_id int references public.reminders);`,
  config: {
    terms: { url: "https://example.com/terms", version: "2030" },
    lifetimes: { invitationHours: 1 },
    tables: [
      { ...usual, table: "orders" },
      { ...usual, table: "notes" },
      { ...usual, table: "reminders", disposable: true },
      { ...usual, table: "snoozes", disposable: true },
    ],
  },
});

let root, api;
beforeAll(async () => void (api = (root = await world.operator()).api.operator));
beforeEach(() => root.signIn());

const sql = (text, ...values) => world.db.$client.unsafe(text, values);
const aged = (ms) => ({ createdAt: after(world.now, -ms) });
const everything = () => dumpTables(world.db, ["keyfold.audit_log"]);
const actions = async (targetId) => (await world.auditRows({ targetId })).map(({ action }) => action);
const listed = async () => (await api.ghost.list.query()).items.map(({ email }) => email);

async function shellWithRowIn(table) {
  const shell = await addShell(world);
  await sql(`insert into ${table} (user_id) values ($1)`, shell.id);
  return shell;
}

async function clearedCustomer(endSessions) {
  const person = await world.customer();
  await api.customers.clearPasskeys.mutate({ userId: person.id, reason: "T-1", endSessions });
  await world.db.update(users).set(aged(hourMs)).where(eq(users.id, person.id));
  return person;
}

describe("an account that is no ghost", () => {
  const needsRecovery = { reason: "not_ghost", state: "needs_recovery" };
  const closed = { reason: "not_ghost", state: "closed" };
  it.each([
    [
      "is healthy",
      () => world.customer(),
      { reason: "account_healthy", state: "healthy", credentialCount: 1 },
    ],
    [
      "has only a session",
      () => clearedCustomer(false),
      { reason: "account_healthy", state: "healthy", credentialCount: 0 },
    ],
    [
      "is 4 minutes old",
      () => addShell(world, aged(4 * minuteMs)),
      { reason: "mid_enrollment", state: "mid_enrollment", retryAfterSeconds: 61 },
    ],
    [
      "is exactly 5 minutes old",
      () => addShell(world, aged(5 * minuteMs)),
      { reason: "mid_enrollment", state: "mid_enrollment" },
    ],
    ["had its passkeys cleared", () => clearedCustomer(true), needsRecovery],
    ["has a host row under a foreign key", () => shellWithRowIn("orders"), needsRecovery],
    ["has a host row with no foreign key", () => shellWithRowIn("notes"), needsRecovery],
    ["was merged away", () => addShell(world, { status: "merged" }), closed],
    ["is being erased", () => addShell(world, { status: "erasing" }), closed],
    ["is empty, but suspended", () => addShell(world, { status: "suspended" }), closed],
  ])("is left untouched when it %s", async (_, make, expected) => {
    const { id, email } = await make();
    const before = await everything();
    expect(await api.ghost.check.query({ email })).toMatchObject({ state: expected.state, userId: id });
    expect(await refusal(api.ghost.reset.mutate({ email }))).toMatchObject({ httpStatus: 409, ...expected });
    expect((await actions(id)).slice(-2)).toEqual([
      "console.ghost_reset.initiated",
      "console.ghost_reset.failed",
    ]);
    await expect(deleteGhost(world.services, { type: "service" }, { email })).rejects.toMatchObject({
      reason: "not_ghost",
      details: { state: expected.state },
    });
    expect(await everything()).toEqual(before);
    expect(await listed()).not.toContain(email);
  });

  it("is kept when another person's row depends on one of its disposable rows", async () => {
    const { id, email } = await shellWithRowIn("reminders");
    await sql("insert into snoozes select null, id from reminders where user_id = $1", id);
    const before = await everything();
    expect(await refusal(api.ghost.reset.mutate({ email }))).toMatchObject(needsRecovery);
    expect(await everything()).toEqual(before);
  });
});

describe("resetting a ghost", () => {
  it("deletes an empty shell with its disposable rows, keeps its history, and invites the address", async () => {
    const { id, email } = await shellWithRowIn("reminders");
    await sql("insert into snoozes select user_id, id from reminders where user_id = $1", id);
    expect(await api.ghost.check.query({ email })).toMatchObject({
      state: "ghost_empty_shell",
      credentialCount: 0,
    });
    expect(await listed()).toContain(email);

    expect(await api.ghost.reset.mutate({ email: email.toUpperCase(), reason: "T-2" })).toMatchObject({
      resetAt: world.now.toISOString(),
      emailSentTo: email,
      actorId: root.id,
    });
    expect(await actions(id)).toEqual([
      "ghost.checked",
      "console.ghost_reset.initiated",
      "account.ghost_reset",
      "console.ghost_reset.completed",
    ]);
    expect(JSON.stringify(await everything())).not.toContain(id);
    expect(await listed()).not.toContain(email);

    const browser = world.browser();
    await acceptInvitation(browser, { token: await world.tokenFor(email), acceptTerms: true });
    await browser.signIn();
    expect((await browser.api.auth.session.get.query()).user.displayName).toBe("Imported Person");
  });

  it("keeps the terms accepted before a link expired, and does not ask for them again", async () => {
    const { id, email } = await api.invitations.create.mutate({ email: world.newAddress() });
    await world
      .browser()
      .api.auth.invite.options.mutate({ token: await world.tokenFor(email), acceptTerms: true });
    const terms = { version: "2030", acceptedAt: world.now.toISOString() };
    world.advance(hourMs);
    await root.signIn();
    expect(await listed()).toContain(email);
    expect(await api.ghost.check.query({ email })).toMatchObject({
      state: "ghost_no_users_row",
      userId: null,
      invited: true,
    });

    await api.ghost.reset.mutate({ email });
    const { userId } = await acceptInvitation(world.browser(), { token: await world.tokenFor(email) });
    expect(await api.customers.get.query({ userId })).toMatchObject({ terms });
    expect((await actions(id)).slice(0, 2)).toEqual(["invitation.created", "invitation.terms_accepted"]);
  });

  it("mails the same link again within 60 seconds, also for calls at once, and then replaces it", async () => {
    const { email } = await addShell(world);
    const reset = async () => (await api.ghost.reset.mutate({ email })).newTokenId;
    const ids = await Promise.all([reset(), reset(), reset()]);
    world.advance(minuteMs - 1);
    expect(new Set([...ids, await reset()]).size).toBe(1);
    const links = (await world.mailTo(email)).map(({ token }) => token);
    expect(links).toEqual(Array(4).fill(links[0]));

    world.advance(1);
    expect(await reset()).not.toBe(ids[0]);
    expect(await refusal(acceptInvitation(world.browser(), { token: links[0] }))).toMatchObject({
      reason: "invalid_token",
    });
  });

  it.each([
    "console.ghost_reset.initiated",
    "account.ghost_reset",
    "console.ghost_reset.completed",
    undefined,
  ])("changes nothing when the audit insert fails for %s", async (action) => {
    const { id, email } = await shellWithRowIn("reminders");
    const before = await everything();
    const failure = await withFailingAudit(
      world.db,
      () => refusal(api.ghost.reset.mutate({ email })),
      action,
    );
    expect(failure.httpStatus).toBe(500);
    expect(await everything()).toEqual(before);
    const began = action && !action.endsWith("initiated");
    expect(await actions(id)).toEqual(
      began ? ["console.ghost_reset.initiated", "console.ghost_reset.failed"] : [],
    );
  });

  it("is 404 for an unknown address, and while its flag is off", async () => {
    const unknown = { email: world.newAddress() };
    expect(await api.ghost.check.query(unknown)).toMatchObject({
      state: "ghost_no_users_row",
      invited: false,
    });
    expect(await refusal(api.ghost.reset.mutate(unknown))).toMatchObject({ httpStatus: 404 });

    const { email } = await addShell(world);
    await world.setFlag("ghost_reset", false);
    expect(await refusal(api.ghost.reset.mutate({ email }))).toMatchObject({ httpStatus: 404 });
    await expect(deleteGhost(world.services, { type: "service" }, { email })).rejects.toMatchObject({
      status: 404,
    });
    await world.setFlag("ghost_reset", true);
  });

  it("refuses and names a table that is not declared", async () => {
    const { email } = await addShell(world);
    await sql("create table public.strays (user_id uuid references keyfold.users on delete cascade)");
    expect(await api.ghost.check.query({ email })).toMatchObject({ undeclaredTable: "public.strays" });
    expect(await refusal(api.ghost.reset.mutate({ email }))).toMatchObject({
      reason: "undeclared_table",
      table: "public.strays",
    });
    await sql("drop table public.strays");
  });

  it("can delete a shell for another back office, and then invites nobody", async () => {
    const { id, email } = await addShell(world);
    const remove = () =>
      deleteGhost(world.services, { type: "service", id: "key" }, { email, actorAdminId: "admin-7" });
    expect([await remove(), await remove()]).toEqual([{ deletedUserId: id }, { deletedUserId: null }]);
    expect(await world.auditRows({ targetId: id })).toMatchObject([
      {
        action: "account.ghost_reset",
        actorId: "key",
        context: { actorAdminId: "admin-7", passkeysDeleted: 0, sessionsDeleted: 0 },
      },
    ]);
    const skipped = await world.auditRows({ action: "ghost.delete_skipped" });
    expect(skipped).toMatchObject([
      { actorId: "key", context: { state: "ghost_no_users_row", actorAdminId: "admin-7" } },
    ]);
    expect(JSON.stringify(skipped)).not.toContain(email);
    expect(await world.db.$count(invitations, eq(invitations.email, email))).toBe(0);
  });
});

it("pages through both kinds of ghost, newest first and each once", async () => {
  for (const hours of [2, 2, 3, 5]) {
    await addShell(world, aged(hours * hourMs));
    await world.db
      .insert(invitations)
      .values({ email: world.newAddress(), sentAt: world.now, ...aged(hours * hourMs) });
  }
  const paged = [];
  let cursor;
  do {
    const page = await api.ghost.list.query({ cursor, limit: 3 });
    paged.push(...page.items);
    cursor = page.nextCursor;
  } while (cursor);
  expect(paged).toEqual((await api.ghost.list.query()).items);
  const times = paged.map(({ createdAt }) => createdAt);
  expect(times).toEqual(times.toSorted().reverse());
  expect(paged.filter(({ state }) => state === "ghost_no_users_row").length).toBeGreaterThanOrEqual(4);
  expect((await api.overview.query()).attention).toContainEqual(
    expect.objectContaining({ kind: "ghosts", count: paged.length }),
  );
});

describe("a sign-up over an unverified one", () => {
  async function unverifiedWithRowIn(table) {
    const [stranger, email] = [world.browser(), world.newAddress()];
    const { userId } = await stranger.signUp(email);
    await sql(`insert into ${table} (user_id) values ($1)`, userId);
    await world.runQueue();
    await world.browser().signUp(email);
    return {
      stranger,
      email,
      userId,
      rows: await sql(`select from ${table} where user_id::text = $1`, userId),
    };
  }

  it.each(["orders", "notes"])(
    "keeps rows in %s, and lets the address's owner claim the account",
    async (table) => {
      const { stranger, email, userId, rows } = await unverifiedWithRowIn(table);
      expect(rows).toHaveLength(1);
      expect(await world.browser().recover(await world.tokenFor(email))).toMatchObject({ userId });
      expect(await refusal(stranger.signIn())).toMatchObject({ reason: "unknown_passkey" });
    },
  );

  it("clears disposable rows out of its way", async () => {
    const { userId, rows } = await unverifiedWithRowIn("reminders");
    expect([rows.length, await world.db.$count(users, eq(users.id, userId))]).toEqual([0, 0]);
  });
});
