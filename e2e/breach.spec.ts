import { checkScreen, expect, snap, test } from "./support";
import { press } from "./support/customer-screens";
import { activate, tabTo, typeInto } from "./support/keyboard";

const pager = "pager@example.com";

test.use({ ownKeyfold: { config: { onCall: [pager], privacy: { contact: "dpo@example.com" } } } });

test("a breach goes from its record to the customers' mail, and the log shows a cover-up", async ({
  keyfold,
  operator,
}) => {
  const { page } = await operator("admin");
  await keyfold.sql`
    insert into keyfold.users (email, display_name, email_verified_at)
    values ('ada@example.com', 'Ada', now()), ('bob@example.com', 'Bob', now()), ('cy@example.com', 'Cy', null)`;
  const follow = (name: string) => page.getByRole("link", { name, exact: true }).click();

  await test.step("recording it starts the clock and pages on-call", async () => {
    await page.goto("/breaches");
    await activate(page, "link", "Record a breach");
    await typeInto(page, "Title", "Backup left <b>readable</b>");
    await typeInto(page, "What happened", "A bucket was public.");
    await press(page, "Record and page on-call");
    await expect(page.getByText("Choose at least one.")).toBeVisible();
    await expect(page.getByRole("checkbox", { name: "Names" })).toBeFocused();
    for (const key of ["Tab", "Space"]) await page.keyboard.press(key);
    await tabTo(page.getByRole("button", { name: "Who is affected" }));
    await page.keyboard.type("Only");
    const list = page.getByLabel("Email addresses or IDs");
    await list.fill("ada@example.com\ncy@exmaple.com");
    await press(page, "Record and page on-call");
    await expect(list).toHaveAccessibleDescription(/entry 2/);
    await checkScreen(page, "breach-form");
    await list.fill("ada@example.com\ncy@example.com");
    await list.blur();
    await press(page, "Record and page on-call");

    await expect(page.getByRole("timer")).toHaveText(/^71 h 5\d min left$/);
    await expect(page.getByText(/Report it to the authority by \d+ \w+ \d{4} at [\d:]+ UTC/)).toBeVisible();
    expect((await keyfold.mail.next(pager, /was recorded/)).link).toBe(page.url());
    await expect(page.getByRole("button", { name: "Preview the email" })).toBeDisabled();
    await checkScreen(page, "breach");
  });

  await test.step("the completed record makes the customers' mail", async () => {
    await follow("Update");
    await page.getByLabel("Likely consequences").fill("You may get phishing mail.");
    await page.getByLabel("Measures taken").fill("The bucket is closed.");
    await page.getByLabel("Message to customers").fill("A copy of your address was exposed.");
    await checkScreen(page, "breach-edit");
    await activate(page, "button", "Save the update");
    await press(page, "Preview the email");
    await expect(page.getByRole("dialog")).toContainText("1 customer with no verified email address");
    const previewed = await page
      .getByRole("region", { name: "The email" })
      .getByRole("paragraph")
      .textContent();
    await checkScreen(page, "breach-preview");
    await press(page, "Email 1 customer");
    await press(page, "Done");

    expect((await keyfold.mail.next("ada@example.com")).text.trim()).toBe(previewed);
    await expect(page.getByText("Sending has finished.")).toBeVisible();
    expect([...keyfold.mail.to("bob@example.com"), ...keyfold.mail.to("cy@example.com")]).toEqual([]);
    await press(page, "Show the customers");
    await expect(page.getByRole("row", { name: /cy@example.com/ })).toContainText(
      "No verified email address",
    );
  });

  await test.step("telling the authority stops the clock, and the report prints alone", async () => {
    await press(page, "Mark as reported");
    await page.getByLabel("The authority’s reference").fill("ICO-7");
    await page.getByRole("dialog").getByRole("button", { name: "Mark as reported" }).click();
    await press(page, "Done");
    await expect(page.getByRole("timer")).toHaveText("Reported in time");
    await snap(page, "breach-told");

    await page.getByRole("navigation").getByRole("link", { name: "Breaches" }).click();
    await expect(page.getByRole("table")).toContainText("Reported in time");
    await checkScreen(page, "breach-list");
    await page.goBack();

    await follow("Report");
    await expect(page.getByRole("article")).toContainText(
      /ICO-7.*<b>readable<\/b>.*subjects2.*Email addresses.*dpo@example.com.*phishing.*closed.*sent to 1 customer/s,
    );
    await checkScreen(page, "breach-report");
    await page.emulateMedia({ media: "print", colorScheme: "dark" });
    await expect(page.getByRole("article")).toHaveCSS("background-color", "rgb(255, 255, 255)");
    await expect(page.locator("main").getByRole("button").or(page.getByRole("navigation"))).toHaveCount(0);
    await page.emulateMedia({ media: "screen", colorScheme: "light" });
  });

  await test.step("moving the record's time in the database shows in the console and on the command line", async () => {
    await keyfold.sql`select keyfold_jobs.add_job('keyfold:seal-audit')`;
    const sealed = () => keyfold.sql<{ id: string }[]>`
      select id from keyfold.audit_log
      where action = 'breach.notified' and id <= (select max(last_id) from keyfold.audit_batches)`;
    await expect.poll(sealed).toHaveLength(1);
    await follow("Audit log");
    await press(page, "Verify");
    await press(page, "Verify the log");
    await expect(page.getByText("The log is intact")).toBeVisible();

    const { id } = (await sealed())[0]!;
    await keyfold.sql.unsafe(`select set_config('keyfold.audit_maintenance', 'on', true);
      update keyfold.audit_log set at = at + interval '1 day' where id = ${id}`);
    await press(page, "Verify the log");
    await expect(page.getByRole("alert")).toContainText(`Row ${id} was changed`);
    await checkScreen(page, "audit-verify");
    expect(await keyfold.run("audit", "verify")).toMatchObject({
      code: 1,
      stdout: expect.stringContaining(`Row ${id} was changed.`),
    });
  });

  await test.step("commands end every session, and name an undeclared table", async () => {
    await keyfold.sql`create table orders (user_id uuid not null references keyfold.users)`;
    const [ended, doctor] = await Promise.all([
      keyfold.json("sessions", "revoke-all", "--reason", "The database was tampered with"),
      keyfold.run("doctor"),
    ]);
    expect(ended).toMatchObject({ customers: 0, operators: 1 });
    expect(doctor).toMatchObject({ code: 1, stdout: expect.stringContaining('{ table: "public.orders"') });
  });
});
