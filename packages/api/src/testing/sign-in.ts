import { drizzle } from "drizzle-orm/postgres-js";
import { expect } from "vitest";
import { type Browser, refusal } from "./browser";
import type { Person, World } from "./world";

export async function expectRefusal(call: Promise<unknown>, reason: string, details: object = {}) {
  expect(await refusal(call)).toMatchObject({ reason, ...details });
}

/** A signed-in customer whose address is verified in the table, for a test that has no use for the mail. */
export async function quickCustomer(world: World, displayName?: string): Promise<Person> {
  const [browser, email] = [world.browser(), world.newAddress()];
  const { userId } = await browser.signUp(email, displayName);
  const sql = world.db.$client;
  await sql`update keyfold.users set email_verified_at = created_at where id = ${userId}`;
  await sql`delete from keyfold.tokens where user_id = ${userId}`;
  await browser.signIn();
  return Object.assign(browser, { id: userId, email });
}

/** The person on a second device, signed in. */
export async function secondDevice(world: World, person: Browser): Promise<Browser> {
  const device = world.otherBrowserOf(person);
  await device.signIn();
  return device;
}

/** A browser with a copy of the person's cookies as they are now, and none of their passkeys. */
export function copyCookies(world: World, person: Browser): Browser {
  const copy = world.browser(person.listener);
  for (const [name, value] of person.cookies) copy.cookies.set(name, value);
  return copy;
}

/** A program that sends an API token, and neither cookies nor an `Origin`. */
export function bearerOf(world: World, token: string, listener?: Browser["listener"]): Browser {
  const program = world.browser(listener);
  Object.assign(program.headers, { authorization: `Bearer ${token}`, origin: undefined });
  return program;
}

/** The first word of each statement that the browser's calls send to Postgres during `work`. */
export async function statementsDuring(browser: Browser, work: () => Promise<unknown>): Promise<string[]> {
  const { services } = browser;
  const verbs: string[] = [];
  const logQuery = (query: string) => void verbs.push(/\w+/.exec(query)?.[0] ?? "");
  browser.services = { ...services, db: drizzle(services.db.$client, { logger: { logQuery } }) };
  try {
    await work();
  } finally {
    browser.services = services;
  }
  return verbs;
}

/** What `outcomes` gives, once sorted, when one of `count` calls wins. */
export function oneWinner(count: number, reason: string): string[] {
  return ["ok", ...Array<string>(count - 1).fill(reason)].sort();
}
