import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { createPostmarkMailer } from "./postmark";

const mail = { id: "m1", to: "ada@example.com", subject: "Hello", text: "Plain", html: "<p>Rich</p>" };

async function mockPostmark(status, reply) {
  const calls = [];
  const server = createServer(async (request, response) => {
    calls.push({
      method: request.method,
      url: request.url,
      headers: request.headers,
      body: await json(request),
    });
    if (status === undefined) return response.destroy();
    response
      .writeHead(status, { connection: "close" })
      .end(typeof reply === "string" ? reply : JSON.stringify(reply));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => new Promise((resolve) => server.close(resolve)));
  return {
    calls,
    mailer: createPostmarkMailer("token", "hello@example.com", `http://127.0.0.1:${server.address().port}`),
  };
}

test("posts the message with tracking off, and returns Postmark's id", async () => {
  const { calls, mailer } = await mockPostmark(200, { ErrorCode: 0, Message: "OK", MessageID: "pm-1" });
  expect(await mailer.send(mail)).toEqual({ messageId: "pm-1" });
  expect(calls).toMatchObject([
    {
      method: "POST",
      url: "/email",
      headers: { "x-postmark-server-token": "token", accept: "application/json" },
      body: {
        From: "hello@example.com",
        To: "ada@example.com",
        Subject: "Hello",
        TextBody: "Plain",
        HtmlBody: "<p>Rich</p>",
        Headers: expect.arrayContaining([
          { Name: "Auto-Submitted", Value: "auto-generated" },
          { Name: "Message-ID", Value: "<m1@example.com>" },
        ]),
        TrackOpens: false,
        TrackLinks: "None",
      },
    },
  ]);
});

test.each([
  [
    422,
    { ErrorCode: 406, Message: "Found inactive addresses: ada@example.com" },
    true,
    "Postmark HTTP 422, ErrorCode 406",
  ],
  [
    422,
    { ErrorCode: 300, Message: "Invalid 'From' address: 'hello'." },
    false,
    "Postmark HTTP 422, ErrorCode 300",
  ],
  [422, { ErrorCode: 400, Message: "Sender signature not found" }, false, "Postmark HTTP 422, ErrorCode 400"],
  [
    422,
    { ErrorCode: 300, Message: "Error parsing 'To': Illegal email address" },
    true,
    "Postmark HTTP 422, ErrorCode 300",
  ],
  [401, { ErrorCode: 10 }, false, "Postmark HTTP 401, ErrorCode 10"],
  [429, "", false, "Postmark HTTP 429"],
  [503, "<html>", false, "Postmark HTTP 503"],
  [200, "<html>", false, "Postmark HTTP 200"],
  [undefined, "", false, "Postmark could not be reached"],
])("reports %s %j as final: %s", async (status, reply, final, message) => {
  const { mailer } = await mockPostmark(status, reply);
  await expect(mailer.send(mail)).rejects.toMatchObject({ name: "MailError", final, message });
});
