import { webhookDeliveries, webhookEndpoints } from "@keyfold/db";
import { Webhook } from "standardwebhooks";
import { beforeEach, expect, test } from "vitest";
import { audit, userTarget } from "../../../records/audit/audit";
import { type Change, system, transact } from "../../../base/change";
import {
  dayMs,
  dumpTables,
  hourMs,
  minuteMs,
  overlap,
  type Person,
  secondMs,
  useWorld,
} from "../../../testing";
import { startReceiver } from "../../../testing/integration";
import { expectRefusal, quickCustomer } from "../../../testing/sign-in";

const world = useWorld({ config: { webhooks: { allowedNetworks: ["127.0.0.1"], timeoutSeconds: 20 } } });

let root: Person;
let api: Person["api"]["operator"]["webhooks"];
beforeEach(async () => {
  root ??= await world.operator();
  await root.signIn();
  api = root.api.operator.webhooks;
  await world.db.delete(webhookEndpoints);
});

async function addEndpoint(events = null) {
  const receiver = await startReceiver();
  const { id, secret } = await api.create.mutate({ url: receiver.url, events });
  const userIds = () => receiver.requests.map(({ body }) => JSON.parse(body).data.userId);
  return Object.assign(receiver, { id, secret, userIds });
}

const suspend = (change: Change, userId: string) => audit(change, "user.suspended", userTarget(userId));
const emit = (userId = "a") => transact(world.services, system, (change) => suspend(change, userId));
const deliver = () => world.runJob("deliver-webhooks");
const log = async (filters = {}) => (await api.deliveries.query(filters)).items.reverse();
const accept = (response) => response.end();
const turnDown = (response) => response.writeHead(503).end();

async function later(ms: number) {
  world.advance(ms);
  await Promise.all([world.runQueue(), root.signIn()]);
}

test("a change that rolls back sends nothing, and an endpoint gets only what it subscribes to", async () => {
  const [all, other] = [await addEndpoint(), await addEndpoint(["user.erased"])];
  const failing = transact(world.services, system, async (change) => {
    await suspend(change, "undone");
    throw new Error("Too late");
  });
  await expect(failing).rejects.toThrow("Too late");
  await emit("kept");
  await world.runQueue();
  expect([all.userIds(), other.userIds()]).toEqual([["kept"], []]);
});

test("a receiver that was down for days gets everything later, under the same ids and a fresh signature", async () => {
  const receiver = await addEndpoint();
  receiver.answer = (response) => response.destroy();
  for (const userId of ["a", "b", "c"]) await emit(userId);
  await world.runQueue();
  await later(5 * secondMs - 1);
  expect(receiver.requests).toHaveLength(3);
  await later(1);
  const nextAttemptAt = new Date(world.now.getTime() + 10 * secondMs).toISOString();
  expect((await log())[0]).toMatchObject({
    status: "pending",
    attempts: 2,
    lastError: "ECONNRESET",
    nextAttemptAt,
  });
  await later(4 * dayMs);

  const ids = receiver.requests.splice(0).map(({ headers }) => headers["webhook-id"]);
  receiver.answer = accept;
  await later(hourMs);
  expect(receiver.userIds()).toEqual(["a", "b", "c"]);
  expect(receiver.requests.map(({ headers }) => headers["webhook-id"])).toEqual(ids.slice(0, 3));
  for (const { body, headers } of receiver.requests) new Webhook(receiver.secret).verify(body, headers);
  expect((await log()).map(({ status }) => status)).toEqual(["delivered", "delivered", "delivered"]);
});

