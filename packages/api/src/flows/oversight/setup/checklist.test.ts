import { languages } from "@keyfold/db";
import { beforeAll, expect, it } from "vitest";
import { configSchema } from "../../../base/config/config";
import { createContext } from "../../../base/request/context";
import { type Person, useWorld } from "../../../testing";
import { previewMail } from "../mail/preview-mail";

const world = useWorld({ site: { localInbox: true }, hostSchema: "create table notes (user_id uuid)" });
let owner: Person;
beforeAll(async () => void (owner = await world.operator()));

const steps = async () => (await owner.api.operator.setup.get.query()).steps;
const finished = async () => Object.entries(await steps()).flatMap(([name, { done }]) => (done ? name : []));

async function sendTest() {
  world.advance(1);
  await owner.api.operator.mail.sendTest.mutate();
  await world.runQueue();
  return (await steps()).email;
}

it("starts with nothing done", async () => {
  expect(await finished()).toEqual([]);
  expect((await steps()).tables).toMatchObject({ mapped: 0, open: 1 });
});

it("counts email as working only while a real server accepts it", async () => {
  const { mailer } = world.services;
  world.services.mailer = { send: async ({ id }) => ({ messageId: id }) };
  expect(await sendTest()).toMatchObject({ done: false, inboxUrl: "http://localhost:3000/inbox" });
  Object.assign(world.services, { mailer, site: { ...world.services.site, localInbox: false } });
  expect((await steps()).email).toMatchObject({ done: false, lastTest: null });

  expect(await sendTest()).toMatchObject({ done: true, lastTest: { to: owner.email, status: "sent" } });
  expect(await world.mailTo(owner.email)).toMatchObject([{ subject: "A test email from Keyfold" }]);
  world.mailServer.refuseWith = 550;
  expect(await sendTest()).toMatchObject({
    done: false,
    lastTest: { error: expect.stringContaining("550") },
  });
});

it("follows the config, the passkeys and the team", async () => {
  world.services.config = configSchema.parse({
    appName: "Paper <Journal>",
    ignore: world.services.config.ignore,
    forwardAuth: { origins: ["http://localhost:8080"] },
    tables: [{ table: "notes", userColumn: "user_id", merge: "move", erase: "delete" }],
  });
  await owner.api.operator.team.invite.mutate({ email: world.newAddress(), role: "admin" });
  expect(await finished()).toEqual(["app", "brand", "tables"]);

  await world.operator("admin");
  const { credentials } = owner.api.operator;
  const { options } = await credentials.addOptions.mutate();
  await credentials.addVerify.mutate({ response: owner.authenticator.create(options) });
  expect(await finished()).toEqual(["app", "brand", "tables", "passkey", "operator"]);
});

it("stays hidden once it is hidden", async () => {
  const { setup } = owner.api.operator;
  expect((await setup.get.query()).hidden).toBe(false);
  await setup.hide.mutate();
  expect((await setup.get.query()).hidden).toBe(true);
});

it.each(languages)("previews every email in %s, with no fact missing", async (language) => {
  const { items } = await owner.api.operator.mail.previews.query({ language });
  expect(items.map(({ kind }) => kind)).toEqual(
    expect.arrayContaining(["verify_email", "merge_code", "alert"]),
  );
  for (const { kind, subject, text } of items)
    expect(subject + text, `${kind} needs a sample fact in preview-mail.ts`).not.toMatch(
      /undefined|Invalid Date|NaN/,
    );
});

it("shows an email's HTML only to an operator, escaped and with no live link", async () => {
  const show = (browser: { incoming: Person["incoming"] }) =>
    previewMail(createContext(world.services, browser.incoming()), { kind: "recovery", language: "de" });
  const html = await show(owner);
  expect(html).toMatch(/<html lang="de">.*Paper &lt;Journal&gt;/s);
  expect(html).not.toContain("href=");
  await expect(show(world.browser("operator"))).rejects.toMatchObject({ reason: "unauthenticated" });
});
