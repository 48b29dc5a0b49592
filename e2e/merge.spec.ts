import type { Page } from "@playwright/test";
import { type Account, checkScreen, expect, newAddress, snap, test } from "./support";
import { expectAlert, expectHeading, press } from "./support/customer-screens";
import { activate, tabTo } from "./support/keyboard";

const owned = { userColumn: "user_id", erase: "delete" } as const;
test.use({
  ownKeyfold: {
    sql: `
      create table orders (user_id uuid references keyfold.users, item text);
      create table tags (user_id uuid references keyfold.users, name text, unique (user_id, name));
      create table preferences (user_id uuid primary key references keyfold.users, theme text)`,
    config: {
      tables: [
        { ...owned, table: "orders", label: "Orders", merge: "move" },
        { ...owned, table: "tags", label: "Tags", merge: "move" },
        { ...owned, table: "preferences", label: "Preferences", merge: "ask" },
      ],
    },
  },
});

const codeIn = ({ text }: { text: string }) => /^\w{4}-\w{4}$/m.exec(text)?.[0] ?? "";
const timeline = (page: Page) => page.getByRole("list", { name: "Timeline" });

async function enterCode(page: Page, code: string) {
  await tabTo(page.getByRole("textbox", { name: "Code" }));
  await page.keyboard.press("ControlOrMeta+A");
  await page.keyboard.type(code);
  await page.keyboard.press("Enter");
}

async function actWithReason(page: Page, action: string, reason: string) {
  await press(page, action);
  await page.getByRole("textbox", { name: "Reason" }).fill(reason);
  await page.keyboard.press("Enter");
  await press(page, "Done");
}

async function signInAs({ page }: Account, email: string) {
  await page.goto("/sign-in");
  await page.getByRole("button", { name: /Sign in/ }).click();
  await expect(page.getByRole("main")).toContainText(email);
}

