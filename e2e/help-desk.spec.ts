import type { Page } from "@playwright/test";
import { assert, checkScreen, expect, newAddress, snap, test } from "./support";
import { activate, tabTo, typeInto } from "./support/keyboard";

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });

/** Gives a reason in the open dialog, sends it, and returns the dialog once it shows the result. */
async function confirm(page: Page, action: string) {
  const dialog = page.getByRole("dialog", { name: action });
  await typeInto(page, "Reason", "4711");
  await page.keyboard.press("Enter");
  await expect(dialog.getByRole("link", { name: "View in the audit log" })).toBeVisible();
  return dialog;
}

test("someone who is locked out and has lost their device gets back in through the three tools", async ({
  keyfold,
  customer,
  operator,
  newPerson,
}) => {
  const [ada, admin] = await Promise.all([customer(), operator("admin")]);
  const desk = admin.page;
  const diagnosis = desk.getByRole("region", { name: "Diagnosis" });

  await test.step("failed tries with the lost device lock the account, and support clears that by keyboard alone", async () => {
    const { options, verify } = ada.api.auth.login;
    const { signature } = (await assert(ada.page, await options.mutate())).response;
    for (let tries = 0; tries < 5; tries++) {
      const response = await assert(ada.page, await options.mutate());
      response.response.signature = signature;
      await expect(verify.mutate({ response })).rejects.toThrow("could not be verified");
    }
    await desk.goto("/");
    await expect(desk.getByRole("heading", { name: "Overview" })).toBeVisible();
    await desk.keyboard.press("ControlOrMeta+k");
    await expect(desk.getByRole("searchbox")).toBeFocused();
    await desk.keyboard.insertText(ada.email);
    await expect(desk.getByRole("option")).toContainText(`${ada.email}Locked out`);
    await desk.keyboard.press("Enter");
    await expect(diagnosis).toContainText("Locked out");
    await checkScreen(desk, "console-customer");
    await tabTo(diagnosis.getByRole("button", { name: "Clear lockout" }));
    await desk.keyboard.press("Enter");
    await tabTo(desk.getByLabel("Reason"));
    await checkScreen(desk, "console-clear-lockout");
    await desk.keyboard.type("Ticket 4711");
    await desk.keyboard.press("Enter");
    await expect(button(desk, "Done")).toBeFocused();
    await desk.keyboard.press("Enter");
    await expect(diagnosis).toContainText("Nothing keeps this customer");
    await expect(desk.getByRole("heading", { level: 1 })).toBeFocused();
  });

  await test.step("clearing the passkeys shuts the lost device out", async () => {
    await activate(desk, "button", "Actions");
    await expect(desk.getByRole("menuitem").first()).toBeFocused();
    await desk.keyboard.press("End");
    await desk.keyboard.press("ArrowUp");
    await desk.keyboard.press("Enter");
    await expect(desk.getByRole("dialog", { name: "Clear passkeys" })).toBeFocused();
    await desk.keyboard.press("Tab");
    await expect(desk.getByRole("checkbox", { name: "End their sessions too" })).toBeChecked();
    await snap(desk, "console-clear-passkeys");
    await expect(await confirm(desk, "Clear passkeys")).toContainText("1 passkey removed. 1 session ended.");
    await activate(desk, "button", "Done");
    await expect(diagnosis).toContainText("No passkey");
    await expect(button(desk, "Actions")).toBeFocused();
    await expect(ada.api.auth.session.get.query()).rejects.toThrow("Sign in");
  });

  await keyfold.requireStepUp(admin);
  await button(desk, "Actions").click();
  await desk.getByRole("menuitem", { name: "Reset access" }).click();
  await desk.getByLabel("Reason").fill("Ticket 4711");
  await button(desk, "Reset access").click();
  const code = await desk.getByRole("dialog").locator("code").innerText();
  await desk.mouse.click(5, 5);
  await expect(desk.getByText(code), "a stray click keeps the code").toBeVisible();
  await expect(desk.getByRole("link", { name: "View in the audit log" })).toHaveAttribute("target", "_blank");
  await checkScreen(desk, "console-reset-code");
  await button(desk, "Done").click();
  await expect(desk.getByRole("list", { name: "History" })).toContainText("issued a reset code");

  await test.step("on a new device, the code leads to a passkey and a restricted account", async () => {
    const { page, api } = await newPerson();
    await page.goto("/recover");
    await page.getByRole("link", { name: "I have a code from support" }).click();
    await page.getByLabel("Code").fill("AAAA AAAA AAAA");
    await page.getByLabel("Email address").fill(ada.email);
    await button(page, "Create a new passkey").click();
    await expect(page.getByRole("alert")).toContainText("wrong or has expired");
    await checkScreen(page, "recover-by-code");
    await page.getByLabel("Code").fill(code.toLowerCase());
    await button(page, "Create a new passkey").click();
    await button(page, "Sign in with a passkey").click();
    await expect(page).toHaveURL(/\/account/);
    expect(await api.auth.session.get.query()).toMatchObject({
      user: { id: ada.id },
      restrictedUntil: expect.any(String),
    });
    await keyfold.mail.next(ada.email, /has a new passkey/);
  });
});

