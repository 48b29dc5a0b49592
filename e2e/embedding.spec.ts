import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Page } from "@playwright/test";
import { findFreePort } from "../apps/server/src/free-port";
import type * as Testing from "../packages/client/src/testing";
import type { BrowserClient } from "../packages/embed/src/browser";
import { buildPage, codeIn, pageCode, serverCode, serveQuickStart } from "./host-app/quick-start";
import { checkScreen, expect, newAddress, test } from "./support";
import { expectAlert, expectHeading, press, submitSignUp } from "./support/customer-screens";
import { sharedDomain, startHttpsFront } from "./support/https-front";
import { installPackage, runIn } from "./support/install-package";

let folder: string;
const cleanUps: (() => unknown)[] = [];
const installed = (path: string): string => join(folder, "node_modules", "keyfold", path);
const portOf = (url: string): number => Number(new URL(url).port);

test.beforeAll(async () => {
  if (process.env.INSTALL_FROM) test.setTimeout(900_000);
  folder = mkdtempSync(join(tmpdir(), "keyfold-embedding-"));
  await installPackage(folder, ["react", "react-dom", "vitest"]);
});
test.afterEach(() => Promise.all(cleanUps.splice(0).map((cleanUp) => cleanUp())));
test.afterAll(() => rmSync(folder, { recursive: true, force: true }));

/** The properties of a host's own elements that change when Keyfold's styles are switched off. */
function leakedStyles(page: Page): Promise<string[]> {
  return page.evaluate(() => {
    const own = document.body.appendChild(document.createElement("div"));
    own.innerHTML =
      "<h2>a</h2><p>b</p><a href='/'>c</a><form><label>d<input></label><button>e</button></form>";
    const read = (): string[] =>
      [document.documentElement, document.body, ...own.querySelectorAll("*")].flatMap((element) => {
        const style = getComputedStyle(element);
        const isRoot = !own.contains(element);
        // The page's own height follows that of the form.
        return [...style]
          .filter((name) => !(isRoot && /height|block-size|origin/.test(name)))
          .map((name) => `${element.tagName} ${name}: ${style.getPropertyValue(name)}`);
      });
    const sheets = [...document.styleSheets].filter(({ ownerNode }) =>
      ownerNode?.textContent?.includes("kf-"),
    );
    if (sheets.length === 0) throw new Error("Keyfold's styles are not on the page");
    const styled = read();
    for (const sheet of sheets) sheet.disabled = true;
    const bare = new Set(read());
    for (const sheet of sheets) sheet.disabled = false;
    own.remove();
    return styled.filter((property) => !bare.has(property));
  });
}