test("after five days a delivery fails for good, shows on the overview, and can be replayed until it is pruned", async () => {
  const { id: userId } = await quickCustomer(world);
  const receiver = await addEndpoint();
  receiver.answer = turnDown;
  await emit(userId);
  await later(5 * dayMs);
  const [failed] = await log({ status: "failed", endpointId: receiver.id });
  expect(failed).toMatchObject({ lastStatus: 503, nextAttemptAt: null });
  expect((await api.list.query()).items).toMatchObject([{ pending: 0, failed: 1 }]);
  expect(await world.auditRows({ action: "webhook.failed", targetId: receiver.id })).toHaveLength(1);
  expect((await root.api.operator.overview.query()).attention).toMatchObject([
    { kind: "failed_webhooks", count: 1 },
  ]);

  receiver.answer = accept;
  expect(await api.replayUndelivered.mutate({ id: receiver.id })).toMatchObject({ replayed: 1 });
  await world.runQueue();
  expect(await api.replayUndelivered.mutate({ id: receiver.id })).toMatchObject({ replayed: 0 });
  await api.replay.mutate({ deliveryId: failed.id });
  await world.runQueue();
  expect(receiver.requests.map(({ headers }) => headers["webhook-id"])).toEqual(
    Array(3).fill(failed.eventId),
  );

  for (const [ms, left] of [
    [25 * dayMs - 1, 1],
    [1, 0],
  ]) {
    world.advance(ms);
    await world.runJob("prune-webhook-deliveries");
    expect(await world.db.$count(webhookDeliveries)).toBe(left);
  }
});

test("an erased account leaves the log as soon as each receiver has its events", async () => {
  const [leaver, stayer] = [await quickCustomer(world), await quickCustomer(world)];
  const [up, down] = [await addEndpoint(), await addEndpoint(["user.erased"])];
  await leaver.api.gdpr.erase.mutate();
  await api.update.mutate({ id: down.id, paused: true });
  await later(30 * dayMs);
  await emit(stayer.id);
  await world.runQueue();
  await world.runJob("prune-webhook-deliveries");
  expect(up.userIds()).toContain(leaver.id);
  expect(await log()).toMatchObject([
    { endpointId: down.id, type: "user.erased" },
    { endpointId: up.id, type: "user.suspended" },
  ]);

  await api.update.mutate({ id: down.id, paused: false });
  await world.runQueue();
  await world.runJob("prune-webhook-deliveries");
  expect(down.userIds()).toEqual([leaver.id]);
  expect(JSON.stringify(await log())).not.toContain(leaver.id);
});

test("a paused endpoint's events wait, and workers that race send each once", async () => {
  const receiver = await addEndpoint();
  await api.update.mutate({ id: receiver.id, paused: true });
  for (const userId of ["a", "b", "c"]) await emit(userId);
  await world.runQueue();
  expect(receiver.requests).toEqual([]);
  await api.update.mutate({ id: receiver.id, paused: false });
  await Promise.all([deliver(), deliver(), world.runQueue()]);
  expect(receiver.userIds()).toEqual(["a", "b", "c"]);
});

test("what a killed worker held is sent once its lease is over", async () => {
  const receiver = await addEndpoint();
  await world.db.update(webhookEndpoints).set({ leasedUntil: new Date(world.now.getTime() + minuteMs) });
  await emit();
  await deliver();
  expect(receiver.requests).toEqual([]);
  world.advance(minuteMs);
  await deliver();
  expect(receiver.requests).toHaveLength(1);
});

test("receivers that hang hold up no other, and never take more than two of the worker's slots", async () => {
  const held = [];
  const runs = [];
  const healthy = await addEndpoint();
  for (const userId of ["a", "b"]) {
    const hanging = await addEndpoint();
    const reached = [hanging, healthy].map(
      (receiver) => new Promise((resolve) => (receiver.answer = resolve)),
    );
    await emit(userId);
    runs.push(deliver());
    const [stuck, answered] = await Promise.all(reached);
    held.push(stuck);
    hanging.answer = accept;
    accept(answered);
    while (
      (await world.db.$client`select from keyfold.webhook_endpoints where leased_until is null`).length === 0
    );
  }
  expect(healthy.userIds()).toEqual(["a", "b"]);

  healthy.answer = accept;
  await emit("c");
  const email = world.newAddress();
  await world.browser().signUp(email);
  expect(await world.mailTo(email)).toHaveLength(1);
  expect(healthy.userIds()).toEqual(["a", "b"]);

  held.forEach(accept);
  await Promise.all(runs);
  await later(secondMs);
  expect(healthy.userIds()).toEqual(["a", "b", "c"]);
});

