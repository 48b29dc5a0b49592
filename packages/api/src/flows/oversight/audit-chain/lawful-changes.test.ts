import { randomUUID } from "node:crypto";
import { auditBatches } from "@keyfold/db";
import { sql } from "drizzle-orm";
import { beforeEach, describe, expect, it } from "vitest";
import { audit, userTarget } from "../../../records/audit/audit";
import { sealAuditLog } from "../../../records/audit-chain/seal-audit-log";
import { erasedUserId, forgetUserInAudit, rowsAbout } from "../../../records/audit-chain/forget-user";
import { pruneAuditLog } from "../../../records/audit-chain/prune-audit-log";
import { system, transact } from "../../../base/change";
import { after, dayMs, hourMs, useWorld } from "../../../testing";
import { Chain } from "../../../testing/audit-chain";
import { verifyAuditCommand } from "./verify-audit";

const world = useWorld();
const chain = new Chain(world);
beforeEach(() => chain.reset());

const forget = (id: string) => transact(world.services, system, (change) => forgetUserInAudit(change, id));
const events = () => world.auditRows({ action: "test.event" });
const eventIds = async () => (await events()).map(({ id }) => id);

describe("sealing", () => {
  it("waits for a transaction that commits late, and holds up no other writer", async () => {
    await chain.batchOf(1);
    await transact(world.services, system, async (change) => {
      await audit(change, "test.late", null);
      world.advance(2 * hourMs);
      await chain.batchOf(2);
      expect(await chain.verify()).toMatchObject({ intact: true, sealedRows: 1, unsealedRows: 2 });
    });
    await chain.seal();
    expect(await chain.verify()).toMatchObject({ intact: true, sealedRows: 5, unsealedRows: 0 });
  });

  it("seals each row once while writers commit and roll back, and three instances seal", async () => {
    const instances = [world.services, await world.anotherInstance(), await world.anotherInstance()];
    async function writer() {
      for (let round = 0; round < 12; round++) {
        await transact(world.services, system, async (change) => {
          await audit(change, "test.event", null);
          if (round % 3 === 0) change.tx.rollback();
        }).catch(() => {});
      }
    }
    async function sealer(services) {
      for (let round = 0; round < 5; round++) await sealAuditLog(services);
    }
    await Promise.all([...instances.map(sealer), ...Array.from({ length: 5 }, writer)]);
    await world.runJob("seal-audit");
    expect(await chain.verify()).toMatchObject({ intact: true, sealedRows: 40, unsealedRows: 0 });
  });

  it("takes a backlog in several batches, which erasure and pruning then cross", async () => {
    const id = randomUUID();
    await chain.tamper(`insert into audit_log (at, actor_type, actor_id, action, context)
      select '${world.now.toISOString()}', 'customer', '${id}', 'session.issue', '{}' from generate_series(1, 5001)`);
    await chain.seal();
    expect(await world.db.$count(auditBatches)).toBe(2);
    await forget(id);
    expect(await world.db.execute(rowsAbout(id))).toHaveLength(0);
    expect(await chain.verify()).toMatchObject({ intact: true, sealedRows: 5001 });
    world.advance(dayMs);
    expect(await pruneAuditLog(world.services, world.now)).toBe(5002);
    expect(await chain.problems()).toEqual([]);
  });
});

