import { randomUUID } from "node:crypto";
import { users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { beforeAll, expect, test } from "vitest";
import { dayMs, minuteMs, type Person, refusal, useWorld } from "../../../testing";
import { recovered } from "../../../testing/privacy";
import { oneMonthAfter } from "../request-store";

const world = useWorld();

let admin: Person;
beforeAll(async () => void (admin = await world.operator("admin")));

const privacy = () => admin.api.operator.privacy;
const file = (userId: string, kind: "export" | "erasure", receivedAt?: string) =>
  privacy().file.mutate({ userId, kind, channel: "letter", receivedAt, reason: "Signed letter" });
const listed = async (filter) => (await privacy().list.query(filter)).items;

test.each([
  ["2030-01-31", "2030-02-28"],
  ["2032-01-30", "2032-02-29"],
  ["2030-12-15", "2031-01-15"],
])("the month that begins on %s ends on %s", (start, end) => {
  expect(oneMonthAfter(new Date(start))).toEqual(new Date(end));
});

test("a filed export counts its month from the day it arrived, and goes to the owner alone", async () => {
  const person = await world.customer();
  const { requestId, dueAt, auditId } = await file(person.id, "export", "2029-12-01T12:00:00Z");
  expect(dueAt).toBe("2030-01-01T12:00:00.000Z");
  expect(await world.auditRows({ action: "privacy.request_filed" })).toMatchObject([
    { id: auditId, actorId: admin.id },
  ]);
  expect(await listed({ state: "attention" })).toMatchObject([
    {
      id: requestId,
      status: "building",
      overdue: true,
      customer: { email: person.email },
      filedByName: "Test admin",
    },
  ]);

  await world.runQueue();
  expect(await listed({ state: "open" })).toEqual([]);
  expect(await listed({ state: "finished", kind: "export" })).toMatchObject([
    { status: "ready", overdue: false },
  ]);
  expect(await person.api.gdpr.exports.query()).toMatchObject([{ id: requestId, status: "ready" }]);
});

test("filing is refused for an unknown, restricted or closed account, and for a day still to come", async () => {
  const [restricted, person] = [await recovered(world, await world.customer()), await world.customer()];
  expect(await refusal(file(randomUUID(), "export"))).toMatchObject({ reason: "not_found" });
  expect(await refusal(file(restricted.id, "erasure"))).toMatchObject({ reason: "account_restricted" });
  expect(await refusal(file(person.id, "erasure", "2030-01-08T00:00:00Z"))).toMatchObject({
    field: "receivedAt",
  });
  const { requestId } = await file(person.id, "erasure");
  for (const kind of ["export", "erasure"] as const)
    expect(await refusal(file(person.id, kind))).toMatchObject({ reason: "account_not_open" });

  expect(await refusal(privacy().retry.mutate({ requestId }))).toMatchObject({ reason: "request_finished" });
  await privacy().cancel.mutate({ requestId, reason: "Filed by mistake" });
  expect(await person.signIn()).toMatchObject({ userId: person.id });
  expect(await refusal(privacy().cancel.mutate({ requestId, reason: "Again" }))).toMatchObject({
    reason: "request_finished",
  });
});

test("cancelling a suspended account's erasure does not lift the suspension", async () => {
  const person = await world.customer();
  await world.db.update(users).set({ status: "suspended" }).where(eq(users.id, person.id));
  await file(person.id, "erasure");
  await person.api.gdpr.cancelErasure.mutate({
    token: await world.tokenFor(person.email),
    response: await person.assertion(),
  });
  expect(await refusal(person.signIn())).toMatchObject({ reason: "account_suspended" });
});

test("an old letter still leaves a week to object; a failing purge needs attention until it is retried", async () => {
  const person = await world.customer();
  const { requestId, purgeAt } = await file(person.id, "erasure", "2029-11-01T00:00:00Z");
  expect(purgeAt).toBe("2030-01-14T09:00:00.000Z");
  expect(await listed({ state: "attention" })).toEqual([]);

  await world.db.$client`create table public.wishes (who uuid references keyfold.users)`;
  world.advance(7 * dayMs);
  await world.runQueue();
  await admin.signIn();
  const naming = expect.stringContaining("public.wishes");
  expect(await privacy().tableProblems.query()).toEqual([{ table: "public.wishes", message: naming }]);
  expect(await listed({ state: "attention" })).toMatchObject([
    { id: requestId, overdue: true, lastError: naming },
  ]);
  expect((await admin.api.operator.overview.query()).attention).toContainEqual(
    expect.objectContaining({ kind: "privacy_requests", count: 1 }),
  );

  await world.db.$client`drop table public.wishes`;
  await privacy().retry.mutate({ requestId });
  await world.runQueue();
  expect(await listed({ kind: "erasure" })).toContainEqual(
    expect.objectContaining({ id: requestId, status: "erased", customer: null, overdue: false }),
  );
});

test("a purge whose job was lost with its worker is rescued", async () => {
  const person = await world.customer();
  await file(person.id, "erasure");
  await world.db.$client`delete from keyfold_jobs._private_jobs`;
  world.advance(30 * dayMs + minuteMs);
  await world.runJob("rescue-privacy-requests");
  await world.runQueue();
  expect(await world.db.$count(users, eq(users.id, person.id))).toBe(0);
});
