import type { MergeSide } from "@keyfold/db";
import { describe, expect, it } from "vitest";
import { hourMs, outcomes, overlap, useWorld } from "../../testing";
import {
  admins,
  completedMerge,
  mergeHost,
  rowsOf,
  startMerge,
  type TestMerge,
  ticket,
  untouched,
} from "../../testing/merge";
import { expectRefusal, quickCustomer } from "../../testing/sign-in";
import { reverseMerge } from "./reversal/run-reversal";

const world = useWorld(mergeHost);

type Call = () => Promise<unknown>;
interface Race {
  calls: [Call, Call];
  /** How things stand afterwards, in a word. It checks whatever must hold in that case. */
  result(): Promise<string>;
}

/** Forces each order with both calls in flight, then lets them run free. Only the named endings may occur. */
async function race(prepare: () => Promise<Race>, [oneFirst, otherFirst, ...more]: string[], lock?: string) {
  const ending = async (run: (calls: Race["calls"]) => Promise<string[]>) => {
    const { calls, result } = await prepare();
    return `${(await run(calls)).join(" ")} ${await result()}`;
  };
  expect(await ending((calls) => overlap(world, calls, lock))).toBe(oneFirst);
  expect(await ending(async (calls) => (await overlap(world, calls.toReversed(), lock)).reverse())).toBe(
    otherFirst,
  );
  for (let round = 0; round < 3; round++) {
    const free = await ending((calls) => outcomes(calls.map((call) => call())));
    expect([oneFirst, otherFirst, ...more]).toContain(free);
  }
}

/** Lets a call in between the two transactions of a verification, while its hash is being computed. */
const duringHash = (merge: TestMerge, call: Call) =>
  overlap(world, [() => merge.verify("primary"), call], "lock table keyfold.merge_parties in share mode");

/** For races that leave both accounts as they were: each round cancels the last one's merge, and takes its people. */
function sameTwo(): () => Promise<TestMerge> {
  let last: TestMerge | undefined;
  return async () => {
    await last?.console.cancel.mutate(last.action);
    return (last = await startMerge(world, last && { primary: last.primary, secondary: last.secondary }));
  };
}

describe("races", () => {
  it("swap and verify", async () => {
    const nextMerge = sameTwo();
    const swap = (merge: TestMerge) => () => merge.console.swapPrimary.mutate(merge.action);
    await race(async () => {
      const merge = await nextMerge();
      const result = async () => {
        const { primaryUserId, primaryVerifiedAt, secondaryVerifiedAt } = await merge.row();
        const side = primaryUserId === merge.primary.id ? "primary" : "secondary";
        return `${side} ${[primaryVerifiedAt, secondaryVerifiedAt].map((time) => Number(time !== null)).join("")}`;
      };
      return { calls: [swap(merge), () => merge.verify("primary")], result };
    }, ["ok ok secondary 01", "code_used ok primary 10", "ok merge_swapped secondary 00"]);

    const merge = await nextMerge();
    expect(await duringHash(merge, swap(merge))).toEqual(["merge_swapped", "ok"]);
  });

  it("resend and verify", async () => {
    const nextMerge = sameTwo();
    const resend = (merge: TestMerge) => () =>
      merge.console.resendCode.mutate({ ...merge.action, side: "secondary" });
    await race(async () => {
      const merge = await nextMerge();
      const result = async () => ((await merge.row()).primaryVerifiedAt ? "verified" : "unverified");
      return { calls: [resend(merge), () => merge.verify("primary")], result };
    }, ["ok invalid_code unverified", "code_used ok verified"]);

    const merge = await nextMerge();
    expect(await duringHash(merge, resend(merge))).toEqual(["invalid_code", "ok"]);
  });

  it("cancel and the second verify", async () => {
    await race(async () => {
      const merge = await startMerge(world);
      const token = await merge.token("cancel", "secondary");
      await merge.verify("secondary");
      return {
        calls: [() => world.browser().api.merge.cancel.mutate({ token }), () => merge.verify("primary")],
        result: () => merge.runEngine().then(() => merge.status()),
      };
    }, ["ok merge_not_open cancelled", "invalid_token ok completed"]);

    const merge = await startMerge(world);
    await merge.verify("secondary");
    expect(await duringHash(merge, () => merge.console.cancel.mutate(merge.action))).toEqual([
      "merge_not_open",
      "ok",
    ]);
  });

  it("both verifies at once, and then two engine jobs at once", () =>
    race(async () => {
      const merge = await startMerge(world);
      const verify = (side: MergeSide) => () => merge.verify(side);
      const result = async () => {
        await Promise.all([merge.runEngine(), merge.runEngine()]);
        const events = (await merge.events()).filter((event) => /verified|engine/.test(event));
        expect(events.slice(2)).toEqual([
          "merge.both_verified",
          "merge.engine_started",
          "merge.engine_completed",
        ]);
        return events[0];
      };
      return { calls: [verify("primary"), verify("secondary")], result };
    }, ["ok ok merge.primary_verified", "ok ok merge.secondary_verified"]));

  it("two merges sharing an account", () =>
    race(async () => {
      const [shared, one, other] = await Promise.all([1, 2, 3].map(() => quickCustomer(world)));
      const { initiator, colleague } = await admins(world);
      const start = (operator, primary, secondary) => () =>
        operator.api.operator.merges.initiate.mutate({
          primaryUserId: primary.id,
          secondaryUserId: secondary.id,
          ticket,
        });
      return {
        calls: [start(initiator, shared, one), start(colleague, other, shared)],
        result: async () => (await shared.api.merge.list.query()).map(({ side }) => side).join(),
      };
    }, ["ok not_mergeable primary", "not_mergeable ok secondary"]));

  it("50 parallel guesses", async () => {
    for (let round = 0; round < 2; round++) {
      const merge = await startMerge(world);
      const answers = await outcomes(
        Array.from({ length: 50 }, (_, guess) => merge.verify("primary", `X${guess}`)),
      );
      expect(answers.sort()).toEqual([
        ...Array(40).fill("code_exhausted"),
        ...Array(10).fill("invalid_code"),
      ]);
      await expectRefusal(merge.verify("primary"), "code_exhausted");
    }
  });

  it("a merge and an erasure", () =>
    race(
      async () => {
        const merge = await startMerge(world);
        await merge.verifyBoth();
        const result = async () => {
          const [{ status }] = await world.db
            .$client`select status from keyfold.users where id = ${merge.secondary.id}`;
          const rows = await rowsOf(world, merge.secondary);
          expect(rows).toEqual(
            status === "merged" ? ["reminder:second", "theme:second"] : untouched("second"),
          );
          return `${await merge.status()} ${status}`;
        };
        return { calls: [() => merge.runEngine(), () => merge.secondary.api.gdpr.erase.mutate()], result };
      },
      ["ok unauthenticated completed merged", "ok ok failed erasing"],
      "lock table keyfold.mails in share mode",
    ));

  it("a block and the reversal, on instances whose clocks differ by a millisecond", () =>
    race(async () => {
      const merge = await completedMerge(world);
      await merge.requestReversal();
      await merge.skipMail();
      const token = await merge.token("reversal", "secondary");
      world.advance(24 * hourMs - 1);
      const ahead = { ...world.services, clock: { now: () => new Date(world.now.getTime() + 1) } };
      return {
        calls: [
          () => world.browser().api.merge.blockReversal.mutate({ token }),
          () => reverseMerge(ahead, merge.mergeId),
        ],
        result: async () => `${await merge.status()} ${(await rowsOf(world, merge.secondary)).length}`,
      };
    }, ["ok ok completed 2", "invalid_token ok reversed 4"]));
});
