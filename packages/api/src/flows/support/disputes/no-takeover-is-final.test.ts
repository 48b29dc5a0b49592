import fc from "fast-check";
import { expect, it } from "vitest";
import { dayMs, hourMs } from "../../../base/durations";
import { passkeyReference } from "../../../identity/passkeys/passkey-reference";
import { type Browser, outcomes, type Person, useWorld } from "../../../testing";
import { copyCookies, quickCustomer } from "../../../testing/sign-in";
import { enrolByCode, failSignIn } from "../../../testing/support";
import {
  accountRow,
  changeEmail,
  dispute,
  judge,
  linkIn,
  reason,
  recoverByEmail,
  resolve,
  undo,
} from "../../../testing/takeover";

const many = { calls: 100_000 };
const world = useWorld({
  config: { limits: { perClient: many, perAddress: many, perAddressAndClient: many } },
});

const outcomeOf = async (call: Promise<unknown>) => (await outcomes([call]))[0];
const succeeds = async (call: Promise<unknown>) => (await outcomeOf(call)) === "ok";

/** One account, with the model of what it should be beside it. */
class Game {
  email: string;
  passkeys: string[];
  status = "active";
  pending?: { id: string; replaces: boolean; dueAt: number };
  /** The shortest period is the undo link's, so the owner acts within that. */
  hoursLeft = 7 * 24 - 1;
  readonly mailboxes: string[] = [];
  readonly disputes: string[] = [];

  constructor(
    readonly owner: Person,
    readonly party: Browser,
    public hasHold: boolean,
  ) {
    this.email = owner.email;
    this.passkeys = owner.authenticator.passkeys.map(({ id }) => id);
  }

  enrolled(replaces: boolean) {
    const { id } = this.party.authenticator.passkey;
    if (this.hasHold) this.pending = { id, replaces, dueAt: world.now.getTime() + 72 * hourMs };
    else this.passkeys = [...(replaces ? [] : this.passkeys), id];
  }

  /** With the newest of its passkeys that works. A party without one has only its cookie. */
  async signPartyIn() {
    const passkey = this.party.authenticator.passkeys.findLast(({ id }) => this.passkeys.includes(id));
    if (passkey) await outcomeOf(this.party.signIn({ passkey }));
  }

  async expectToMatch() {
    const rows = await world.db.$client<
      { id: string }[]
    >`select id from keyfold.passkeys where user_id = ${this.owner.id}`;
    expect({ ...(await accountRow(world, this.owner)), passkeys: rows.map(({ id }) => id).sort() }).toEqual({
      email: this.email,
      status: this.status,
      passkeys: this.passkeys.toSorted(),
    });
  }
}

const pick = <Item>(items: Item[], choice: number): Item | undefined => items[choice % items.length];

/** Each is tried whether or not it can work. If it does, the model follows. */
const moves: Record<string, (game: Game, choice: number) => Promise<unknown>> = {
  async recover(game) {
    if (game.status !== "active" || !game.mailboxes.includes(game.email)) return;
    const expected = game.pending ? "recovery_pending" : "ok";
    expect(await outcomeOf(recoverByEmail(world, game.email, game.party))).toBe(expected);
    if (!game.pending) game.enrolled(true);
  },
  async addPasskey({ party, passkeys }) {
    if (await succeeds(party.addPasskey())) passkeys.push(party.authenticator.passkey.id);
  },
  async removePasskey(game, choice) {
    const id = pick(game.passkeys, choice) ?? "";
    if (await succeeds(game.party.api.auth.credentials.remove.mutate({ id })))
      game.passkeys = game.passkeys.filter((other) => other !== id);
  },
  async removeOwners(game) {
    for (const { id } of game.owner.authenticator.passkeys)
      if (game.passkeys.includes(id)) await moves.removePasskey(game, game.passkeys.indexOf(id));
  },
  async changeEmail(game) {
    const email = world.newAddress();
    if (!(await succeeds(changeEmail(world, game.party, email)))) return;
    game.mailboxes.push(email);
    Object.assign(game, { email, pending: undefined });
  },
  async undo(game, choice) {
    const [email, passkey] = [pick(game.mailboxes, choice), pick(game.party.authenticator.passkeys, choice)];
    const token = email && (await linkIn(world, email, "undo-email").catch(() => undefined));
    if (token && passkey && (await succeeds(undo(game.party, token, passkey))))
      Object.assign(game, { email, passkeys: [passkey.id], status: "active", pending: undefined });
  },
  async dispute(game, choice) {
    const passkey = pick(game.party.authenticator.passkeys, choice);
    const disputing = passkey && dispute(game.party, passkey);
    if (!disputing || !(await succeeds(disputing))) return;
    game.disputes.push(await disputing);
    Object.assign(game, { status: game.status === "erasing" ? "erasing" : "suspended", pending: undefined });
  },
  async erase(game) {
    if (await succeeds(game.party.api.gdpr.erase.mutate()))
      Object.assign(game, { status: "erasing", pending: undefined });
  },
  async flipHold(game) {
    if (await succeeds(game.party.api.auth.recovery.setHold.mutate({ enabled: !game.hasHold })))
      game.hasHold = !game.hasHold;
  },
  ownerSignsInUnaware: ({ owner }) => outcomeOf(world.otherBrowserOf(owner).signIn()),
  async wait(game) {
    const hours = Math.min(73, game.hoursLeft);
    game.hoursLeft -= hours;
    await world.runQueue();
    world.advance(hours * hourMs);
    await world.runQueue();
    const { pending } = game;
    if (!pending || pending.dueAt > world.now.getTime()) return;
    Object.assign(game, {
      passkeys: [...(pending.replaces ? [] : game.passkeys), pending.id],
      pending: undefined,
    });
  },
};

