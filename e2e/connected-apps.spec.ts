import { checkScreen, expect, snap, test } from "./support";
import { expectAlert, expectHeading, press } from "./support/customer-screens";
import { serveOnLoopback } from "./support/loopback-app";

const wiki = "http://wiki.localhost:1";

test.use({ ownKeyfold: { config: { forwardAuth: { origins: [wiki], groups: { [wiki]: ["staff"] } } } } });

test("a native app for one group turns an outsider away, asks a member, and is disconnected", async ({
  keyfold,
  customer,
  operator,
}) => {
  const [ada, { page: desk }, port] = await Promise.all([
    customer(),
    operator("superadmin"),
    serveOnLoopback((_request, response) => response.end("The app")),
  ]);
  const { page } = ada;
  const dialog = desk.getByRole("dialog");

  await desk.goto("/groups");
  await press(desk, "Create a group");
  await dialog.getByLabel("Name").fill("staff");
  await dialog.getByLabel("Whom to ask").fill("<b>it@example.com</b>");
  await press(desk, "Create group");
  await press(desk, "Done");

  await desk.goto("/settings?tab=clients");
  await press(desk, "Add a client");
  await dialog.getByLabel("Name").fill("Photos");
  await dialog.getByLabel("Redirect").first().fill("http://127.0.0.1/back");
  await dialog.getByText("This app cannot keep a secret").click();
  await dialog.getByText("Admit only members of some groups").click();
  await dialog.getByLabel("Groups", { exact: true }).fill("stuff");
  await dialog.getByText("More options").click();
  await dialog.getByLabel("Client ID").fill("photos");
  await dialog.getByLabel("Days of offline access").fill("30");
  await dialog.getByText("Device flow").click();
  await press(desk, "Add client");
  await expect(dialog).toContainText("no group named stuff");
  await checkScreen(desk, "client-options");
  await dialog.getByLabel("Groups", { exact: true }).fill("staff");
  await press(desk, "Add client");
  await press(desk, "Done");
  await expect(desk.getByText("Only for staff")).toBeVisible();
  await snap(desk, "clients");

  const post = async (path: string, fields: Record<string, string>) => {
    const body = new URLSearchParams({ client_id: "photos", ...fields });
    const reply = await fetch(`${keyfold.customerUrl}/oidc/${path}`, { method: "POST", body });
    return (await reply.json()) as Record<string, string>;
  };
  const [scope, redirect_uri] = ["openid email groups offline_access", `http://127.0.0.1:${port}/back`];
  const request = `/oidc/authorize?${new URLSearchParams({
    ...{ client_id: "photos", response_type: "code", scope, redirect_uri },
    ...{ code_challenge: "E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM", code_challenge_method: "S256" },
  })}`;

  await page.goto(`/members-only?app=${wiki}`);
  await expect(page.getByRole("listitem")).toHaveText("<b>it@example.com</b>");
  await page.goto(request);
  await expect(page.getByRole("listitem")).toHaveText("<b>it@example.com</b>");
  await checkScreen(page, "no-access");
  await press(page, "Back to the app");
  await expect(page).toHaveURL(/\/back\?error=access_denied/);

  await desk.goto("/groups/staff");
  await press(desk, "Add a member");
  await dialog.getByLabel("email address").fill(ada.email);
  await press(desk, "Add member");
  await press(desk, "Done");
  await expect(desk.getByRole("row", { name: ada.displayName })).toBeVisible();
  await checkScreen(desk, "group");

  await page.goto(request);
  await expect(page.getByRole("main")).toContainText(`127.0.0.1:${port}`);
  await expect(page.getByRole("listitem")).toContainText(["ID", "email", "groups", "30 days"]);
  await checkScreen(page, "consent");
  await press(page, "Allow");
  await page.waitForURL(/\/back\?code=/);
  const onPhone = await post("token", {
    ...{ grant_type: "authorization_code", code: new URL(page.url()).searchParams.get("code")! },
    ...{ redirect_uri, code_verifier: "dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk" },
  });

  const { user_code, device_code, verification_uri } = await post("device", { scope });
  await page.goto(verification_uri!);
  await page.getByLabel("Code").fill("BBBB-BBBB");
  await press(page, "Continue");
  await expectAlert(page, "This code is wrong");
  await snap(page, "device-code");
  await page.getByLabel("Code").fill(user_code!.toLowerCase());
  await press(page, "Continue");
  await expect(page.getByText(user_code!)).toBeVisible();
  await checkScreen(page, "device-question");
  await press(page, "Allow");
  await expectHeading(page, "Your device is connected");
  const grant_type = "urn:ietf:params:oauth:grant-type:device_code";
  const onTelevision = await post("token", { grant_type, device_code: device_code! });
  expect([onPhone.scope, onTelevision.scope]).toEqual([scope, scope]);

  await page.goto("/account/apps");
  await expect(page.getByText("Stays signed in until")).toBeVisible();
  await checkScreen(page, "connected-apps");
  await press(page, "Disconnect Photos");
  await page.getByRole("dialog").getByRole("button", { name: "Disconnect" }).click();
  await expect(page.getByText("No apps are connected")).toBeVisible();
  for (const { refresh_token } of [onPhone, onTelevision]) {
    const reply = await post("token", { grant_type: "refresh_token", refresh_token: refresh_token! });
    expect(reply.error).toBe("invalid_grant");
  }

  await desk.goto("/groups");
  await expect(desk.getByText("1 member")).toBeVisible();
  await snap(desk, "groups");
  await press(desk, "Actions for staff");
  await desk.getByRole("menuitem", { name: "Delete" }).click();
  await dialog.getByLabel("Reason").fill("Disbanded");
  await press(desk, "Delete group");
  await expect(dialog).toContainText(/Nobody can now enter .?Photos/);
});
