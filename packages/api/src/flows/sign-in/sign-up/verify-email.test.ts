import { expect, it } from "vitest";
import { outcomes, useWorld } from "../../../testing";
import { copyCookies, expectRefusal, oneWinner, quickCustomer } from "../../../testing/sign-in";

const world = useWorld();

async function signedUp() {
  const [browser, email] = [world.browser(), world.newAddress()];
  const { userId } = await browser.signUp(email);
  return { browser, email, userId, token: await world.tokenFor(email) };
}

it("verifies with the link and the sign-up's cookie, and signs nobody in", async () => {
  const { browser, token, userId } = await signedUp();
  await browser.api.auth.email.verify.mutate({ token });
  expect(browser.cookies.size).toBe(0);
  expect(await browser.signIn()).toEqual({ userId, role: "user" });
});

it("verifies in another browser with the link and the new passkey, and signs nobody in", async () => {
  const { browser, token, userId } = await signedUp();
  const other = world.otherBrowserOf(browser);
  await other.api.auth.email.verify.mutate({ token, response: await other.assertion() });
  expect(other.cookies.size).toBe(0);
  expect(await other.signIn()).toMatchObject({ userId });
});

it("does not let the owner's click activate a stranger's passkey", async () => {
  const { browser: stranger, token } = await signedUp();
  // The owner holds a passkey and a sign-up cookie, but for another account.
  const owner = await quickCustomer(world);
  const { verify } = owner.api.auth.email;
  expect(owner.cookies.has("keyfold_signup")).toBe(true);

  await expectRefusal(world.browser().api.auth.email.verify.mutate({ token }), "passkey_proof_required");
  await expectRefusal(verify.mutate({ token }), "passkey_proof_required");
  await expectRefusal(verify.mutate({ token, response: await owner.assertion() }), "wrong_account");
  await expectRefusal(stranger.signIn(), "email_not_verified");
});

it("keeps the link through a failed passkey prompt", async () => {
  const { browser, token } = await signedUp();
  const other = world.otherBrowserOf(browser);
  const { verify } = other.api.auth.email;
  const forged = await other.assertion({ badSignature: true });
  await expectRefusal(verify.mutate({ token, response: forged }), "passkey_rejected");
  expect(await verify.mutate({ token, response: await other.assertion() })).toEqual({ ok: true });
});

it("takes the cookie only from the app's own pages", async () => {
  const { browser, token } = await signedUp();
  browser.headers.origin = undefined;
  await expectRefusal(browser.api.auth.email.verify.mutate({ token }), "origin_not_allowed");
});

it("lets exactly one of several concurrent uses of a link win", async () => {
  const { browser, token, userId } = await signedUp();
  const tabs = Array.from({ length: 6 }, () => copyCookies(world, browser));
  const ended = await outcomes(tabs.map((tab) => tab.api.auth.email.verify.mutate({ token })));
  expect(ended.sort()).toEqual(oneWinner(6, "invalid_token"));
  expect(await world.auditRows({ action: "user.email_verified", targetId: userId })).toHaveLength(1);
});

it("answers a resend alike for any address, and mails only an unverified one", async () => {
  const addresses = [(await signedUp()).email, (await quickCustomer(world)).email, world.newAddress()];
  for (const email of addresses)
    expect(await world.browser().api.auth.email.resend.mutate({ email })).toEqual({ ok: true });
  await world.runQueue();
  const counts = addresses.map((email) => world.mailServer.received.filter(({ to }) => to === email).length);
  expect(counts).toEqual([2, 0, 0]);
});
