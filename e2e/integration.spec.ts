import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { Webhook } from "standardwebhooks";
import { checkScreen, expect, test } from "./support";

test.use({ ownKeyfold: { config: { webhooks: { allowedNetworks: ["127.0.0.1"] } } } });

test("a superadmin connects a host app with a key and a webhook", async ({ keyfold, operator }) => {
  const received: { body: string; headers: Record<string, string> }[] = [];
  let status = 503;
  const receive: RequestListener = async (request, response) => {
    received.push({ body: await text(request), headers: request.headers as Record<string, string> });
    response.writeHead(status).end();
  };
  const receiver = createServer(receive).listen(0, "127.0.0.1").unref();
  const [{ page }, typed] = await Promise.all([
    operator("superadmin"),
    keyfold.json<{ id: string }>("keys", "create", "Nightly job", "--scope", "users:read", "users:recover"),
  ]);
  const dialog = page.getByRole("dialog");
  const press = (name: string) => page.getByRole("button", { name, exact: true }).click();

  await page.goto("/settings?tab=webhooks");
  await press("Add an endpoint");
  const { port } = receiver.address() as AddressInfo;
  await dialog.getByLabel("URL").fill(`https://127.0.0.2:${port}/keyfold`);
  await press("Add the endpoint");
  await expect(dialog).toContainText("must be a public https address");
  await dialog.getByLabel("URL").fill(`http://127.0.0.1:${port}/keyfold`);
  await press("Add the endpoint");
  const secret = await dialog.getByText(/^whsec_/).innerText();
  await press("Done");

  await page.getByRole("tab", { name: "Service keys" }).click();
  await press("Create a key");
  await dialog.getByLabel("Name").fill("Billing server");
  await dialog.getByText("users:write").click();
  await checkScreen(page, "create-key");
  await press("Create the key");
  const key = await dialog.getByText(/^keyfold_sk_/).innerText();
  await press("Done");
  await expect(page.getByText(`Ends in ${key.slice(-4)}`)).toBeVisible();
  await checkScreen(page, "service-keys");

  const createUser = () =>
    fetch(`${keyfold.customerUrl}/api/internal/users`, {
      method: "POST",
      headers: { authorization: `Bearer ${key}`, "content-type": "application/json" },
      body: JSON.stringify({ email: "ada@example.com", displayName: "Ada" }),
    });
  const { id: userId } = (await (await createUser()).json()) as { id: string };
  await press("Revoke Billing server");
  await dialog.getByLabel("Reason").fill("Replaced");
  await press("Revoke the key");
  await press("Done");
  expect((await createUser()).status).toBe(401);

  await page.getByRole("tab", { name: "Webhooks" }).click();
  const row = page.getByRole("row", { name: /user\.created/ });
  await expect(row).toContainText("Answered 503");
  await row.getByText("Payload").click();
  await checkScreen(page, "webhooks");
  status = 204;
  await row.getByRole("button", { name: /^Replay/ }).click();
  await expect(row).toContainText("Delivered");
  const { body, headers } = received.at(-1)!;
  expect(new Webhook(secret).verify(body, headers)).toMatchObject({ type: "user.created", data: { userId } });

  const rows = await keyfold.sql`select actor_type from keyfold.audit_log where target_id = ${typed.id}`;
  expect([...rows]).toEqual([{ actor_type: "cli" }]);
  receiver.close();
});
