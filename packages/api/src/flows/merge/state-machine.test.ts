import { type MergeSide, mergeSides, type MergeStatus, mergeStatuses } from "@keyfold/db";
import fc from "fast-check";
import { expect, it } from "vitest";
import { hourMs, outcomes, useWorld } from "../../testing";
import { mergeHost, rowsOf, startMerge, type TestMerge, untouched } from "../../testing/merge";
import { opposite } from "./merge-store";
import { reverseMerge } from "./reversal/run-reversal";

const world = useWorld({
  ...mergeHost,
  config: {
    ...mergeHost.config,
    lifetimes: {
      sessionIdleHours: 1e5,
      sessionMaxHours: 1e5,
      operatorSessionIdleHours: 1e5,
      operatorSessionMaxHours: 1e5,
      stepUpMinutes: 1e6,
    },
  },
  // Notes every step, also between two looks by the test. The database's own guards are off, so the code stands alone.
  hostSchema: `${mergeHost.hostSchema}
    create table steps (step text primary key);
    create function note_step() returns trigger language plpgsql as $$ begin
      insert into public.steps values (old.status || ' > ' || new.status) on conflict do nothing; return null;
    end $$;
    create trigger note_step after update on keyfold.merges for each row when (old.status <> new.status)
      execute function note_step();
    alter table keyfold.merges disable trigger merges_guard, drop constraint merges_both_verified;`,
});

const diagram = [
  "initiated > verified",
  "initiated > cancelled",
  "initiated > expired",
  "verified > in_progress",
  "in_progress > completed",
  "in_progress > failed",
  "completed > reversal_pending",
  "reversal_pending > completed",
  "reversal_pending > reversed",
];

/** The rules as docs/reference/merge.md states them. Sides are those that the people had at the start. */
class Model {
  status: MergeStatus = "initiated";
  proved = new Set<MergeSide>();
  confirmed = new Set<MergeSide>();
  swapped = false;
  interrupted = false;
  resends = 0;
  hour = 0;
  /** When the present state's time runs out: the codes', or the hold's. */
  deadline = 24;
  completedAt = 0;

  get awaiting() {
    return this.status === "initiated" && this.hour < this.deadline;
  }

  get onHold() {
    return this.status === "reversal_pending" && this.hour < this.deadline;
  }
}

interface Operation {
  allowed(model: Model, side: MergeSide): boolean;
  call(merge: TestMerge, side: MergeSide, model: Model): Promise<unknown>;
  effect?(model: Model, side: MergeSide): unknown;
}

const byLink = () => world.browser().api.merge;
const cancelled = {
  allowed: (model: Model) => model.awaiting,
  effect: (model: Model) => (model.status = "cancelled"),
};
const wait = (hours: number): Operation => ({
  allowed: () => true,
  call: () => Promise.resolve(world.advance(hours * hourMs)),
  effect: (model) => (model.hour += hours),
});

