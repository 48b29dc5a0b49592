import { checkScreen, expect, test } from "./support";
import { expectAlert, expectHeading, press } from "./support/customer-screens";

test("a person who lost their device recovers by link, and the lost passkey stops working", async ({
  keyfold,
  customer,
  newPerson,
}) => {
  const [lost, { page, device }] = await Promise.all([customer(), newPerson()]);
  await page.goto("/sign-in");
  await page.getByRole("link", { name: "Lost your passkey?" }).click();
  await expectHeading(page, "Recover your account");
  await checkScreen(page, "recover-ask");
  await page.getByLabel("Email address").fill(lost.email);
  await page.keyboard.press("Enter");
  await keyfold.mail.next(lost.email, /recover#/);
  await press(page, "Send it again");
  await expect(page.getByRole("status")).toContainText("Requested again");

  const { link } = await keyfold.mail.next(lost.email, /recover#/);
  await page.goto(link);
  await expectHeading(page, "Create a new passkey");
  await checkScreen(page, "recover-link");
  await device.failPrompts();
  await press(page, "Create a new passkey");
  await expectAlert(page, "closed or timed out");
  await device.failPrompts(false);
  await press(page, "Create a new passkey");
  await expectHeading(page, "Your account is recovered");
  await press(page, "Sign in with a passkey");
  await expect(page.getByText("Some changes are on hold")).toBeVisible();
  await checkScreen(page, "restricted");

  await lost.page.goto("/account");
  await press(lost.page, "Sign in with a passkey");
  await expectAlert(lost.page, "does not belong to an account here");
  await expect.poll(() => lost.device.passkeys(), "the password manager is told to forget it").toEqual([]);

  await lost.page.goto(link);
  await press(lost.page, "Create a new passkey");
  await expectHeading(lost.page, "This link no longer works");
});