test("two accounts are merged, after a cancelled start, and separated, after a blocked try", async ({
  keyfold,
  customer,
  operator,
}) => {
  test.slow();
  const [home, work, starter, reviewer] = await Promise.all([
    customer({ email: newAddress("ada") }),
    customer({ email: newAddress("lovelace"), displayName: "A. Lovelace" }),
    operator("admin"),
    operator("admin", { displayName: "Edsger Dijkstra" }),
  ]);
  const { sql, mail } = keyfold;
  await sql`insert into orders values (${home.id}, 'loom'), (${work.id}, 'cards'), (${work.id}, 'gears')`;
  await sql`insert into tags values (${home.id}, 'maths'), (${work.id}, 'maths'), (${work.id}, 'engines')`;
  await sql`insert into preferences values (${home.id}, 'light'), (${work.id}, 'dark')`;
  const rowsOf = async ({ id }: Account) => {
    const rows = await sql`
      select item from orders where user_id = ${id} union all select name from tags where user_id = ${id}
      union all select theme from preferences where user_id = ${id} order by 1`;
    return rows.map(({ item }) => item).join(" ");
  };
  const before = [await rowsOf(home), await rowsOf(work)];

  await test.step("support swaps and resends, and a holder cancels by the link", async () => {
    const pair = { primaryUserId: home.id, secondaryUserId: work.id };
    const { mergeId } = await starter.api.operator.merges.initiate.mutate({
      ...pair,
      ticket: "W".repeat(100),
    });
    await mail.next(work.email, /Your code/);
    const { token } = await mail.next(home.email, /Your code/);
    await starter.page.goto(`/merges/${mergeId}`);
    await actWithReason(starter.page, "Swap primary", "The other way round");
    await actWithReason(starter.page, `Resend code to ${work.email}`, "It did not arrive");
    expect((await mail.next(work.email, /Your code/)).text).toContain("This account stays.");

    await home.page.goto(`/merge/cancel#token=${token}`);
    await expect(home.page.getByText("The other would stay, and yours would close.")).toBeVisible();
    await checkScreen(home.page, "merge-cancel-link");
    await press(home.page, "Cancel the merge");
    await expectHeading(home.page, "Merge cancelled");
    await home.page.reload();
    await expectHeading(home.page, "This link no longer works");
  });

  await test.step("support previews the merge and starts it, by keyboard alone", async () => {
    const { page } = starter;
    await page.goto(`/customers/${home.id}`);
    const merges = page.getByRole("list", { name: "Merges" });
    await expect(merges).toContainText(`Into ${work.email}Cancelled`);
    expect(await merges.evaluate((list) => list.scrollWidth - list.clientWidth), "a long ticket wraps").toBe(
      0,
    );
    await snap(page, "merge-customer-section");
    await activate(page, "link", "Merge with another account");
    await tabTo(page.getByRole("searchbox", { name: "Find the secondary account" }));
    await page.keyboard.insertText(work.email);
    await expect(page.getByRole("option", { name: work.email })).toBeVisible();
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press("Enter");
    await expect(page.getByRole("button", { name: "Change the secondary account" })).toBeFocused();
    await expect(page.getByRole("row", { name: "Tags" }).getByRole("cell")).toContainText([
      "1",
      "2",
      "1",
      "1",
      "0",
    ]);
    await checkScreen(page, "merge-preview");
    await page.setViewportSize({ width: 1024, height: 768 });
    expect(
      (await page.getByRole("columnheader", { name: "Data" }).first().boundingBox())?.width,
    ).toBeGreaterThan(200);
    await activate(page, "button", "Start this merge");
    await page.keyboard.type("SUP-42");
    await page.keyboard.press("Enter");
    await activate(page, "link", "Open the merge");
    await expect(page.getByText("Waiting for codes")).toBeVisible();
  });

  await test.step("by keyboard, each enters the other's code, and the moved passkey opens the primary", async () => {
    const homeCode = codeIn(await mail.next(home.email, /Your code/));
    const workCode = codeIn(await mail.next(work.email, /Your code/));
    await keyfold.requireStepUp(home);
    await home.page.goto("/account/merge");
    await enterCode(home.page, homeCode);
    await expectAlert(home.page, "belongs in your other one");
    await expect(home.page.getByText("9 tries left.")).toBeVisible();
    await checkScreen(home.page, "merge-open");
    await activate(home.page, "button", "Cancel the merge");
    await checkScreen(home.page, "merge-cancel");
    await activate(home.page, "button", "Keep it");
    await expect(home.page.getByRole("button", { name: "Cancel the merge" })).toBeFocused();
    const choice = home.page.getByRole("button", { name: "Preferences to keep" });
    await tabTo(choice);
    await home.page.keyboard.press("ArrowRight");
    await expect(choice).toHaveText("From the other account");
    await enterCode(home.page, workCode.toLowerCase());
    await expect(home.page.getByRole("button", { name: "Switch account" })).toBeFocused();
    await checkScreen(home.page, "merge-half-done");

    await starter.page.reload();
    await expect(starter.page.getByRole("button", { name: "Swap primary" })).toBeDisabled();
    await checkScreen(starter.page, "merge-waiting");

    await work.page.goto("/account/merge");
    await enterCode(work.page, homeCode);
    await expectHeading(work.page, "Your accounts are merged");
    await checkScreen(work.page, "merge-closed");
    await activate(work.page, "button", "Sign in with a passkey");
    await expect(work.page.getByRole("list", { name: "Your merges" })).toContainText("Merged");
    expect(await work.api.auth.session.get.query()).toMatchObject({ user: { id: home.id } });
    expect(await rowsOf(home)).toBe("cards dark engines gears loom maths");
    await checkScreen(work.page, "merge-done");
  });

  const askToReverse = async () => {
    await reviewer.page.goto(starter.page.url());
    await actWithReason(reviewer.page, "Reverse merge", "The accounts belong to two people");
    for (const { page, email } of [home, work])
      await page.goto((await mail.next(email, /about to be reversed/)).link);
  };

  await test.step("only a second operator may reverse it, and a holder blocks that", async () => {
    await starter.page.reload();
    await expect(starter.page.getByRole("button", { name: "Reverse merge" })).toBeDisabled();
    await askToReverse();
    await press(home.page, "Confirm the reversal");
    await expect(home.page.getByText("You have confirmed.")).toBeVisible();
    await expectHeading(work.page, "Separate your accounts again?");
    await checkScreen(work.page, "merge-reversal-link");
    await press(work.page, "Block it and stay merged");
    await expectHeading(work.page, "Reversal blocked");
  });

  await test.step("both confirm a second request, and each has its rows and its passkey back", async () => {
    await askToReverse();
    for (const { page } of [home, work]) await press(page, "Confirm the reversal");
    await mail.next(work.email, /separate again/);
    expect([await rowsOf(home), await rowsOf(work)]).toEqual(before);
    await signInAs(work, work.email);

    const { page } = reviewer;
    await page.reload();
    await expect(timeline(page).getByRole("listitem")).toContainText([
      "Grace Hopper started the merge",
      "Orders: 2 moved",
      "Edsger Dijkstra asked to reverse the merge, which Grace Hopper had started",
      "A. Lovelace, as the secondary, blocked the reversal",
      "The system reversed the merge",
    ]);
    await checkScreen(page, "merge-timeline");
    await page.getByRole("link", { name: "Merges" }).click();
    await expect(page.getByRole("row")).toContainText(["Reversed", "Cancelled"]);
    await checkScreen(page, "merge-list");
  });
});
