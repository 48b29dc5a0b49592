import { readdirSync, readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { checkScreen, expect, newAddress, test } from "./support";
import { expectAlert, expectHeading, press, submitSignUp } from "./support/customer-screens";

/** Swaps each text node for a <font> element, as Chrome's translator does, and goes on doing so. */
function translate(page: Page): Promise<void> {
  return page.evaluate(() => {
    function swapAll(): void {
      const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
      const texts: Node[] = [];
      while (walker.nextNode()) texts.push(walker.currentNode);
      for (const text of texts.filter(
        ({ parentElement }) => !parentElement?.closest("font, title, noscript"),
      )) {
        const font = Object.assign(document.createElement("font"), { textContent: text.textContent });
        text.parentNode?.replaceChild(font, text);
      }
    }
    swapAll();
    new MutationObserver(swapAll).observe(document.body, { childList: true, subtree: true });
  });
}

test("a translated page, from a link whose # became %23, signs up with a throwing getTransports()", async ({
  keyfold,
  newPerson,
}) => {
  const { page, context, device } = await newPerson();
  const email = newAddress("ada");
  await context.addInitScript(() => {
    AuthenticatorAttestationResponse.prototype.getTransports = () => {
      throw new TypeError("Illegal invocation");
    };
  });
  await page.goto("/sign-up");
  await expectHeading(page, "Create your account");
  await translate(page);
  await submitSignUp(page, email);
  await expectHeading(page, "Check your email");

  await page.goto((await keyfold.mail.next(email)).link.replace("#", "%23"));
  await expectHeading(page, "Verify your email address");
  await translate(page);
  await press(page, "Verify email address");
  await expectHeading(page, "Profile");

  await press(page, "Edit name");
  await page.getByRole("dialog").getByLabel("Name").fill("Augusta King");
  await press(page, "Save name");
  await expect(page.getByRole("definition").first(), "changed text is shown").toContainText("Augusta King");
  await page.getByRole("link", { name: "Passkeys" }).click();
  await device.swap();
  await press(page, "Add a passkey");
  await expect(page.getByRole("list", { name: "Your passkeys" }).getByRole("listitem")).toHaveCount(2);
});

for (const lost of ["request", "reply"]) {
  test(`a sign-up whose ${lost} was lost makes no twin passkey`, async ({ keyfold, newPerson }) => {
    const { page, device } = await newPerson();
    const email = newAddress("ada");
    await page.route(
      "**/auth.register.verify",
      async (route) => {
        if (lost === "reply") await route.fetch();
        await route.abort();
      },
      { times: 1 },
    );
    await page.goto("/sign-up");
    await submitSignUp(page, email);
    await expectAlert(page, "could not be reached");
    if (lost === "reply") await page.reload();
    await submitSignUp(page, email);
    await expectHeading(page, "Check your email");
    expect(await device.passkeys()).toHaveLength(1);
    await page.goto((await keyfold.mail.next(email)).link);
    await press(page, "Verify email address");
    await expectHeading(page, "Profile");
  });
}

test("sign-in says when cookies are blocked, copes with 40 KiB of them, and moves a second tab on", async ({
  keyfold,
  customer,
}) => {
  const { page, context } = await customer();
  await context.clearCookies();
  await page.route(
    "**/auth.login.verify",
    async (route) => {
      const reply = await route.fetch();
      await context.clearCookies();
      await route.fulfill({ json: await reply.json() });
    },
    { times: 1 },
  );
  await page.addInitScript(() => {
    for (const name of ["localStorage", "sessionStorage"])
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("Access is denied for this document.", "SecurityError");
        },
      });
  });
  await page.goto("/sign-in");
  await press(page, "Sign in with a passkey");
  await expectAlert(page, /cookies/);
  await checkScreen(page, "cookies-blocked");

  const url = keyfold.customerUrl;
  await context.addCookies([..."abcdefghij"].map((name) => ({ name, value: "x".repeat(4000), url })));
  const second = await context.newPage();
  await second.goto("/account/devices");
  await expectHeading(second, "Sign in");
  await page.bringToFront();
  await press(page, "Sign in with a passkey");
  await expectHeading(page, "Profile");
  await expectHeading(second, "Devices");
});

for (const script of ["index", "core"]) {
  test(`a page whose ${script} script fails says so`, async ({ newPerson }) => {
    const { page } = await newPerson();
    await page.route(`**/assets/${script}-*.js`, (route) => route.abort());
    await page.goto("/sign-in");
    await page.evaluate(() => document.getAnimations().forEach((animation) => animation.finish()));
    await expect(page.getByText("This page has not loaded")).toBeVisible();
  });
}

test("a page whose own script fails offers to try again", async ({ newPerson }) => {
  const { page } = await newPerson();
  await page.route("**/assets/sign-up-page-*.js", (route) => route.abort());
  await page.goto("/sign-up", { waitUntil: "commit" });
  await expectHeading(page, "This could not be loaded");
  await page.unrouteAll();
  await press(page, "Try again");
  await expectHeading(page, "Create your account");
});

test("a security key with no PIN gets advice, whether the browser or Keyfold refuses it", async ({
  newPerson,
}) => {
  const { page } = await newPerson({ device: { transport: "usb", hasPin: false } });
  await page.goto("/sign-up");
  await submitSignUp(page, newAddress("ada"));
  await expectAlert(page, /needs a .*PIN/);

  await page.evaluate(() => {
    const create = navigator.credentials.create.bind(navigator.credentials);
    navigator.credentials.create = ({ publicKey } = {}) =>
      create({
        publicKey: publicKey && { ...publicKey, authenticatorSelection: { userVerification: "discouraged" } },
      });
  });
  await press(page, "Create account with a passkey");
  await expectAlert(page, "Set up a PIN");
});

test("a view inside another app is told to open a browser", async ({ newPerson }) => {
  const userAgent =
    "Mozilla/5.0 (Linux; Android 14; Pixel 8; wv) AppleWebKit/537.36 Chrome/126.0 Mobile Safari/537.36";
  const { page, context } = await newPerson({ userAgent });
  await context.addInitScript(() => Object.assign(window, { PublicKeyCredential: undefined }));
  await page.goto("/sign-in");
  await press(page, "Sign in with a passkey");
  await expectAlert(page, "open this page in Safari, Chrome");
});

test("no script holds a static block or a lookbehind, which Safari 16.0 cannot parse", () => {
  for (const app of ["customer", "operator"]) {
    const folder = new URL(`../apps/${app}/dist/assets/`, import.meta.url);
    const scripts = readdirSync(folder).filter((name) => name.endsWith(".js"));
    expect(scripts.length).toBeGreaterThan(10);
    const tooNew = /\bstatic ?\{|\(\?<[=!]/;
    expect(scripts.filter((name) => tooNew.test(readFileSync(new URL(name, folder), "utf8")))).toEqual([]);
  }
});
