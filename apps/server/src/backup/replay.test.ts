import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  createServices,
  keyCommands,
  readRevocations,
  readRevocationsOf,
  replayRevocations,
  teamCommands,
  verifyAuditCommand,
} from "@keyfold/api";
import {
  changeEmail,
  completedMerge,
  customerWithRows,
  dayMs,
  dispute,
  dumpTables,
  erase,
  hostApp,
  mergeHost,
  recoverByEmail,
  resolve,
  rowsOf,
  tablesHolding,
  takeOverByCookie,
  undo,
  untouched,
  useWorld,
} from "@keyfold/api/testing";
import { connect, disconnect } from "@keyfold/db";
import { afterAll, beforeAll, expect, test } from "vitest";
import { Resources } from "../resources";
import { createDatabase, createFolder } from "../testing/fixtures";
import { restoreBackup } from "./restore-backup";
import { keepRevocationsFile, readRevocationsFile, writeRevocationsFile } from "./revocations-file";
import { takeBackup } from "./take-backup";
import { verifyBackup } from "./verify-backup";

const secrets = ["the secret of the installation that is backed up"];
const reason = "Ticket 7";
const resources = new Resources();
afterAll(() => resources.close());
const world = useWorld({ ...mergeHost, secrets });
const folder = createFolder(resources);
const file = join(folder, "revocations");
const people = {};
let root, leaver, app, client, rotated, reversed, tooOld, fromDatabase, summary;

function open(url) {
  const db = connect(url, { poolSize: 2 });
  resources.add(() => disconnect(db));
  return db;
}
const statusOf = async ({ id }) =>
  (await world.db.$client`select status from keyfold.users where id = ${id}`)[0]?.status;
const asRoot = async () => (await root.signIn()) && root.api.operator;

async function prepare() {
  for (const name of ["erased", "absorbed"]) people[name] = await customerWithRows(world, `${name}-word`);
  for (const name of [
    "leaving",
    "staying",
    "suspended",
    "recovered",
    "disputed",
    "moved",
    "robbed",
    "untouched",
  ])
    people[name] = await world.customer();
  [root, leaver, app, reversed] = [
    await world.operator(),
    await world.operator("admin"),
    await hostApp(world),
    await completedMerge(world),
  ];
  const redirectUris = ["https://app.example/callback"];
  [client, rotated] = [
    await root.api.operator.clients.create.mutate({ name: "Old", redirectUris }),
    await root.api.operator.clients.create.mutate({ name: "Leaky", redirectUris }),
  ];
  await root.api.operator.groups.create.mutate({ name: "staff" });
  for (const { id } of [people.moved, people.untouched])
    await root.api.operator.groups.add.mutate({ name: "staff", userId: id });
  await app.api.service.users.update.mutate({ userId: people.moved.id, role: "admin" });
  tooOld = await readRevocations(world.services);
  people.staying.token = await erase(world, people.staying);
  people.robbed.thief = await takeOverByCookie(world, people.robbed);
  people.invitation = await root.api.operator.invitations.create.mutate({ email: world.newAddress() });
  people.endpoint = await root.api.operator.webhooks.create.mutate({
    url: "https://hooks.example/in",
    events: ["breach.*"],
  });
  await people.untouched.api.auth.recovery.start.mutate({ email: people.recovered.email });
  people.recovered.token = await world.tokenFor(people.recovered.email);
}

async function liveOn() {
  const { staying, recovered, disputed, robbed, moved, erased, absorbed } = people;
  await staying.api.gdpr.cancelErasure.mutate({ token: staying.token, response: await staying.assertion() });
  await world.browser().recover(recovered.token);
  await undo(robbed, robbed.thief.undoToken);
  await changeEmail(world, moved);
  await recoverByEmail(world, disputed.email);
  await resolve(world, await dispute(disputed), "restore");

  const operator = await asRoot();
  await operator.customers.suspend.mutate({ userId: people.suspended.id, reason });
  await operator.groups.remove.mutate({ name: "staff", userId: moved.id });
  await operator.invitations.revoke.mutate({ id: people.invitation.id });
  await operator.webhooks.delete.mutate({ id: people.endpoint.id });
  await operator.clients.delete.mutate({ id: client.id });
  rotated = await operator.clients.rotateSecret.mutate({ id: rotated.id });
  await app.api.service.users.update.mutate({ userId: moved.id, role: "user" });
  await keyCommands.revoke(world.services, app.id);
  await teamCommands.disable(world.services, { email: leaver.email });

  await completedMerge(world, { primary: erased, secondary: absorbed });
  await reversed.requestReversal();
  await world.runQueue();
  world.advance(dayMs + 1);
  await world.runQueue();
  for (const person of [erased, reversed.primary]) {
    await (
      await asRoot()
    ).privacy.file.mutate({
      userId: person.id,
      kind: "erasure",
      channel: "letter",
      receivedAt: world.now.toISOString(),
      reason,
    });
  }
  world.advance(40 * dayMs);
  await world.runQueue();
  await people.leaving.signIn();
  await erase(world, people.leaving);
}

beforeAll(async () => {
  await prepare();
  const backup = join(folder, "backup");
  await takeBackup({ url: world.database.url, file: backup, secrets, now: world.now });
  await liveOn();
  await keepRevocationsFile(world.services, file)();

  const { url } = await createDatabase(resources, "template0");
  await restoreBackup({ url, backup: await verifyBackup(backup, secrets), now: world.now });
  const db = connect(url);
  fromDatabase = await readRevocationsOf(
    await createServices({ ...world.services, db, secrets }),
    world.db,
    secrets,
  );
  await world.moveTo({ db, url, drop: () => disconnect(db) });
});