const waysBack = new Set<string>();

/** Support asks the owner which passkeys are theirs. */
async function disputeAndRestore({ owner }: Game) {
  const disputeId = await dispute(owner);
  const own = owner.authenticator.passkeys.map(({ id }) => passkeyReference(world.services.keyring, id));
  const { stakes } = await (await judge(world)).disputes.get.query({ disputeId });
  const foreign = stakes?.passkeys.filter(
    ({ reference, atSignIn }) => atSignIn === "held" && !own.includes(reference),
  );
  await resolve(world, disputeId, "restore", { revokePasskeys: foreign?.map(({ reference }) => reference) });
  waysBack.add("dispute");
}

/** The owner has their passkeys, their own mailbox, and an admin who believes them. */
async function takeBack(game: Game) {
  const { owner } = game;
  const { auth, gdpr } = owner.api;
  if (!game.passkeys.includes(owner.authenticator.passkey.id)) await disputeAndRestore(game);
  else
    for (const disputeId of game.disputes)
      await resolve(world, disputeId, "uphold").then(() => waysBack.add("uphold"));

  if ((await accountRow(world, owner))?.email !== owner.email) {
    await undo(owner, await linkIn(world, owner.email, "undo-email"));
    waysBack.add("undo");
  }
  if ((await accountRow(world, owner))?.status === "erasing") {
    const token = await linkIn(world, owner.email, "cancel-erasure");
    await gdpr.cancelErasure.mutate({ token, response: await owner.assertion() });
    waysBack.add("cancel erasure");
  }
  await owner.signIn();
  if (await succeeds(auth.recovery.cancel.mutate())) waysBack.add("cancel recovery");
  for (const { id } of await auth.credentials.list.query())
    if (!owner.authenticator.passkeys.some((own) => own.id === id))
      await auth.credentials.remove.mutate({ id });
  await auth.sessions.revokeOthers.mutate();
}

const scenario = fc.record({
  partyHas: fc.constantFrom("mailbox", "cookie", "code"),
  hasTwoPasskeys: fc.boolean(),
  isOld: fc.boolean(),
  hasHold: fc.constantFrom(false, false, true),
  steps: fc.array(fc.tuple(fc.constantFrom(...Object.keys(moves)), fc.nat(5)), {
    minLength: 2,
    maxLength: 12,
    size: "max",
  }),
});

/** Rare by chance: the party freezes the account with a passkey of its own, while the owner's still works. */
const selfDispute = {
  ...{ partyHas: "cookie", hasTwoPasskeys: false, isOld: false, hasHold: false },
  steps: [
    ["addPasskey", 0],
    ["addPasskey", 0],
    ["removePasskey", 1],
    ["changeEmail", 0],
    ["dispute", 0],
  ],
};

it("gives the owner the account back, whatever a party with the mailbox, a fresh cookie or a code does in time", async () => {
  const property = fc.asyncProperty(scenario, async ({ partyHas, hasTwoPasskeys, isOld, hasHold, steps }) => {
    const owner = await quickCustomer(world);
    if (hasTwoPasskeys) await owner.addPasskey();
    await owner.api.auth.recovery.setHold.mutate({ enabled: hasHold });
    if (isOld) world.advance(20 * dayMs);
    await owner.signIn();

    const party = partyHas === "cookie" ? copyCookies(world, owner) : world.browser();
    const game = new Game(owner, party, hasHold);
    if (partyHas === "mailbox") {
      game.mailboxes.push(owner.email);
      await moves.recover(game, 0);
    }
    if (partyHas === "code") {
      const admin = await world.operator("admin");
      const { code } = await admin.api.operator.customers.resetAccess.mutate({ userId: owner.id, reason });
      await enrolByCode(party, owner.email, code);
      game.enrolled(false);
    }
    for (const [name, choice] of steps) {
      await game.signPartyIn();
      await moves[name](game, choice);
      await game.expectToMatch();
    }
    // The owner turns to a passkey that still works, if there is one.
    const works = ({ id }: { id: string }) => Number(game.passkeys.includes(id));
    owner.authenticator.passkeys.sort((one, other) => works(one) - works(other));
    // A lock ends by itself, so it matters only to what has a deadline.
    if (game.pending || game.email !== owner.email) await failSignIn(owner, 5);

    await takeBack(game);
    expect(await owner.api.auth.session.get.query()).toMatchObject({
      user: { id: owner.id, email: owner.email },
    });
    const tries = party.authenticator.passkeys.map((passkey) => party.signIn({ passkey }));
    expect(await outcomes([party.api.auth.session.get.query(), ...tries])).not.toContain("ok");
  });
  await fc.assert(property, {
    seed: 20300107,
    numRuns: 31,
    examples: [[selfDispute]],
    unbiased: true,
    endOnFailure: true,
  });
  expect([...waysBack].sort()).toEqual(["cancel erasure", "cancel recovery", "dispute", "undo", "uphold"]);
}, 180_000);
