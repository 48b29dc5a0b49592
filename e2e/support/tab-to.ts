import type { Locator } from "@playwright/test";

const maxPresses = 40;

/** Presses Tab until the control has the focus, and fails if the keyboard cannot reach it. */
export async function tabTo(control: Locator): Promise<void> {
  for (let presses = 0; presses < maxPresses; presses++) {
    if (await control.evaluate((element) => element === document.activeElement)) return;
    await control.page().keyboard.press("Tab");
  }
  throw new Error(`${maxPresses} presses of Tab did not reach ${control}`);
}
