import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { AxeBuilder } from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";
import type axe from "axe-core";

const axeScript = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");
const wcag22AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
const phone = { width: 360, height: 780 };
const sizes = [phone, { width: 1440, height: 900 }];

function describe({ violations }: axe.AxeResults, scheme: string): string[] {
  return violations.flatMap(({ id, nodes }) =>
    nodes.map(({ html, failureSummary }) => `${id} (${scheme}): ${html}\n${failureSummary}`),
  );
}

/** Runs axe for WCAG 2.2 AA, and its contrast rule again in the dark scheme. */
export async function expectAccessible(page: Page): Promise<void> {
  // The builder would send and compile a megabyte of script for every check, even to a page that has it.
  const axeSource = (await page.evaluate(() => "axe" in window)) ? ";" : axeScript;
  // Legacy mode runs in the page itself. The other opens a tab each time, for frames that we do not have.
  const light = await new AxeBuilder({ page, axeSource })
    .setLegacyMode()
    // React Aria announces a busy button by its id and keeps that for 7 s, by when the button may be gone.
    .exclude("[data-live-announcer]")
    .options({ resultTypes: ["violations"], preload: false })
    .withTags(wcag22AA)
    .analyze();
  await page.emulateMedia({ colorScheme: "dark" });
  const dark = await page.evaluate(() =>
    (window as unknown as { axe: typeof axe }).axe.run({
      runOnly: ["color-contrast"],
      resultTypes: ["violations"],
      preload: false,
    }),
  );
  await page.emulateMedia({ colorScheme: "light" });
  expect([...describe(light, "light"), ...describe(dark, "dark")], `axe on ${page.url()}`).toEqual([]);
}

/** With SCREENSHOT_DIR set, saves `<name>-<width>-<scheme>.png` for a phone and a desktop, light and dark. */
export async function snap(page: Page, name: string): Promise<void> {
  const folder = process.env.SCREENSHOT_DIR;
  if (!folder) return;
  const original = page.viewportSize();
  for (const size of sizes) {
    await page.setViewportSize(size);
    for (const colorScheme of ["dark", "light"] as const) {
      await page.emulateMedia({ colorScheme });
      await page.screenshot({
        path: join(folder, `${name}-${size.width}-${colorScheme}.png`),
        fullPage: true,
      });
    }
  }
  if (original) await page.setViewportSize(original);
}

/** Fails if the page, or a dialog on it, scrolls sideways on a phone. */
export async function expectToFitPhone(page: Page): Promise<void> {
  const original = page.viewportSize();
  await page.setViewportSize(phone);
  const overflow = (): number =>
    Math.max(
      ...[document.documentElement, ...document.querySelectorAll(":has(> [role=dialog])")].map(
        ({ scrollWidth, clientWidth }) => scrollWidth - clientWidth,
      ),
    );
  // A popover moves a moment after the window changes.
  await expect.poll(() => page.evaluate(overflow), `pixels too wide on ${page.url()}`).toBe(0);
  if (original) await page.setViewportSize(original);
}

/** `snap`, `expectAccessible` and `expectToFitPhone`. Call it once the screen shows what it should. */
export async function checkScreen(page: Page, name: string): Promise<void> {
  await snap(page, name);
  await expectAccessible(page);
  await expectToFitPhone(page);
}
