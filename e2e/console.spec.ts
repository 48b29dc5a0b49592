import { checkScreen, expect, test } from "./support";
import { activate, typeInto } from "./support/keyboard";

test.use({ ownKeyfold: {} });

test("the first operator enrols, signs in and finds a customer who signed up", async ({
  keyfold,
  newPerson,
}) => {
  const { page, device, api } = await newPerson({ app: "console" });
  const { url } = await keyfold.json<{ url: string }>("bootstrap", "--email", "grace@example.com");
  const rows = page.getByRole("table", { name: "Customers" }).getByRole("link");
  const search = page.getByRole("searchbox");

  await test.step("a closed prompt does not spend the link", async () => {
    await page.goto(url);
    await typeInto(page, "Your name", "Grace Hopper");
    await device.failPrompts();
    await activate(page, "button", "Create a passkey");
    await expect(page.getByRole("alert")).toContainText("closed or timed out");
    await checkScreen(page, "console-enroll");
    await device.failPrompts(false);
    await page.keyboard.press("Enter");
    await expect(page.getByText("Your passkey is ready")).toBeVisible();
  });

  await test.step("a spent link says so, and sign-in leads to the page that was asked for", async () => {
    await page.goto(url);
    await page.getByRole("button", { name: "Create a passkey" }).click();
    await expect(page.getByRole("heading", { name: "This link no longer works" })).toBeVisible();
    await checkScreen(page, "console-dead-link");

    await page.goto("/customers?search=007");
    await expect(page.getByRole("heading", { name: "Sign in to the console" })).toBeVisible();
    await checkScreen(page, "console-sign-in");
    await activate(page, "button", "Sign in with a passkey");
    await expect(search).toHaveValue("007");
    await expect(page.getByText("Nothing matches")).toBeVisible();
    await expect(page.getByRole("link", { name: "Search the invitations" })).toHaveAttribute(
      "href",
      "/invitations?search=007",
    );
    await checkScreen(page, "console-customers-no-match");
    await page.getByRole("button", { name: "Clear search" }).last().click();
    await expect(page.getByText("No customers yet")).toBeVisible();
    await expect(search).toHaveValue("");
    await checkScreen(page, "console-customers-empty");
  });

  await test.step("a customer signs up, and her passkey does not open the console", async () => {
    const { page } = await newPerson();
    await page.goto("/sign-up");
    await page.getByLabel("Name").fill("Ada <b>Lovelace</b>");
    await page.getByLabel("Email address").fill("ada@example.com");
    await page.getByRole("button", { name: "Create account with a passkey" }).click();
    await expect(page.getByRole("heading", { name: "Check your email" })).toBeVisible();
    await page.goto(keyfold.consoleUrl);
    await page.getByRole("button", { name: "Sign in with a passkey" }).click();
    await expect(page.getByRole("alert")).toContainText("does not belong to an operator");
  });

  const [ada] = await keyfold.sql`select id from keyfold.users`;
  await keyfold.sql`
    insert into keyfold.users (email, display_name, created_at)
    select 'member' || n || '@example.org', 'Member ' || n, now() - n * interval '1 day'
    from generate_series(1, 51) n`;

  await test.step("the list loads, fails, pages, and keeps its search in the URL", async () => {
    const isList = ({ pathname }: URL) => pathname === "/trpc/operator.customers.list";
    let fail = () => {};
    const failing = new Promise<void>((resolve) => (fail = resolve));
    await page.route(isList, (route) => failing.then(() => route.abort()));
    await page.reload();
    await expect(page.getByRole("status", { name: "Loading" })).toBeVisible();
    await checkScreen(page, "console-customers-loading");
    fail();
    await expect(page.getByRole("alert")).toContainText("could not be reached");
    await checkScreen(page, "console-customers-failed");
    await page.unroute(isList);
    await page.getByRole("button", { name: "Try again" }).click();

    await expect(rows).toHaveCount(50);
    await page.getByRole("button", { name: "Next" }).click();
    await expect(rows).toHaveText([/Member 50/, /Member 51/]);
    await expect(page.getByRole("table")).toBeFocused();
    await checkScreen(page, "console-customers");

    await search.fill("LOVELACE");
    await expect(rows).toHaveText([/Ada <b>Lovelace<\/b>/]);
    await expect(page).toHaveURL("/customers?search=LOVELACE");
    await expect(page.getByRole("row", { name: "ada@example.com" })).toContainText("Unverified");
  });

  await test.step("the shortcut finds her by keyboard alone", async () => {
    await page.keyboard.press("ControlOrMeta+k");
    const finder = page.getByRole("dialog", { name: "Find a customer" });
    await expect(finder.getByRole("searchbox")).toBeFocused();
    await page.keyboard.type("ada@x");
    await expect(finder).toContainText("No customer matches");
    // Like a paste, this highlights no match.
    await page.keyboard.press("Backspace");
    await expect(finder.getByRole("option")).toHaveText([/ada@example.com/]);
    await checkScreen(page, "console-finder");
    await page.keyboard.press("Enter");
    await expect(page).toHaveURL(`/customers/${ada?.id}`);
  });

  await test.step("an address that leads nowhere says so", async () => {
    await page.goto("/customers/nobody");
    await expect(page.getByText("No such customer")).toBeVisible();
    await checkScreen(page, "console-no-such-customer");
    await page.goto("/nowhere");
    await expect(page.getByRole("link", { name: "Back to the console" })).toBeVisible();
    await checkScreen(page, "console-not-found");
  });

  await test.step("an ended session leads to sign-in and back", async () => {
    await page.goto("/customers?search=ada");
    await expect(rows).toHaveCount(1);
    await keyfold.sql`update keyfold.operator_sessions set expires_at = now() - interval '1 minute'`;
    await search.fill("member51");
    await page.getByRole("button", { name: "Sign in with a passkey" }).click();
    await expect(rows).toHaveText([/Member 51/]);
  });

  await test.step("on a phone, the menu opens and signing out ends the session", async () => {
    await page.setViewportSize({ width: 360, height: 780 });
    await page.getByRole("button", { name: "Open menu" }).click();
    await checkScreen(page, "console-menu");
    await page.getByRole("dialog").getByRole("link", { name: "Customers" }).click();
    await expect(page.getByRole("dialog")).toBeHidden();

    await page.getByRole("button", { name: "Your account" }).click();
    await expect(page.getByText("Grace Hopper")).toBeVisible();
    await checkScreen(page, "console-user-menu");
    await page.getByRole("menuitem", { name: "Sign out" }).click();
    await expect(page).toHaveURL("/sign-in");
    await expect(api.operator.auth.session.query()).rejects.toThrow("Sign in to continue");
  });
});
