import { chmodSync, copyFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { findFreePort } from "../apps/server/src/free-port";
import { Device, expect, test } from "./support";
import { expectHeading, press, submitSignUp } from "./support/customer-screens";
import { checkout, installPackage, runIn } from "./support/install-package";
import { serve, type StopServing } from "./support/keyfold-process";

let folder: string;
let stop: StopServing | undefined;

test.beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "keyfold-package-"));
  // As root, the embedded Postgres runs as another user, who must reach its folder.
  chmodSync(folder, 0o755);
});

test.afterEach(async () => {
  await stop?.();
  rmSync(folder, { recursive: true, force: true });
});

test("the package serves both apps from an empty folder, and a host app compiles and runs against it", async ({
  page,
}) => {
  if (process.env.INSTALL_FROM) test.setTimeout(900_000);
  await installPackage(folder);
  const installed = join(folder, "node_modules", "keyfold");
  const cli = join(installed, JSON.parse(readFileSync(join(installed, "package.json"), "utf8")).bin.keyfold);
  const [port, consolePort, deadPort] = await Promise.all([findFreePort(), findFreePort(), findFreePort()]);
  const env = { PATH: process.env.PATH, PORT: `${port}`, OPERATOR_PORT: `${consolePort}` };
  stop = await serve({ env, cwd: folder }, [], cli);
  const url = `http://localhost:${port}`;

  await page.goto(`http://localhost:${consolePort}`);
  await expect(page.getByRole("button", { name: "Sign in with a passkey" })).toBeVisible();
  await Device.attach(page);
  await page.goto(`${url}/sign-up`);
  await submitSignUp(page, "ada@example.com");
  await expect(page.getByRole("link", { name: "Open the local inbox" })).toBeVisible();
  const inbox = async (): Promise<string> => (await page.request.get(`${url}/inbox.json`)).text();
  await expect.poll(inbox).toContain("#token=");
  await page.goto(/http[^"\s\\]+#token=[\w-]+/.exec(await inbox())?.[0] ?? "");
  await press(page, "Verify email address");
  await expectHeading(page, "Profile");

  copyFileSync(join(checkout, "e2e/host-app/program.ts"), join(folder, "program.ts"));
  const tsc = [join(checkout, "node_modules/typescript/bin/tsc"), "program.ts", "--strict", "--skipLibCheck"];
  const compile = (...flags: string[]) =>
    runIn(folder, process.execPath, ...tsc, "--types", "node", ...flags);
  await compile("--module", "nodenext");
  await compile("--module", "preserve", "--moduleResolution", "bundler", "--noEmit");

  const created = await runIn(
    folder,
    process.execPath,
    cli,
    ..."keys create Shop --scope sessions:read --json".split(" "),
  );
  const cookie = (await page.context().cookies()).map(({ name, value }) => `${name}=${value}`).join("; ");
  const args = [url, JSON.parse(created).key, cookie, `http://127.0.0.1:${deadPort}`];
  const returnTo = encodeURIComponent("http://localhost:8080/shop/cart?x=1");
  const guarded = ["ada@example.com", 401, `${url}/api/auth/forward/start?returnTo=${returnTo}`];
  expect(JSON.parse(await runIn(folder, process.execPath, "program.js", ...args))).toEqual({
    answers: { express: guarded, fastify: guarded, fetch: guarded, keyfoldDown: [503, 503, null] },
    email: "ada@example.com",
    refused: "scope_required",
    references: "keyfold.users",
  });
});