describe("erasure", () => {
  const [ada, bob] = [randomUUID(), randomUUID()];
  const merge = { type: "merge", id: randomUUID() };

  it("leaves no trace of the id or of what operators wrote, and no other row changed", async () => {
    await chain.write({}, null, { type: "customer", id: ada });
    await chain.write({ reason: "Ada rang" }, userTarget(ada));
    await chain.write({ sides: [{ user: ada }, { user: bob }], ticket: "Ada's ticket" }, merge);
    await chain.write({ reason: "Ada changed her mind" }, merge);
    await chain.write({ note: `a copy of ${ada.toUpperCase()}` });
    await chain.write({ reason: "Bob rang" }, userTarget(bob));
    await chain.seal();
    await forget(ada);

    const standIn = erasedUserId(world.services.keyring, ada);
    expect(await events()).toMatchObject([
      { actorId: standIn },
      { targetId: standIn, context: { reason: null } },
      { context: { sides: [{ user: standIn }, { user: bob }], ticket: null } },
      { context: { reason: null } },
      { context: { note: `a copy of ${standIn}` } },
      { targetId: bob, context: { reason: "Bob rang" }, erasureSeal: null },
    ]);
    expect(await chain.problems()).toEqual([]);
  });

  it("keeps a row valid whether it is sealed before, between or after two erasures", async () => {
    await chain.write({ ada, bob });
    await chain.seal();
    await chain.write({ ada, bob });
    await forget(ada);
    await chain.seal();
    await chain.write({ bob });
    await forget(bob);
    await chain.seal();
    expect(await chain.verify()).toMatchObject({ intact: true, sealedRows: 3 });
  });

  it("cannot be imitated, and does not cover an earlier or a later change", async () => {
    for (const id of [ada, bob, ada, ada]) await chain.write({ reason: "why" }, userTarget(id));
    await chain.seal();
    await chain.tamper("update audit_log set action = 'before' where id = 3");
    await forget(ada);
    await chain.tamper(`update audit_log set action = 'after' where id = 4;
      update audit_log set (target_id, context, erasure_seal) =
        (select target_id, context, erasure_seal from audit_log where id = 1) where id = 2`);
    expect(await chain.problems()).toEqual(["row_changed 2", "row_changed 3", "row_changed 4"]);
  });

  it("finds its rows by index", async () => {
    await chain.tamper(`insert into audit_log (at, actor_type, actor_id, action, target_id, context)
      select now(), 'operator', n, 'test.event', n, '{}' from generate_series(1, 3000) n; analyze audit_log`);
    const plan = JSON.stringify(await world.db.execute(sql`explain ${rowsAbout(ada)}`));
    expect(plan).toContain("audit_log_context_ids_idx");
    expect(plan).not.toContain("Seq Scan");
  });
});

describe("pruning", () => {
  it("takes exactly the rows before the limit, even from inside a batch", async () => {
    await chain.batchOf(2);
    const { head } = await chain.verify();
    world.advance(dayMs);
    await chain.write();
    world.advance(1);
    const [limit, kept] = [world.now, await chain.write()];
    world.advance(dayMs);

    expect(await pruneAuditLog(world.services, limit)).toBe(4);
    expect(await eventIds()).toEqual([kept]);
    expect(await chain.verify(head)).toMatchObject({ intact: true, earlierHead: "pruned" });
    expect(await pruneAuditLog(world.services, limit)).toBe(0);

    await chain.tamper(`delete from audit_log where id = ${kept}`);
    expect(await chain.problems()).toEqual([`row_removed ${kept}`]);
  });

  it("cannot be led to take a backdated row, nor to excuse a removed one", async () => {
    const [old] = await chain.batchOf(1);
    const limit = after(world.now, 1);
    const [backdated] = await chain.batchOf(1);
    const [removed] = await chain.batchOf(1);
    await chain.tamper(`update audit_log set at = '2001-01-01' where id = ${backdated};
      delete from audit_log where id = ${removed}`);

    await pruneAuditLog(world.services, limit);
    expect(await eventIds()).not.toContain(old);
    expect(await chain.problems()).toEqual([`row_changed ${backdated}`, `row_removed ${removed}`]);
  });

  it("does not let the rest of the log be removed as if it were pruned too", async () => {
    await chain.batchOf(1);
    await chain.batchOf(1);
    await pruneAuditLog(world.services, world.now);
    await chain.tamper("delete from audit_log; delete from audit_batches");
    expect(await chain.problems()).toEqual(["batch_removed 2"]);
  });
});

it("verifies after erasure, pruning and a rotation that retires the old secret", async () => {
  const id = randomUUID();
  await chain.batchOf(1);
  await chain.batchOf(1);
  await chain.write({}, userTarget(id));
  await pruneAuditLog(world.services, world.now);
  await forget(id);

  const fresh = "a new secret, just as long as the old one";
  await world.anotherInstance({ secrets: [fresh, "a secret that only the tests ever use"] });
  const rotated = await world.anotherInstance({ secrets: [fresh] });
  await expect(world.anotherInstance()).rejects.toThrow("does not fit");
  await sealAuditLog(rotated);
  expect(await verifyAuditCommand(rotated)).toMatchObject({ intact: true, sealedRows: 3, unsealedRows: 0 });
});
