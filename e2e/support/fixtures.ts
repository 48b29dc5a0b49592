import { writeFile } from "node:fs/promises";
import { test as base, type BrowserContext, type BrowserContextOptions, expect } from "@playwright/test";
import { becomeCustomer, becomeOperator, type Profile } from "./accounts";
import { Device, type DeviceOptions } from "./device";
import { Keyfold, type KeyfoldOptions, type OperatorRole } from "./keyfold";
import { type Account, apiOf, type Person } from "./person";
import { sharedSetup } from "./shared-setup";
import { watchPages } from "./watch-pages";

interface PersonOptions extends BrowserContextOptions {
  /** The app that relative addresses and `api` lead to. */
  app?: "customer" | "console";
  /** Off unless asked for: the virtual authenticator answers an autofill request by itself. */
  autofill?: boolean;
  device?: DeviceOptions;
}

interface TestFixtures {
  /** `test.use({ ownKeyfold: {…} })` gives each test a fresh Keyfold, in place of the worker's shared one. */
  ownKeyfold: KeyfoldOptions | undefined;
  keyfold: Keyfold;
  /** CSP violations, uncaught errors and requests to other hosts. Any left at the end fail the test. */
  pageProblems: string[];
  newPerson: (options?: PersonOptions) => Promise<Person>;
  /** Signed up, verified and signed in, on a blank page. */
  customer: (options?: Profile & PersonOptions) => Promise<Account>;
  /** Enrolled and signed in to the console, on a blank page. */
  operator: (role?: OperatorRole, options?: Profile & PersonOptions) => Promise<Account>;
}

interface WorkerFixtures {
  sharedKeyfold: () => Promise<Keyfold>;
}

const onlyLoopback = "MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE *.localhost, EXCLUDE 127.0.0.1";

export const test = base.extend<TestFixtures, WorkerFixtures>({
  launchOptions: [
    async ({}, use) => {
      const { executablePath, env, args: own = [] } = sharedSetup().browser;
      const args = [...own, "--disable-gpu", "--disable-quic", `--host-resolver-rules=${onlyLoopback}`];
      await use({ executablePath, args, env: { ...process.env, ...env } });
    },
    { scope: "worker" },
  ],

  sharedKeyfold: [
    async ({}, use) => {
      let started: Promise<Keyfold> | undefined;
      await use(() => (started ??= Keyfold.start()));
      await (await started)?.stop();
    },
    { scope: "worker" },
  ],

  ownKeyfold: [undefined, { option: true }],

  async keyfold({ ownKeyfold, sharedKeyfold }, use, testInfo) {
    const keyfold = await (ownKeyfold ? Keyfold.start(ownKeyfold) : sharedKeyfold());
    const firstLine = keyfold.log.length;
    await use(keyfold);
    if (testInfo.status !== testInfo.expectedStatus) {
      await writeFile(testInfo.outputPath("server.log"), keyfold.log.slice(firstLine).join("\n"));
    }
    if (ownKeyfold) await keyfold.stop();
  },

  async pageProblems({}, use) {
    const problems: string[] = [];
    await use(problems);
    expect(problems, "problems in the pages").toEqual([]);
  },

  async context({ context, pageProblems }, use) {
    await watchPages(context, pageProblems);
    await use(context);
  },

  async newPerson({ browser, keyfold, pageProblems }, use) {
    const contexts: BrowserContext[] = [];
    await use(async ({ app = "customer", autofill = false, device, ...options } = {}) => {
      const baseURL = app === "console" ? keyfold.consoleUrl : keyfold.customerUrl;
      const context = await browser.newContext({ baseURL, ...options });
      contexts.push(context);
      await watchPages(context, pageProblems);
      if (!autofill) await context.addInitScript(hideAutofill);
      const page = await context.newPage();
      return { context, page, device: await Device.attach(page, device), api: apiOf(context, baseURL) };
    });
    await Promise.all(contexts.map((context) => context.close()));
  },

  async customer({ keyfold, newPerson }, use) {
    await use(async ({ email, displayName, ...options } = {}) =>
      becomeCustomer(keyfold, await newPerson(options), { email, displayName }),
    );
  },

  async operator({ keyfold, newPerson }, use) {
    await use(async (role = "superadmin", { email, displayName, ...options } = {}) =>
      becomeOperator(keyfold, await newPerson({ ...options, app: "console" }), role, { email, displayName }),
    );
  },
});

function hideAutofill(): void {
  if ("PublicKeyCredential" in window)
    PublicKeyCredential.isConditionalMediationAvailable = async () => false;
}
