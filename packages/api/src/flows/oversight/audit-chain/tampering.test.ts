import { alerts } from "@keyfold/db";
import { beforeEach, describe, expect, it } from "vitest";
import { sealAuditLog } from "../../../records/audit-chain/seal-audit-log";
import { takeLock } from "../../../base/queries/locks";
import { dayMs, hourMs, minuteMs, refusal, useWorld } from "../../../testing";
import { Chain } from "../../../testing/audit-chain";

const world = useWorld();
const chain = new Chain(world);

/** Batches 1, 2 and 3 hold rows 1-2, 4-6 and 7-8. A rollback took id 3. */
beforeEach(async () => {
  await chain.reset();
  await chain.batchOf(2);
  await chain.tamper("select nextval('audit_log_id_seq')");
  await chain.batchOf(3);
  await chain.batchOf(2);
});

const forge = (at: Date, id = "default") =>
  `insert into audit_log (id, at, actor_type, action, context) overriding system value
   values (${id}, '${at.toISOString()}', 'operator', 'forged', '{}')`;
const alertKinds = async () => (await world.db.select().from(alerts)).map(({ kind }) => kind);

describe("a row", () => {
  it("is named whichever column was changed", async () => {
    const changes = {
      1: "at = at + interval '1 millisecond'",
      2: "actor_type = 'operator'",
      4: "actor_id = ''",
      5: "action = 'other'",
      6: "target_type = 'user'",
      7: "target_id = 'x'",
      8: `context = '{"position": 1.0}'`,
    };
    expect(await chain.verify()).toMatchObject({ intact: true, sealedRows: 7, unsealedRows: 0 });
    for (const [id, change] of Object.entries(changes))
      await chain.tamper(`update audit_log set ${change} where id = ${id}`);
    expect(await chain.problems()).toEqual(Object.keys(changes).map((id) => `row_changed ${id}`));
  });

  it("is named when removed from the start, the middle or the end", async () => {
    await chain.tamper("delete from audit_log where id in (1, 5, 8)");
    expect(await chain.problems()).toEqual(["row_removed 1", "row_removed 5", "row_removed 8"]);
  });

  it("is named when inserted before, among or far beyond the others, and is never sealed as late", async () => {
    await chain.tamper(["-1", "3", "9000"].map((id) => forge(world.now, id)).join(";"));
    await chain.batchOf(1);
    expect(await chain.problems()).toEqual(["row_inserted -1", "row_inserted 3", "row_inserted 9000"]);
  });

  it.each([
    ["past", -hourMs],
    ["future", hourMs],
  ])("is named when added with a time in the %s, before sealing and after", async (_, offset) => {
    await chain.tamper(forge(new Date(world.now.getTime() + offset)));
    expect(await chain.problems()).toEqual(["row_misdated 9"]);
    await chain.seal();
    expect(await chain.problems()).toEqual(["row_misdated 9"]);
    expect(await alertKinds()).toEqual(["audit_tampering"]);
  });

  it("cannot be dated into a quiet spell", async () => {
    world.advance(3 * hourMs);
    await chain.seal();
    await chain.tamper(forge(new Date(world.now.getTime() - hourMs)));
    await chain.seal();
    expect(await chain.problems()).toEqual(["row_misdated 9"]);
  });

  it("cannot be changed, nor can a batch, without the maintenance setting", async () => {
    for (const table of ["audit_log", "audit_batches"])
      await expect(world.db.$client.unsafe(`delete from keyfold.${table}`)).rejects.toThrow("append-only");
  });
});

describe("a batch", () => {
  it.each([
    ["leaves = substring(leaves from 25)"],
    ["last_id = 5"],
    ["not_before = null"],
    ["sealed_at = sealed_at - interval '3 years'"],
  ])("is named after: %s", async (change) => {
    await chain.tamper(`update audit_batches set ${change} where number = 2`);
    expect(await chain.problems()).toEqual(["batch_changed 2"]);
  });

  it("is named when removed with its rows", async () => {
    await chain.tamper(
      "delete from audit_batches where number = 2; delete from audit_log where id in (4, 5, 6)",
    );
    expect(await chain.problems()).toEqual(["batch_removed 2"]);
  });

  it("is named when the oldest is removed, even under a forged anchor", async () => {
    await chain.tamper(`insert into audit_anchor select true, number, seal, last_id, seal from audit_batches where number = 1;
      delete from audit_batches where number = 1; delete from audit_log where id < 3`);
    expect(await chain.problems()).toEqual(["batch_removed 1"]);
  });

  it("that misleads the sealer for one run leaves a mark, though it is then put right", async () => {
    await chain.tamper("update audit_batches set last_id = 6 where number = 3");
    await chain.batchOf(1);
    await chain.tamper("update audit_batches set last_id = 8 where number = 3");
    expect((await chain.problems())[0]).toBe("batch_changed 3");
    expect(await alertKinds()).toEqual(["audit_tampering"]);
  });
});

describe("a cut-off tail", () => {
  const cutOff = "delete from audit_batches where number = 3; delete from audit_log where id = 8";
  const loggedHead = () =>
    world.logs.findLast(({ message }) => message === "audit chain sealed").head as string;

  it("shows against a logged head, also once a restarted server has sealed over it", async () => {
    const head = loggedHead();
    expect(await chain.verify(head)).toMatchObject({ intact: true, head, earlierHead: "found" });
    await chain.tamper(cutOff);
    expect(await chain.problems(head)).toEqual(["head_missing 3"]);

    world.advance(2 * dayMs + minuteMs);
    await sealAuditLog(await world.anotherInstance());
    expect(await chain.problems(head)).toEqual(["head_missing 3"]);
    expect(await chain.verify()).toMatchObject({ intact: true, longestWait: { rowId: 7, hours: 48 } });
  });

  it("shows with no head at all to a server that was running", async () => {
    await chain.tamper(cutOff);
    await chain.seal();
    expect(await chain.problems()).toEqual(["batch_removed 3"]);
    expect(await alertKinds()).toEqual(["audit_tampering"]);
  });
});

it("tells an auditor the first problems and their number, and audits the check", async () => {
  const { api, id } = await world.operator("auditor");
  await chain.batchOf(21);
  await chain.tamper("delete from audit_log where action = 'test.event'");
  const result = await api.operator.audit.verify.query();
  expect(result).toMatchObject({ intact: false, problemCount: 28 });
  expect(result.problems).toHaveLength(20);
  expect(result.problems[0]).toEqual({ kind: "row_removed", id: 1, message: "Row 1 was removed." });
  expect(await world.auditRows({ action: "audit.verified" })).toMatchObject([
    { actorId: id, context: { intact: false } },
  ]);
  expect(await refusal(api.operator.audit.verify.query({ head: "12" }))).toMatchObject({ field: "head" });
});

it("runs one verification at a time", async () => {
  await world.db.transaction(async (tx) => {
    await takeLock(tx, "verify-audit");
    await expect(chain.verify()).rejects.toMatchObject({ reason: "verification_running" });
  });
});
