import { randomUUID } from "node:crypto";
import { users } from "@keyfold/db";
import { commandLine, transact } from "../base/change";
import { after, hourMs } from "../base/durations";
import { linkFor } from "../identity/tokens/token-secret";
import { issueToken, type TokenRequest } from "../identity/tokens/token-store";
import { type Browser, refusal } from "./browser";
import type { World } from "./world";

/** An account with no passkey, as an import or a host app leaves one. It is an hour old unless told otherwise. */
export async function addShell(
  world: World,
  values: Partial<typeof users.$inferInsert> = {},
): Promise<{ id: string; email: string }> {
  const row = { id: randomUUID(), email: world.newAddress(), displayName: "Imported Person", ...values };
  await world.db.insert(users).values({ createdAt: after(world.now, -hourMs), ...row });
  return row;
}

/** A link's token without the trip through the mail queue, for a test that needs many. */
export async function mintLink(world: World, request: TokenRequest): Promise<string> {
  const link = await transact(world.services, commandLine, async (change) =>
    linkFor(change, await issueToken(change, request)),
  );
  return link?.split("#token=")[1] ?? "";
}

export async function acceptInvitation(
  browser: Browser,
  input: { token: string; displayName?: string; acceptTerms?: boolean },
): Promise<{ userId: string }> {
  const { options } = await browser.api.auth.invite.options.mutate(input);
  return browser.api.auth.invite.accept.mutate({ response: browser.authenticator.create(options) });
}

export async function enrolByCode(browser: Browser, email: string, code: string): Promise<object> {
  const { options } = await browser.api.auth.recovery.options.mutate({ email, code });
  return browser.api.auth.recovery.complete.mutate({ response: browser.authenticator.create(options) });
}

export async function failSignIn(browser: Browser, times: number): Promise<void> {
  for (let failures = 0; failures < times; failures++) await refusal(browser.signIn({ badSignature: true }));
}
