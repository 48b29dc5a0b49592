import { describeError, noteLinksEveryMs, noteLinksWork, type Services } from "@keyfold/api";

/** Counts this server's time towards the holds of merge reversals. Call it before the worker starts. Returns its stop. */
export async function keepReversalHolds(services: Services): Promise<() => Promise<void>> {
  await noteLinksWork(services, { starting: true });
  let noting: Promise<void> | undefined;
  const timer = setInterval(() => {
    noting ??= noteLinksWork(services)
      .catch((error: unknown) =>
        services.log.warn({ code: describeError(error).code }, "reversal holds not tended"),
      )
      .finally(() => (noting = undefined));
  }, noteLinksEveryMs);
  return async () => {
    clearInterval(timer);
    await noting;
  };
}
