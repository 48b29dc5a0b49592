import { checkScreen, expect, test } from "./support";

test.use({ ownKeyfold: {} });

test("the only superadmin is urged to add a passkey, and manages theirs", async ({ operator, customer }) => {
  const [{ page, device }] = await Promise.all([operator("superadmin"), customer()]);
  await page.goto("/");
  await page.getByRole("button", { name: "Hide the checklist" }).click();
  await page.getByRole("link", { name: "Manage your passkeys" }).click();
  const rows = page.getByRole("list", { name: "Your passkeys" }).getByRole("listitem");
  await expect(rows.getByRole("button", { name: /^Remove/ })).toBeDisabled();
  await checkScreen(page, "console-own-passkeys");

  await device.swap();
  await page.getByRole("button", { name: "Add a passkey" }).click();
  await expect(rows).toHaveCount(2);
  await expect(page.getByText("Add a second passkey")).toBeHidden();
  await rows
    .last()
    .getByRole("button", { name: /^Rename/ })
    .click();
  await page.getByRole("dialog").getByLabel("Name").fill("Spare in the safe");
  await page.keyboard.press("Enter");
  await page.getByRole("button", { name: "Remove Spare in the safe" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Remove" }).click();
  await expect(rows).toHaveCount(1);

  await page.goto("/tokens");
  await expect(page.getByText(/^Used /).first()).toBeVisible();
  await checkScreen(page, "console-used-tokens");
});

test("a page does not act on an account that another window signed in to", async ({ customer }) => {
  const [ada, bob] = await Promise.all([customer(), customer()]);
  await ada.page.goto("/account/passkeys");
  await ada.page.getByRole("button", { name: /^Rename/ }).click();
  await ada.context.addCookies(await bob.context.cookies());

  const reloaded = ada.page.waitForEvent("load");
  const refusal = ada.page.waitForResponse(/credentials\.rename/);
  await ada.page.keyboard.press("Enter");
  expect((await refusal).status()).toBe(409);
  await reloaded;
  await ada.page.goto("/account");
  await expect(ada.page.getByRole("main").getByText(bob.email)).toBeVisible();
});
