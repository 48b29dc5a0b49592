import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import type { ConfigInput } from "../packages/api/src/base/config/config";
import { checkScreen, expect, snap, test } from "./support";
import { press } from "./support/customer-screens";

const owned = { userColumn: "user_id", merge: "move", erase: "delete" } as const;
const tables: ConfigInput["tables"] = [
  { ...owned, table: "profiles", label: "Profile", merge: "ask" },
  { ...owned, table: "inboxes", label: "Inboxes", onDuplicate: { fold: { unread: "sum" } } },
  {
    table: "messages",
    label: "Messages",
    through: { column: "inbox_id", table: "inboxes" },
    erase: "delete",
  },
];

test.use({
  ownKeyfold: {
    sql: `
      create table profiles (user_id uuid primary key references keyfold.users, bio text);
      create table inboxes (id int primary key, user_id uuid unique references keyfold.users, unread int);
      create table messages (inbox_id int references inboxes on delete cascade)`,
    config: { tables },
  },
});

async function confirm(page: Page, action: string) {
  const dialog = page.getByRole("dialog");
  await dialog.getByRole("textbox", { name: "Reason" }).fill("Ticket 7");
  await dialog.getByRole("button", { name: action }).click();
  await expect(dialog.getByRole("button", { name: "Done" })).toBeVisible();
}

async function choose(page: Page, label: RegExp, option: string) {
  await page.getByRole("button", { name: label }).click();
  await page.getByRole("option", { name: option, exact: true }).click();
}

