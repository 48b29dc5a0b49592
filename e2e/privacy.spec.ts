import { readFile } from "node:fs/promises";
import { strFromU8, unzipSync } from "fflate";
import { checkScreen, expect, newAddress, test } from "./support";
import { expectAlert, expectFocusOnHeading, expectHeading, press } from "./support/customer-screens";
import { activate, tabTo, typeInto } from "./support/keyboard";

test("a customer changes their name and, from another browser, their address", async ({
  keyfold,
  customer,
  newPerson,
}) => {
  const [ada, phone] = await Promise.all([customer(), newPerson()]);
  const { page } = ada;
  const email = newAddress("countess");
  await page.goto("/account");
  await press(page, "Edit name");
  await expect(page.getByRole("textbox", { name: "Name" })).toBeFocused();
  await page.keyboard.type("Ada King");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("definition").first()).toContainText("Ada King");

  await keyfold.requireStepUp(ada);
  await press(page, "Change email address");
  await page.getByRole("textbox", { name: "New email address" }).fill(email);
  await press(page, "Send link");
  await expect(page.getByText(`We have sent an email to ${email}.`)).toBeVisible();
  await checkScreen(page, "profile-pending-address");

  await ada.device.copyTo(phone.device);
  await phone.page.goto((await keyfold.mail.next(email)).link);
  await press(phone.page, "Verify email address");
  await expectHeading(phone.page, "Email address changed");
  await checkScreen(phone.page, "address-changed");
  await keyfold.mail.next(ada.email, /has a new email address/);

  await keyfold.sql`
    insert into keyfold.audit_log (at, actor_type, action, target_type, target_id, context)
    values (now(), 'service', 'user.updated', 'user', ${ada.id}, '{}')`;
  await page.getByRole("link", { name: "Activity" }).click();
  await expect(page.getByRole("list", { name: "Activity" }).getByRole("listitem")).toContainText([
    /Your account details were changed.*By the app/,
    "Your email address was changed",
    "You asked to change your email address",
    "You changed your name",
    "You created your account",
  ]);
  await checkScreen(page, "activity");
});

test.describe("with a host app's tables", () => {
  const owned = { userColumn: "user_id", merge: "move" } as const;
  test.use({
    ownKeyfold: {
      sql: `
        create table notes (user_id uuid references keyfold.users, body text);
        create table orders (user_id uuid references keyfold.users, total numeric);
        create table invoices (user_id uuid references keyfold.users, issued date)`,
      config: {
        tables: [
          { ...owned, table: "notes", label: "Notes", erase: "delete" },
          { ...owned, table: "orders", label: "Orders", erase: "detach" },
          {
            ...owned,
            table: "invoices",
            label: "Invoices",
            erase: "keep",
            reason: "Tax law requires it.",
            retention: { column: "issued", days: 3650 },
          },
        ],
      },
    },
  });

  test("a customer downloads their data, erases their account and thinks again; then a letter ends it", async ({
    keyfold,
    customer,
    operator,
  }) => {
    const [ada, admin] = await Promise.all([customer(), operator("admin")]);
    const { page } = ada;
    await keyfold.sql`insert into notes values (${ada.id}, 'Café at nine')`;

    await test.step("export, by keyboard alone", async () => {
      await page.goto("/account/privacy");
      await expect(page.getByText("10 years")).toBeVisible();
      await activate(page, "button", "Request a copy");
      const link = page.getByRole("link", { name: /^Download/ });
      await tabTo(link);
      const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Enter")]);
      expect(download.suggestedFilename()).toMatch(/^your-data-.*\.zip$/);
      const files = unzipSync(await readFile(await download.path()));
      expect(JSON.parse(strFromU8(files["app/notes.json"]!))).toEqual([
        { user_id: ada.id, body: "Café at nine" },
      ]);
      expect((await admin.context.request.get(download.url())).status()).toBe(401);
      await keyfold.mail.next(ada.email, /ready to download/);
      await checkScreen(page, "privacy");
    });

    await test.step("erasure and its cancellation, by keyboard alone", async () => {
      await keyfold.requireStepUp(ada);
      await activate(page, "button", "Erase account…");
      await expect(page.getByRole("dialog")).toContainText(
        /Notes.*Invoices: Tax law requires it.*Orders, with no link to you/,
      );
      await expect(page.getByRole("button", { name: "Erase my account" })).toBeDisabled();
      await typeInto(page, "Type “erase” to confirm", "erase");
      await checkScreen(page, "erase-dialog");
      await page.keyboard.press("Enter");
      await expectFocusOnHeading(page, "Your account is closed");
      await checkScreen(page, "account-closed");
      await activate(page, "link", "Back to sign in");
      await activate(page, "button", "Sign in with a passkey");
      await expectAlert(page, "closed and will be erased");

      await page.goto((await keyfold.mail.next(ada.email, /cancel-erasure#/)).link);
      await expectHeading(page, "Keep your account");
      await checkScreen(page, "cancel-erasure");
      await activate(page, "button", "Cancel the erasure");
      await activate(page, "button", "Sign in with a passkey");
      await expectHeading(page, "Profile");
    });

    await test.step("a request by letter, whose purge fails and is retried", async () => {
      const { page } = admin;
      const rows = page.getByRole("row").filter({ hasText: "Erasure" });
      await page.goto("/privacy");
      await press(page, "File a request");
      const dialog = page.getByRole("dialog");
      await dialog.getByRole("textbox", { name: "Customer" }).fill(ada.email);
      await dialog.getByRole("button", { name: /Request$/ }).click();
      await page.getByRole("option", { name: "Erasure" }).click();
      await dialog.getByRole("textbox", { name: "Reason" }).fill("Signed letter, ticket 81");
      await expect(dialog.getByText(ada.displayName)).toBeVisible();
      await checkScreen(page, "privacy-file-request");
      await press(page, "Close and erase");
      await press(page, "Done");
      await expect(rows).toContainText([/By letter.*Account closed.*Erases on/, /In the app.*Cancelled/]);

      await keyfold.sql`create table wishes (who uuid references keyfold.users)`;
      await keyfold.sql`update keyfold.privacy_requests set purge_at = now() where status = 'scheduled'`;
      await keyfold.sql`
        select keyfold_jobs.add_job('keyfold:purge-account', json_build_object('requestId', id, 'attempt', 0))
        from keyfold.privacy_requests where status = 'scheduled'`;
      await expect
        .poll(() => admin.api.operator.privacy.list.query({ state: "attention" }))
        .toMatchObject({ items: [{}] });
      await page.reload();
      await expect(rows.first()).toContainText(/public\.wishes.*Failing/);
      await checkScreen(page, "privacy-requests");

      await keyfold.sql`drop table wishes`;
      await press(page, `Retry the request of ${ada.email}`);
      await expect(rows.first()).toContainText(/Erased account.*Erased/);
      expect(await keyfold.sql`select from notes`).toHaveLength(0);
    });
  });
});
