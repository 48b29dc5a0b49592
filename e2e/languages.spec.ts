import { gzipSync } from "node:zlib";
import { checkScreen, expect, expectToFitPhone, newAddress, test } from "./support";
import { expectHeading, press } from "./support/customer-screens";

const phone = { width: 360, height: 740 };

test("the sign-in page follows the browser, in at most 150 KiB of gzipped script", async ({ newPerson }) => {
  const { page, context } = await newPerson({ viewport: phone });
  await context.addInitScript(() =>
    Object.defineProperty(navigator, "languages", { value: location.hash.slice(1).split(",") }),
  );
  let scripts: Promise<Buffer>[] = [];
  page.on("response", (response) => {
    if (response.url().endsWith(".js")) scripts.push(response.body());
  });
  const visits = [
    ["ja,en-US@posix,de", "en", "Sign in"],
    ["de-CH,en", "de", "Anmelden"],
    ["nl,fr-CA,de", "fr", "Connexion"],
    ["es-419", "es", "Inicia sesión"],
  ] as const;

  for (const [wanted, language, heading] of visits) {
    scripts = [];
    await page.goto(`/sign-in?visit=${language}#${wanted}`);
    await expectHeading(page, heading);
    await expect(page.locator("html")).toHaveAttribute("lang", language);
    const bodies = await Promise.all(scripts);
    const kibibytes = bodies.reduce((sum, body) => sum + gzipSync(body).length, 0) / 1024;
    console.log(`Sign-in in ${language} loads ${kibibytes.toFixed(1)} KiB in ${bodies.length} files.`);
    expect(kibibytes).toBeGreaterThan(100);
    expect(kibibytes).toBeLessThanOrEqual(150);
    expect(bodies.join("").match(/lostPasskey:/g)).toHaveLength(1);
    await expectToFitPhone(page);
  }
});

test("a German browser signs up, is mailed in German, and moves its mail to French", async ({
  keyfold,
  newPerson,
}) => {
  const { page } = await newPerson({ locale: "de-DE", viewport: phone });
  const email = newAddress();
  await page.goto("/sign-up");
  await page.getByLabel("Name").fill(" ");
  await page.getByLabel("E-Mail-Adresse").fill(email);
  await press(page, "Konto mit Passkey erstellen");
  await expect(page.getByText("Diese Eingabe ist leer")).toBeVisible();
  await page.getByLabel("Name").fill("Erika Mustermann");
  await press(page, "Konto mit Passkey erstellen");
  await expectHeading(page, "Prüfen Sie Ihr Postfach");

  await page.goto((await keyfold.mail.next(email, /Bestätigen Sie Ihre E-Mail-Adresse/)).link);
  await press(page, "E-Mail-Adresse bestätigen");
  await expect(page.getByText("Deutsch")).toBeVisible();
  await checkScreen(page, "profile-de");
  const navigationRows = await page
    .getByRole("navigation")
    .getByRole("link")
    .evaluateAll((links) => new Set(links.map((link) => link.getBoundingClientRect().top)).size);
  expect(navigationRows).toBe(2);
  await press(page, "Sprache der E-Mails ändern");
  await page
    .getByRole("dialog")
    .getByRole("button", { name: /Deutsch/ })
    .click();
  await checkScreen(page, "mail-language-de");
  await page.getByRole("option", { name: "Français" }).click();
  await press(page, "Sprache speichern");
  await expect(page.getByRole("dialog")).toHaveCount(0);

  await page.getByRole("link", { name: "Passkeys" }).click();
  await expect(page.getByText(/Hinzugefügt am \d\d\.\d\d\.\d{4}/)).toBeVisible();
  await expectToFitPhone(page);
  await page.getByRole("link", { name: "Datenschutz" }).click();
  await expect(page.getByText("Der Dienst, der Ihnen unsere E-Mails zustellt.")).toBeVisible();
  await press(page, "Konto löschen …");
  await expect(page.getByText("2 Jahre nach dem Ereignis")).toBeVisible();
  await page.getByLabel("Geben Sie zur Bestätigung „löschen“ ein").fill("Loschen");
  await checkScreen(page, "erase-de");
  await press(page, "Mein Konto löschen");
  await expectHeading(page, "Ihr Konto ist geschlossen");
  expect((await keyfold.mail.next(email, /va être supprimé/)).link).toContain("/cancel-erasure#token=");
});