test("a new operator sets Keyfold up, and looks after the first customers", async ({
  keyfold,
  operator,
  customer,
}) => {
  test.slow();
  const { sql, mail } = keyfold;
  const { page, email } = await operator();
  const step = (name: string) => page.getByRole("listitem").filter({ hasText: name });

  await test.step("the console opens on the checklist, and a test email ticks its first step", async () => {
    await page.goto("/");
    await expect(page.getByText("1 of 6 done")).toBeVisible();
    await step("Connect an app").getByText("Show how").click();
    await expect(step("Connect an app")).toContainText(`url: "${keyfold.customerUrl}"`);
    await press(page, "Send me a test email");
    expect((await mail.next(email)).subject).toBe("A test email from Keyfold");
    await expect(page.getByText("2 of 6 done")).toBeVisible();
    await checkScreen(page, "console-checklist");
  });

  await test.step("a wide logo fits, and Ctrl K finds the previews of the emails", async () => {
    const wordmark =
      '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 600 60"><text y="48" font-size="56" fill="teal" textLength="600">PAPER JOURNAL</text></svg>';
    writeFileSync(join(keyfold.folder, "logo.svg"), wordmark);
    await keyfold.restart({ config: { tables, appName: "Paper Journal", branding: { logo: "logo.svg" } } });
    await page.reload();
    await expect(page.getByText("3 of 6 done")).toBeVisible();
    await expect
      .poll(async () => (await page.locator("aside img").boundingBox())?.width)
      .toBeGreaterThan(120);
    expect(await page.locator("aside").evaluate((bar) => bar.scrollWidth - bar.clientWidth)).toBe(0);
    await press(page, "Hide the checklist");
    await expect(page.getByText("Set up Keyfold")).toBeHidden();

    await page.keyboard.press("ControlOrMeta+k");
    await page.keyboard.type("sett em");
    await expect(page.getByRole("option")).toHaveText([/Settings: Emails/]);
    await checkScreen(page, "console-finder-pages");
    await page.keyboard.press("Enter");
    await choose(page, /Language/, "German");
    await expect(page.frameLocator("iframe").locator("html[lang=de] h1")).toContainText("Paper Journal");
    await checkScreen(page, "console-email-previews");
  });

  const [ada, bob] = await Promise.all([customer({ displayName: "Ada" }), customer({ displayName: "Bob" })]);
  const [ghost] = await sql`insert into keyfold.users (email, display_name, source, created_at)
    values ('ghost@example.com', 'Casper', 'invitation', now() - interval '9 days') returning id`;

  await test.step("a merge's preview shows what passes to a surviving row, and either choice", async () => {
    await sql`insert into profiles values (${ada.id}, 'one'), (${bob.id}, 'other')`;
    await sql`insert into inboxes values (1, ${ada.id}, 1), (2, ${bob.id}, 2)`;
    await sql`insert into messages values (1), (2), (2)`;
    await page.goto(`/merges/new?primary=${ada.id}&secondary=${bob.id}`);
    await expect(page.getByRole("row", { name: "Messages" })).toContainText("2 rows will be attached");
    await expect(page.getByRole("row", { name: "Inboxes" })).toContainText("1 row will get new values");
    await expect(page.getByRole("table", { name: "If the customer chooses" })).toContainText("Profile");
    await checkScreen(page, "console-merge-dependents");
  });

  await test.step("a name and a role are edited, and one session and one passkey end", async () => {
    await sql`insert into keyfold.passkeys (id, user_id, public_key, counter, aaguid, label, backup_eligible, backed_up, created_at)
      values ('bG9zdA', ${ada.id}, 'key', 0, gen_random_uuid(), 'Lost phone', false, false, now())`;
    await page.goto(`/customers/${ada.id}`);
    await press(page, "Edit name or role");
    await page.getByRole("textbox", { name: "Name" }).fill("Ada King");
    await choose(page, /Role in your app/, "Admin");
    await checkScreen(page, "console-edit-customer");
    await confirm(page, "Save changes");
    await press(page, "Done");
    await expect(page.getByRole("heading", { name: "Ada King" })).toBeVisible();
    await snap(page, "console-customer-actions");

    await press(page, "Remove: Lost phone");
    await checkScreen(page, "console-remove-passkey");
    await confirm(page, "Remove passkey");
    await press(page, "Done");
    await expect(page.getByRole("list", { name: "Passkeys" }).getByRole("listitem")).toHaveCount(1);
    await page.getByRole("button", { name: /^End:/ }).click();
    await confirm(page, "End session");
    await press(page, "Done");
    await expect(page.getByText("No device is signed in.")).toBeVisible();
  });

  await test.step("the list is sorted, filtered, acted on in bulk and exported", async () => {
    await sql`update keyfold.users set status = 'suspended' where id = ${bob.id}`;
    await page.goto("/customers");
    await choose(page, /Sort by/, "Name");
    await expect(page.locator("tbody tr")).toHaveText([/Ada King/, /Bob/, /Casper.*None on record/]);
    await choose(page, /^All Last sign-in/, "In the last 30 days");
    await expect(page.getByText("2 customers")).toBeVisible();
    await page.getByText("Select this page").click();
    await checkScreen(page, "console-customer-list");
    await press(page, "Actions for 2 selected");
    await page.getByRole("menuitem", { name: "Suspend" }).click();
    await confirm(page, "Suspend");
    await expect(page.getByRole("dialog")).toContainText(new RegExp(`Done for 1 of 2.*${bob.email}`));
    await checkScreen(page, "console-bulk-result");
    await press(page, "Done");

    const [file] = await Promise.all([page.waitForEvent("download"), press(page, "Export as CSV")]);
    expect(readFileSync(await file.path(), "utf8").match(/,suspended,/g)).toHaveLength(2);
  });

  await test.step("a bouncing ghost is first offered a correction, and its reset ends on the invitation", async () => {
    await sql`insert into keyfold.mails (kind, recipient, user_id, facts, status, next_attempt_at, created_at)
      values ('account_created', 'ghost@example.com', ${ghost?.id}, '{}', 'failed', now(), now())`;
    await page.goto(`/customers/${ghost?.id}`);
    await expect(page.getByRole("region", { name: "Diagnosis" }).getByRole("button")).toHaveText([
      "Correct email address",
    ]);
    await checkScreen(page, "console-bouncing");
    await press(page, "Actions");
    await page.getByRole("menuitem", { name: "Reset ghost" }).click();
    await confirm(page, "Reset ghost");
    await press(page, "Done");
    await expect(page).toHaveURL(/\/invitations/);
    await mail.next("ghost@example.com");
    await expect(page.getByRole("row", { name: "ghost@example.com" })).toBeVisible();
  });

  await test.step("the local inbox shows an email as it looks", async () => {
    await keyfold.restart({ env: { SMTP_URL: undefined } });
    await page.goto("/settings?tab=setup");
    await press(page, "Send me a test email");
    await expect(page.getByText("The test email is in the local inbox.")).toBeVisible();
    await page.goto(`${keyfold.customerUrl}/inbox`);
    const button = page
      .frameLocator("details[open] iframe")
      .getByRole("link", { name: "Back to the console" });
    await expect(button).toHaveCSS("border-radius", "10px");
    await checkScreen(page, "inbox-html");
    await button.click();
    await expect(page).toHaveURL(`${keyfold.consoleUrl}/`);
  });
});
