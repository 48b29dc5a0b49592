import { checkScreen, expect, newAddress, test } from "./support";
import { expectAlert, expectHeading, press, submitSignUp } from "./support/customer-screens";

test("a person signs up, verifies in the same browser and arrives where they were going", async ({
  keyfold,
  newPerson,
}) => {
  const { page, device, api } = await newPerson();
  const email = newAddress("ada");
  await page.goto("/account/devices");
  await page.getByRole("link", { name: "Create an account" }).click();
  await expectHeading(page, "Create your account");

  await submitSignUp(page, "ada@example");
  await expect(page.getByLabel("Email address")).toHaveAccessibleDescription(/name@example\.com/);
  await checkScreen(page, "sign-up-invalid");
  await device.failPrompts();
  await submitSignUp(page, email, "<b>Ада</b> Lovelace");
  await expectAlert(page, "closed or timed out");
  await device.failPrompts(false);
  await press(page, "Create account with a passkey");

  await expectHeading(page, "Check your email");
  await page.reload();
  await expect(page.getByText(email)).toBeVisible();
  await expect(page.getByRole("link", { name: "Open the local inbox" })).toBeHidden();
  await checkScreen(page, "check-email");

  const { link } = await keyfold.mail.next(email);
  await page.goto(link);
  await expectHeading(page, "Verify your email address");
  await checkScreen(page, "verify-email");
  const [opened] = await keyfold.sql`select email_verified_at from keyfold.users where email = ${email}`;
  expect(opened).toEqual({ email_verified_at: null });

  await device.failPrompts();
  await press(page, "Verify email address");
  await expectHeading(page, "Email address verified");
  await expectAlert(page, "closed or timed out");
  await checkScreen(page, "verified");
  await expect(api.auth.session.get.query(), "the link alone signs nobody in").rejects.toThrow("Sign in");
  await device.failPrompts(false);
  await press(page, "Sign in with a passkey");
  await expectHeading(page, "Devices");

  await page.getByRole("link", { name: "Profile" }).click();
  await expect(page.getByRole("definition").first()).toContainText("<b>Ада</b> Lovelace");
  await checkScreen(page, "profile");
});

test("an expired link offers a new one, which another browser can use only with the passkey", async ({
  keyfold,
  newPerson,
}) => {
  const [laptop, phone] = await Promise.all([newPerson(), newPerson()]);
  const email = newAddress("ada");
  await laptop.page.goto("/sign-up");
  await submitSignUp(laptop.page, email);
  await keyfold.mail.next(email);

  await laptop.page.getByRole("link", { name: "Back to sign in" }).click();
  await expectHeading(laptop.page, "Sign in");
  await laptop.page.getByLabel("Email address").fill(email);
  await press(laptop.page, "Sign in with a passkey");
  await expectAlert(laptop.page, "Verify your email address before you sign in");
  await checkScreen(laptop.page, "sign-in-unverified");
  await press(laptop.page, "Resend verification email");
  await expectHeading(laptop.page, "Check your email");

  const { page } = phone;
  const { link } = await keyfold.mail.next(email);
  await keyfold.sql`update keyfold.tokens set expires_at = issued_at where sent_to = ${email}`;
  await page.goto(link);
  await expectHeading(page, "This link no longer works");
  await checkScreen(page, "link-expired");
  await page.getByLabel("Email address").fill(email);
  await press(page, "Send a new link");
  await expectHeading(page, "Check your email");

  await page.goto((await keyfold.mail.next(email)).link);
  await press(page, "Verify email address");
  await expectAlert(page, "closed or timed out");
  await checkScreen(page, "verify-proof");
  await laptop.device.copyTo(phone.device);
  await press(page, "Confirm with passkey");
  await press(page, "Sign in with a passkey");
  await expectHeading(page, "Profile");
});

test("the tab that waits moves on when another device uses the link", async ({ keyfold, newPerson }) => {
  const [laptop, phone] = await Promise.all([newPerson(), newPerson()]);
  const email = newAddress("ada");
  await laptop.page.goto("/sign-in");
  await laptop.page.getByLabel("Email address").fill(email);
  await laptop.page.getByRole("link", { name: "Create an account" }).click();
  await laptop.page.getByLabel("Name").fill("Ada");
  await press(laptop.page, "Create account with a passkey");
  await expect(laptop.page.getByText(email), "the typed address came along").toBeVisible();

  await laptop.device.copyTo(phone.device);
  await phone.page.goto((await keyfold.mail.next(email)).link);
  await press(phone.page, "Verify email address");
  await expectHeading(laptop.page, "Email address verified");
  await press(laptop.page, "Sign in with a passkey");
  await expectHeading(laptop.page, "Profile");
});

test("a new device is offered the phone before a recovery", async ({ customer, newPerson }) => {
  const [phone, { page, device }] = await Promise.all([customer(), newPerson()]);
  await page.goto("/sign-in");
  await page.getByLabel("Email address").fill(phone.email);
  await press(page, "Sign in with a passkey");
  await page.getByRole("link", { name: "On a new device?" }).click();
  await expect(page.getByText("removes your other passkeys")).toBeVisible();
  await expect(page.getByLabel("Email address")).toHaveValue(phone.email);

  await phone.device.copyTo(device);
  await page.evaluate(() => {
    const get = navigator.credentials.get.bind(navigator.credentials);
    navigator.credentials.get = (options) => {
      sessionStorage.setItem("hints", String((options?.publicKey as { hints?: string[] }).hints));
      return get(options);
    };
  });
  await press(page, "Sign in with my phone");
  await expectHeading(page, "Profile");
  expect(await page.evaluate(() => sessionStorage.getItem("hints"))).toBe("hybrid");
});
