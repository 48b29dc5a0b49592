import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { checkScreen, expect, snap, test } from "./support";
import { activate, tabTo } from "./support/keyboard";

test.use({ ownKeyfold: {} });

async function confirm(page: Page, action: string, reason?: string) {
  const dialog = page.getByRole("dialog");
  if (reason) await dialog.getByLabel("Reason").fill(reason);
  await dialog.getByRole("button", { name: action }).click();
}

test("a superadmin looks after the installation", async ({ keyfold, customer, operator }) => {
  const [ada, grace] = await Promise.all([
    customer({ displayName: "Zoë <b>Ada</b>" }),
    operator("superadmin"),
  ]);
  const { page } = grace;
  const open = (name: string) =>
    page.getByRole("navigation").getByRole("link", { name, exact: true }).click();
  const done = () => page.getByRole("button", { name: "Done" }).click();

  await ada.api.auth.recovery.start.mutate({ email: ada.email });
  await keyfold.mail.next(ada.email, /recover#/);
  await keyfold.sql`
    update keyfold.mails set status = 'failed', last_error = 'SMTP 550' where kind = 'verify_email'`;
  await keyfold.sql`
    insert into keyfold.alerts (kind, target_type, target_id, facts, raised_at)
    values ('many_tokens_for_account', 'user', ${ada.id}, '{"liveTokens": 7}', now())`;
  await keyfold.sql`
    insert into keyfold.hourly_activity
    select current_date - n + time '00:00+00', 3 + n % 5, 200 + n * 37 % 90, n % 4 from generate_series(1, 40) n
    on conflict (hour) do update set sign_ins = excluded.sign_ins`;
  await keyfold.sql`
    insert into keyfold.audit_log (at, actor_type, action, target_type, target_id, context)
    values (now(), 'system', 'plugin.points_granted', 'user', 'a-keyed-hash', '{}')`;

  await test.step("the overview leads to an alert and to failed mail", async () => {
    await page.goto("/");
    await expect(page.getByRole("img", { name: /^Sign-ins by day. The most was 2\d\d/ })).toBeVisible();
    await checkScreen(page, "console-overview");

    await page.getByRole("link", { name: "Review Open alerts" }).click();
    await expect(page.getByRole("row", { name: /About Zoë <b>Ada<\/b>.*7 live links/ })).toBeVisible();
    await checkScreen(page, "console-alerts");
    await tabTo(page.getByRole("button", { name: "Acknowledge" }));
    await page.route("**/operator.alerts.acknowledge", (route) => route.abort(), { times: 1 });
    await page.keyboard.press("Enter");
    await expect(page.getByRole("dialog")).toContainText("could not be reached");
    await checkScreen(page, "console-quick-action-failed");
    await activate(page, "button", "Acknowledge");
    await expect(page.getByText("No open alerts")).toBeVisible();
    await expect(page.getByRole("heading", { name: "Alerts" })).toBeFocused();

    await open("Email");
    await expect(page.getByText("Its link no longer works")).toBeVisible();
    await expect(page.getByRole("button", { name: "Retry" })).toBeDisabled();
    await checkScreen(page, "console-mail");
    await page.getByRole("button", { name: "Dismiss" }).click();
    await expect(page.getByText("No failed email")).toBeVisible();
  });

  await test.step("email that was refused goes out when it is retried in bulk", async () => {
    const bob = await customer({ displayName: "Bob" });
    keyfold.mail.server.refuseWith = 550;
    await bob.api.auth.recovery.start.mutate({ email: bob.email });
    await expect
      .poll(async () => (await grace.api.operator.mail.list.query({ state: "failed" })).items)
      .toHaveLength(1);
    keyfold.mail.server.refuseWith = undefined;
    await page.reload();
    await expect(page.getByText("Email address refused")).toBeVisible();
    await snap(page, "console-mail-retry-all");
    await page.getByRole("button", { name: "Retry all" }).click();
    await expect(page.getByText("No failed email")).toBeVisible();
    await keyfold.mail.next(bob.email, /recover#/);
  });

  await test.step("invalidating a token links to its audit row", async () => {
    await page.goto(`/tokens?userId=${ada.email}`);
    await expect(page.getByRole("row")).toHaveCount(3);
    await checkScreen(page, "console-tokens");
    await page.getByRole("button", { name: "Invalidate" }).click();
    await confirm(page, "Invalidate", "Ticket 42");
    await page.getByRole("link", { name: "View in the audit log" }).click();
    const row = page.getByRole("row", { name: "Grace Hopper invalidated a token for Zoë <b>Ada</b>" });
    await expect(row).toContainText("Reason: Ticket 42");
    await expect(row.getByText('"purpose": "recovery"')).toBeVisible();
    await snap(page, "console-audit-row");
  });

  await test.step("the log words an unknown action, filters by the URL, and downloads what it shows", async () => {
    await page.getByRole("button", { name: "Show the whole log" }).click();
    await expect(
      page.getByText(
        "Plugin points granted, by the system, concerning someone whose account has been erased",
      ),
    ).toBeVisible();
    await checkScreen(page, "console-audit");

    const doneBy = page.getByRole("searchbox", { name: "Done by" });
    await doneBy.fill("ada.lovelace");
    await doneBy.press("Enter");
    await expect(page, "half an address is no filter").toHaveURL("/audit");
    await doneBy.fill(ada.email);
    await page.getByLabel("From").fill("2020-01-01");
    await expect(page).toHaveURL(`/audit?actorId=${encodeURIComponent(ada.email)}&from=2020-01-01`);
    await expect(page.getByRole("table")).not.toContainText("Grace");
    await page.getByRole("button", { name: "Download" }).click();
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("menuitem", { name: "As CSV" }).click(),
    ]);
    const csv = await readFile(await download.path(), "utf8");
    expect(csv).toMatch(/^\uFEFFid,at,action,/);
    expect(csv).toContain(`session.issue,customer,${ada.id},Zoë <b>Ada</b>`);
    expect(csv).not.toContain("Grace");
    expect(await keyfold.sql`select from keyfold.audit_log where context::text like '%ada.%'`).toHaveLength(
      0,
    );
    expect((await page.request.get(`${keyfold.customerUrl}/api/admin/audit/download`)).status()).toBe(404);
  });

  await test.step("the team changes from the console and from the command line", async () => {
    await open("Team");
    await page.getByRole("button", { name: "Invite an operator" }).click();
    await page.getByLabel("Email address").fill("alan@example.com");
    await snap(page, "console-team-invite");
    await confirm(page, "Send invitation");
    await done();
    await keyfold.mail.next("alan@example.com", /enroll#/);

    await page.getByRole("button", { name: "Manage Grace Hopper" }).click();
    await expect(page.getByRole("menuitem", { name: "Disable" })).toBeDisabled();
    await page.keyboard.press("Escape");

    await keyfold.json("operator", "set-role", "alan@example.com", "admin", "--reason", "Promoted");
    await page.getByRole("button", { name: "Manage alan" }).click();
    await page.getByRole("menuitem", { name: "Disable" }).click();
    await confirm(page, "Disable", "Left");
    await done();
    await expect(page.getByRole("row", { name: /alan@example.com Admin Disabled/ })).toBeVisible();
    await checkScreen(page, "console-team");
  });

  await test.step("the kill switch stops customers, while an operator's API token works", async () => {
    await open("Settings");
    await page.getByText("Kill switch", { exact: true }).click();
    await confirm(page, "Switch on", "Drill");
    await done();
    await expect(page.getByRole("switch", { name: "Kill switch" })).toBeChecked();
    await expect(ada.api.auth.session.get.query()).rejects.toThrow("switched off");
    await checkScreen(page, "console-flags");

    await page.getByRole("tab", { name: "API token" }).click();
    await page.getByRole("button", { name: "Create a token" }).click();
    const token = await page.getByRole("status").locator("code").innerText();
    const reply = await fetch(`${keyfold.consoleUrl}/api/admin/audit/download?format=json&action=flag.set`, {
      headers: { authorization: `Bearer ${token}` },
    });
    expect(await reply.json()).toMatchObject([{ actorName: "Grace Hopper", targetId: "auth_disabled" }]);
    await checkScreen(page, "console-api-token");
  });

  await test.step("a lesser role is offered less, and told what it lacks", async () => {
    await grace.api.operator.customers.suspend.mutate({ userId: ada.id, reason: "Chargebacks" });
    await keyfold.sql`update keyfold.operators set role = 'auditor' where id = ${grace.id}`;
    await page.goto("/team");
    await expect(page.getByText("The Auditor role cannot open this page")).toBeVisible();
    await expect(page.getByRole("navigation").getByRole("link")).toHaveText(
      "Overview,Customers,Invitations,Groups,Merges,Disputes,Data map,Audit log,Tokens,Alerts,Email,Settings".split(
        ",",
      ),
    );
    await checkScreen(page, "console-no-access");

    await page.goto(`/customers/${ada.id}`);
    await expect(page.getByRole("region", { name: "Diagnosis" })).toContainText(
      /Reason: Chargebacks.*Your role does not allow/,
    );
  });
});
