import { describe, expect, it } from "vitest";
import { hourMs, minuteMs } from "../../../base/durations";
import { outcomes, type Person, useWorld } from "../../../testing";
import { overlap } from "../../../testing/races";
import { expectRefusal, quickCustomer } from "../../../testing/sign-in";
import { enrolByCode, failSignIn } from "../../../testing/support";
import {
  changeEmail,
  expectOwnerBack,
  judge,
  linkIn,
  reason,
  recoverByEmail,
  subjectsTo,
} from "../../../testing/takeover";

const world = useWorld({ config: { recovery: { holdHours: 24 } } });
const inHours = (hours: number) => new Date(world.now.getTime() + hours * hourMs).toISOString();
const recoveredRows = ({ id }: Person) => world.auditRows({ action: "user.credentials_reset", targetId: id });

async function issueCode({ id }: Person): Promise<string> {
  return (await (await judge(world)).customers.resetAccess.mutate({ userId: id, reason })).code;
}

async function pending() {
  const owner = await quickCustomer(world);
  return { owner, other: await recoverByEmail(world, owner.email) };
}

describe("a recovery by link", () => {
  it("changes nothing until the millisecond that it is due, and then replaces the passkeys", async () => {
    const { owner, other } = await pending();
    const [pendingUntil, restrictedUntil] = [inHours(24), inHours(24 + 72)];
    expect(other.recovery).toMatchObject({ pendingUntil, restrictedUntil });
    expect(await subjectsTo(world, owner.email)).toContain("Someone is recovering");
    expect((await owner.api.auth.recovery.status.query()).pending).toMatchObject({
      pendingUntil,
      method: "link",
    });
    await expectRefusal(other.signIn({ badSignature: true }), "unknown_passkey", { forget: false });

    world.advance(24 * hourMs - 1);
    await world.runJob("finish-recoveries");
    await expectRefusal(other.signIn(), "recovery_pending", { until: pendingUntil });
    await expectOwnerBack(owner);
    expect(await recoveredRows(owner)).toEqual([]);

    // No job has run: the sign-in itself finishes the recovery.
    world.advance(1);
    await expectRefusal(owner.api.auth.recovery.cancel.mutate(), "no_pending_recovery");
    await other.signIn();
    expect(await other.api.auth.session.get.query()).toMatchObject({ restrictedUntil });
    await expectRefusal(owner.api.auth.session.get.query(), "unauthenticated");
    await expectRefusal(owner.signIn(), "unknown_passkey", { disputable: true });
    await world.runQueue();
    expect(await recoveredRows(owner)).toHaveLength(1);
  });

  it("is cancelled after a step-up, and its passkey is never dormant", async () => {
    const { owner, other } = await pending();
    world.advance(6 * minuteMs);
    await expectRefusal(other.api.auth.recovery.cancel.mutate(), "unauthenticated");
    await expectRefusal(
      other.api.auth.recovery.cancel.mutate({ response: await other.assertion() }),
      "recovery_pending",
    );
    await expectRefusal(owner.api.auth.recovery.cancel.mutate(), "step_up_required");
    await owner.stepUp();
    await owner.api.auth.recovery.cancel.mutate();
    world.advance(24 * hourMs);
    await world.runQueue();
    await expectRefusal(other.signIn(), "unknown_passkey", { forget: true });
    await expectOwnerBack(owner);
  });

  it.each(["a sign-in", "a step-up", "an assertion alone"])(
    "is cancelled through a lockout, with %s",
    async (way) => {
      const { owner } = await pending();
      world.advance(6 * minuteMs);
      await failSignIn(owner, 5);
      await expectRefusal(owner.signIn({ badSignature: true }), "locked_out");
      if (way === "a sign-in") await owner.signIn();
      if (way === "a step-up") await owner.stepUp();
      if (way === "an assertion alone")
        await world.browser().api.auth.recovery.cancel.mutate({ response: await owner.assertion() });
      else await owner.api.auth.recovery.cancel.mutate();
      await expectRefusal(owner.signIn(), "locked_out");
    },
  );

  it("is neither replaced nor delayed by a second one, even one that had begun already", async () => {
    const [owner, second] = [await quickCustomer(world), world.browser()];
    const { options } = await second.api.auth.recovery.options.mutate({
      email: owner.email,
      code: await issueCode(owner),
    });
    const first = await recoverByEmail(world, owner.email);
    const response = second.authenticator.create(options);
    await expectRefusal(second.api.auth.recovery.complete.mutate({ response }), "recovery_pending");
    world.advance(hourMs);
    await expectRefusal(recoverByEmail(world, owner.email), "recovery_pending", {
      until: first.recovery.pendingUntil,
    });
    world.advance(23 * hourMs);
    await first.signIn();
  });

  it.each(["suspension", "erasure", "change of address", "clearing of passkeys"])(
    "does not outlive a %s",
    async (event) => {
      const { owner, other } = await pending();
      const [{ customers }, on] = [await judge(world), { userId: owner.id, reason }];
      if (event === "suspension")
        await customers.suspend.mutate(on).then(() => customers.reinstate.mutate(on));
      if (event === "erasure") await owner.api.gdpr.erase.mutate();
      if (event === "change of address") await changeEmail(world, owner);
      if (event === "clearing of passkeys") await customers.clearPasskeys.mutate(on);
      await expectRefusal(other.signIn(), "unknown_passkey", { forget: true });
    },
  );

  it("does not wait on an account with no passkey", async () => {
    const owner = await quickCustomer(world);
    await (await judge(world)).customers.clearPasskeys.mutate({ userId: owner.id, reason });
    const other = await recoverByEmail(world, owner.email);
    expect(other.recovery).not.toHaveProperty("pendingUntil");
    await other.signIn();
  });
});

