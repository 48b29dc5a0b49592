import { randomUUID } from "node:crypto";
import { describe, expect, it } from "vitest";
import { minuteMs, useWorld } from "../../../testing";
import { expectRefusal, quickCustomer } from "../../../testing/sign-in";

const world = useWorld({ config: { terms: { url: "https://example.com/terms", version: "v2" } } });
const wasUsed = async (watchId: string) =>
  (await world.browser().api.auth.link.wasUsed.query({ watchId })).wasUsed;

async function attested(email: string, acceptTerms?: boolean) {
  const browser = world.browser();
  const { register } = browser.api.auth;
  const { options } = await register.options.mutate({ email, displayName: "Ada", acceptTerms });
  return { browser, verify: register.verify.mutate, response: browser.authenticator.create(options) };
}

it.each([true, undefined])(
  "records the terms only for a sign-up that accepted them: %s",
  async (accepted) => {
    const { verify, response } = await attested(world.newAddress(), accepted);
    const { userId } = await verify({ response });
    const { terms } = await (await world.operator("support")).api.operator.customers.get.query({ userId });
    expect(terms).toEqual(accepted ? { version: "v2", acceptedAt: world.now.toISOString() } : null);
  },
);

describe("an idempotent sign-up", () => {
  it.each(["free", "taken"])("answers its repeats alike at a %s address, and emails once", async (kind) => {
    const email = kind === "free" ? world.newAddress() : (await quickCustomer(world)).email;
    const before = (await world.mailTo(email)).length;
    const { verify, response } = await attested(email);
    const [one, other] = await Promise.all([0, 1].map(() => verify({ response, idempotent: true })));
    expect(other).toEqual(one);
    expect(await world.mailTo(email)).toHaveLength(before + 1);

    await expectRefusal(verify({ response }), "invalid_challenge");
    world.advance(15 * minuteMs);
    await expectRefusal(verify({ response, idempotent: true }), "invalid_challenge");
  });
});

describe("a watched link", () => {
  it("of a sign-up reads as used once the address is verified", async () => {
    const email = world.newAddress();
    const { browser, verify, response } = await attested(email);
    const { userId } = await verify({ response });
    expect(await wasUsed(userId)).toBe(false);
    await browser.api.auth.email.verify.mutate({ token: await world.tokenFor(email) });
    expect(await wasUsed(userId)).toBe(true);
  });

  it("tells a stranger nothing when the owner uses a link of their own", async () => {
    const { email } = await quickCustomer(world);
    const [strangers, owners, browser] = [randomUUID(), randomUUID(), world.browser()];
    await browser.api.auth.recovery.start.mutate({ email, watchId: strangers });
    await world.runQueue();
    await browser.api.auth.recovery.start.mutate({ email, watchId: owners });
    await browser.recover(await world.tokenFor(email));
    expect([await wasUsed(strangers), await wasUsed(owners)]).toEqual([false, true]);
  });
});
