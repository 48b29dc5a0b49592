import { expect } from "vitest";
import { type Browser, outcomes } from "./browser";
import { copyCookies } from "./sign-in";
import type { Person, World } from "./world";

type Passkey = Browser["authenticator"]["passkey"];

export const reason = "Ticket 7";

/** A stranger's browser creates a passkey with a link from this mailbox. */
export async function recoverByEmail(world: World, email: string, browser = world.browser()) {
  await browser.api.auth.recovery.start.mutate({ email });
  return Object.assign(browser, { recovery: await browser.recover(await linkIn(world, email, "recover")) });
}

/** The token of the newest link to this page that an address was sent. */
export async function linkIn(world: World, email: string, page: string): Promise<string> {
  const token = (await world.mailTo(email)).findLast(({ text }) => text.includes(`/${page}#token=`))?.token;
  if (!token) throw new Error(`No link to /${page} was sent to ${email}`);
  return token;
}

/** Moves the browser's account to a new address, and returns that. */
export async function changeEmail(
  world: World,
  browser: Browser,
  email = world.newAddress(),
): Promise<string> {
  await browser.api.gdpr.profile.mutate({ email });
  await browser.api.auth.email.verify.mutate({ token: await linkIn(world, email, "verify-email") });
  return email;
}

/** Someone with a copy of the owner's fresh cookie changes the address, recovers there, and signs in. */
export async function takeOverByCookie(world: World, owner: Person) {
  const thief = copyCookies(world, owner);
  const email = await changeEmail(world, thief);
  await (await recoverByEmail(world, email, thief)).signIn();
  return Object.assign(thief, { email, undoToken: await linkIn(world, owner.email, "undo-email") });
}

export async function dispute(browser: Browser, passkey?: Passkey): Promise<string> {
  const response = await browser.assertion({ passkey });
  return (await browser.api.auth.recovery.dispute.mutate({ response })).disputeId;
}

export async function undo(browser: Browser, token: string, passkey?: Passkey) {
  return browser.api.auth.email.undo.mutate({ token, response: await browser.assertion({ passkey }) });
}

const judges = new WeakMap<World, Promise<Person>>();

/** An admin who does nothing but resolve disputes, freshly signed in. */
export async function judge(world: World): Promise<Person["api"]["operator"]> {
  if (!judges.has(world)) judges.set(world, world.operator("admin"));
  const admin = (await judges.get(world)) as Person;
  await admin.signIn();
  return admin.api.operator;
}

export async function resolve(
  world: World,
  disputeId: string,
  outcome: "restore" | "uphold",
  exceptions = {},
) {
  return (await judge(world)).disputes.resolve.mutate({ disputeId, outcome, reason, ...exceptions });
}

export async function accountRow(world: World, { id }: { id: string }) {
  const [row] = await world.db.$client<{ email: string; status: string }[]>`
    select email, status from keyfold.users where id = ${id}`;
  return row;
}

/** The owner signs in with this passkey, at their own address, and is not restricted. */
export async function expectOwnerBack(owner: Person, passkey?: Passkey): Promise<void> {
  await owner.signIn({ passkey });
  expect(await owner.api.auth.session.get.query()).toMatchObject({
    user: { id: owner.id, email: owner.email },
    restrictedUntil: null,
  });
}

/** The other party's cookie and passkeys open nothing, and no link or pending recovery is left that could. */
export async function expectShutOut(world: World, owner: Person, other: Browser): Promise<void> {
  const tries = other.authenticator.passkeys.map((passkey) => other.signIn({ passkey }));
  expect(await outcomes([other.api.auth.session.get.query(), ...tries])).toEqual([
    "unauthenticated",
    ...tries.map(() => "unknown_passkey"),
  ]);
  const left = await world.db.$client`
    select purpose from keyfold.tokens where user_id = ${owner.id} and consumed_at is null and revoked_at is null
      and expires_at > ${world.now.toISOString()}
    union all select 'pending recovery' from keyfold.pending_recoveries where user_id = ${owner.id}`;
  expect([...left]).toEqual([]);
}

export async function subjectsTo(world: World, email: string): Promise<string> {
  return (await world.mailTo(email)).map(({ subject }) => subject).join("\n");
}
