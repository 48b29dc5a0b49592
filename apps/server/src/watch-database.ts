import { describeError, reportRefusedWrites, type Services } from "@keyfold/api";
import { silenceWatchOf, writeWatchOf } from "@keyfold/db";

/** Logs each outage as it begins and ends. An alert is a write, so that of refused writes comes only afterwards. */
export function watchDatabase(services: Services): void {
  const { db, log } = services;
  silenceWatchOf(db)
    ?.on("silent", () => log.error({}, "Postgres does not answer; refusing calls until it does"))
    .on("back", () => log.info({}, "Postgres answers again"));
  writeWatchOf(db)
    ?.on("refused", (code) =>
      log.error({ code }, "Postgres takes no writes: it is read-only, or its disk is full"),
    )
    .on("back", (code, seconds) => {
      log.info({ seconds }, "Postgres takes writes again");
      reportRefusedWrites(services, { code, seconds }).catch((error: unknown) =>
        log.warn({ code: describeError(error).code }, "alert not raised"),
      );
    });
}
