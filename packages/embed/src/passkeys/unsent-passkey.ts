import type { RegistrationResponseJSON } from "@simplewebauthn/browser";

interface Unsent {
  subject: string;
  response: RegistrationResponseJSON;
}

const storageKey = "keyfold.unsent-passkey";
let inMemory: Unsent | undefined;

/** The tab's storage lets it outlast a reload, which is what people try when a request has failed. */
export function keepUnsent(subject: string, response: RegistrationResponseJSON): void {
  inMemory = { subject, response };
  try {
    sessionStorage.setItem(storageKey, JSON.stringify(inMemory));
  } catch {
    // Storage is blocked, so it lasts as long as the page.
  }
}

export function takeUnsent(subject: string): RegistrationResponseJSON | undefined {
  let unsent = inMemory;
  inMemory = undefined;
  try {
    unsent ??= JSON.parse(sessionStorage.getItem(storageKey) ?? "null") as Unsent | undefined;
    sessionStorage.removeItem(storageKey);
  } catch {
    // Storage is blocked.
  }
  return unsent?.subject === subject ? unsent.response : undefined;
}