describe("support's code", () => {
  it("waits when it comes alone, and only adds a passkey", async () => {
    const [owner, other] = [await quickCustomer(world), world.browser()];
    expect(await enrolByCode(other, owner.email, await issueCode(owner))).toMatchObject({
      pendingUntil: inHours(24),
    });
    await expectRefusal(other.signIn(), "recovery_pending");
    world.advance(24 * hourMs);
    await world.runQueue();
    expect(await outcomes([owner.signIn(), other.signIn()])).toEqual(["ok", "ok"]);
  });

  it("does not wait together with the account's own link, and replaces every passkey, a pending one too", async () => {
    const [{ owner, other }, stranger, browser] = [
      await pending(),
      await quickCustomer(world),
      world.browser(),
    ];
    const { email } = owner;
    const [code, strangersCode] = [await issueCode(owner), await issueCode(stranger)];
    await browser.api.auth.recovery.start.mutate({ email });
    const token = await linkIn(world, email, "recover");
    const { options: begin, complete } = browser.api.auth.recovery;
    await expectRefusal(begin.mutate({ token, email: stranger.email, code: strangersCode }), "invalid_code");
    await expectRefusal(begin.mutate({ token, email, code: strangersCode }), "invalid_code");

    const { options } = await begin.mutate({ token, email, code });
    expect(await complete.mutate({ response: browser.authenticator.create(options) })).not.toHaveProperty(
      "pendingUntil",
    );
    expect(
      await outcomes([browser.signIn(), owner.signIn(), other.signIn(), begin.mutate({ email, code })]),
    ).toEqual(["ok", "unknown_passkey", "unknown_passkey", "invalid_code"]);
  });
});

describe("an account's own waiting period", () => {
  it("needs a step-up either way, never goes below the setting, and never shortens a pending recovery", async () => {
    const owner = await quickCustomer(world);
    const { setHold, status } = owner.api.auth.recovery;
    world.advance(6 * minuteMs);
    for (const enabled of [true, false]) await expectRefusal(setHold.mutate({ enabled }), "step_up_required");
    await owner.stepUp();
    expect(await setHold.mutate({ enabled: true })).toMatchObject({ enabled: true, hours: 72 });
    const { recovery } = await recoverByEmail(world, owner.email);
    expect(recovery.pendingUntil).toBe(inHours(72));
    expect(await setHold.mutate({ enabled: false })).toMatchObject({ enabled: false, hours: 24 });
    expect((await status.query()).pending?.pendingUntil).toBe(inHours(72));
    expect(await subjectsTo(world, owner.email)).toContain("was turned off");

    owner.services = await world.anotherInstance({ config: { recovery: { holdHours: 100 } } });
    expect(await setHold.mutate({ enabled: true })).toMatchObject({ hours: 100 });
  });
});

it.each(["cancel", "activation"])(
  "a race of cancel against activation ends wholly one way: %s first",
  async (first) => {
    const { owner, other } = await pending();
    world.advance(24 * hourMs - 1);
    await owner.signIn();
    await world.runQueue();
    // This worker's clock is a millisecond ahead, so that both calls are in time.
    const worker = { ...world.services, clock: { now: () => new Date(world.now.getTime() + 1) } };
    const calls = [
      () => owner.api.auth.recovery.cancel.mutate(),
      () => world.runJob("finish-recoveries", worker),
    ];
    const results = await overlap(world, first === "cancel" ? calls : calls.toReversed());
    world.advance(1);
    expect([...results, ...(await outcomes([owner.signIn(), other.signIn()]))]).toEqual(
      first === "cancel"
        ? ["ok", "ok", "ok", "unknown_passkey"]
        : ["ok", "unauthenticated", "unknown_passkey", "ok"],
    );
  },
);
