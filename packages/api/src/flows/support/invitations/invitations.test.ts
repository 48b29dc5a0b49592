import { users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { beforeAll, beforeEach, expect, it } from "vitest";
import {
  dumpTables,
  hourMs,
  outcomes,
  refusal,
  untilWaiting,
  useWorld,
  whileLocked,
  withFailingAudit,
} from "../../../testing";
import { acceptInvitation, addShell } from "../../../testing/support";

const world = useWorld();
let support, api;
beforeAll(async () => void (api = (support = await world.operator("support")).api.operator.invitations));
beforeEach(() => support.signIn());

async function invited(name?: string) {
  const { id, email } = await api.create.mutate({ email: world.newAddress(), name });
  return { id, email, token: await world.tokenFor(email) };
}
const row = async (email) => (await api.list.query({ search: email })).items[0];
const accounts = (email) => world.db.$count(users, eq(users.email, email));
const whyNot = async (token) => (await refusal(acceptInvitation(world.browser(), { token }))).reason;

it("makes no account until a passkey comes, survives a failed prompt, and then signs in verified", async () => {
  const { email, token } = await invited("Ada Lovelace");
  const browser = world.browser();
  const before = await dumpTables(world.db, ["keyfold.rate_limits"]);
  expect(await browser.api.auth.invite.preview.mutate({ token })).toEqual({
    email,
    name: "Ada Lovelace",
    termsUrl: null,
  });
  expect(await dumpTables(world.db, ["keyfold.rate_limits"])).toEqual(before);

  await browser.api.auth.invite.options.mutate({ token });
  await withFailingAudit(world.db, () => refusal(acceptInvitation(browser, { token })));
  expect(await accounts(email)).toBe(0);
  expect(await row(email)).toMatchObject({ state: "pending", invitedByName: "Test support" });

  const { userId } = await acceptInvitation(browser, { token, displayName: "Ada King" });
  await browser.signIn();
  expect(await browser.api.auth.session.get.query()).toMatchObject({
    user: { id: userId, email, displayName: "Ada King" },
    restrictedUntil: null,
  });
  expect(await row(email)).toMatchObject({ state: "accepted", userId, expiresAt: null });
  expect(await whyNot(token)).toBe("invalid_token");
  expect(await refusal(api.create.mutate({ email }))).toMatchObject({ reason: "address_in_use" });
});

it("lets one of several concurrent acceptances win", async () => {
  const { token } = await invited();
  const finishes = [];
  for (const { api, authenticator } of [world.browser(), world.browser(), world.browser()]) {
    const response = authenticator.create((await api.auth.invite.options.mutate({ token })).options);
    finishes.push(() => api.auth.invite.accept.mutate({ response }));
  }
  expect((await outcomes(finishes.map((finish) => finish()))).sort()).toEqual([
    "invalid_token",
    "invalid_token",
    "ok",
  ]);
});

it("asks for terms only where they are configured, and again for a new version", async () => {
  const { token, email } = await invited();
  const browser = world.browser();
  const underTerms = (version) =>
    world.anotherInstance({ config: { terms: { url: "https://example.com/terms", version } } });
  const { preview, options } = browser.api.auth.invite;

  browser.services = await underTerms("1");
  expect(await preview.mutate({ token })).toMatchObject({ termsUrl: "https://example.com/terms" });
  expect(await refusal(options.mutate({ token, acceptTerms: false }))).toMatchObject({
    reason: "terms_required",
  });
  await options.mutate({ token, acceptTerms: true });
  expect(await preview.mutate({ token })).toMatchObject({ termsUrl: null });

  browser.services = await underTerms("2");
  expect(await refusal(options.mutate({ token }))).toMatchObject({ reason: "terms_required" });
  await acceptInvitation(browser, { token, acceptTerms: true });
  expect(await row(email)).toMatchObject({ termsVersion: "2" });
});

it("replaces the link on a resend, and ends it on a revocation, even during the prompt", async () => {
  const { id, email, token } = await invited();
  await api.resend.mutate({ id });
  expect(await whyNot(token)).toBe("invalid_token");

  const { api: own, authenticator } = world.browser();
  const { options } = await own.auth.invite.options.mutate({ token: await world.tokenFor(email) });
  await api.revoke.mutate({ id, reason: "T-3" });
  expect(
    await refusal(own.auth.invite.accept.mutate({ response: authenticator.create(options) })),
  ).toMatchObject({ reason: "invalid_token" });
  expect(await refusal(api.resend.mutate({ id }))).toMatchObject({ reason: "invitation_closed" });
  expect((await api.list.query({ state: "revoked" })).items).toMatchObject([{ id }]);

  expect(await api.create.mutate({ email })).toMatchObject({ id });
  expect(await row(email)).toMatchObject({ state: "pending" });
});

it("passes sign-up by invitation, but not closed sign-up", async () => {
  const { token, email } = await invited();
  await world.setFlag("signup", "closed");
  expect(await whyNot(token)).toBe("signup_closed");
  await world.setFlag("signup", "invite");
  await acceptInvitation(world.browser(), { token });
  await world.setFlag("signup", "open");
  expect(await accounts(email)).toBe(1);
});

it("passes closed sign-up after a ghost reset, which has deleted the account", async () => {
  const [{ email }, superadmin] = [await addShell(world), await world.operator()];
  await world.setFlag("signup", "closed");
  await superadmin.api.operator.ghost.reset.mutate({ email });
  await acceptInvitation(world.browser(), { token: await world.tokenFor(email) });
  await world.setFlag("signup", "open");
  expect(await accounts(email)).toBe(1);
});

it("takes the place of a stranger's unverified sign-up, but of no other account", async () => {
  const [first, second] = [await invited(), await invited()];
  const stranger = world.browser();
  await stranger.signUp(first.email);
  await acceptInvitation(world.browser(), first);
  expect(await refusal(stranger.signIn())).toMatchObject({ reason: "unknown_passkey" });

  const { api: own, authenticator } = world.browser();
  const { options } = await own.auth.invite.options.mutate(second);
  await addShell(world, { email: second.email });
  expect(
    await refusal(own.auth.invite.accept.mutate({ response: authenticator.create(options) })),
  ).toMatchObject({ reason: "address_in_use" });
  expect(await row(second.email)).toMatchObject({ state: "superseded" });
});

it("judges each row of a list alone, sends nothing on a dry run, and invites nobody twice", async () => {
  const [fresh, taken, pending] = [world.newAddress(), await addShell(world), await invited()];
  const people = [fresh, ` ${fresh.toUpperCase()}`, taken.email, pending.email, "nobody"].map((email) => ({
    email,
  }));
  people.push({ email: world.newAddress(), name: "a\0b" });
  const send = async (dryRun) => (await api.createMany.mutate({ people, dryRun })).results;

  expect(await send(true)).toMatchObject([
    { outcome: "invited", email: fresh },
    { outcome: "duplicate" },
    { outcome: "has_account" },
    { outcome: "already_invited" },
    { outcome: "invalid", problem: expect.stringMatching(/^email: /) },
    { outcome: "invalid", problem: "name: must not contain control characters" },
  ]);
  expect(await world.mailTo(fresh)).toEqual([]);
  const both = await Promise.all([send(false), send(false)]);
  expect(both.map(([{ outcome }]) => outcome).sort()).toEqual(["already_invited", "invited"]);
  expect(await world.mailTo(fresh)).toHaveLength(1);
});

it("sends a list without locking the accounts on it", async () => {
  const { id, email } = await addShell(world);
  await whileLocked(world, `select from keyfold.users where id = '${id}' for update`, async () => {
    const sending = api.createMany.mutate({ people: [{ email }] });
    await untilWaiting(world, 1, sending);
    expect(await Promise.race([sending, "waiting"])).toMatchObject({ results: [{ outcome: "has_account" }] });
  });
});

it("outlives its link, and mails a new one on request unless it was revoked", async () => {
  const [open, revoked] = [await invited(), await invited()];
  await api.revoke.mutate({ id: revoked.id });
  world.advance(72 * hourMs);
  expect(await whyNot(open.token)).toBe("invalid_token");
  world.advance(25 * hourMs);
  await world.runJob("prune-expired");
  await support.signIn();
  expect(await row(open.email)).toMatchObject({ state: "expired" });

  const mailed = [];
  for (const email of [open.email, revoked.email, world.newAddress()]) {
    expect(await world.browser().api.auth.invite.resend.mutate({ email })).toEqual({ ok: true });
    mailed.push((await world.mailTo(email)).length);
  }
  expect(mailed).toEqual([2, 1, 0]);
  await acceptInvitation(world.browser(), { token: await world.tokenFor(open.email) });
});
