import { verifyAuditCommand } from "@keyfold/api";
import { sealAuditLog } from "../../packages/api/src/records/audit-chain/seal-audit-log";
import { forgetUserInAudit } from "../../packages/api/src/records/audit-chain/forget-user";
import { system, transact } from "../../packages/api/src/base/change";
import { describeMachine, seededUserId, withBench } from "./bench-keyfold";

const rows = Number(process.argv[2] ?? 1_000_000);

/** Prints how long `work` took, this process's CPU time for each row, and the most memory that it held. */
async function measure<Result>(label: string, count: number, work: () => Promise<Result>): Promise<Result> {
  const [start, cpuBefore] = [performance.now(), process.cpuUsage()];
  let peakBytes = process.memoryUsage.rss();
  const sampler = setInterval(() => (peakBytes = Math.max(peakBytes, process.memoryUsage.rss())), 10);
  const result = await work().finally(() => clearInterval(sampler));
  const { user, system } = process.cpuUsage(cpuBefore);
  const figures = [
    `${((performance.now() - start) / 1000).toFixed(2)} s`,
    `${((user + system) / count).toFixed(1)} µs of Node's CPU a row`,
    `at most ${(peakBytes / 2 ** 20).toFixed(0)} MiB resident`,
  ];
  console.log(`${label}, ${count} rows: ${figures.join(", ")}`);
  return result;
}

await withBench(async ({ services, db }) => {
  await db.$client.unsafe(`
    insert into keyfold.audit_log (at, actor_type, actor_id, action, target_type, target_id, context)
    select now(), 'customer', who, 'session.issue', 'user', who,
      jsonb_build_object('sessionId', md5(n::text)::uuid, 'passkey', md5(who::text))
    from generate_series(1, ${rows}) n, lateral (select ${seededUserId("n / 100")}) as users (who);
    analyze keyfold.audit_log`);
  console.log(await describeMachine(db));
  console.log(`Before: ${(process.memoryUsage.rss() / 2 ** 20).toFixed(0)} MiB resident`);

  await measure("Seal", rows, () => sealAuditLog(services));
  const [person] = await db.$client.unsafe<{ id: string }[]>(`select ${seededUserId("1")} as id`);
  await measure("Erase one account", 100, () =>
    transact(services, system, (change) => forgetUserInAudit(change, person?.id ?? "")),
  );

  await db.$client.unsafe(`
    select set_config('keyfold.audit_maintenance', 'on', true);
    update keyfold.audit_log set action = 'session.refused' where id = ${rows}`);
  const { problems, sealedRows } = await measure("Verify", rows, () => verifyAuditCommand(services));
  if (sealedRows !== rows || problems.length !== 1 || problems[0]?.id !== rows)
    throw new Error("Verification did not name exactly the changed row");
});
