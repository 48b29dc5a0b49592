import type { Route } from "@playwright/test";
import { checkScreen, expect, test } from "./support";
import { expectAlert, expectHeading, press } from "./support/customer-screens";

test("the button signs in, each failure has its sentence, and only this origin is returned to", async ({
  keyfold,
  customer,
}) => {
  const { page, device, api, id } = await customer();
  await page.goto("/");
  await press(page, "Account menu");
  await checkScreen(page, "account-menu");
  await page.getByRole("menuitem", { name: "Sign out" }).click();
  await expectHeading(page, "Sign in");
  await checkScreen(page, "sign-in");
  await expect(api.auth.session.get.query()).rejects.toThrow("Sign in to continue");

  await page.goto("/sign-in?next=//elsewhere.invalid/");
  await device.failPrompts();
  await press(page, "Sign in with a passkey");
  await expectAlert(page, "closed or timed out");
  await device.failPrompts(false);

  await keyfold.sql`
    insert into keyfold.lockouts (user_id, door, failures, locked_until)
    values (${id}, 'passkey', '{}', now() + interval '15 minutes')`;
  await page.keyboard.press("Enter");
  await expectAlert(page, /locked .* try again in 15 minutes/);
  await keyfold.sql`delete from keyfold.lockouts where user_id = ${id}`;

  await page.route("**/trpc/auth.login.options", (route) => route.abort(), { times: 1 });
  await page.keyboard.press("Enter");
  await expectAlert(page, "could not be reached");
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(`${keyfold.customerUrl}/account`);

  // A server route needs a page load, both when already signed in and straight after signing in.
  await page.goto("/sign-in?next=/api/auth/session", { waitUntil: "commit" });
  await expect(page.getByText(id)).toBeVisible();
  await expect(page).toHaveURL(`${keyfold.customerUrl}/api/auth/session`);
  await api.auth.logout.mutate();
  await page.goto("/sign-in?next=/api/auth/session");
  await press(page, "Sign in with a passkey");
  await expect(page.getByText(id)).toBeVisible();
  await expect(page).toHaveURL(`${keyfold.customerUrl}/api/auth/session`);
});

test("an idle autofill request renews itself, and signs in with no press", async ({ customer }) => {
  const { page, device, api } = await customer({ autofill: true });
  await api.auth.logout.mutate();
  await device.setPresence(false);
  await page.clock.install();
  await page.addInitScript(() => {
    const get = navigator.credentials.get.bind(navigator.credentials);
    navigator.credentials.get = (options) => {
      console.info(`prompt ${options?.mediation}`);
      return get(options);
    };
  });
  const nextOffer = () => page.waitForEvent("console", (message) => message.text() === "prompt conditional");

  await Promise.all([nextOffer(), page.goto("/sign-in")]);
  await expect(page.getByLabel("Email address")).toHaveAttribute("autocomplete", "username webauthn");
  await Promise.all([nextOffer(), page.clock.fastForward("03:00")]);
  await expectHeading(page, "Sign in");

  await device.setPresence(true);
  await page.clock.fastForward("03:00");
  await expectHeading(page, "Profile");
});

test("an old browser, a slow start, a wrong address, a garbled link and a server fault are each explained", async ({
  keyfold,
  newPerson,
}) => {
  const { page, context } = await newPerson();
  await page.addInitScript(() => Reflect.deleteProperty(window, "PublicKeyCredential"));
  await page.goto("/sign-in");
  await press(page, "Sign in with a passkey");
  await expectAlert(page, "This browser cannot use passkeys");

  const heldBack = new Promise<Route>(
    (resolve) => void page.route("**/trpc/app.info", resolve, { times: 1 }),
  );
  await page.goto("/account/nowhere");
  await expect(page.getByRole("status", { name: "Loading" })).toHaveCSS("opacity", "1");
  await checkScreen(page, "starting");
  await (await heldBack).continue();
  await expectHeading(page, "Page not found");
  await checkScreen(page, "not-found");
  await page.goto(`/merge/cancel#token=${"garbled".repeat(30)}`);
  await expectHeading(page, "This link no longer works");
  await checkScreen(page, "link-dead");

  await context.addCookies([{ name: "keyfold_session", value: "A".repeat(43), url: keyfold.customerUrl }]);
  await keyfold.sql`alter table keyfold.sessions rename to sessions_away`;
  try {
    await page.goto("/account");
    await expectHeading(page, "This could not be loaded");
  } finally {
    await keyfold.sql`alter table keyfold.sessions_away rename to sessions`;
  }
  const requestId = await page.getByRole("code").innerText();
  await expect
    .poll(() => keyfold.log.find((line) => line.includes("call failed") && line.includes(requestId)))
    .toBeDefined();
  await checkScreen(page, "crash");
  await press(page, "Try again");
  await expectHeading(page, "Sign in");
});