test.describe("on sibling host names over https", () => {
  test.use({ ownKeyfold: {} });

  test("the quick start signs people up and in on its own page, and no other origin can", async ({
    keyfold,
    newPerson,
  }) => {
    expect((pageCode + serverCode).split("\n").filter((line) => line.trim()).length).toBeLessThanOrEqual(20);
    const port = await findFreePort();
    const ports = {
      id: portOf(keyfold.customerUrl),
      console: portOf(keyfold.consoleUrl),
      app: port,
      other: port,
    };
    const front = await startHttpsFront(ports);
    cleanUps.push(front.close);
    const [id, app, consoleUrl] = [front.origin("id"), front.origin("app"), front.origin("console")];
    await keyfold.restart({
      cli: installed("apps/server/dist/cli.js"),
      config: { embed: { origins: [app] } },
      env: { WEBAUTHN_ORIGIN: id, WEBAUTHN_RP_ID: sharedDomain, OPERATOR_ORIGIN: consoleUrl },
    });
    const places = { publicUrl: id, url: keyfold.customerUrl, appUrl: app, port };
    cleanUps.push(await serveQuickStart(join(folder, "siblings"), places));

    const { page, context, device } = await newPerson({ ignoreHTTPSErrors: true });
    const email = newAddress("ada");
    const read = (url: string): Promise<number | string> =>
      page.evaluate(
        (address) =>
          fetch(address, { credentials: "include" }).then(
            ({ status }) => status,
            () => "no CORS",
          ),
        url,
      );

    await test.step("sign up, and come back from the emailed link", async () => {
      await page.goto(app);
      await expect(page.getByRole("heading", { name: "Sign in" })).toBeVisible();
      expect(await read("/api/greeting")).toBe(401);
      expect(await leakedStyles(page)).toEqual([]);
      await checkScreen(page, "embedded-sign-in");
      await press(page, "Create an account");
      await checkScreen(page, "embedded-sign-up");
      await submitSignUp(page, email);
      await expect(page.getByRole("heading", { name: "Check your email" })).toBeFocused();
      await checkScreen(page, "embedded-check-email");
      await page.goto((await keyfold.mail.next(email, /verify-email#/)).link);
      await press(page, "Verify email address");
      await expectHeading(page, "Hello, Ada Lovelace");
      expect(page.url()).toBe(`${app}/`);
    });

    await test.step("sign out and in without leaving the page", async () => {
      const cookies = await context.cookies(app);
      expect(cookies.map(({ name }) => name)).toEqual([`__Host-keyfold_page_pass_${portOf(app)}`]);
      await press(page, "Account menu");
      await checkScreen(page, "embedded-user-button");
      await press(page, "Sign out");
      await expect(page.getByRole("heading", { name: "Sign in" })).toBeVisible();
      await context.addCookies(cookies);
      expect(await read("/api/greeting"), "a copy of the pass").toBe(401);
      await press(page, "Sign in with a passkey");
      await expectHeading(page, "Hello, Ada Lovelace");
    });

    await test.step("the browser client steps up, and the pass outlasts the replaced cookie", async () => {
      const [before, after] = await page.evaluate(async () => {
        const { keyfold: client } = window as unknown as { keyfold: BrowserClient };
        return [await client.getSession(), await client.stepUp()].map((session) =>
          Date.parse(session?.verifiedAt ?? ""),
        );
      });
      expect(after).toBeGreaterThan(before ?? NaN);
      expect(await read("/api/greeting")).toBe(200);
    });

    await test.step("autofill signs in on another device, in the browser's language", async () => {
      const other = await newPerson({ ignoreHTTPSErrors: true, autofill: true, locale: "de-CH" });
      await device.copyTo(other.device);
      await other.page.goto(app);
      await expectHeading(other.page, "Hello, Ada Lovelace");
      await expect(other.page.getByRole("button", { name: "Kontomenü" })).toBeVisible();
    });

    await test.step("a listed origin cannot read the console", async () => {
      expect([await read(`${id}/trpc/app.info`), await read(`${consoleUrl}/trpc/app.info`)]).toEqual([
        200,
        "no CORS",
      ]);
    });

    await test.step("a guard sends a browser with no pass to Keyfold, and takes it back", async () => {
      await context.clearCookies();
      await page.goto(`${app}/api/greeting?from=afar`);
      await press(page, "Sign in with a passkey");
      await expect(page.getByText("Hello, Ada Lovelace")).toBeVisible();
      expect(page.url()).toBe(`${app}/api/greeting?from=afar`);
    });

    await test.step("an origin that is not listed learns nothing, and cannot sign in", async () => {
      await page.goto(front.origin("other"));
      expect(await read(`${id}/api/auth/session`)).toBe("no CORS");
      await press(page, "Sign in with a passkey");
      await expectAlert(page, "could not be reached");
      expect(await read("/api/greeting")).toBe(401);
    });
  });
});

test("a host app's Playwright test signs a user in", async ({ page }) => {
  const testing = pathToFileURL(installed("packages/client/dist/testing.js")).href;
  const { startKeyfold } = (await import(testing)) as typeof Testing;
  const port = await findFreePort();
  const appUrl = `http://localhost:${port}`;
  const keyfold = await startKeyfold({
    config: { embed: { origins: [appUrl] }, flags: { signup: "closed" } },
  });
  cleanUps.push(keyfold.stop);
  const places = { publicUrl: keyfold.url, url: keyfold.url, appUrl, port };
  cleanUps.push(await serveQuickStart(join(folder, "one-host"), places));

  await keyfold.signInAs(page, await keyfold.createUser({ displayName: "Ada" }));
  await page.goto(appUrl);
  await expectHeading(page, "Hello, Ada");

  const { email } = await keyfold.createUser();
  await expect(keyfold.createUser({ email })).rejects.toThrow("already has an account");
  await expect(keyfold.createUser({ email: "ada" })).rejects.toThrow("email");
});

test("a host app's Vitest test signs a user in, whatever its own settings say", async () => {
  const project = join(folder, "vitest");
  const deadDatabase = `postgres://localhost:${await findFreePort()}/shop`;
  const createApp = `
    import { withSession } from "keyfold/client";
    process.env.DATABASE_URL = "${deadDatabase}";
    const createApp = ({ keyfoldUrl: url }) => ({
      request: (path, init) => withSession({ url, database: keyfold.databaseUrl }, () => new Response())(new Request(url + path, init)),
    });`;
  mkdirSync(project);
  writeFileSync(join(project, ".env"), `DATABASE_URL=${deadDatabase}\nAUTH_DISABLED=1\n`);
  writeFileSync(join(project, "app.test.js"), `${createApp}\n${codeIn("testing-your-app.md", "js")[0]}`);
  const vitest = join(folder, "node_modules/vitest/vitest.mjs");
  const report = await runIn(
    project,
    process.execPath,
    vitest,
    "run",
    "--reporter=json",
    "--testTimeout=60000",
    "--hookTimeout=60000",
  );
  expect(JSON.parse(report)).toMatchObject({ success: true, numPassedTests: 1 });
});

test("keyfold/react adds at most 30 KiB, renders on a server, and is no part of keyfold/client", async () => {
  const react = `import { createRoot } from "react-dom/client"; createRoot(document.body).render(<p />);`;
  const [without, withAll] = await Promise.all([
    buildPage(join(folder, "without"), react),
    buildPage(
      join(folder, "with"),
      `${react} import * as all from "keyfold/react"; window.all = { ...all };`,
    ),
  ]);
  console.log(`keyfold/react adds ${((withAll - without) / 1024).toFixed(1)} KiB gzipped`);
  expect(withAll - without).toBeLessThanOrEqual(30 * 1024);

  const run = (code: string): Promise<string> =>
    runIn(folder, process.execPath, "--input-type=module", "-e", code);
  expect(
    await run(`
      import { KeyfoldProvider, SignIn, SignUp, UserButton } from "keyfold/react";
      import { createElement } from "react";
      import { renderToString } from "react-dom/server";
      const parts = [SignIn, SignUp, UserButton].map((part) => createElement(part));
      console.log(renderToString(createElement(KeyfoldProvider, { url: "https://id.example.com", locale: "de" }, ...parts)));`),
  ).toMatch(/Mit Passkey anmelden/);

  const hook = `import { writeSync } from "node:fs";
    export const load = (url, context, next) => (writeSync(1, url + "\\n"), next(url, context));`;
  const loaded = await run(`
    (await import("node:module")).register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hook)}`)});
    await import("keyfold/client");`);
  expect(loaded).toContain("dist/client.js");
  expect(
    loaded.split("\n").filter((url) => !/^$|^node:|\/packages\/client\/dist\/|\/@trpc\//.test(url)),
  ).toEqual([]);
});
