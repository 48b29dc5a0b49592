import Fastify from "fastify";
import { afterAll, expect, test } from "vitest";
import { createLocalInbox } from "../mail/local-inbox";
import { Resources } from "../resources";
import { createFolder, startTestServer } from "../testing/fixtures";
import { serveInbox } from "./inbox-routes";

const resources = new Resources();
afterAll(() => resources.close());
const inbox = createLocalInbox(createFolder(resources), 2);
const link = "http://localhost:3000/recover#token=abc";
for (const id of ["c", "b", "a"]) {
  await inbox.send({
    id,
    to: "ada@example.com",
    subject: "<b>Hi</b>",
    text: `<script> https://example.org/x\n${link}`,
    html: id === "a" ? "<head></head><h1>Hello</h1>" : "",
  });
}
const app = Fastify();
serveInbox(app, inbox, ["http://localhost:3000"]);

test("lists the newest messages first, up to its capacity", async () => {
  const messages = (await app.inject("/inbox.json")).json();
  expect(messages.map(({ id }) => id)).toEqual(["a", "b"]);
  expect(Object.keys(messages[0])).toEqual(["id", "to", "subject", "text", "sentAt"]);
});

test("shows mail as text, with only Keyfold's own links live", async () => {
  const { body } = await app.inject("/inbox");
  expect(body).toContain(`<a href="${link}">`);
  expect(body).not.toMatch(/<script>|<b>|href="https:/);
});

test("frames a message's HTML, under a policy that runs nothing", async () => {
  expect((await app.inject("/inbox")).body.match(/<iframe src="[^"]+"/g)).toEqual(['<iframe src="/inbox/a"']);
  const { body, headers } = await app.inject("/inbox/a");
  expect(body).toBe('<head><base target="_top"></head><h1>Hello</h1>');
  expect(headers["content-security-policy"]).toMatch(/^default-src 'none';(?!.*script-src)/);
  expect((await app.inject("/inbox/c")).statusCode).toBe(404);
});

test.each([
  ["::1", { host: "[::1]:3000" }, 200],
  ["::ffff:127.0.0.1", { host: "LOCALHOST:3000" }, 200],
  ["192.0.2.5", { host: "localhost:3000" }, 404],
  ["127.0.0.1", { host: "example.com" }, 404],
  ["127.0.0.1", { host: "localhost.example.com" }, 404],
  ["127.0.0.1", { host: "localhost:3000", "x-forwarded-for": "192.0.2.5" }, 404],
])("answers %s with %j by %i", async (remoteAddress, headers, status) => {
  for (const url of ["/inbox", "/inbox.json", "/inbox/a"]) {
    expect((await app.inject({ url, remoteAddress, headers })).statusCode).toBe(status);
  }
});

test("exists only on the customer listener, and only without a real transport", async () => {
  const local = await startTestServer(resources);
  const smtp = await startTestServer(resources, { SMTP_URL: "smtp://127.0.0.1:1" });
  const status = async (origin) => (await fetch(`${origin}/inbox.json`)).status;
  expect(await Promise.all([local.customer, local.operator, smtp.customer].map(status))).toEqual([
    200, 404, 404,
  ]);
});
