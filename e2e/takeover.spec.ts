import { checkScreen, expect, newAddress, test } from "./support";
import { expectAlert, expectHeading, press } from "./support/customer-screens";
import type { Keyfold } from "./support/keyfold";
import { type Account, attest, type Person } from "./support/person";

/** Someone on another device creates a passkey with a link from this mailbox. */
async function openRecoveryLink(keyfold: Keyfold, { page, api }: Person, email: string): Promise<void> {
  await api.auth.recovery.start.mutate({ email });
  await page.goto((await keyfold.mail.next(email, /recover#/)).link);
}

/** A copy of the owner's fresh cookie moves the account to another address. Returns that address. */
async function moveWithCookie(keyfold: Keyfold, owner: Account, thief: Person): Promise<string> {
  const email = newAddress("thief");
  await thief.context.addCookies(await owner.context.cookies());
  await thief.api.gdpr.profile.mutate({ email });
  await thief.api.auth.email.verify.mutate({
    token: (await keyfold.mail.next(email, /verify-email#/)).token,
  });
  await openRecoveryLink(keyfold, thief, email);
  await press(thief.page, "Create a new passkey");
  await press(thief.page, "Sign in with a passkey");
  await expectHeading(thief.page, "Profile");
  return email;
}

test("an evicted owner disputes, and an admin restores the account", async ({
  keyfold,
  customer,
  operator,
  newPerson,
}) => {
  const [owner, thief, admin] = await Promise.all([customer(), newPerson(), operator("admin")]);
  const thiefAddress = await moveWithCookie(keyfold, owner, thief);

  await test.step("the owner is asked, and disputes", async () => {
    await owner.page.goto("/account");
    await press(owner.page, "Sign in with a passkey");
    await expectHeading(owner.page, "Was this you?");
    await expect(
      owner.page.getByText(/stopped working on .*, when your account was recovered/),
    ).toBeVisible();
    await checkScreen(owner.page, "dispute-ask");
    await press(owner.page, "No, dispute it");
    await expectHeading(owner.page, "The account is suspended");
    await checkScreen(owner.page, "dispute-open");
    await thief.page.reload();
    await press(thief.page, "Sign in with a passkey");
    await expectAlert(thief.page, "suspended");
  });

  await test.step("an admin finds it by the old address, reads both sides and restores", async () => {
    const { page } = admin;
    await page.goto(`/customers?search=${encodeURIComponent(owner.email)}`);
    await page.getByRole("link", { name: thiefAddress }).click();
    await page.getByRole("link", { name: "See the dispute" }).click();
    await expectHeading(page, "Disputes");
    const row = page.getByRole("link", { name: thiefAddress });
    await expect(row).toBeVisible();
    await checkScreen(page, "disputes");
    await row.click();
    await expect(page.getByRole("list", { name: "Up to its last sign-in" })).toContainText("signed up");
    await expect(page.getByRole("list", { name: "Since then" })).toContainText("recovered their account");
    await checkScreen(page, "dispute");
    await press(page, "Restore the account");
    const dialog = page.getByRole("dialog");
    await expect(dialog).toContainText(owner.email);
    await dialog.getByLabel("Reason").fill("Called back on the number that we hold");
    await checkScreen(page, "dispute-restore");
    await dialog.getByRole("button", { name: "Restore the account" }).click();
    await press(page, "Done");
    await expect(page.getByText(/The account was restored/)).toBeVisible();
  });

  await owner.page.goto((await keyfold.mail.next(owner.email, /was restored/)).link);
  await press(owner.page, "Sign in with a passkey");
  await expect(owner.page.getByRole("main").getByText(owner.email)).toBeVisible();
  await press(thief.page, "Sign in with a passkey");
  await expectAlert(thief.page, "does not belong to an account here");
  await expect.poll(() => thief.device.passkeys(), "the password manager is told to forget it").toEqual([]);
});

test("the old address's link and the old passkey undo a change of email", async ({
  keyfold,
  customer,
  newPerson,
}) => {
  const [owner, thief] = await Promise.all([customer(), newPerson()]);
  await moveWithCookie(keyfold, owner, thief);
  const { link } = await keyfold.mail.next(owner.email, /undo-email#/);

  await thief.page.goto(link);
  await press(thief.page, "Undo with my passkey");
  await expectAlert(thief.page, "before its email address was changed");

  await owner.page.goto(link);
  await expectHeading(owner.page, "Undo the change of email address");
  await checkScreen(owner.page, "undo-email");
  await press(owner.page, "Undo with my passkey");
  await expectHeading(owner.page, "The change is undone");
  await press(owner.page, "Sign in with a passkey");
  await expect(owner.page.getByRole("main").getByText(owner.email)).toBeVisible();
  await expect(owner.page.getByText("Some changes are on hold")).toBeHidden();
  await expect(thief.api.auth.session.get.query()).rejects.toThrow("Sign in");
});

test("an owner turns on the waiting period and cancels a recovery; a code with a link skips it", async ({
  keyfold,
  customer,
  newPerson,
}) => {
  const [owner, stranger] = await Promise.all([customer(), newPerson()]);
  const { page, api } = owner;
  const hold = page.getByRole("switch", { name: "Make a recovery wait 72 hours" });

  await test.step("it is offered from the second passkey on", async () => {
    await page.goto("/account/passkeys");
    await expect(page.getByRole("list", { name: "Your passkeys" })).toBeVisible();
    await expect(hold).toBeHidden();
    await owner.device.swap();
    await api.auth.credentials.addVerify.mutate({
      response: await attest(page, await api.auth.credentials.addOptions.mutate()),
    });
    await page.reload();
    await page.getByText("Make a recovery wait 72 hours").click();
    await expect(hold).toBeChecked();
  });

  await test.step("a stranger's recovery waits", async () => {
    await openRecoveryLink(keyfold, stranger, owner.email);
    await press(stranger.page, "Create a new passkey");
    await expectHeading(stranger.page, "Your recovery is waiting");
    await checkScreen(stranger.page, "recovery-waiting");
    await stranger.page.goto("/sign-in");
    await press(stranger.page, "Sign in with a passkey");
    await expectHeading(stranger.page, "Your recovery is waiting");
  });

  await test.step("the owner follows the email, and cancels after a step-up", async () => {
    await keyfold.requireStepUp(owner);
    await page.goto((await keyfold.mail.next(owner.email, /Someone is recovering/)).link);
    await expect(page.getByText("Someone is recovering your account")).toBeVisible();
    await checkScreen(page, "recovery-banner");
    await press(page, "Cancel the recovery");
    await expect(page.getByText("Someone is recovering your account")).toBeHidden();
    await stranger.page.goto("/sign-in");
    await press(stranger.page, "Sign in with a passkey");
    await expectAlert(stranger.page, "does not belong to an account here");
  });

  await owner.device.swap();
  const { code } = await keyfold.json<{ code: string }>(
    "user",
    "reset-access",
    owner.id,
    "--reason",
    "Lost both",
  );
  await openRecoveryLink(keyfold, owner, owner.email);
  await page.getByText("I also have a code from support").click();
  await page.getByLabel("Email address").fill(owner.email);
  await page.getByRole("textbox", { name: "Code" }).fill(code);
  await checkScreen(page, "recover-with-code");
  await press(page, "Create a new passkey");
  await expectHeading(page, "Your account is recovered");
});
