import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { checkScreen, expect, test } from "./support";
import { expectHeading } from "./support/customer-screens";

test("a superadmin previews a spreadsheet, settles its dates and imports it; the command then finds nothing new", async ({
  keyfold,
  operator,
  newPerson,
}) => {
  const { page } = await operator("superadmin");
  const file = join(keyfold.folder, "Kunden 2025.csv");
  const lines = [
    "Customer export",
    "",
    "ID;E-Mail;Full name;Password;Verified;Created;Out",
    'k1;renee@import.example;"Renée <b>Roux</b>";hunter2;yes;14/03/2025;no',
    "k2;omar@import.example;Omar Haddad;hunter2;no;03/04/2025;no",
    "k3;not an address;Nobody;hunter2;yes;;no",
    "k4;bo@import.example;Bo Brant;hunter2;yes;;yes",
  ];
  writeFileSync(file, lines.join("\r\n"), "latin1");
  const sent: string[] = [];
  page.on("request", (request) => sent.push(request.postData() ?? ""));

  await page.goto("/");
  await page.getByRole("navigation").getByRole("link", { name: "Import" }).click();
  const choosing = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: "Choose a file" }).click();
  await (await choosing).setFiles(file);
  await page.getByRole("button", { name: "Check the file" }).click();
  const problems = page.getByRole("list", { name: "Rows that need a look" }).getByRole("listitem");
  await expect(problems).toHaveText([
    /Line 5.*03\/04\/2025 is ambiguous/,
    /Line 6.*must be an email address/,
  ]);
  await expect(page.getByRole("row", { name: /Renée <b>Roux<\/b>/ })).toContainText("2025-03-14");
  await checkScreen(page, "import-preview");

  const bo = page.getByRole("row", { name: /Bo Brant/ });
  await expect(bo).toContainText("Verified");
  await page.getByRole("button", { name: "Ignored Out" }).click();
  await page.getByRole("option", { name: "Suspended", exact: true }).click();
  await expect(page.getByRole("button", { name: /^Import \d/ })).toBeHidden();
  await page.getByRole("button", { name: "Check again with these columns" }).click();
  await expect(bo).toContainText("Suspended");

  await page.getByRole("button", { name: /Dates such as/ }).click();
  await page.getByRole("option", { name: "Day first" }).click();
  await page.getByText("Email an enrolment link").click();
  await page.getByRole("button", { name: "Check the file" }).click();
  await page.getByRole("button", { name: "Import 3 accounts" }).click();
  await expect(page.getByText("Imported 3 accounts.")).toBeVisible();
  const { link } = await keyfold.mail.next("omar@import.example", /recover#/);
  expect(sent.join()).toContain("omar@import.example");
  expect(sent.join()).not.toContain("hunter2");

  const omar = (await newPerson()).page;
  await omar.goto(link);
  await expectHeading(omar, "Welcome. Create your passkey");
  await checkScreen(omar, "first-passkey");
  await omar.getByRole("button", { name: "Create your passkey" }).click();
  await expectHeading(omar, "Your passkey is ready");

  const [text, json] = await Promise.all([
    keyfold.run("import", file, "--dry-run"),
    keyfold.run("import", file, "--date-order", "dmy", "--map", "suspended=Out", "--json"),
  ]);
  expect(text.stdout).toContain(
    "Line 4: Renée <b>Roux</b> <renee@import.example>, verified, created 2025-03-14",
  );
  expect(text.stdout).toMatch(/Line 5: refused: .* --date-order/);
  expect(text.stdout).toContain('Ignored columns: "Password", "Out".');
  expect(json.code).toBe(1);
  expect(JSON.parse(json.stdout)).toMatchObject({
    created: 0,
    exists: 3,
    rows: [
      { line: 4 },
      { user: { createdAt: "2025-04-03T00:00:00.000Z" } },
      { outcome: "refused" },
      { user: { suspended: true } },
    ],
  });
});
