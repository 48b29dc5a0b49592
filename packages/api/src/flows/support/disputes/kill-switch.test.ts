import { expect, it } from "vitest";
import { dayMs, hourMs } from "../../../base/durations";
import { Browser, useWorld } from "../../../testing";
import { erase } from "../../../testing/privacy";
import { expectRefusal, quickCustomer } from "../../../testing/sign-in";
import { accountRow, judge, reason, recoverByEmail, takeOverByCookie, undo } from "../../../testing/takeover";

const world = useWorld();

async function runJobs(services = world.services): Promise<void> {
  for (const job of ["prune-expired", "apply-retention", "finish-recoveries"])
    await world.runJob(job, services);
  await world.runQueue(services);
}

const switches = {
  async flag(days: number) {
    const root = await world.operator();
    await root.api.operator.flags.set.mutate({ name: "auth_disabled", value: true });
    world.advance(days * dayMs);
    await runJobs();
    await root.signIn();
    await root.api.operator.flags.reset.mutate({ name: "auth_disabled" });
  },
  async setting(days: number) {
    const disabled = await world.anotherInstance({ site: { authDisabled: true } });
    world.advance(days * dayMs);
    await runJobs(disabled);
    await world.anotherInstance();
  },
};

it.each(["flag", "setting"] as const)(
  "the %s pauses the hold, undo, dormancy and erasure clocks for as long as it is on",
  async (way) => {
    const [held, moved, late, erasing, repentant] = await Promise.all(
      Array.from({ length: 5 }, () => quickCustomer(world)),
    );
    await held.api.auth.recovery.setHold.mutate({ enabled: true });
    const newcomer = await recoverByEmail(world, held.email);
    const [thief, lateThief] = [await takeOverByCookie(world, moved), await takeOverByCookie(world, late)];
    const [, cancelToken] = [await erase(world, erasing), await erase(world, repentant)];
    world.advance(dayMs);
    await switches[way](40);

    let elapsed = dayMs;
    async function until(ms: number): Promise<void> {
      world.advance(ms - elapsed);
      elapsed = ms;
      await runJobs();
    }
    await until(72 * hourMs - 1);
    await expectRefusal(newcomer.signIn(), "recovery_pending");
    await until(72 * hourMs);
    await newcomer.signIn();
    await until(7 * dayMs - 1);
    await undo(moved, thief.undoToken);
    await until(7 * dayMs);
    await expectRefusal(undo(late, lateThief.undoToken), "invalid_token");
    await until(14 * dayMs - 1);
    await expectRefusal(late.signIn(), "unknown_passkey", { disputable: true });
    await until(14 * dayMs);
    await expectRefusal(late.signIn(), "unknown_passkey", { forget: true });
    await until(30 * dayMs - 1);
    await repentant.api.gdpr.cancelErasure.mutate({
      token: cancelToken,
      response: await repentant.assertion(),
    });
    expect(await accountRow(world, erasing)).toMatchObject({ status: "erasing" });
    await until(30 * dayMs);
    expect(await accountRow(world, erasing)).toBeUndefined();
  },
);

it("lets an erasure be cancelled while it is on, even past the purge's first date, and signs nobody in", async () => {
  const person = await quickCustomer(world);
  const token = await erase(world, person);
  const browser = new Browser(await world.anotherInstance({ site: { authDisabled: true } }), "customer");
  world.advance(45 * dayMs);
  const { options } = await browser.api.gdpr.cancelErasureOptions.mutate();
  await expectRefusal(
    browser.api.auth.login.verify.mutate({ response: person.authenticator.get(options) }),
    "auth_disabled",
  );
  await browser.api.gdpr.cancelErasure.mutate({ token, response: person.authenticator.get(options) });
  expect(await accountRow(world, person)).toMatchObject({ status: "active" });
  await world.runJob("watch-kill-switch");
});

it("gives a period that began during the pause only the time that it lost", async () => {
  const person = await quickCustomer(world);
  await world.setFlag("auth_disabled", true);
  world.advance(10 * dayMs);
  await (await judge(world)).customers.clearPasskeys.mutate({ userId: person.id, reason });
  world.advance(dayMs);
  await world.setFlag("auth_disabled", false);
  world.advance(14 * dayMs - 1);
  await expectRefusal(person.signIn(), "unknown_passkey", { disputable: true });
  world.advance(1);
  await expectRefusal(person.signIn(), "unknown_passkey", { forget: true });
});

it("delays no purge for plain downtime", async () => {
  const person = await quickCustomer(world);
  await erase(world, person);
  world.advance(30 * dayMs);
  await world.runQueue(await world.anotherInstance());
  expect(await accountRow(world, person)).toBeUndefined();
});