const operations = {
  verify: {
    allowed: (model, side) => model.awaiting && !model.proved.has(side),
    call: (merge, side) => merge.verify(side),
    effect: (model, side) => model.proved.add(side).size === 2 && (model.status = "verified"),
  },
  verifyOwnCode: { allowed: () => false, call: (merge, side) => merge.verify(side, merge.codes[side]) },
  swap: {
    allowed: (model) => model.awaiting && !model.swapped && model.proved.size === 0,
    call: (merge) => merge.console.swapPrimary.mutate(merge.action),
    effect: (model) => (model.swapped = true),
  },
  resend: {
    allowed: (model, side) => model.awaiting && !model.proved.has(opposite(side)) && model.resends < 5,
    async call(merge, side, { swapped, resends }) {
      await merge.console.resendCode.mutate({ ...merge.action, side: swapped ? opposite(side) : side });
      await merge.plantCode(side, `RESENT${resends}`);
    },
    effect: (model) => Object.assign(model, { resends: model.resends + 1, deadline: model.hour + 24 }),
  },
  cancelByOperator: { ...cancelled, call: (merge) => merge.console.cancel.mutate(merge.action) },
  cancelByLink: {
    ...cancelled,
    call: async (merge, side) => byLink().cancel.mutate({ token: await merge.token("cancel", side) }),
  },
  suspendAndReinstate: {
    allowed: () => true,
    async call({ initiator, action: { reason }, ...people }, _side, { swapped }) {
      const person = swapped ? people.secondary : people.primary;
      await initiator.api.operator.customers.suspend.mutate({ userId: person.id, reason });
      await initiator.api.operator.customers.reinstate.mutate({ userId: person.id, reason });
    },
    effect: (model) =>
      model.status === "initiated" ? (model.status = "cancelled") : (model.interrupted = true),
  },
  reverseAsInitiator: {
    allowed: () => false,
    call: (merge) => merge.console.requestReversal.mutate(merge.action),
  },
  reverse: {
    allowed: (model) => model.status === "completed" && model.hour < model.completedAt + 14 * 24,
    call: (merge) => merge.requestReversal().then(() => merge.skipMail()),
    effect: (model) =>
      Object.assign(model, { status: "reversal_pending", deadline: model.hour + 24, confirmed: new Set() }),
  },
  block: {
    allowed: (model) => model.onHold,
    call: async (merge, side) =>
      byLink().blockReversal.mutate({ token: await merge.token("reversal", side) }),
    effect: (model) => (model.status = "completed"),
  },
  confirm: {
    allowed: (model) => model.onHold,
    call: async (merge, side) =>
      byLink().confirmReversal.mutate({ token: await merge.token("reversal", side) }),
    effect: (model, side) => model.confirmed.add(side).size === 2 && (model.deadline = model.hour),
  },
  runJobs: {
    allowed: () => true,
    async call(merge) {
      await world.runJob("tend-merges");
      await merge.runEngine();
      await reverseMerge(world.services, merge.mergeId);
    },
    effect(model) {
      if (model.status === "verified")
        Object.assign(model, { status: model.interrupted ? "failed" : "completed", completedAt: model.hour });
      else if (model.status === "initiated" && !model.awaiting) model.status = "expired";
      else if (model.status === "reversal_pending" && !model.onHold) model.status = "reversed";
    },
  },
  waitHalfADay: wait(12),
  waitAWeek: wait(7 * 24),
} satisfies Record<string, Operation>;

type Name = keyof typeof operations;
const names = Object.keys(operations) as Name[];

/** Pure chance seldom gets far, so a step may instead be one of those that lead on from the present state. */
const leadingOn: Partial<Record<MergeStatus, Name[]>> = {
  initiated: ["verify", "verify", "verify", "verify", "verify", "swap", "resend"],
  verified: ["runJobs", "runJobs", "runJobs", "suspendAndReinstate"],
  completed: ["reverse"],
  reversal_pending: ["confirm", "confirm", "block", "waitHalfADay", "runJobs"],
};

const step = fc.record({
  onward: fc.integer({ min: 0, max: 2 }),
  pick: fc.nat(9999),
  side: fc.constantFrom(...mergeSides),
});

it("follows the model through random operations, and takes every step of the diagram and no other", async () => {
  const seen = new Set<MergeStatus>(["in_progress"]);
  const property = fc.asyncProperty(fc.array(step, { minLength: 26, maxLength: 26 }), async (steps) => {
    const [merge, model] = [await startMerge(world), new Model()];
    const history: string[] = [];
    let stepsAfterEnd = 0;
    for (const { onward, pick, side } of steps) {
      if (!leadingOn[model.status] && ++stepsAfterEnd > 4) break;
      const lapsed = model.status === "initiated" && !model.awaiting;
      const choices: Name[] = (onward > 0 && (lapsed ? ["runJobs"] : leadingOn[model.status])) || names;
      const name = choices[pick % choices.length];
      const operation: Operation = operations[name];
      history.push(`${name}(${side})`);

      const allowed = operation.allowed(model, side);
      const [answer] = await outcomes([operation.call(merge, side, model)]);
      if (allowed) operation.effect?.(model, side);
      expect(answer, history.join(" ")).not.toBe("internal_error");
      expect([answer === "ok", await merge.status()], history.join(" ")).toEqual([allowed, model.status]);
      seen.add(model.status);
    }

    const isFolded = model.status === "completed" || model.status === "reversal_pending";
    const [folding, word] = model.swapped ? [merge.primary, "first"] : [merge.secondary, "second"];
    expect(await rowsOf(world, folding)).toEqual(
      isFolded ? [`reminder:${word}`, `theme:${word}`] : untouched(word),
    );
  });
  await fc.assert(property, { seed: 20300107, numRuns: 24, unbiased: true, endOnFailure: true });

  const taken = await world.db.$client`select step from steps`;
  expect(taken.map((row) => row.step).sort()).toEqual(diagram.sort());
  expect([...seen].sort()).toEqual([...mergeStatuses].sort());
}, 180_000);