test("the file holds what the newer database does, and names nobody", async () => {
  expect(await readRevocationsFile(world.services, file)).toEqual(fromDatabase);
  const text = readFileSync(file, "utf8");
  expect(text).not.toContain("@");
  for (const { id } of [people.erased, people.suspended, people.leaving, people.moved])
    expect(text).not.toContain(id);
});

test("refuses a source that is altered, too old, another installation's or the database itself", async () => {
  const altered = join(folder, "altered");
  writeFileSync(altered, readFileSync(file, "utf8").replace('"suspended":["', '"suspended":["0'));
  await expect(readRevocationsFile(world.services, altered)).rejects.toThrow("is damaged");
  await expect(writeRevocationsFile(world.services, join(folder, "backup"))).rejects.toThrow(
    "not a revocations file",
  );

  const other = open((await createDatabase(resources)).url);
  await createServices({ ...world.services, db: other, secrets });
  await expect(readRevocationsOf(world.services, other, secrets)).rejects.toThrow("another installation");
  for (const source of [tooOld, await readRevocations(world.services)])
    await expect(replayRevocations(world.services, source)).rejects.toThrow("nothing to replay");
});

test("a restored server leaves the file alone until it is replayed, and a dry run changes nothing", async () => {
  const [text, tables] = [readFileSync(file, "utf8"), await dumpTables(world.db)];
  await keepRevocationsFile(world.services, file)();
  expect(world.logs.at(-1)).toMatchObject({
    level: "error",
    cause: expect.stringContaining("keyfold replay"),
  });
  expect(readFileSync(file, "utf8")).toBe(text);
  expect(
    (await replayRevocations(world.services, fromDatabase, { dryRun: true })).replayed.passkeys,
  ).toBeGreaterThan(0);
  expect(await dumpTables(world.db)).toEqual(tables);
  expect(await rowsOf(world, people.erased)).toEqual(untouched("erased-word"));

  summary = await replayRevocations(world.services, fromDatabase);
  await writeRevocationsFile(world.services, file);
  expect(readFileSync(file, "utf8")).not.toBe(text);
});

test("a person who was erased is gone again, with the account that they had absorbed since", async () => {
  const { erased, absorbed } = people;
  await world.runQueue();
  expect(
    await tablesHolding(
      world,
      erased.id,
      erased.email,
      "erased-word",
      absorbed.id,
      absorbed.email,
      "absorbed-word",
    ),
  ).toEqual([]);
  await world.runJob("seal-audit");
  expect(await verifyAuditCommand(world.services)).toMatchObject({ intact: true });
});

test("a purge does not take along an account whose merge was reversed later", async () => {
  expect(summary.unfinished).toEqual([
    { userId: reversed.primary.id, cause: expect.stringContaining("Reverse that merge") },
  ]);
  expect(summary.notes).toContainEqual(
    expect.stringContaining(`Merge ${reversed.mergeId} was reversed later`),
  );
  expect([await statusOf(reversed.primary), await statusOf(reversed.secondary)]).toEqual([
    "suspended",
    "merged",
  ]);
});

test("what was ended stays ended, and everybody else signs in", async () => {
  const { leaving, staying, suspended, recovered, disputed, moved, robbed } = people;
  expect(await Promise.all([leaving, suspended, robbed].map(statusOf))).toEqual([
    "erasing",
    "suspended",
    "suspended",
  ]);
  for (const browser of [recovered, robbed.thief, leaver]) await expect(browser.signIn()).rejects.toThrow();
  for (const person of [staying, disputed, moved, people.untouched, root]) await person.signIn();
  await expect(app.api.service.users.get.query({ userId: moved.id })).rejects.toThrow();
  expect(summary.notes).toContainEqual(
    `Account ${moved.id} changed its email address later, and has the earlier one here.`,
  );
  expect(await world.db.$client`select user_id from keyfold.group_members`).toMatchObject([
    { user_id: people.untouched.id },
  ]);
  expect(
    await world.db
      .$client`select id, secret_hash = sha256(${rotated.secret}::text::bytea) as fits from keyfold.oidc_clients`,
  ).toMatchObject([{ id: rotated.id, fits: true }]);
  expect(summary.replayed).toMatchObject({
    erasures: 2,
    erasureRequests: 1,
    cancelledErasures: 1,
    demotions: 1,
    memberships: 1,
    invitations: 1,
    operators: 1,
    serviceKeys: 1,
    clients: 1,
    clientSecrets: 1,
    webhookEndpoints: 1,
  });
});

test("a second replay only signs everyone out", async () => {
  const { replayed } = await replayRevocations(world.services, fromDatabase);
  expect(Object.entries(replayed).filter(([, count]) => count > 0)).toEqual([["sessions", 5]]);
});

test("ends a link that was used later, while it would still work", async () => {
  const { email } = people.untouched;
  await world.browser().api.auth.recovery.start.mutate({ email });
  const token = await world.tokenFor(email);
  const [{ id }] = await world.db
    .$client`update keyfold.tokens set consumed_at = now() where sent_to = ${email} and purpose = 'recovery' returning id`;
  const { links } = await readRevocations(world.services);
  await world.db.$client`update keyfold.tokens set consumed_at = null where id = ${id}`;

  await replayRevocations(world.services, { ...fromDatabase, links });
  await expect(world.browser().recover(token)).rejects.toThrow();
});
