import { expect, type Page } from "@playwright/test";

export function press(page: Page, name: string): Promise<void> {
  return page.getByRole("button", { name, exact: true }).click();
}

export function expectHeading(page: Page, name: string): Promise<void> {
  return expect(page.getByRole("heading", { level: 1 })).toHaveText(name);
}

/** Where the focus goes on a new screen, and when the control that had it is gone. */
export function expectFocusOnHeading(page: Page, name: string): Promise<void> {
  return expect(page.getByRole("heading", { level: 1, name })).toBeFocused();
}

/** Toasts are alerts too, so this looks for the one with these words. */
export function expectAlert(page: Page, words: string | RegExp): Promise<void> {
  return expect(page.getByRole("alert").filter({ hasText: words })).toBeVisible();
}

export async function submitSignUp(page: Page, email: string, name = "Ada Lovelace"): Promise<void> {
  await page.getByLabel("Name").fill(name);
  await page.getByLabel("Email address").fill(email);
  await press(page, "Create account with a passkey");
}
