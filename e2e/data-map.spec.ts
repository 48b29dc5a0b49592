import { declarations, tablesSql } from "../apps/example/src";
import { checkScreen, expect, snap, test } from "./support";
import { press } from "./support/customer-screens";

test.use({
  ownKeyfold: {
    sql: `${tablesSql};
      create table journal.list_followers (watchlist_id int references journal.watchlists on delete cascade, email text);
      create table journal.exchanges (code text);
      insert into journal.traders (name, email) values ('Ada Lovelace', 'ada@exmaple.com'), ('A. Lovelace', 'lovelace@example.com');
      insert into journal.watchlists (trader_id, name) values (1, 'Looms'), (2, 'Looms');
      insert into journal.watched_symbols values (1, 'LOOM'), (2, 'GEAR');
      insert into journal.list_followers values (2, 'reader@example.com'), (1, 'lovelace@example.com')`,
    config: { ...declarations, ignore: ["journal.exchanges"] },
  },
});

test("an app's own users are imported, mapped and rehearsed on, and a typo is corrected", async ({
  keyfold,
  operator,
}) => {
  const [{ page }, imported] = await Promise.all([operator("admin"), keyfold.json("import", "--app-users")]);
  expect(imported).toMatchObject({ created: 2, refused: 0 });
  const node = (name: string) => page.getByRole("group", { name: `journal.${name}`, exact: true });
  const choose = async (label: RegExp, email: string) => {
    await page.getByRole("searchbox", { name: label }).fill(email);
    await page.getByRole("option", { name: new RegExp(email) }).click();
  };

  await test.step("the overview leads to the map, which marks what is not covered", async () => {
    await page.goto("/");
    await page.getByRole("main").locator("a[href='/data-map']").click();
    await expect(node("list_followers")).toContainText("Unmapped");
    await expect(node("orders")).toContainText("Erase: detach");
    const belowLists = node("watchlists").locator("+ ul").getByRole("group");
    await expect(belowLists).toContainText(["list_followers", "watched_symbols"]);
    await checkScreen(page, "data-map");
    await page.getByRole("searchbox", { name: "Find a table" }).fill("SYMBOL");
    await expect(page.getByRole("group", { name: /^journal/ })).toContainText([
      "traders",
      "watchlists",
      "watched_symbols",
    ]);
    await expect(node("orders")).toBeHidden();
  });

  await test.step("a rehearsed erasure shows an undeclared cascade, and where the person would remain", async () => {
    await page.getByRole("tab", { name: "Rehearse" }).click();
    await choose(/Find a customer/, "lovelace@example.com");
    await press(page, "Rehearse");
    await expect(page.getByText("Nothing was changed.")).toBeVisible();
    const section = (title: string) =>
      page.locator("section", { has: page.getByRole("heading", { name: title }) });
    await expect(section("Changes")).toContainText(/list_followers\s*Not declared/);
    await expect(section("Columns that would still identify them")).toContainText("Their email address");
    await checkScreen(page, "data-map-rehearsal");

    await page.getByRole("button", { name: /What to rehearse/ }).click();
    await page.getByRole("option", { name: "Merge" }).click();
    await expect(section("Changes")).toBeHidden();
    await choose(/secondary/i, "ada@exmaple.com");
    await press(page, "Rehearse");
    await expect(section("Changes")).toContainText("watched_symbols");
    await snap(page, "data-map-merge");
  });

  await test.step("the command rehearses a merge, and leaves every row", async () => {
    const { code, stdout } = await keyfold.run(
      "rehearse",
      "merge",
      "ada@exmaple.com",
      "lovelace@example.com",
    );
    expect(code).toBe(0);
    expect(stdout).toMatch(/journal\.watchlists +1 deleted/);
    expect(stdout).toMatch(/journal\.watched_symbols +1 updated/);
    expect(stdout).toContain("is not rolled back");
    expect(await keyfold.sql`select from journal.watchlists`).toHaveLength(2);
  });

  await test.step("an operator corrects an imported email address", async () => {
    const [trader] = await keyfold.sql<
      [{ id: string }]
    >`select keyfold_id as id from journal.traders where id = 1`;
    await page.goto(`/customers/${trader.id}`);
    await press(page, "Actions");
    await page.getByRole("menuitem", { name: "Correct email address" }).click();
    await page.getByLabel("New email address").fill("ada@example.com");
    await page.getByRole("textbox", { name: "Reason" }).fill("Typo in the old system");
    await checkScreen(page, "correct-email");
    await page.keyboard.press("Enter");
    await expect(page.getByText("a link is on its way to ada@example.com")).toBeVisible();
    expect((await keyfold.mail.next("ada@example.com", /./)).token).toBeTruthy();
    const again = ["correct-email", trader.id, "--email", "Countess@example.com", "--reason", "Another typo"];
    expect(await keyfold.json("user", ...again)).toMatchObject({ emailSentTo: "countess@example.com" });
  });
});
