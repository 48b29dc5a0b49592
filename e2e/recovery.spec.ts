import { checkScreen, expect, newAddress, test } from "./support";
import { expectAlert, expectFocusOnHeading, expectHeading } from "./support/customer-screens";
import { activate, typeInto } from "./support/keyboard";

test("by keyboard alone, a person signs up, adds a passkey, loses their devices and recovers", async ({
  keyfold,
  newPerson,
}) => {
  const { page, device } = await newPerson();
  const email = newAddress("ada");

  await test.step("sign up, verify and sign in", async () => {
    await page.goto("/");
    await activate(page, "link", "Create an account");
    await typeInto(page, "Name", "Ada");
    await typeInto(page, "Email address", email);
    await page.keyboard.press("Enter");
    await expectFocusOnHeading(page, "Check your email");
    await page.goto((await keyfold.mail.next(email)).link);
    await activate(page, "button", "Verify email address");
    await expectFocusOnHeading(page, "Profile");
  });

  await test.step("add a passkey and sign out", async () => {
    await activate(page, "link", "Passkeys");
    await device.swap();
    await activate(page, "button", "Add a passkey");
    await expect(page.getByRole("list", { name: "Your passkeys" }).getByRole("listitem")).toHaveCount(2);
    await expect(page.getByRole("button", { name: "Add a passkey" })).toBeFocused();
    await activate(page, "button", "Account menu");
    await expect(page.getByRole("menuitem", { name: "Sign out" })).toBeFocused();
    await page.keyboard.press("Enter");
    await expectHeading(page, "Sign in");
  });

  const lost = await device.swap();
  await activate(page, "link", "Lost your passkey?");
  await expectHeading(page, "Recover your account");
  await checkScreen(page, "recover-ask");
  await typeInto(page, "Email address", email);
  await page.keyboard.press("Enter");
  await keyfold.mail.next(email, /recover#/);
  await activate(page, "button", "Send it again");
  await expect(page.getByRole("status")).toContainText("Requested again");
  const { link } = await keyfold.mail.next(email, /recover#/);

  await test.step("the link outlasts a failed prompt", async () => {
    await page.goto(link);
    await expectHeading(page, "Create a new passkey");
    await checkScreen(page, "recover-link");
    await device.failPrompts();
    await activate(page, "button", "Create a new passkey");
    await expectAlert(page, "closed or timed out");
    await device.failPrompts(false);
    await page.keyboard.press("Enter");
    await expectFocusOnHeading(page, "Your account is recovered");
    await activate(page, "button", "Sign in with a passkey");
    await expect(page.getByText("Some changes are on hold")).toBeVisible();
    await checkScreen(page, "restricted");
  });

  await test.step("the lost passkey and the used link no longer work", async () => {
    const finder = await newPerson();
    await finder.device.add(lost);
    await finder.page.goto("/account");
    await activate(finder.page, "button", "Sign in with a passkey");
    await expectFocusOnHeading(finder.page, "Was this you?");
    await activate(finder.page, "link", "Yes, use another passkey");
    await expectHeading(finder.page, "Sign in");
    expect(await finder.device.passkeys(), "the password manager keeps a dormant passkey").toHaveLength(1);
    await finder.page.goto(link);
    await expectHeading(finder.page, "This link no longer works");
  });
});
