import { fileURLToPath } from "node:url";
import { checkScreen, expect, test } from "./support";
import { expectAlert, expectHeading, press, submitSignUp } from "./support/customer-screens";

const logo = fileURLToPath(new URL("../apps/customer/public/favicon.svg", import.meta.url));

test.use({
  ownKeyfold: {
    env: { SMTP_URL: undefined },
    config: {
      appName: "Marigold",
      branding: { accent: "#f5b301", logo },
      flags: {
        signup: "allowlist",
        signup_allowlist: ["example.com"],
        signup_already_enrolled_redirect: true,
      },
    },
  },
});

test("the screens follow the branding, the local inbox, the sign-up mode and the kill switch", async ({
  keyfold,
  newPerson,
}) => {
  const { page, device, api } = await newPerson();
  async function setFlag(name: string, value: string | boolean, shown: Record<string, unknown>) {
    await keyfold.sql`
      insert into keyfold.flags values (${name}, ${keyfold.sql.json(value)}, now())
      on conflict (name) do update set value = excluded.value`;
    await expect.poll(() => api.app.info.query(), { intervals: [100] }).toMatchObject(shown);
  }

  await page.goto("/sign-up");
  await expect(page).toHaveTitle("Create your account · Marigold");
  await expect(page.locator("main img")).not.toHaveJSProperty("naturalWidth", 0);
  await expect(page.locator("link[rel=icon]")).toHaveAttribute("href", "/branding/logo");
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(page.getByRole("button")).toHaveCSS("background-color", "rgb(245, 179, 1)");
  await page.emulateMedia({ colorScheme: "light" });
  await submitSignUp(page, "ada@example.org");
  await expectAlert(page, "not open to this email address");
  await checkScreen(page, "sign-up-branded");
  await submitSignUp(page, "ada@example.com");
  await expectHeading(page, "Check your email");
  await checkScreen(page, "check-email-inbox");
  await expect.poll(async () => (await page.request.get("/inbox.json")).text()).toContain("verify-email#");
  await page.getByRole("link", { name: "Open the local inbox" }).click();
  await page.waitForURL("/inbox");
  await checkScreen(page, "inbox");
  await page.goto((await page.locator("a[href*='verify-email#']").first().getAttribute("href")) ?? "");
  await press(page, "Verify email address");
  await expectHeading(page, "Profile");
  await page.context().clearCookies();

  await page.goto("/sign-up");
  await submitSignUp(page, "ada@example.com");
  await expect(page.getByText("This email address already has an account")).toBeVisible();
  expect(await device.passkeys()).toHaveLength(1);

  await setFlag("signup", "invite", { signup: "invite" });
  await page.goto("/sign-up");
  await expectHeading(page, "Sign-up is by invitation");
  await checkScreen(page, "sign-up-invite");

  await Promise.all([
    setFlag("signup", "closed", { signup: "closed" }),
    setFlag("auth_disabled", true, { authDisabled: true }),
  ]);
  await page.reload();
  await expectHeading(page, "Sign-up is closed");
  await page.goto("/account");
  await expect(page.getByText("Signing in is switched off")).toBeVisible();
  await expect(page.getByRole("button", { name: "Sign in with a passkey" })).toBeDisabled();
  await expect(page.getByRole("link", { name: "Create an account" })).toBeHidden();
  await checkScreen(page, "sign-in-off");
});
