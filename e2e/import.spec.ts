import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { checkScreen, expect, test } from "./support";

test("a superadmin previews a spreadsheet, settles its dates and imports it; the command then finds nothing new", async ({
  keyfold,
  operator,
}) => {
  const { page } = await operator("superadmin");
  const file = join(keyfold.folder, "Kunden 2025.csv");
  const lines = [
    "Customer export",
    "",
    "ID;E-Mail;Full name;Password;Verified;Created",
    'k1;renee@import.example;"Renée <b>Roux</b>";hunter2;yes;14/03/2025',
    "k2;omar@import.example;Omar Haddad;hunter2;no;03/04/2025",
    "k3;not an address;Nobody;hunter2;yes;",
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

  await page.getByRole("button", { name: /Dates such as/ }).click();
  await page.getByRole("option", { name: "Day first" }).click();
  await page.getByText("Mail an enrolment link").click();
  await page.getByRole("button", { name: "Check the file" }).click();
  await page.getByRole("button", { name: "Import 2 accounts" }).click();
  await expect(page.getByText("Imported 2 accounts.")).toBeVisible();
  expect((await keyfold.mail.next("omar@import.example", /recover#/)).token).toBeTruthy();
  expect(sent.join()).toContain("omar@import.example");
  expect(sent.join()).not.toContain("hunter2");

  const [text, json] = await Promise.all([
    keyfold.run("import", file, "--dry-run"),
    keyfold.run("import", file, "--date-order", "dmy", "--json"),
  ]);
  expect(text.stdout).toContain(
    "Line 4: Renée <b>Roux</b> <renee@import.example>, verified, created 2025-03-14",
  );
  expect(text.stdout).toMatch(/Line 5: refused: .* --date-order/);
  expect(json.code).toBe(1);
  expect(JSON.parse(json.stdout)).toMatchObject({
    created: 0,
    exists: 2,
    rows: [{ line: 4 }, { user: { createdAt: "2025-04-03T00:00:00.000Z" } }, { outcome: "refused" }],
  });
});
