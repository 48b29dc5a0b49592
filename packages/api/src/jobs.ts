import type { CronItem, JobHelpers, TaskList } from "graphile-worker";
import { describeError } from "./base/errors/describe-error";
import { type Job, taskName } from "./base/jobs";
import type { Services } from "./base/services";
import { watchTokens } from "./flows/oversight/alerts/watch-tokens";
import { sealAudit } from "./flows/oversight/audit-chain/seal-job";
import { feedNotices } from "./flows/privacy/breaches/feed-notices";
import { remindOnCall } from "./flows/privacy/breaches/remind-on-call";
import { purgeAccount } from "./flows/privacy/erasure/purge-account";
import { buildExport } from "./flows/privacy/export/build-export";
import { pruneExpired } from "./flows/oversight/housekeeping/prune-expired";
import { feedImportLinks } from "./flows/integration/import/mail-links";
import { deliverMail } from "./flows/oversight/mail/deliver-mail";
import { rescueJobs } from "./flows/oversight/housekeeping/rescue-work";
import { announceEnd } from "./flows/merge/announce-end";
import { runEngine } from "./flows/merge/engine/run-engine";
import { runReversal } from "./flows/merge/reversal/run-reversal";
import { tendMerges, tombstoneMerged } from "./flows/merge/tend-merges";
import { sendBackchannelLogout } from "./flows/integration/oidc/backchannel-logout";
import { tendProvider } from "./flows/integration/oidc/tend-provider";
import { countActivity } from "./flows/support/overview/count-activity";
import { applyRetention } from "./flows/privacy/retention/apply-retention";
import { deliverWebhooks, pruneDeliveries } from "./flows/integration/webhooks/deliver-webhooks";
import { finishRecoveries } from "./flows/sign-in/recovery/finish-recoveries";
import { analysePurged } from "./identity/erasure/analyse-purged";
import { watchKillSwitch } from "./identity/recovery/pause-clocks";

export const jobs: Job[] = [
  deliverMail,
  ...rescueJobs,
  watchTokens,
  countActivity,
  pruneExpired,
  finishRecoveries,
  watchKillSwitch,
  buildExport,
  purgeAccount,
  analysePurged,
  applyRetention,
  sealAudit,
  remindOnCall,
  feedNotices,
  feedImportLinks,
  runEngine,
  runReversal,
  announceEnd,
  tendMerges,
  tombstoneMerged,
  sendBackchannelLogout,
  tendProvider,
  deliverWebhooks,
  pruneDeliveries,
];

export const cronItems: CronItem[] = jobs.flatMap(({ name, schedule }) =>
  // The next tick is the retry, and the key keeps ticks from piling up behind a slow run.
  schedule
    ? [
        {
          task: taskName(name),
          match: schedule,
          options: { backfillPeriod: 0, maxAttempts: 1, jobKey: taskName(name) },
        },
      ]
    : [],
);

export function createTaskList(services: Services): TaskList {
  const asTask =
    (job: Job) =>
    async (payload: unknown, { job: { attempts } }: JobHelpers) => {
      const failure = await job.run(services, payload, attempts - 1).then(() => undefined, describeError);
      if (!failure) return;
      services.log.error({ job: job.name, error: failure }, "job failed");
      // The queue stores what a task throws, and the original may quote a query's parameters.
      throw new Error(failure.code ?? failure.name);
    };
  return Object.fromEntries(jobs.map((job) => [taskName(job.name), asTask(job)]));
}
