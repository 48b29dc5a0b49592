import { alerts, type TokenPurpose, tokens } from "@keyfold/db";
import { and, gt, gte, inArray, isNotNull, type SQL, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import type { AlertKind } from "../../../records/alert-kinds";
import { raiseAlert } from "../../../records/alerts/raise-alert";
import { system, transact } from "../../../base/change";
import { after, dayMs } from "../../../base/durations";
import type { Job } from "../../../base/jobs";
import type { Services } from "../../../base/services";
import { isActive } from "../../../identity/tokens/token-store";

/** Links that a stranger can ask for. A bulk invitation comes from one network too, and is no cause for alarm. */
const openToAnyone: TokenPurpose[] = ["verify_email", "recovery", "change_email"];

const alertsPerRun = 100;

interface Watch {
  kind: AlertKind;
  targetType: string;
  /** What `amount` is called in the alert's facts. */
  fact: string;
  /** Selects `id`, `amount` and `latest`, the time of the newest evidence. */
  suspects: SQL;
}

function liveTokensBy(column: PgColumn, matching: SQL | undefined, threshold: number): SQL {
  return sql`
    select ${column}::text as id, count(*)::int as amount, max(${tokens.issuedAt}) as latest
    from ${tokens} where ${and(isNotNull(column), matching)}
    group by ${column} having count(*) >= ${threshold}`;
}

function watches({ config, clock }: Services): Watch[] {
  const now = clock.now();
  const { tokenAttempts, liveTokensPerAccount, liveTokensPerNetwork } = config.limits.alerts;
  const triedOften = and(gt(tokens.lastAttemptAt, after(now, -dayMs)), gte(tokens.attempts, tokenAttempts));
  const askedFor = and(isActive(now), inArray(tokens.purpose, openToAnyone));
  return [
    {
      kind: "token_tried_often",
      targetType: "token",
      fact: "attempts",
      suspects: sql`
        select ${tokens.id}::text as id, ${tokens.attempts} as amount, ${tokens.lastAttemptAt} as latest
        from ${tokens} where ${triedOften}`,
    },
    {
      kind: "many_tokens_for_account",
      targetType: "user",
      fact: "liveTokens",
      suspects: liveTokensBy(tokens.userId, isActive(now), liveTokensPerAccount),
    },
    {
      kind: "many_tokens_from_network",
      targetType: "network",
      fact: "liveTokens",
      suspects: liveTokensBy(tokens.ipPrefix, askedFor, liveTokensPerNetwork),
    },
  ];
}

/**
 * Counting here rather than as a link is issued keeps that reply equally quick for known and unknown addresses.
 * An acknowledged alert comes back only with newer evidence.
 */
export const watchTokens: Job = {
  name: "watch-tokens",
  schedule: "* * * * *",
  async run(services) {
    for (const { kind, targetType, fact, suspects } of watches(services)) {
      const found = await services.db.execute<{ id: string; amount: number }>(sql`
        select id, amount from (${suspects}) suspect
        where not exists (
          select from ${alerts}
          where ${alerts.kind} = ${kind} and ${alerts.targetId} = suspect.id
            and (${alerts.acknowledgedAt} is null or ${alerts.acknowledgedAt} >= suspect.latest))
        order by amount desc limit ${alertsPerRun}`);
      for (const { id, amount } of found)
        await transact(services, system, (change) =>
          raiseAlert(change, kind, { type: targetType, id }, { [fact]: amount }),
        );
    }
  },
};
