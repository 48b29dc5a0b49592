import type { Route } from "@playwright/test";
import { checkScreen, expect, signInCustomer, test } from "./support";
import { expectAlert, expectFocusOnHeading, expectHeading, press } from "./support/customer-screens";

const firefoxOnWindows = "Mozilla/5.0 (Windows NT 10.0; Win64; x64; rv:140.0) Gecko/20100101 Firefox/140.0";

test("a second passkey is added, renamed and removed, with a step-up that carries on by itself", async ({
  keyfold,
  customer,
}) => {
  const ada = await customer({ device: { synced: true } });
  const { page, device } = ada;
  const rows = page.getByRole("list", { name: "Your passkeys" }).getByRole("listitem");
  await keyfold.sql`update keyfold.users set display_name = 'Ada King' where id = ${ada.id}`;
  await page.goto("/account/passkeys");
  await expect(page.getByText("Add a second passkey")).toBeVisible();
  await expect(rows).toContainText([/Synced.*Added.*Last used just now/]);
  const removeOnlyOne = page.getByRole("button", { name: /^Remove/ });
  await expect(removeOnlyOne).toBeDisabled();
  await expect(removeOnlyOne).toHaveAccessibleDescription("Your only passkey cannot be removed.");
  await expect.poll(() => device.passkeys()).toMatchObject([{ userDisplayName: "Ada King" }]);
  await checkScreen(page, "passkeys-one");

  await press(page, "Add a passkey");
  await expectAlert(page, "already holds a passkey");
  const first = await device.swap();
  await press(page, "Add a passkey");
  await expect(rows).toHaveCount(2);
  await expect(page.getByText("Add a second passkey")).toBeHidden();

  await rows
    .filter({ hasText: "Not synced" })
    .getByRole("button", { name: /^Rename/ })
    .click();
  await expect(page.getByRole("textbox", { name: "Name" })).toBeFocused();
  await checkScreen(page, "passkey-rename");
  await page.keyboard.type("Work laptop");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("button", { name: "Rename Work laptop" })).toBeFocused();
  await checkScreen(page, "passkeys-two");

  await keyfold.requireStepUp(ada);
  await device.failPrompts();
  await press(page, "Remove Work laptop");
  await press(page, "Remove passkey");
  const stepUp = page.getByRole("dialog", { name: "Confirm it’s you" });
  await expect(stepUp).toContainText("closed or timed out");
  await checkScreen(page, "step-up");
  await stepUp.getByRole("button", { name: "Cancel" }).click();
  await expectAlert(page, "Nothing was changed");
  expect(await ada.api.auth.credentials.list.query()).toHaveLength(2);

  await device.failPrompts(false);
  await device.add(first);
  await press(page, "Remove passkey");
  await expect(rows).toHaveCount(1);
  await expect(page.getByRole("dialog")).toBeHidden();
  await expectFocusOnHeading(page, "Passkeys");
  await expect.poll(() => device.passkeys()).toMatchObject([{ credentialId: first[0]?.credentialId }]);

  await device.swap();
  await press(page, "Add a passkey");
  await expect(rows).toHaveCount(2);
  await rows
    .filter({ hasText: "Signed you in here" })
    .getByRole("button", { name: /^Remove/ })
    .click();
  await expect(page.getByRole("dialog")).toContainText("you will need to sign in again");
  await checkScreen(page, "passkey-remove");
  await press(page, "Remove passkey");
  await press(page, "Sign in with a passkey");
  await expect(rows).toContainText(["Not synced"]);
});

test("devices are listed with this one first, and one that is signed out is led to sign-in", async ({
  customer,
  newPerson,
}) => {
  const [ada, other] = await Promise.all([customer(), newPerson({ userAgent: firefoxOnWindows })]);
  const { page } = ada;
  const rows = page.getByRole("list", { name: "Signed-in devices" }).getByRole("listitem");
  await ada.device.copyTo(other.device);
  await signInCustomer(other);
  await other.page.goto("/account");
  await expectHeading(other.page, "Profile");

  await page.goto("/account/devices");
  await expect(rows).toContainText(["This device", /Firefox on Windows.*Active just now/]);
  await checkScreen(page, "devices");
  await press(page, "Sign out Firefox on Windows");
  await expect(rows).toHaveCount(1);
  await expectFocusOnHeading(page, "Devices");

  await other.page.getByRole("link", { name: "Devices" }).click();
  await press(other.page, "Sign in with a passkey");
  await expectHeading(other.page, "Devices");
  await press(other.page, "Sign out other devices");
  await checkScreen(other.page, "devices-sign-out-others");
  await press(other.page, "Sign them out");
  await expect(other.page.getByText("You are not signed in anywhere else.")).toBeVisible();
  await expect(ada.api.auth.session.get.query()).rejects.toThrow("Sign in to continue");

  await press(other.page, "Account menu");
  await other.page.getByRole("menuitem", { name: "Sign out" }).click();
  await expectHeading(other.page, "Sign in");
  await expect(other.api.auth.session.get.query()).rejects.toThrow("Sign in to continue");
});

test("a page says that it is loading, that it failed and that it is empty, and long or right-to-left names fit", async ({
  keyfold,
  customer,
}) => {
  const { page, id } = await customer({ displayName: "W".repeat(200) });
  const heldBack = new Promise<Route>(
    (resolve) => void page.route("**/trpc/merge.list", resolve, { times: 1 }),
  );
  await page.goto("/account/merge");
  await expect(page.getByRole("main").getByRole("status", { name: "Loading" })).toBeVisible();
  await expectHeading(page, "Merge");
  await checkScreen(page, "loading");
  const error = {
    message: "",
    code: -32603,
    data: { reason: "internal_error", httpStatus: 500, requestId: "request-7" },
  };
  await (await heldBack).fulfill({ status: 500, json: { error } });
  await expectAlert(page, /could not be loaded.*request-7/);
  await checkScreen(page, "load-failed");
  await press(page, "Try again");
  await expect(page.getByText("Email address of your other account")).toBeVisible();
  await checkScreen(page, "merge-none");

  await keyfold.sql`update keyfold.users set email = ${id.padEnd(242, "x")} || '@example.com' where id = ${id}`;
  await page.goto("/account");
  await press(page, "Edit name");
  await checkScreen(page, "profile-name");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("button", { name: "Edit name" })).toBeFocused();
  await press(page, "Change email address");
  await page.keyboard.type("שרה@example.com");
  await checkScreen(page, "profile-address");
  await page.keyboard.press("Enter");
  await expect(page.getByText("We have sent an email to \u2068שרה@example.com\u2069.")).toBeVisible();
});
