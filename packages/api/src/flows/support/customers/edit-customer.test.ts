import { beforeAll, describe, expect, it } from "vitest";
import { type Person, useWorld } from "../../../testing";
import { expectRefusal, quickCustomer } from "../../../testing/sign-in";

const world = useWorld();
let support: Person["api"]["operator"]["customers"];
let admin: typeof support;
const on = ({ id }: { id: string }) => ({ userId: id, reason: "Ticket 7" });

beforeAll(async () => {
  support = (await world.operator("support")).api.operator.customers;
  admin = (await world.operator("admin")).api.operator.customers;
});

describe("editing", () => {
  it("lets support change a name, and only an admin the role", async () => {
    const person = await quickCustomer(world);
    await support.update.mutate({ ...on(person), displayName: "Ada King" });
    await expectRefusal(support.update.mutate({ ...on(person), role: "admin" }), "forbidden");
    await admin.update.mutate({ ...on(person), displayName: "Ada King", role: "admin" });

    expect((await person.api.auth.session.get.query()).user).toMatchObject({
      displayName: "Ada King",
      role: "admin",
    });
    expect(await admin.update.mutate({ ...on(person), role: "admin" })).toEqual({
      changed: [],
      auditId: null,
    });
    const rows = await world.auditRows({ action: "user.updated", targetId: person.id });
    expect(rows.map(({ context }) => context)).toEqual([
      { changed: ["displayName"], reason: "Ticket 7" },
      { changed: ["role"], role: "admin", reason: "Ticket 7" },
    ]);
  });

  it("leaves an account that is being erased as it is", async () => {
    const person = await quickCustomer(world);
    await world.db.$client`update keyfold.users set status = 'erasing' where id = ${person.id}`;
    await expectRefusal(admin.update.mutate({ ...on(person), displayName: "Back" }), "account_not_active");
  });
});

it("corrects a mistyped sign-up, whose passkey then works, and no verified customer's email address", async () => {
  const [browser, typo, email] = [world.browser(), world.newAddress(), world.newAddress()];
  world.mailServer.refuseWith = 550;
  const { userId: id } = await browser.signUp(typo);
  await world.runQueue();
  world.mailServer.refuseWith = undefined;
  expect((await admin.get.query({ userId: id })).diagnosis).toEqual([
    { problem: "mail_bouncing", remedy: "correctEmail" },
    { problem: "unverified", remedy: null },
  ]);

  await admin.correctEmail.mutate({ ...on({ id }), email });
  const token = await world.tokenFor(email);
  await expect(world.browser().api.auth.email.verify.mutate({ token })).rejects.toThrow();
  await browser.api.auth.email.verify.mutate({ token });
  await browser.signIn();
  expect((await browser.api.auth.session.get.query()).user).toMatchObject({ id, email });
  await expectRefusal(admin.correctEmail.mutate({ ...on({ id }), email: typo }), "already_enrolled");
});

it("ends one session, and only one of that customer's own", async () => {
  const [person, other] = [await quickCustomer(world), await quickCustomer(world)];
  const [first] = (await support.get.query({ userId: person.id })).sessions;
  const laptop = world.otherBrowserOf(person);
  await laptop.signIn();

  await expectRefusal(support.revokeSession.mutate({ ...on(other), sessionId: first.id }), "not_found");
  await support.revokeSession.mutate({ ...on(person), sessionId: first.id });
  await expectRefusal(person.api.auth.session.get.query(), "unauthenticated");
  expect((await laptop.api.auth.session.get.query()).user.id).toBe(person.id);
  expect(await world.auditRows({ action: "user.session_ended" })).toMatchObject([{ targetId: person.id }]);
});

it("removes one passkey with its sessions, tells the owner, and keeps the last even against two calls at once", async () => {
  const person = await quickCustomer(world);
  const references = async () =>
    (await admin.get.query({ userId: person.id })).passkeys.map(({ reference }) => reference);
  const remove = (passkey: string) => admin.removePasskey.mutate({ ...on(person), passkey });
  const [first] = await references();
  await person.addPasskey();
  await person.addPasskey();

  expect(await remove(first)).toMatchObject({ sessionsRevoked: 1 });
  await expectRefusal(person.api.auth.session.get.query(), "unauthenticated");
  await expectRefusal(remove(first), "not_found");
  expect((await world.mailTo(person.email)).map(({ subject }) => subject).join()).toContain(
    "A passkey was removed",
  );

  const results = await Promise.allSettled((await references()).map(remove));
  expect(results.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  expect(await references()).toHaveLength(1);
});
