import { expect, it } from "vitest";
import { dayMs, hourMs, useWorld } from "../../../testing";
import {
  completedMerge,
  customerWithRows,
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

/** Each keeps its secondary's theme, so the later merge sets aside a row that the earlier one moved. */
async function twoMerges(): Promise<TestMerge[]> {
  const primary = await customerWithRows(world, "first");
  const merges = [];
  for (const word of ["second", "third"]) {
    const merge = await startMerge(world, { primary, secondary: await customerWithRows(world, word) });
    await primary.api.merge.choose.mutate({ mergeId: merge.mergeId, choices: { preferences: "secondary" } });
    await merge.verifyBoth();
    await merge.runEngine();
    merges.push(merge);
    world.advance(1);
  }
  return merges;
}

async function block(merge: TestMerge) {
  await world.browser().api.merge.blockReversal.mutate({ token: await merge.token("reversal", "primary") });
}

async function afterTheHold(...merges: TestMerge[]) {
  for (const merge of merges) await merge.skipMail();
  world.advance(24 * hourMs);
  for (const { mergeId } of merges) await reverseMerge(world.services, mergeId);
}

it("refuses the earlier of two merges until the later is being reversed, and then runs them latest first", async () => {
  const [earlier, later] = await twoMerges();
  const naming = { reason: "not_reversible", message: expect.stringContaining(later.mergeId) };
  await expectRefusal(earlier.requestReversal(), "not_reversible", naming);
  await expect(breakGlass(world.services, { ...earlier.action, overrideBlock: false })).rejects.toMatchObject(
    naming,
  );

  await later.requestReversal();
  await earlier.requestReversal();
  await afterTheHold(earlier, later);
  expect([await earlier.status(), await later.status()]).toEqual(["reversal_pending", "reversed"]);
  await reverseMerge(world.services, earlier.mergeId);
  const people = [earlier.primary, earlier.secondary, later.secondary];
  expect(await Promise.all(people.map((person) => rowsOf(world, person)))).toEqual(
    ["first", "second", "third"].map(untouched),
  );
  for (const person of people) expect(await person.signIn()).toMatchObject({ userId: person.id });
});

it("leaves the earlier standing, with the cause, if the later one's reversal is blocked meanwhile", async () => {
  const [earlier, later] = await twoMerges();
  await later.requestReversal();
  await earlier.requestReversal();
  await block(later);
  await afterTheHold(earlier);
  expect(await earlier.row()).toMatchObject({
    status: "completed",
    failure: expect.stringContaining(later.mergeId),
  });
});

it("passes over a later merge that nobody can reverse, and revokes its passkeys, which may be either holder's", async () => {
  const earlier = await completedMerge(world);
  await earlier.requestReversal();
  await block(earlier);
  world.advance(1);
  const later = await completedMerge(world, { primary: earlier.primary });
  world.advance(14 * dayMs);
  await breakGlass(world.services, { mergeId: earlier.mergeId, reason, overrideBlock: true });
  expect(await rowsOf(world, earlier.secondary)).toEqual(untouched("second"));
  await expectRefusal(later.secondary.signIn(), "unknown_passkey");
});
