import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { chromium, type Page } from "@playwright/test";
import { findFreePort } from "../../apps/server/src/free-port";
import { Device } from "../support/device";
import { findBrowser } from "../support/find-browser";
import { cliPath } from "../support/keyfold-process";

const folder = new URL("../../docs/images/", import.meta.url);

async function save(page: Page, name: string): Promise<void> {
  await page.waitForLoadState("networkidle");
  await page.mouse.move(0, 0);
  const path = fileURLToPath(new URL(`${name}.png`, folder));
  await page.screenshot({ path, animations: "disabled" });
  console.log(path);
}

/** A fresh load, so that `save` waits for the page's own data and no focus ring shows. */
async function follow(page: Page, link: string | RegExp, address: RegExp): Promise<void> {
  await page.getByRole("main").getByRole("link", { name: link }).first().click();
  await page.waitForURL(address);
  await page.reload();
}

async function tour(page: Page, demo: Record<"enrolmentUrl" | "operatorUrl" | "customerUrl", string>) {
  await page.goto(demo.customerUrl);
  await page.getByRole("button", { name: "Sign in with a passkey" }).waitFor();
  await page.setViewportSize({ width: 720, height: 640 });
  await save(page, "sign-in");

  await page.setViewportSize({ width: 1440, height: 1120 });
  await page.goto(demo.enrolmentUrl);
  await page.getByRole("button", { name: "Create a passkey" }).click();
  await page.getByRole("button", { name: "Sign in with a passkey" }).click();
  await page.waitForURL(`${demo.operatorUrl}/`);
  await page.reload();
  await save(page, "console");

  await page.setViewportSize({ width: 1440, height: 900 });
  await page.goto(`${demo.operatorUrl}/customers?search=larkspur`);
  await follow(page, /Leo Larkspur/, /customers\/.+/);
  await save(page, "customer");

  await page.emulateMedia({ colorScheme: "dark" });
  await page.goto(`${demo.operatorUrl}/merges`);
  await follow(page, /omar@work/, /merges\/.+/);
  await save(page, "merge");
}

const [PORT, OPERATOR_PORT, examplePort] = (
  await Promise.all([findFreePort(), findFreePort(), findFreePort()])
).map(String) as [string, string, string];
const demo = spawn(process.execPath, [cliPath, "demo", "--json", "--port", examplePort], {
  env: { ...process.env, PORT, OPERATOR_PORT },
  stdio: ["ignore", "pipe", "inherit"],
});
const closed = once(demo, "close");
try {
  const line = await createInterface(demo.stdout)[Symbol.asyncIterator]().next();
  const started = JSON.parse(line.value ?? "{}");
  if (!started.enrolmentUrl) throw new Error(`The demo did not start: ${line.value}`);

  const { executablePath, env } = await findBrowser();
  const browser = await chromium.launch({ executablePath, env: { ...process.env, ...env } });
  try {
    const page = await browser.newPage({ locale: "en-GB", reducedMotion: "reduce" });
    await Device.attach(page);
    await tour(page, started);
  } finally {
    await browser.close();
  }
} finally {
  demo.kill();
  await closed;
}
