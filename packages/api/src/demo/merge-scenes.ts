import { dayMs, hourMs, minuteMs } from "../base/durations";
import { runEngine } from "../flows/merge/engine/run-engine";
import { cast, type Character, staff } from "./cast";
import type { Scene, Stage } from "./stage";

/** Gives an account some rows in the host app's tables, for a merge to move. */
export type AddHostRows = (userId: string, now: Date) => Promise<void>;

type Pair = [primary: Character, secondary: Character];

/** A merge that starts at `agoMs`, in which the primary account enters its code, and perhaps the other too. */
function merge(
  stage: Stage,
  [primary, secondary]: Pair,
  agoMs: number,
  ticket: string,
  finish: boolean,
): Scene[] {
  let mergeId = "";

  async function initiate(): Promise<void> {
    const { merges } = await stage.console(staff.support);
    const [primaryUserId, secondaryUserId] = [stage.customer(primary).id, stage.customer(secondary).id];
    ({ mergeId } = await merges.initiate.mutate({ primaryUserId, secondaryUserId, ticket }));
    await stage.deliverMail();
  }

  async function enterCode(person: Character, mailedTo: Character): Promise<void> {
    const code = await stage.readMail(mailedTo, /^\w{4}-\w{4}$/m);
    await (await stage.signIn(person)).api.merge.verify.mutate({ mergeId, code });
  }

  async function complete(): Promise<void> {
    await enterCode(secondary, primary);
    await runEngine.run(stage.services, { mergeId, runs: 0 });
    await stage.deliverMail();
  }

  const scenes: Scene[] = [
    [agoMs, initiate],
    [agoMs - 12 * minuteMs, () => enterCode(primary, secondary)],
  ];
  return finish ? [...scenes, [agoMs - 25 * minuteMs, complete]] : scenes;
}

/** Two people who each signed up twice. One merge is finished, and the other waits for its second code. */
export function mergeScenes(stage: Stage, addHostRows: AddHostRows): Scene[] {
  const join = (daysAgo: number, person: Character): Scene => [
    daysAgo * dayMs,
    async () => addHostRows((await stage.signUp(person)).id, stage.services.clock.now()),
  ];
  return [
    join(28, cast.merged),
    join(22, cast.merging),
    join(15, cast.mergedAway),
    join(10, cast.mergingAway),
    ...merge(stage, [cast.merged, cast.mergedAway], 6 * dayMs, "SUP-1024", true),
    ...merge(stage, [cast.merging, cast.mergingAway], 2 * hourMs, "SUP-1057", false),
  ];
}
