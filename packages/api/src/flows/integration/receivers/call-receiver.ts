import { secondMs } from "../../../base/durations";
import type { Services } from "../../../base/services";
import { guardedPost, type Post, type PostOutcome } from "../../../base/network/guarded-post";

/** Posts to a webhook's or a client's address, under the config's guard. */
export async function callReceiver(
  { config, resolveHost }: Services,
  post: Post,
): Promise<PostOutcome & { accepted: boolean }> {
  const { allowedNetworks, timeoutSeconds } = config.webhooks;
  const outcome = await guardedPost(post, {
    allowedNetworks,
    timeoutMs: timeoutSeconds * secondMs,
    resolveHost,
  });
  return { ...outcome, accepted: outcome.status !== null && outcome.status >= 200 && outcome.status < 300 };
}
