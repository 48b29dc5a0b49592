import { mergeSides } from "@keyfold/db";
import { describe, expect, it } from "vitest";
import {
  dumpTables,
  minuteMs,
  untilWaiting,
  useWorld,
  whileLocked,
  withFailingAudit,
} from "../../../testing";
import { mergeHost, rowsOf, startMerge, type TestMerge, untouched } from "../../../testing/merge";
import { expectRefusal } from "../../../testing/sign-in";
import { runEngine } from "./run-engine";

const world = useWorld(mergeHost);
const sql = (text: string) => world.db.$client.unsafe(text);
const choices = { "public.preferences.user_id": "secondary" } as const;

async function verifiedMerge(): Promise<TestMerge> {
  const merge = await startMerge(world);
  await merge.secondary.api.auth.recovery.start.mutate({ email: merge.secondary.email });
  await merge.verifyBoth();
  return merge;
}

describe("a merge that runs", () => {
  it("moves rows and passkeys, ends the secondary's sessions and links, and tells both", async () => {
    const merge = await startMerge(world);
    const { mergeId, primary, secondary } = merge;
    await secondary.api.auth.recovery.start.mutate({ email: secondary.email });
    const recovery = await world.tokenFor(secondary.email);

    await expectRefusal(secondary.api.merge.choose.mutate({ mergeId, choices }), "primary_only");
    await expectRefusal(
      primary.api.merge.choose.mutate({ mergeId, choices: { orders: "primary" } }),
      "invalid_input",
    );
    await primary.api.merge.choose.mutate({ mergeId, choices });
    await merge.verify("primary");
    await expectRefusal(primary.api.merge.choose.mutate({ mergeId, choices }), "code_used");
    await merge.verify("secondary");
    await world.runQueue();

    const merged = ["order:first", "order:second", "reminder:first", "tag:first", "theme:second"];
    expect([await rowsOf(world, primary), await rowsOf(world, secondary)]).toEqual([
      merged,
      ["reminder:second"],
    ]);
    await expectRefusal(secondary.api.auth.session.get.query(), "unauthenticated");
    await expectRefusal(world.browser().recover(recovery), "invalid_token");
    const live = await sql(`
      select from keyfold.sessions where user_id = '${secondary.id}' and revoked_at is null
      union all select from keyfold.tokens where user_id = '${secondary.id}' and revoked_at is null`);
    expect(live).toHaveLength(0);
    expect(await secondary.signIn()).toMatchObject({ userId: primary.id });
    expect(await primary.api.merge.list.query()).toMatchObject([{ status: "completed" }]);
    expect((await primary.api.gdpr.activity.query({})).items.map(({ action }) => action)).toContain(
      "user.merged",
    );
    for (const side of mergeSides) expect((await merge.lastMail(side)).subject).toContain("were merged");
  });

  it("checks the accounts again, and fails with the cause", async () => {
    const merge = await verifiedMerge();
    await sql(`update keyfold.users set status = 'suspended' where id = '${merge.primary.id}'`);
    await merge.runEngine();
    expect(await merge.console.get.query({ mergeId: merge.mergeId })).toMatchObject({
      status: "failed",
      failure: "The primary account is suspended.",
    });
    expect((await merge.lastMail("secondary")).text).toContain("failed. Both accounts");
  });
});

