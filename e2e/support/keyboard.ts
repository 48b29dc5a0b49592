import { expect, type Locator, type Page } from "@playwright/test";

const mostStops = 40;

/** Presses Tab until the focus is on the target, which must then show a ring. */
export async function tabTo(target: Locator): Promise<void> {
  await expect(target).toBeVisible();
  for (let stop = 0; stop < mostStops; stop++) {
    if (await target.evaluate((element) => element === document.activeElement)) break;
    await target.page().keyboard.press("Tab");
  }
  await expect(target).toBeFocused();
  await expect(target).not.toHaveCSS("outline-style", "none");
}

export async function activate(page: Page, role: "button" | "link", name: string): Promise<void> {
  await tabTo(page.getByRole(role, { name, exact: true }));
  await page.keyboard.press("Enter");
}

export async function typeInto(page: Page, name: string, text: string): Promise<void> {
  await tabTo(page.getByRole("textbox", { name }));
  await page.keyboard.type(text);
}
