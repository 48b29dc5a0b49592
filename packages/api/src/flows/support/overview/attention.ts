import {
  alerts,
  disputes,
  invitations,
  lockouts,
  mails,
  mergeRequests,
  users,
  webhookDeliveries,
} from "@keyfold/db";
import { readUnmappedTables } from "@keyfold/host-data/map/unmapped-tables";
import { isNull, sql } from "drizzle-orm";
import { isAuthDisabled } from "../../../identity/guards/kill-switch";
import { ghostConditions } from "../../../identity/ghosts/current-ghosts";
import type { Services } from "../../../base/services";
import { readRegistry } from "../../../base/tables/registry";
import { runningBreachClocks } from "../../privacy/breaches/read-breaches";
import { mailTroubles } from "../../oversight/mail/failed-mail";
import { findRequestsInTrouble } from "../../privacy/requests/list-requests";
import { troubledDeliveries } from "../../integration/webhooks/list-endpoints";
import {
  type AttentionSource,
  countLimit,
  countRows,
  type Finding,
} from "../../../identity/attention-source";

const examplesShown = 5;

async function findLockouts({ db, clock }: Services): Promise<Finding> {
  const locked = await db.execute<{ id: string; name: string }>(sql`
    select id, (select display_name from ${users} where ${users.id} = locked.id) as name
    from (
      select ${lockouts.ownerId} as id from ${lockouts} where ${lockouts.lockedUntil} > ${clock.now().toISOString()}
      group by 1 order by max(${lockouts.lockedUntil}) desc limit ${countLimit}
    ) locked`);
  const examples = locked.slice(0, examplesShown).map((user) => ({ ...user, type: "user", gone: null }));
  return { count: locked.length, examples };
}

async function findGhosts(services: Services): Promise<Finding> {
  const { shells, stranded } = await ghostConditions(services);
  const found = [await countRows(services, users, shells), await countRows(services, invitations, stranded)];
  return {
    count: Math.min(
      countLimit,
      found.reduce((sum, { count }) => sum + count, 0),
    ),
  };
}

function listTables(tables: string[]): Finding {
  const examples = tables.slice(0, examplesShown).map((id) => ({ type: "table", id, name: id, gone: null }));
  return { count: tables.length, examples };
}

async function findTableProblems({ db, config }: Services): Promise<Finding> {
  return listTables([...new Set((await readRegistry(db, config)).problems.map(({ table }) => table))]);
}

/** A table that stops merge and erasure is listed as that, and not again here. */
async function findUnmappedTables({ db, config }: Services): Promise<Finding> {
  const unmapped = await readUnmappedTables(db, config);
  const problems = unmapped.length > 0 ? (await readRegistry(db, config)).problems : [];
  return listTables(unmapped.filter((name) => !problems.some(({ table }) => table === name)));
}

/** What the overview checks, the most pressing first. The console words each kind, and links it to a page. */
export const attentionSources = {
  breach_clocks: runningBreachClocks,
  auth_disabled: {
    permission: "overview:read",
    find: async (services) => ({ count: Number(await isAuthDisabled(services)) }),
  },
  disputes: {
    permission: "customers:read",
    find: (services) => countRows(services, disputes, isNull(disputes.resolvedAt)),
  },
  alerts: {
    permission: "alerts:read",
    find: (services) => countRows(services, alerts, isNull(alerts.acknowledgedAt)),
  },
  privacy_requests: { permission: "privacy:manage", find: findRequestsInTrouble },
  undeclared_tables: { permission: "overview:read", find: findTableProblems },
  unmapped_tables: { permission: "overview:read", find: findUnmappedTables },
  failed_mail: {
    permission: "customers:read",
    find: (services) => countRows(services, mails, mailTroubles.failed),
  },
  delayed_mail: {
    permission: "customers:read",
    find: (services) => countRows(services, mails, mailTroubles.delayed),
  },
  failed_webhooks: {
    permission: "webhooks:manage",
    find: (services) => countRows(services, webhookDeliveries, troubledDeliveries),
  },
  merge_requests: {
    permission: "merges:read",
    find: (services) => countRows(services, mergeRequests, sql`true`),
  },
  ghosts: { permission: "customers:read", find: findGhosts },
  lockouts: { permission: "customers:read", find: findLockouts },
} satisfies Record<string, AttentionSource>;

export type AttentionKind = keyof typeof attentionSources;
