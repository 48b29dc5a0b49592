import { mergeSides } from "@keyfold/db";
import { describe, expect, it } from "vitest";
import { resolveUserId } from "../../../base/queries/merge-redirects";
import { dayMs, hourMs, useWorld, withFailingAudit } from "../../../testing";
import {
  completedMerge,
  mergeHost,
  reason,
  rowsOf,
  startMerge,
  type TestMerge,
  untouched,
} from "../../../testing/merge";
import { expectRefusal } from "../../../testing/sign-in";
import { breakGlass } from "./break-glass";
import { reverseMerge } from "./run-reversal";

const world = useWorld(mergeHost);
const byLink = () => world.browser().api.merge;

async function confirmBoth(merge: TestMerge) {
  for (const side of mergeSides)
    await byLink().confirmReversal.mutate({ token: await merge.token("reversal", side) });
}

async function reverse(merge: TestMerge) {
  await merge.colleague.signIn();
  await merge.requestReversal();
  await merge.skipMail();
  await confirmBoth(merge);
  await reverseMerge(world.services, merge.mergeId);
}

async function blockedMerge(merge: TestMerge) {
  await merge.colleague.signIn();
  await merge.requestReversal();
  await byLink().blockReversal.mutate({ token: await merge.token("reversal", "primary") });
}

describe("asking for a reversal", () => {
  it("is refused to the initiator, and that is audited", async () => {
    const merge = await completedMerge(world);
    await expectRefusal(merge.console.requestReversal.mutate(merge.action), "four_eyes_required", {
      httpStatus: 403,
    });
    expect(await merge.status()).toBe("completed");
    expect(await merge.contextsOf("merge.reversal_refused")).toMatchObject([{ fourEyes: false }]);
  });

  it("needs a completed merge, and works until the fourteenth day is over", async () => {
    await expectRefusal((await startMerge(world)).requestReversal(), "not_reversible", {
      state: "initiated",
    });
    const [inTime, late] = [await completedMerge(world), await completedMerge(world)];
    world.advance(14 * dayMs - 1);
    await blockedMerge(inTime);
    world.advance(1);
    await expectRefusal(late.requestReversal(), "reversal_window_closed", { httpStatus: 409 });
  });

  it("cancels the primary's open merge, and keeps another from starting", async () => {
    const merge = await completedMerge(world);
    const next = await startMerge(world, { primary: merge.primary });
    await merge.requestReversal();
    expect(await next.status()).toBe("cancelled");
    await expectRefusal(startMerge(world, { primary: merge.primary }), "not_mergeable");
  });
});

describe("the hold", () => {
  it("mails each address its own link first, and runs after 24 hours, restoring both accounts", async () => {
    const merge = await completedMerge(world);
    const { primary, secondary } = merge;
    await secondary.signIn();
    await merge.requestReversal();
    const [first, second] = [await merge.lastMail("primary"), await merge.lastMail("secondary")];
    expect(first.token).not.toBe(second.token);
    expect(second.text).toContain("Anything deleted stays deleted");
    expect(await byLink().confirmReversal.mutate({ token: first.token })).toEqual({ bothConfirmed: false });
    expect(await byLink().confirmReversal.mutate({ token: first.token })).toEqual({ bothConfirmed: false });

    world.advance(24 * hourMs - 1);
    await Promise.all([primary.signIn(), secondary.signIn(), world.runQueue()]);
    await byLink().inspectLink.mutate({ kind: "reversal", token: second.token });
    expect(await resolveUserId(world.db, secondary.id)).toBe(primary.id);
    world.advance(1);
    await expectRefusal(byLink().blockReversal.mutate({ token: second.token }), "invalid_token");
    await world.runQueue();

    expect([await rowsOf(world, primary), await rowsOf(world, secondary)]).toEqual(
      ["first", "second"].map(untouched),
    );
    expect(await resolveUserId(world.db, secondary.id)).toBe(secondary.id);
    for (const side of mergeSides) {
      await expectRefusal(merge[side].api.auth.session.get.query(), "unauthenticated");
      expect(await merge[side].signIn()).toMatchObject({ userId: merge[side].id });
      expect((await merge.lastMail(side)).subject).toContain("separate again");
    }
    const reference = ({ id }) => world.services.keyring.pseudonym("operator", id);
    expect(await merge.contextsOf("merge.reversal_initiated")).toEqual([
      { operator: reference(merge.colleague), initiator: reference(merge.initiator), fourEyes: true, reason },
    ]);
    expect(await merge.contextsOf("merge.reversal_approved")).toEqual([
      { user: primary.id, side: "primary" },
    ]);
    expect(await merge.contextsOf("merge.reversal_completed")).toMatchObject([{ rowsRestored: 3 }]);
  });

  it.each(mergeSides)("can be blocked by the %s, whose link is no good for a later request", async (side) => {
    const merge = await completedMerge(world);
    await merge.requestReversal();
    const { token } = await merge.lastMail(side);
    await byLink().confirmReversal.mutate({ token });
    await byLink().blockReversal.mutate({ token });
    world.advance(24 * hourMs);
    await reverseMerge(world.services, merge.mergeId);
    expect(await merge.status()).toBe("completed");
    expect(await merge.contextsOf("merge.reversal_blocked")).toEqual([{ user: merge[side].id, side }]);

    await merge.colleague.signIn();
    await merge.requestReversal();
    await expectRefusal(byLink().confirmReversal.mutate({ token }), "invalid_token");
    const other = await merge.token("reversal", side === "primary" ? "secondary" : "primary");
    expect(await byLink().confirmReversal.mutate({ token: other })).toEqual({ bothConfirmed: false });
  });

  it("counts from when the notices go out", async () => {
    const merge = await completedMerge(world);
    await merge.requestReversal();
    world.advance(25 * hourMs);
    await reverseMerge(world.services, merge.mergeId);
    const { token } = await merge.lastMail("secondary");
    world.advance(24 * hourMs - 1);
    await reverseMerge(world.services, merge.mergeId);
    expect(await byLink().blockReversal.mutate({ token })).toEqual({ ok: true });
  });
});

