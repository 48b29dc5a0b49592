import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { auditLog } from "@keyfold/db";
import { parse } from "csv-parse/sync";
import { beforeAll, expect, test } from "vitest";
import { createContext } from "../../../base/request/context";
import { type Browser, type Person, refusal, useWorld, withFailingAudit } from "../../../testing";
import { downloadAudit } from "./download-audit";

const world = useWorld();
let auditor: Person;
let zoe: Person;
beforeAll(async () => {
  auditor = await world.operator("auditor");
  zoe = await world.customer(undefined, '=Zoë, "the" first');
});

const list = (filters) => auditor.api.operator.audit.list.query(filters);
const record = (rows: object[]) =>
  world.db
    .insert(auditLog)
    .values(rows.map((row) => ({ at: world.now, actorType: "system", context: {}, ...row })));

async function download(query: object, browser: Browser = auditor) {
  const { body } = await downloadAudit(createContext(world.services, browser.incoming()), query);
  return text(Readable.from(body));
}

test("filters by action, actor, target and id", async () => {
  const [signIn, ...others] = (await list({ action: "session.issue", actorId: zoe.id.toUpperCase() })).items;
  expect(others).toEqual([]);
  expect(signIn).toMatchObject({
    at: world.now.toISOString(),
    actor: { type: "user", name: '=Zoë, "the" first' },
  });
  expect((await list({ id: signIn.id })).items).toEqual([signIn]);
  expect((await list({ targetId: zoe.id })).items.map(({ action }) => action)).toEqual([
    "session.issue",
    "user.email_verified",
    "user.register",
  ]);
  const { actions } = await auditor.api.operator.audit.actions.query();
  expect(actions.toSorted()).toEqual(
    [...new Set((await world.auditRows()).map(({ action }) => action))].sort(),
  );
});

test("takes times in any zone, and a date as the whole day", async () => {
  const times = ["2029-03-01T23:59:59.999Z", "2029-03-02T00:00:00.000Z", "2029-03-02T23:59:59.999Z"];
  await record([...times, "2029-03-03T00:00:00Z"].map((at) => ({ action: "test.tick", at: new Date(at) })));
  const between = async (from, to) => (await list({ from, to })).items.map(({ at }) => at).reverse();
  expect(await between("2029-03-02", "2029-03-02")).toEqual(times.slice(1));
  expect(await between(undefined, "2029-03-02T01:00:00+01:00")).toEqual(times.slice(0, 2));
});

test.each([
  { from: "yesterday" },
  { from: "0000-01-01" },
  { to: "9999-12-31T23:59:59-10:00" },
  { actorId: "ada@example.com" },
  { targetId: "a\0" },
  { id: 1e30 },
])("names the fault in %o", async (filters) => {
  expect(await refusal(list(filters))).toMatchObject({ httpStatus: 400, field: Object.keys(filters)[0] });
});

test("recognises operators by keyed hash, and tells an erased account from a removed one", async () => {
  const { keyring } = world.services;
  const context = {
    operator: keyring.pseudonym("operator", auditor.id),
    primaryUserId: zoe.id,
    ticket: "T-1",
  };
  await record([
    { action: "test.named", targetType: "user", targetId: keyring.pseudonym("user", zoe.id), context },
    { action: "test.named", targetType: "user", targetId: crypto.randomUUID() },
  ]);
  const [removed, erased] = (await list({ action: "test.named" })).items;
  expect([removed.target.gone, erased.target.gone]).toEqual(["removed", "erased"]);
  expect(erased.mentions).toEqual({
    operator: { type: "operator", id: auditor.id, name: "Test auditor", gone: null },
    primaryUserId: expect.objectContaining({ type: "user", id: zoe.id }),
  });
});

test("records each read and download, and gives nothing when it cannot", async () => {
  await list({ action: "user.register" });
  await download({ targetId: zoe.id });
  expect((await world.auditRows()).slice(-2)).toMatchObject([
    { action: "audit.read", actorId: auditor.id, context: { action: "user.register", rows: 1 } },
    { action: "audit.download", actorId: auditor.id, context: { targetId: zoe.id, format: "csv" } },
  ]);
  await withFailingAudit(world.db, async () => {
    expect((await refusal(list({}))).reason).toBe("internal_error");
    await expect(download({})).rejects.toMatchObject({ reason: "internal_error" });
  });
});

test("downloads every matching row once, across batches that share one instant", async () => {
  const bulk = { action: "test.bulk", targetType: "user", targetId: zoe.id };
  await record(Array.from({ length: 1001 }, (_, n) => ({ ...bulk, context: { n } })));

  const json = JSON.parse(await download({ action: "test.bulk", format: "json" }));
  expect(json.map(({ context }) => context.n)).toEqual(Array.from({ length: 1001 }, (_, n) => 1000 - n));
  const csv = parse(await download({ action: "test.bulk" }), { bom: true, columns: true });
  expect(csv).toHaveLength(1001);
  expect(csv[0]).toMatchObject({ targetName: `'=Zoë, "the" first`, context: '{"n":1000}', actorId: "" });
  expect(JSON.parse(await download({ action: "test.none", format: "json" }))).toEqual([]);
});

test("a download has the guards of a procedure", async () => {
  await expect(download({}, world.browser("operator"))).rejects.toMatchObject({ status: 401 });
  await expect(download({}, zoe)).rejects.toMatchObject({ status: 404 });
  await expect(download({ format: "xml" })).rejects.toMatchObject({
    status: 400,
    details: { field: "format" },
  });
});
