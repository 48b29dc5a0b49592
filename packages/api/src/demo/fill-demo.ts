import type { Services } from "../base/services";
import { everydayScenes } from "./everyday-scenes";
import { type AddHostRows, mergeScenes } from "./merge-scenes";
import { Stage } from "./stage";
import { supportScenes } from "./support-scenes";

/**
 * Plays a fictional month through the router. Call it on an empty database before the worker starts: once the audit
 * log has a seal of today, a row dated earlier counts as tampering.
 */
export async function fillDemo(
  services: Services,
  addHostRows: AddHostRows,
  signal: AbortSignal,
): Promise<void> {
  const stage = new Stage(services);
  await stage.play(
    [...everydayScenes(stage), ...supportScenes(stage), ...mergeScenes(stage, addHostRows)],
    signal,
  );
}