describe("a failure leaves the data unchanged and the merge failed", () => {
  const bookkeeping = ["merges", "merge_parties", "audit_log", "alerts"].map((name) => `keyfold.${name}`);
  const data = async () =>
    Object.entries(await dumpTables(world.db, bookkeeping)).filter(
      ([name]) => !name.startsWith("keyfold_jobs"),
    );

  let last;
  const verify = (merge: TestMerge) => merge.verifyBoth().then(() => merge);

  async function expectCleanFailure(inject: (run: () => Promise<void>) => Promise<void>, cause: string) {
    // Each case proves that it left the two as they were, so the next can have them too.
    const merge = await (last ? startMerge(world, last).then(verify) : verifiedMerge());
    last = { primary: merge.primary, secondary: merge.secondary };
    const before = await data();
    await inject(() => merge.runEngine());
    expect(await merge.row()).toMatchObject({ status: "failed", failure: expect.stringContaining(cause) });
    expect(await data()).toEqual(before);
    const events = await merge.events();
    expect(events).toEqual(expect.arrayContaining(["merge.engine_failed", "alert.raised"]));
    expect(events.filter((event) => /rekeyed|completed/.test(event))).toEqual([]);
  }

  it.each([
    ["noting the passkeys", "update of passkeys on keyfold.merge_parties", ""],
    ["writing the journal", "insert on keyfold.merge_journal", ""],
    ["setting a row aside", "delete on tags", ""],
    ["moving host rows", "update on orders", ""],
    ["moving passkeys", "update on keyfold.passkeys", ""],
    ["ending sessions", "update on keyfold.sessions", ""],
    ["ending links", "update on keyfold.tokens", ""],
    ["closing the secondary", "update on keyfold.users", ""],
    ["completing", "update on keyfold.merges", "when (new.status = 'completed')"],
    ["queuing the mail", "insert on keyfold.mails", ""],
    ["committing", "update on orders deferrable initially deferred", ""],
  ])("at %s", (_step, event, condition) =>
    expectCleanFailure(async (run) => {
      await sql(`
        create function refuse() returns trigger language plpgsql as $$ begin raise 'private words'; end $$;
        create constraint trigger refuse after ${event} for each row ${condition} execute function refuse()`);
      await run().finally(() => sql("drop function refuse cascade"));
      expect(JSON.stringify(world.logs)).not.toContain("private words");
    }, "P0001"),
  );

  it.each(["merge.engine_started", "merge.row_rekeyed", "user.merged", "merge.engine_completed"])(
    "at the audit row %s",
    (action) => expectCleanFailure((run) => withFailingAudit(world.db, run, action), "table audit_log"),
  );

  it("with a table that was not declared", () =>
    expectCleanFailure(async (run) => {
      await sql("create table forgotten (user_id uuid references keyfold.users)");
      await run().finally(() => sql("drop table forgotten"));
    }, "public.forgotten"));

  it("or, while not even the failure can be audited, waiting for the next run", async () => {
    const merge = await verifiedMerge();
    await expect(withFailingAudit(world.db, () => merge.runEngine())).rejects.toThrow();
    expect(await merge.status()).toBe("verified");
    await merge.runEngine();
    expect(await merge.status()).toBe("completed");
  });
});

describe("a run that dies halfway", () => {
  /** Has Postgres abort each run near its end, as it would to break a deadlock. */
  async function whileDeadlocking(work: () => Promise<unknown>) {
    await sql(`
      create function die() returns trigger language plpgsql as $$ begin raise deadlock_detected; end $$;
      create trigger die before update on keyfold.users execute function die()`);
    await work().finally(() => sql("drop function die cascade"));
  }

  const emptyQueue = () => sql("delete from keyfold_jobs._private_jobs");
  const jobsOf = ({ mergeId }: TestMerge) =>
    sql(`select from keyfold_jobs._private_jobs where payload ->> 'mergeId' = '${mergeId}'`);

  /** A merge whose engine job is all that the queue holds. */
  async function queuedMerge(): Promise<TestMerge> {
    const merge = await startMerge(world);
    await emptyQueue();
    await merge.verifyBoth();
    return merge;
  }

  async function runQueueLater() {
    world.advance(minuteMs);
    await world.runQueue();
  }

  it("is wholly undone, and done by its job's next run", async () => {
    const merge = await queuedMerge();
    await whileDeadlocking(() => world.runQueue());
    expect([await merge.status(), await rowsOf(world, merge.secondary)]).toEqual([
      "in_progress",
      untouched("second"),
    ]);
    await runQueueLater();
    expect(await merge.row()).toMatchObject({ status: "completed", engineRuns: 2 });
    expect(await merge.contextsOf("merge.engine_completed")).toHaveLength(1);
  });

  it("is found by the minutely job if its own is lost, and fails after three runs", async () => {
    const merge = await queuedMerge();
    for (let runs = 0; runs < 3; runs++) {
      await whileDeadlocking(() => world.runQueue());
      await emptyQueue();
      await world.runJob("rescue-merges");
    }
    await world.runQueue();
    expect(await merge.row()).toMatchObject({
      status: "failed",
      failure: expect.stringContaining("cut short 3"),
    });
  });

  it("fails with its data unchanged once a failure can be audited again", async () => {
    const merge = await queuedMerge();
    await sql(`update keyfold.users set status = 'suspended' where id = '${merge.primary.id}'`);
    await withFailingAudit(world.db, () => world.runQueue(), "merge.engine_failed");
    expect(await merge.status()).toBe("in_progress");
    await runQueueLater();
    expect(await merge.row()).toMatchObject({
      status: "failed",
      failure: "The primary account is suspended.",
    });
    expect(await rowsOf(world, merge.secondary)).toEqual(untouched("second"));
  });

  it("is told apart from one that is merely slow, even by a job that was freed in error", async () => {
    const merge = await queuedMerge();
    const runs = await whileLocked(world, "lock table orders", async () => {
      const slow = world.runQueue();
      await untilWaiting(world, 1, slow);
      await world.runJob("rescue-merges");
      expect(await jobsOf(merge)).toHaveLength(1);
      const freed = runEngine.run(world.services, { mergeId: merge.mergeId, runs: 0 }, 1);
      await untilWaiting(world, 2, freed);
      return [slow, freed];
    });
    await Promise.all(runs);
    expect(await merge.row()).toMatchObject({ status: "completed", engineRuns: 1 });
  });
});