describe("reversing after the account was used", () => {
  it("keeps new rows with the primary, revokes new passkeys, and mails a reset link where none is left", async () => {
    const merge = await completedMerge(world);
    const { primary, secondary } = merge;
    const sql = world.db.$client;
    await sql`insert into orders (user_id, item) values (${primary.id}, 'later')`;
    await sql`delete from orders where user_id = ${primary.id} and item = 'second'`;
    await primary.addPasskey();
    await primary.api.auth.credentials.remove.mutate({ id: secondary.authenticator.passkey.id });
    await reverse(merge);

    expect(await rowsOf(world, primary)).toEqual([...untouched("first"), "order:later"].sort());
    expect(await rowsOf(world, secondary)).toEqual(untouched("second").slice(1));
    const [original, added] = primary.authenticator.passkeys;
    await expectRefusal(primary.signIn({ passkey: added }), "unknown_passkey");
    await primary.signIn({ passkey: original });
    expect((await merge.lastMail("primary")).token).toBe("");
    const fresh = world.browser();
    expect(await fresh.recover(await world.tokenFor(secondary.email))).toMatchObject({
      userId: secondary.id,
    });
  });

  it("mails the addresses as they were at the merge, and gives the primary its own back", async () => {
    const merge = await completedMerge(world);
    const { primary } = merge;
    const email = world.newAddress();
    await primary.api.gdpr.profile.mutate({ email });
    await primary.api.auth.email.verify.mutate({ token: await world.tokenFor(email) });
    await world.browser().signUp(primary.email);
    await merge.requestReversal();
    expect((await merge.lastMail("primary")).subject).toContain("about to be reversed");
    await confirmBoth(merge);
    await world.runQueue();
    await primary.signIn();
    expect(await primary.api.auth.session.get.query()).toMatchObject({ user: { email: primary.email } });
  });

  it("reports a row that cannot go back, and keeps it for its own account for 90 days", async () => {
    const merge = await startMerge(world);
    const { mergeId, primary } = merge;
    const sql = world.db.$client;
    await primary.api.merge.choose.mutate({ mergeId, choices: { preferences: "secondary" } });
    await merge.verifyBoth();
    await merge.runEngine();
    // The theme that moved is edited, and so comes to hold a key of the primary's own, which was set aside.
    await sql.unsafe(`update preferences set theme = 'first' where user_id = '${primary.id}';
      create unique index on preferences (theme) where user_id in ('${primary.id}', '${merge.secondary.id}')`);
    await reverse(merge);

    expect(await merge.contextsOf("merge.rows_withheld")).toEqual([
      { table: "public.preferences", count: 1 },
    ]);
    expect(await merge.contextsOf("merge.reversal_completed")).toMatchObject([{ rowsWithheld: 1 }]);
    expect(await merge.contextsOf("alert.raised")).toMatchObject([{ kind: "merge_rows_withheld" }]);
    const keptAfter = async (ms: number) => {
      world.advance(ms);
      await world.runJob("apply-retention");
      return (await sql`select user_id from keyfold.merge_journal where merge_id = ${mergeId}`).map(
        (row) => row.user_id,
      );
    };
    expect(await keptAfter(90 * dayMs - 1)).toEqual([primary.id]);
    expect([await keptAfter(1), await merge.status()]).toEqual([[], "reversed"]);
  });

  it("leaves the merge standing, with the cause, if it fails", async () => {
    const merge = await completedMerge(world);
    const before = await rowsOf(world, merge.primary);
    await withFailingAudit(world.db, () => reverse(merge), "merge.reversal_completed");
    expect(await merge.row()).toMatchObject({
      status: "completed",
      failure: expect.stringContaining("audit_log"),
    });
    expect(await rowsOf(world, merge.primary)).toEqual(before);
    await reverse(merge);
    expect(await merge.row()).toMatchObject({ status: "reversed", failure: null });
  });
});

describe("break-glass", () => {
  const run = ({ mergeId }: TestMerge, overrideBlock = false) =>
    breakGlass(world.services, { mergeId, reason, overrideBlock });

  it("needs no second operator, keeps the hold, is audited as such and raises an alert", async () => {
    const merge = await completedMerge(world);
    await expect(run(merge, true)).rejects.toThrow("no block to override");
    expect(await run(merge)).toMatchObject({ status: "reversal_pending" });
    expect((await merge.lastMail("secondary")).subject).toContain("about to be reversed");
    expect(
      await world.auditRows({ action: "merge.reversal_initiated", targetId: merge.mergeId }),
    ).toMatchObject([{ actorType: "cli", context: { breakGlass: true, fourEyes: false } }]);
    expect(await merge.contextsOf("alert.raised")).toMatchObject([{ kind: "merge_break_glass" }]);
  });

  it("overrides a block at once, even one from the last day, but does not reopen a window left unused", async () => {
    const [blocked, unused] = [await completedMerge(world), await completedMerge(world)];
    world.advance(14 * dayMs - 1);
    await blockedMerge(blocked);
    world.advance(dayMs);
    await expect(run(unused)).rejects.toMatchObject({ reason: "reversal_window_closed" });
    expect(await run(blocked, true)).toMatchObject({ status: "reversed" });
    expect(await rowsOf(world, blocked.secondary)).toEqual(untouched("second"));
    expect(await blocked.contextsOf("alert.raised")).toMatchObject([{ kind: "merge_block_overridden" }]);
  });
});
