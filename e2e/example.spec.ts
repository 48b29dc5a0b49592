import { readFile } from "node:fs/promises";
import { strFromU8, unzipSync } from "fflate";
import { checkScreen, expect, newAddress, snap } from "./support";
import { expectHeading, press, submitSignUp } from "./support/customer-screens";
import { Device } from "./support/device";
import {
  expectOrders,
  expectSoon,
  expectWatched,
  followSignIn,
  links,
  placeOrder,
  test,
  watchShares,
} from "./support/journal";

const signedOut = "Sign in or sign up";

test("orders of two accounts are merged, separated again, exported and erased", async ({
  keyfold,
  journal: { origin, owner },
  customer,
  newPerson,
  operator,
}) => {
  test.slow();
  const [home, person, reviewer] = await Promise.all([customer(), newPerson(), operator("admin")]);
  const work = { ...person, email: newAddress("lovelace") };
  const { mail, sql } = keyfold;
  const { merges } = owner.api.operator;
  const signInAgain = async ({ page }: typeof person) => {
    await followSignIn(page);
    await press(page, "Sign in with a passkey");
  };

  await test.step("someone signed in to Keyfold arrives from another site, and is not asked", async () => {
    const { page, device } = home;
    await device.setPresence(false);
    await page.goto(origin);
    await checkScreen(page, "example-welcome");
    const pages: string[] = [];
    page.on("request", (request) => pages.push(request.url()));
    await followSignIn(page);
    await expectHeading(page, "Hello, Ada Lovelace");
    expect(pages.filter((url) => url.startsWith(`${keyfold.customerUrl}/sign-in`))).toEqual([]);
    await device.setPresence(true);

    await page.getByLabel("New strategy").fill("Buy the dip");
    await press(page, "Add strategy");
    await placeOrder(page, { symbol: "LOOM", price: "18.43", note: "<b>Cheap</b>", strategy: "Buy the dip" });
    await expect(page.getByText("Buy the dip · <b>Cheap</b>")).toBeVisible();
    await watchShares(page, ["ACME", "LOOM"]);
  });

  await test.step("a newcomer gets from the app to its first page in four clicks", async () => {
    const { page, context, device } = work;
    await page.goto(origin);
    await page.getByRole("link", { name: "Create an account" }).click();
    await expect(page.getByText("Continue to Paper Journal")).toBeVisible();
    await expect(page.getByRole("link", { name: "terms", exact: true })).toHaveAttribute(
      "href",
      links.terms.url,
    );
    await checkScreen(page, "sign-up-for-app");
    await submitSignUp(page, work.email, "A. Lovelace");
    await expectHeading(page, "Check your email");
    const tab = await context.newPage();
    await device.copyTo(await Device.attach(tab));
    await tab.goto((await mail.next(work.email, /verify-email#/)).link);
    await press(tab, "Verify email address");
    await expectHeading(tab, "Hello, A. Lovelace");
    await page.waitForURL(`${origin}/`);
    await tab.close();
    expect(await sql`select version from keyfold.terms_acceptances`).toEqual([
      { version: links.terms.version },
    ]);

    await page.goto(`${keyfold.customerUrl}/account/activity`);
    await expect(page.getByText("You signed in to Paper Journal")).toHaveCount(1);
    await expect(page.getByRole("link", { name: "Contact support" })).toHaveAttribute(
      "href",
      links.supportUrl,
    );
    await expect(page.getByRole("link", { name: "Back to Paper Journal" })).toBeVisible();
    await checkScreen(page, "way-back");
    await page.getByRole("link", { name: "Back to Paper Journal" }).click();
    await expectHeading(page, "Hello, A. Lovelace");
    await placeOrder(page, { symbol: "GEAR", price: "7.50", note: "Babbage's tip" });
    await watchShares(page, ["ACME", "GEAR"]);
    await page.getByLabel("New reminder").fill("Review GEAR");
    await page.getByLabel("Due").fill("2031-03-01");
    await press(page, "Add reminder");
    await page.getByLabel("Currency").selectOption("GBP");
    await press(page, "Save");
    await expect(page.getByText("£99,925.00")).toBeVisible();
  });
  const workId = (await work.api.auth.session.get.query()).user.id;
  const { mergeId } = await merges.initiate.mutate({
    primaryUserId: home.id,
    secondaryUserId: workId,
    ticket: "SUP-7",
  });

  await test.step("after the merge either passkey shows both sets", async () => {
    for (const [{ page }, other] of [
      [home, work],
      [work, home],
    ] as const) {
      const [code = ""] = /^\w{4}-\w{4}$/m.exec((await mail.next(other.email, /Your code/)).text) ?? [];
      await page.goto("/account/merge");
      await page.getByRole("textbox", { name: "Code" }).fill(code);
      await Promise.all([page.waitForResponse(/merge\.verify/), page.keyboard.press("Enter")]);
    }
    await expectSoon(home.page, origin, "Another account was merged into this one");
    await expectOrders(home.page, ["GEAR", "LOOM"]);
    await expectWatched(home.page, "ACME, GEAR, LOOM");
    await checkScreen(home.page, "example-journal");

    await expectSoon(work.page, origin, signedOut);
    await signInAgain(work);
    await expectHeading(work.page, "Hello, Ada Lovelace");
    await expectOrders(work.page, ["GEAR", "LOOM"]);
  });

  await test.step("after the reversal each has its own", async () => {
    await reviewer.api.operator.merges.requestReversal.mutate({ mergeId, reason: "They are two people" });
    for (const { api, email } of [home, work])
      await api.merge.confirmReversal.mutate({
        token: (await mail.next(email, /about to be reversed/)).token,
      });
    for (const [holder, symbol] of [
      [home, "LOOM"],
      [work, "GEAR"],
    ] as const) {
      await expectSoon(holder.page, origin, signedOut);
      await signInAgain(holder);
      await expectOrders(holder.page, [symbol]);
      await expectWatched(holder.page, `ACME, ${symbol}`);
    }
  });

  await test.step("the export holds the journal, and erasure empties it", async () => {
    const { page } = work;
    await page.goto("/account/privacy");
    await press(page, "Request a copy");
    const link = page.getByRole("link", { name: /^Download/ });
    const [download] = await Promise.all([page.waitForEvent("download"), link.click()]);
    const files = Object.entries(unzipSync(await readFile(await download.path())));
    const rowsOf = (table: string): unknown =>
      JSON.parse(strFromU8(files.find(([name]) => name.endsWith(`${table}.json`))![1]));
    expect(rowsOf("orders")).toMatchObject([{ symbol: "GEAR", price: "7.50", note: "Babbage's tip" }]);
    expect(rowsOf("reminders")).toMatchObject([{ text: "Review GEAR" }]);
    expect(rowsOf("preferences")).toMatchObject([{ currency: "GBP" }]);
    expect(rowsOf("traders")).toMatchObject([{ email: work.email }]);
    expect(rowsOf("watched_symbols")).toHaveLength(2);

    await press(page, "Erase account…");
    await page.getByRole("textbox", { name: "Type “erase” to confirm" }).fill("erase");
    await page.keyboard.press("Enter");
    await expectHeading(page, "Your account is closed");
    await expectSoon(page, origin, signedOut);

    await sql`update keyfold.privacy_requests set purge_at = now() where status = 'scheduled'`;
    await sql`
      select keyfold_jobs.add_job('keyfold:purge-account', json_build_object('requestId', id, 'attempt', 0))
      from keyfold.privacy_requests where status = 'scheduled'`;
    await expect
      .poll(() =>
        sql`select user_id, symbol, note from journal.orders order by symbol`.then((rows) => [...rows]),
      )
      .toEqual([
        { user_id: null, symbol: "GEAR", note: null },
        { user_id: home.id, symbol: "LOOM", note: "<b>Cheap</b>" },
      ]);
    expect(await sql`select from journal.reminders union all select from journal.preferences`).toHaveLength(
      0,
    );
    expect(await sql`select id from journal.traders`).toEqual([{ id: 1 }]);
    expect(await sql`select from journal.watched_symbols`).toHaveLength(2);
  });
});

test("an app asks for a passkey again, signs out, and is managed in the console", async ({
  keyfold,
  journal: { origin, owner },
  customer,
}) => {
  test.slow();
  const { page, api } = await customer();
  const isSignedIn = () => api.auth.session.get.query().then(Boolean, () => false);
  const [{ id: clientId } = { id: "" }] = (await owner.api.operator.clients.list.query()).items;
  /** Leaves the app's page as a link on it would. */
  const leaveFor = async (path: string, query: Record<string, string>) => {
    const href = `${keyfold.customerUrl}${path}?${new URLSearchParams({ client_id: clientId, ...query }).toString()}`;
    await page.evaluate((address) => location.assign(address), href);
  };
  const request = {
    response_type: "code",
    scope: "openid",
    redirect_uri: `${origin}/callback`,
    code_challenge: "c".repeat(43),
    code_challenge_method: "S256",
  };

  await test.step("prompt=login", async () => {
    await page.goto(`${origin}/sign-in`);
    await page.getByRole("link", { name: "Switch account" }).click();
    await expectHeading(page, "Confirm that it is you");
    await checkScreen(page, "oidc-confirm");
    await press(page, "Continue with passkey");
    await expectHeading(page, "Hello, Ada Lovelace");
  });

  await test.step("prompt=none from another site, answered by a form", async () => {
    await page.route(`${origin}/callback`, (route) =>
      route.fulfill({ body: route.request().postData() ?? "" }),
    );
    await leaveFor("/oidc/authorize", { ...request, prompt: "none", response_mode: "form_post" });
    await expect(page.getByText(/^code=/)).toBeVisible();
  });

  await test.step("the app signs out at once, and a bare link asks first", async () => {
    await page.goto(origin);
    await press(page, "Sign out");
    await expect(page.getByRole("link", { name: signedOut })).toBeVisible();
    expect(await isSignedIn()).toBe(false);

    await followSignIn(page);
    await press(page, "Sign in with a passkey");
    await expectHeading(page, "Hello, Ada Lovelace");
    await leaveFor("/oidc/logout", { post_logout_redirect_uri: `${origin}/` });
    await expectHeading(page, "Sign out?");
    await checkScreen(page, "oidc-sign-out");
    expect(await isSignedIn()).toBe(true);
    await press(page, "Sign out");
    await page.waitForURL(`${origin}/`);
    await expectSoon(page, origin, signedOut);
  });

  await test.step("a wrong redirect address ends on Keyfold's own page", async () => {
    await leaveFor("/oidc/authorize", { ...request, redirect_uri: `${origin}/elsewhere` });
    await expect(page.getByText("a web address that it has not registered")).toBeVisible();
    await checkScreen(page, "oidc-problem");
  });

  await test.step("the console adds a client, and the command line changes it", async () => {
    const { page } = owner;
    await page.goto("/settings?tab=clients");
    await press(page, "Add a client");
    await page.keyboard.type("Back office");
    await page.getByLabel("Redirect URIs", { exact: true }).fill("http://office.example/callback");
    await press(page, "Add client");
    await expect(page.getByRole("dialog")).toContainText("must use https");
    await page.getByLabel("Redirect URIs", { exact: true }).fill("https://office.example/callback");
    await checkScreen(page, "client-form");
    await press(page, "Add client");
    await expect(page.getByText(/^keyfold_cs_/)).toBeVisible();
    await snap(page, "client-secret");
    const id = await page.getByRole("dialog").locator("code").nth(1).innerText();
    await keyfold.json("clients", "update", id, "--name", "Front office");
    await press(page, "Done");
    await expect(page.getByRole("list", { name: "Signing keys" }).getByRole("listitem")).toContainText([
      "Signing",
      "Next",
    ]);
    await checkScreen(page, "clients");

    await press(page, "Actions for Front office");
    await page.getByRole("menuitem", { name: "Delete" }).click();
    await page.getByRole("textbox", { name: "Reason" }).fill("Made by mistake");
    await page.keyboard.press("Enter");
    await press(page, "Done");
    await expect(page.getByRole("list", { name: "OpenID Connect clients" }).getByRole("listitem")).toHaveText(
      [/Paper Journal/],
    );
  });
});