test("deleting an endpoint does not fail a change that is queuing an event for it", async () => {
  const { id } = await addEndpoint();
  const calls = [() => api.delete.mutate({ id }), () => emit()];
  await world.db.$client.unsafe(`
    create function hold() returns trigger language plpgsql as 'begin perform pg_advisory_xact_lock(7); return null; end';
    create trigger hold after delete on keyfold.webhook_endpoints execute function hold()`);
  expect(await overlap(world, calls, "select pg_advisory_xact_lock(7)")).toEqual(["ok", "ok"]);
});

test("a secret is stored only encrypted, outlives a new server secret, and signs for a day after its rotation", async () => {
  const receiver = await addEndpoint();
  const { secret } = await api.rotateSecret.mutate({ id: receiver.id });
  const stored = JSON.stringify([await dumpTables(world.db), world.logs, await api.list.query()]);
  for (const each of [secret, receiver.secret])
    for (const encoding of ["base64", "hex"] as const)
      expect(stored).not.toContain(Buffer.from(each.slice("whsec_".length), "base64").toString(encoding));

  const verify = (key: string) =>
    new Webhook(key).verify(receiver.requests.at(-1).body, receiver.requests.at(-1).headers);
  await api.test.mutate({ id: receiver.id });
  await world.runQueue(
    await world.anotherInstance({ secrets: ["a new one", "a secret that only the tests ever use"] }),
  );
  expect([verify(secret), verify(receiver.secret)]).toMatchObject([
    { type: "webhook.test" },
    { type: "webhook.test" },
  ]);
  await emit();
  await later(dayMs);
  expect(verify(secret)).toMatchObject({ type: "user.suspended" });
  expect(() => verify(receiver.secret)).toThrow("No matching signature");
});

test("a URL that cannot work is refused by name, and a name that leads to a private address when it is dialled", async () => {
  const receiver = await startReceiver();
  const host = `127.0.0.1:${receiver.port}`;
  for (const url of [
    "hooks",
    `ftp://${host}/`,
    `http://me:pw@${host}/`,
    `https://127.0.0.2:${receiver.port}/`,
  ])
    await expectRefusal(api.create.mutate({ url }), "invalid_input", { field: "url" });

  const { id } = await api.create.mutate({ url: `http://hooks.test:${receiver.port}/?key=private` });
  expect(JSON.stringify(await world.auditRows({ targetId: id }))).not.toContain("private");
  await emit();
  await world.runQueue(await world.anotherInstance({ config: {} }));
  expect(await log()).toMatchObject([{ status: "pending", lastError: "address_not_allowed" }]);
  expect(receiver.requests).toEqual([]);
});

test("a 410 pauses the endpoint with an alert, and its events wait until it is resumed", async () => {
  const receiver = await addEndpoint(["user.suspended"]);
  receiver.answer = (response) => response.writeHead(410).end();
  for (const userId of ["a", "b"]) await emit(userId);
  await world.runQueue();
  await later(hourMs);
  expect(receiver.userIds()).toEqual(["a"]);
  const alerts = await world.db.$client`select kind from keyfold.alerts where target_id = ${receiver.id}`;
  expect([...alerts]).toEqual([{ kind: "webhook_gone" }]);

  receiver.answer = accept;
  await api.update.mutate({ id: receiver.id, paused: false });
  await world.runQueue();
  expect(receiver.userIds().sort()).toEqual(["a", "a", "b"]);
});

test.each([
  ["seconds", () => "600", 10 * minuteMs],
  [
    "a date",
    () => new Date(Math.ceil(world.now.getTime() / 1000) * 1000 + 2 * hourMs).toUTCString(),
    2 * hourMs,
  ],
  ["more than a day", () => "9".repeat(30), dayMs],
])("Retry-After as %s holds back all of the endpoint's events", async (_form, header, pauseMs) => {
  const receiver = await addEndpoint();
  receiver.answer = (response) => response.writeHead(429, { "retry-after": header() }).end();
  for (const userId of ["a", "b"]) await emit(userId);
  await world.runQueue();
  receiver.answer = accept;
  await emit("c");
  await later(pauseMs - secondMs);
  expect(receiver.userIds()).toEqual(["a"]);
  await later(2 * secondMs);
  expect(receiver.userIds().sort()).toEqual(["a", "a", "b", "c"]);
});