test.describe("with terms", () => {
  test.use({ ownKeyfold: { config: { terms: { url: "https://example.com/terms", version: "2030-01" } } } });

  test("an invited person fails a prompt, lets the link expire, is reset as a ghost and enrols", async ({
    keyfold,
    operator,
    newPerson,
  }) => {
    const [{ page: desk }, { page, device }] = await Promise.all([operator(), newPerson()]);
    const email = newAddress("zoe");
    const accept = button(page, "Create account with a passkey");

    await test.step("one person is invited by hand, and others from a file saved by Excel", async () => {
      await desk.goto("/invitations");
      await activate(desk, "button", "Invite");
      await typeInto(desk, "Email address", email);
      await desk.keyboard.press("Enter");
      await activate(desk, "button", "Done");
      await expect(button(desk, "Invite")).toBeFocused();

      await button(desk, "Invite many").click();
      const csv = `New starters;\r\nName;E-Mail\r\nJürgen <b>Groß</b>;jg@example.com\r\nZoë;${email}\r\nTypo;typo.example.com\r\n`;
      await desk
        .locator("input[type=file]")
        .setInputFiles({ name: "staff.csv", mimeType: "text/csv", buffer: Buffer.from(csv, "latin1") });
      await expect(desk.getByRole("list", { name: "1 person will be invited" })).toContainText(
        "Jürgen <b>Groß</b>",
      );
      await expect(desk.getByRole("list", { name: "2 left out" })).toContainText(
        /Line 4 · Already.*Line 5 · email:/,
      );
      await checkScreen(desk, "console-invite-many");
      await button(desk, "Invite 1 person").click();
      await button(desk, "Done").click();
      await expect(button(desk, "Invite many")).toBeFocused();
      await expect(desk.getByRole("row", { name: "jg@example.com" })).toContainText("Pending");
      await checkScreen(desk, "console-invitations");
    });

    await test.step("the prompt fails, and by its retry the link has expired", async () => {
      await page.goto((await keyfold.mail.next(email)).link);
      await page.getByLabel("Name").fill("Zoë Müller");
      await page.getByRole("checkbox").press("Space");
      await device.failPrompts();
      await accept.click();
      await expect(page.getByRole("alert")).toContainText("closed or timed out");
      await checkScreen(page, "invite");
      await keyfold.sql`update keyfold.tokens set expires_at = now() where sent_to = ${email}`;
      await accept.click();
      await expect(page.getByRole("heading", { name: "This link no longer works" })).toBeVisible();
    });

    await test.step("the console lists the ghost, and resets it", async () => {
      await desk.getByRole("tab", { name: "Ghosts" }).click();
      await desk.getByLabel("Email address to check").fill(email);
      await button(desk, "Check").click();
      await expect(desk.getByText("There is an invitation, but no account.")).toBeVisible();
      await expect(desk.getByRole("link", { name: "Open the invitation" })).toBeVisible();
      await checkScreen(desk, "console-ghosts");
      await button(desk, `Reset the ghost ${email}`).click();
      await confirm(desk, "Reset ghost");
      await button(desk, "Done").click();
      await expect(desk.getByText("No ghosts")).toBeVisible();
    });

    await test.step("the new link remembers the terms, and survives another failed prompt", async () => {
      await page.goto((await keyfold.mail.next(email)).link);
      await page.getByLabel("Name").fill("Zoë Müller");
      await expect(page.getByRole("checkbox")).toHaveCount(0);
      await accept.click();
      await expect(page.getByRole("alert")).toContainText("closed or timed out");
      await device.failPrompts(false);
      await accept.click();
      await button(page, "Sign in with a passkey").click();
      await expect(page.getByRole("main")).toContainText("Zoë Müller");
    });
  });
});

test("the tools work from the command line, by id or address", async ({ keyfold, customer }) => {
  const { id, email, api } = await customer();
  const why = ["--reason", "Ticket 4711"];
  const [lockout, passkeys, unknown] = await Promise.all([
    keyfold.json("user", "clear-lockout", id, ...why),
    keyfold.run("user", "clear-passkeys", email.toUpperCase(), "--end-sessions", ...why),
    keyfold.run("user", "show", newAddress()),
  ]);
  expect(lockout).toMatchObject({ hadRecord: false });
  expect(passkeys.stdout).toContain("Passkeys removed: 1. Sessions ended: 1.");
  expect(unknown).toMatchObject({ code: 1, stderr: expect.stringContaining("No account has this address") });

  const [{ code }, shown] = await Promise.all([
    keyfold.json<{ code: string }>("user", "reset-access", email, ...why),
    keyfold.run("user", "show", id),
  ]);
  expect(shown.stdout).toMatch(/no_passkey.*\n +The account has no passkey\. Send a reset link/);
  expect(await api.auth.recovery.options.mutate({ email, code })).toHaveProperty("options.challenge");
});
