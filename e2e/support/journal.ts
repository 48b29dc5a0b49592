import { expect, type Page } from "@playwright/test";
import postgres from "postgres";
import { declarations, startExample, tablesSql, webhookEvents } from "../../apps/example/src";
import { findFreePort } from "../../apps/server/src/free-port";
import { press } from "./customer-screens";
import { test as base } from "./fixtures";
import type { Account } from "./person";

interface Journal {
  /** On 127.0.0.1, which to a browser is another site than Keyfold's localhost. */
  origin: string;
  /** The superadmin who registered it. */
  owner: Account;
}

export const links = {
  supportUrl: "mailto:help@example.com",
  privacyUrl: "https://example.com/privacy",
  terms: { url: "https://example.com/terms", version: "2030-01" },
};

/** A Keyfold that declares the example app's tables, and that app, registered as anyone's would be. */
export const test = base.extend<{ journal: Journal }>({
  ownKeyfold: {
    sql: tablesSql,
    config: { ...declarations, ...links, webhooks: { allowedNetworks: ["127.0.0.1"] } },
  },

  async journal({ keyfold, operator }, use) {
    const [owner, origin] = [await operator(), `http://127.0.0.1:${await findFreePort()}`];
    const { clients, webhooks } = owner.api.operator;
    const client = await clients.create.mutate({
      name: "Paper Journal",
      redirectUris: [`${origin}/callback`],
      postLogoutRedirectUris: [`${origin}/`],
      backchannelLogoutUri: `${origin}/hooks/logout`,
    });
    const endpoint = await webhooks.create.mutate({ url: `${origin}/hooks/events`, events: webhookEvents });
    const errors: unknown[] = [];
    const example = await startExample({
      origin,
      sql: postgres(keyfold.databaseUrl, { max: 3 }),
      issuer: client.issuer,
      clientId: client.id,
      clientSecret: client.secret ?? "",
      webhookSecret: endpoint.secret,
      onError: (error) => errors.push(error),
    });
    await use({ origin, owner });
    await example.close();
    expect(errors, "errors in the example app").toEqual([]);
  },
});

export const followSignIn = (page: Page) => page.getByRole("link", { name: "Sign in or sign up" }).click();

export async function placeOrder(
  page: Page,
  order: { symbol: string; price: string; note?: string; strategy?: string },
) {
  await page.getByLabel("Symbol").fill(order.symbol);
  await page.getByLabel("Price").fill(order.price);
  await page.getByLabel("Note").fill(order.note ?? "");
  if (order.strategy) await page.locator("[name=strategy]").selectOption({ label: order.strategy });
  await press(page, "Place order");
  await expect(page.getByRole("list", { name: "Orders" })).toContainText(order.symbol);
}

export async function watchShares(page: Page, symbols: string[]): Promise<void> {
  for (const symbol of symbols) {
    await page.getByLabel("Share to watch").fill(symbol);
    await press(page, "Watch");
    await expect(page.getByRole("list", { name: "Watchlists" })).toContainText(symbol);
  }
}

export async function expectWatched(page: Page, symbols: string): Promise<void> {
  const lists = page.getByRole("list", { name: "Watchlists" }).getByRole("listitem");
  await expect(lists).toHaveText([`Favourites ${symbols}`]);
}

export async function expectOrders(page: Page, symbols: string[]): Promise<void> {
  const rows = page.getByRole("list", { name: "Orders" }).getByRole("listitem");
  await expect(rows).toHaveText(symbols.map((symbol) => new RegExp(symbol)));
}

/** Loads the journal until it shows what a webhook or a back-channel logout should bring about. */
export function expectSoon(page: Page, origin: string, text: string): Promise<void> {
  return expect.poll(() => page.goto(origin).then(() => page.getByRole("main").innerText())).toContain(text);
}
