import { mergeSides } from "@keyfold/db";
import { describe, expect, it } from "vitest";
import { dayMs, hourMs, minuteMs, outcomes, useWorld } from "../../../testing";
import { completedMerge, mergeHost, startMerge, type TestMerge } from "../../../testing/merge";
import { expectRefusal, quickCustomer } from "../../../testing/sign-in";
import { noteLinksWork } from "./extend-holds";

const world = useWorld(mergeHost);
const byLink = () => world.browser().api.merge;

describe("the address to which the primary has moved", () => {
  async function movedAndAsked() {
    const merge = await completedMerge(world);
    const email = world.newAddress();
    await merge.primary.api.gdpr.profile.mutate({ email });
    await merge.primary.api.auth.email.verify.mutate({ token: await world.tokenFor(email) });
    await merge.requestReversal();
    const lastMail = async () =>
      (await world.mailTo(email)).findLast(({ subject, text }) => `${subject} ${text}`.includes("separate"));
    return { merge, lastMail, notice: await lastMail() };
  }

  it("gets the notice with a link of its own, which blocks but does not confirm", async () => {
    const { merge, notice, lastMail } = await movedAndAsked();
    const { token, text } = notice;
    expect(text).toContain("goes back to its former email address");
    expect(token).not.toBe(await merge.token("reversal", "primary"));
    expect(await byLink().inspectLink.mutate({ kind: "reversal", token })).toMatchObject({
      onlyBlocks: true,
    });
    await expectRefusal(byLink().confirmReversal.mutate({ token }), "forbidden");

    await byLink().blockReversal.mutate({ token });
    expect(await merge.status()).toBe("completed");
    expect((await lastMail()).subject).toContain("stay merged");
    await merge.requestReversal();
    await expectRefusal(byLink().blockReversal.mutate({ token }), "invalid_token");
  });

  it("is told when the reversal has taken it away", async () => {
    const { lastMail } = await movedAndAsked();
    world.advance(dayMs);
    await world.runQueue();
    expect((await lastMail()).text).toContain("no longer uses this email address");
  });
});

describe("time in which no server answered the links", () => {
  async function asked() {
    const merge = await completedMerge(world);
    await merge.requestReversal();
    await world.runQueue();
    await noteLinksWork(world.services);
    return merge;
  }
  const hoursLeft = async (merge: TestMerge) => ((await merge.row()).reversalDueAt - world.now) / hourMs;

  it.each([true, false])(
    "is given back (server starting: %s), and a lone worker waits for that",
    async (starting) => {
      const merge = await asked();
      for (let beat = 0; beat < 6; beat++) {
        world.advance(minuteMs / 2);
        await noteLinksWork(world.services);
      }
      expect(await merge.contextsOf("merge.reversal_hold_extended")).toEqual([]);

      world.advance(2 * dayMs);
      await world.runQueue();
      expect(await merge.status()).toBe("reversal_pending");
      await noteLinksWork(world.services, { starting });
      expect(await hoursLeft(merge)).toBe(23.95);
      expect(await merge.contextsOf("merge.reversal_hold_extended")).toEqual([{ seconds: 2 * 86_400 }]);
      await byLink().blockReversal.mutate({ token: await merge.token("reversal", "secondary") });
    },
  );

  it("does not include time after the hold was over, or after both had confirmed", async () => {
    const [ranOut, confirmed] = [await asked(), await asked()];
    await world.db.$client`
      update keyfold.merges set reversal_due_at = links_worked_at + interval '1 second' where id = ${ranOut.mergeId}`;
    world.advance(5000);
    await noteLinksWork(world.services);
    for (const side of mergeSides)
      await byLink().confirmReversal.mutate({ token: await confirmed.token("reversal", side) });
    world.advance(dayMs);
    await noteLinksWork(world.services, { starting: true });
    await world.runQueue();
    expect([await ranOut.status(), await confirmed.status()]).toEqual(["reversed", "reversed"]);
  });
});

it("audits a refused proof by a stranger, by an operator and on a closed merge", async () => {
  const [merge, stranger] = [await startMerge(world), await quickCustomer(world)];
  const input = { mergeId: merge.mergeId, code: merge.codes.secondary };
  await expectRefusal(stranger.api.merge.verify.mutate(input), "not_found");
  await expectRefusal(merge.initiator.api.merge.verify.mutate(input), "forbidden");
  await merge.console.cancel.mutate(merge.action);
  expect(await outcomes([merge.verify("primary")])).toEqual(["merge_not_open"]);
  expect(
    await world.auditRows({ action: "merge.verification_refused", targetId: merge.mergeId }),
  ).toMatchObject([
    { actorId: stranger.id, context: { cause: "not_found" } },
    { actorId: merge.initiator.id, context: { cause: "forbidden" } },
    { actorId: merge.primary.id, context: { cause: "merge_not_open", state: "cancelled" } },
  ]);
});

it("audits each operator's reads of a merge once in five minutes, outside its timeline", async () => {
  const { mergeId, initiator, colleague } = await startMerge(world);
  const read = (operator) => operator.api.operator.merges.get.query({ mergeId });
  for (const operator of [initiator, initiator, colleague]) await read(operator);
  world.advance(5 * minuteMs);
  expect((await read(initiator)).timeline.map(({ action }) => action)).not.toContain("merge.viewed");
  const rows = await world.auditRows({ action: "merge.viewed", targetId: mergeId });
  expect(rows.map(({ actorId }) => actorId)).toEqual([initiator.id, colleague.id, initiator.id]);
});
