import { EventEmitter, once } from "node:events";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Page } from "@playwright/test";
import type { UserManager } from "oidc-client-ts";
import { Device, expect, newAddress, test } from "./support";
import { expectHeading, press, submitSignUp } from "./support/customer-screens";
import { serveOnLoopback } from "./support/loopback-app";

/** The app's own, in its page. */
declare const manager: UserManager;

const folder = dirname(createRequire(import.meta.url).resolve("oidc-client-ts/package.json"));
const library = readFileSync(join(folder, "dist/browser/oidc-client-ts.min.js"));

const appPage = (
  issuer: string,
): string => `<!doctype html><title>App</title><script src="/oidc.js"></script><h1></h1>
<script>
  const manager = new oidc.UserManager({
    authority: "${issuer}",
    client_id: "browser-app",
    scope: "openid email",
    redirect_uri: location.origin + "/back",
    post_logout_redirect_uri: location.origin + "/",
    revokeTokensOnSignout: true,
    userStore: new oidc.WebStorageStateStore({ store: localStorage }),
  });
  (location.pathname === "/back" ? manager.signinCallback() : manager.getUser()).then((user) => {
    document.querySelector("h1").textContent = user?.profile.email ?? "Signed out";
  });
</script>`;

const storedTokens = (page: Page) =>
  page.evaluate(async () => {
    const user = await manager.getUser();
    return { access: user?.access_token ?? "", refresh: user?.refresh_token ?? "" };
  });

test("oidc-client-ts, on another site, signs up by redirect, refreshes in two tabs, signs out and uses a popup", async ({
  keyfold,
  newPerson,
}) => {
  const port = await serveOnLoopback((request, response) => {
    const isScript = request.url === "/oidc.js";
    response.writeHead(200, { "content-type": isScript ? "text/javascript" : "text/html" });
    response.end(isScript ? library : appPage(keyfold.customerUrl));
  });
  const app = `http://app.localhost:${port}`;
  const addresses = ["--redirect-uri", `${app}/back`, "--post-logout-uri", `${app}/`];
  const [{ page, context, device }] = await Promise.all([
    newPerson(),
    keyfold.json("clients", "create", "App", "--id", "browser-app", "--public", ...addresses),
    // The first request makes the signing keys, which takes a busy machine longer than a page may.
    fetch(`${keyfold.customerUrl}/oidc/jwks`),
  ]);
  const email = newAddress("ada");

  await page.goto(app);
  await page.evaluate(
    (login_hint) => void manager.signinRedirect({ prompt: "create", login_hint, ui_locales: "en" }),
    email,
  );
  await expectHeading(page, "Create your account");
  await expect(page.getByLabel("Email address")).toHaveValue(email);
  await submitSignUp(page, email);
  await page.goto((await keyfold.mail.next(email)).link);
  await press(page, "Verify email address");
  await expectHeading(page, email);

  // Each tab has read the same refresh token before either spends it.
  const tab = await context.newPage();
  await tab.goto(app);
  const spent: (string | null)[] = [];
  const asking = new EventEmitter();
  const bothAsked = once(asking, "both");
  await context.route("**/oidc/token", async (route) => {
    if (spent.push(new URLSearchParams(route.request().postData() ?? "").get("refresh_token")) === 2)
      asking.emit("both");
    await bothAsked;
    await route.continue();
  });
  const refresh = (each: Page) => each.evaluate(async () => (await manager.signinSilent())?.access_token);
  const [before, renewed] = [await storedTokens(page), await Promise.all([refresh(page), refresh(tab)])];
  expect(spent).toEqual([before.refresh, before.refresh]);
  await context.unrouteAll();
  await tab.close();
  const userinfo = async (token?: string) =>
    (await fetch(`${keyfold.customerUrl}/oidc/userinfo`, { headers: { authorization: `Bearer ${token}` } }))
      .status;
  expect(await Promise.all(renewed.map(userinfo))).toEqual([200, 200]);

  const revocation = page.waitForResponse("**/oidc/revoke");
  await page.evaluate(() => void manager.signoutRedirect());
  expect((await revocation).status()).toBe(200);
  await expectHeading(page, "Signed out");
  expect(await Promise.all(renewed.map(userinfo))).toEqual([401, 401]);

  const [popup, signedIn] = [
    context.waitForEvent("page"),
    page.evaluate(async () => (await manager.signinPopup({ ui_locales: "se fr-CA" })).profile.email),
  ];
  await expectHeading(await popup, "Connexion");
  await device.copyTo(await Device.attach(await popup));
  await press(await popup, "Connexion par clé d’accès");
  expect(await signedIn).toBe(email);
});
