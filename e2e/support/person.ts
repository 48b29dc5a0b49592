import { randomBytes } from "node:crypto";
import type { AppRouter } from "@keyfold/api/router";
import type { BrowserContext, Page } from "@playwright/test";
import type { AuthenticationResponseJSON, RegistrationResponseJSON } from "@simplewebauthn/browser";
import { createTRPCClient, httpLink, type TRPCClient } from "@trpc/client";
import type { Device } from "./device";

/** Someone at a browser of their own. `page.goto("/…")` leads into their app. */
export interface Person {
  context: BrowserContext;
  page: Page;
  device: Device;
  /** Calls their app's listener with their browser's cookies. */
  api: TRPCClient<AppRouter>;
}

export interface Account extends Person {
  id: string;
  email: string;
  displayName: string;
}

/** An address that no other journey on the same Keyfold has. */
export function newAddress(name = "person"): string {
  return `${name}.${randomBytes(3).toString("hex")}@example.com`;
}

export function apiOf(context: BrowserContext, origin: string): TRPCClient<AppRouter> {
  const link = httpLink({
    url: `${origin}/trpc`,
    async fetch(url, init) {
      const reply = await context.request.fetch(String(url), {
        method: init?.method,
        data: init?.body ?? undefined,
        headers: { origin, "content-type": "application/json" },
      });
      return new Response(await reply.text(), { status: reply.status() });
    },
  });
  return createTRPCClient<AppRouter>({ links: [link] });
}

/** Answers creation options with the page's device. The page must be on the app's origin. */
export function attest(page: Page, { options }: { options: unknown }): Promise<RegistrationResponseJSON> {
  return page.evaluate(async (json) => {
    const publicKey = PublicKeyCredential.parseCreationOptionsFromJSON(json);
    const credential = (await navigator.credentials.create({ publicKey })) as PublicKeyCredential;
    return credential.toJSON() as RegistrationResponseJSON;
  }, options as PublicKeyCredentialCreationOptionsJSON);
}

/** Answers request options with the page's device. The page must be on the app's origin. */
export function assert(page: Page, { options }: { options: unknown }): Promise<AuthenticationResponseJSON> {
  return page.evaluate(async (json) => {
    const publicKey = PublicKeyCredential.parseRequestOptionsFromJSON(json);
    const credential = (await navigator.credentials.get({ publicKey })) as PublicKeyCredential;
    return credential.toJSON() as AuthenticationResponseJSON;
  }, options as PublicKeyCredentialRequestOptionsJSON);
}
