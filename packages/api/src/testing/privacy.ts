import { buffer } from "node:stream/consumers";
import { unzipSync } from "fflate";
import { downloadExport } from "../flows/privacy/export/download-export";
import type { Browser } from "./browser";
import { dumpTables } from "./database";
import type { Person, World } from "./world";

/** An export's files, as text with any byte-order mark kept. */
export async function download(browser: Browser, exportId: string): Promise<Record<string, string>> {
  const { content } = await downloadExport(browser.services, browser.incoming(), exportId);
  const files = Object.entries(unzipSync(await buffer(content)));
  return Object.fromEntries(files.map(([name, bytes]) => [name, Buffer.from(bytes).toString()]));
}

export async function exportOf(world: World, person: Person): Promise<Record<string, string>> {
  const { exportId } = await person.api.gdpr.export.mutate();
  await world.runQueue();
  return download(person, exportId);
}

/** Asks for erasure, and returns the token of the link that cancels it. */
export async function erase(world: World, person: Person): Promise<string> {
  await person.api.gdpr.erase.mutate();
  return world.tokenFor(person.email);
}

/** The tables in which any column of any row holds one of these texts. */
export async function tablesHolding(world: World, ...texts: string[]): Promise<string[]> {
  const holds = (row: string) => texts.some((text) => row.toLowerCase().includes(text.toLowerCase()));
  const dump = Object.entries(await dumpTables(world.db));
  return dump.filter(([, rows]) => rows.some(holds)).map(([table]) => table);
}

/** Recovers the account, which restricts it, and signs in with the new passkey. */
export async function recovered(world: World, { id, email }: Person): Promise<Person> {
  const browser = world.browser();
  await browser.api.auth.recovery.start.mutate({ email });
  await browser.recover(await world.tokenFor(email));
  await browser.signIn();
  return Object.assign(browser, { id, email });
}
