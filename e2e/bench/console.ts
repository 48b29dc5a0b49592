import { watchTokens } from "../../packages/api/src/flows/oversight/alerts/watch-tokens";
import { countActivity } from "../../packages/api/src/flows/support/overview/count-activity";
import { describeMachine, signInSuperadmin, time, withBench } from "./bench-keyfold";
import { auditRows, customers, seedConsole } from "./console-seed";
import { watchPlans } from "./query-plans";

const runs = 9;
const daysAgo = (days: number): Date => new Date(Date.now() - days * 86_400_000);

await withBench(async ({ services, db }) => {
  const operator = await signInSuperadmin(services);
  await seedConsole(db, operator.id);
  const plans = await watchPlans(db);
  operator.services = { ...services, db: plans.db };

  const api = operator.api.operator;
  const [user] = await db.$client<{ id: string; email: string }[]>`
    select id, email from keyfold.users where email like 'user54321@%'`;
  if (!user) throw new Error("The customers were not seeded");
  const yearOld = `${daysAgo(365).getTime()}_`;
  const oneDay = { from: daysAgo(400).toISOString(), to: daysAgo(399).toISOString() };

  const cases: Record<string, () => Promise<unknown>> = {
    "overview, 30 days": () => api.overview.query(),
    "overview, 90 days": () => api.overview.query({ days: 90 }),
    "the job that counts activity": () => countActivity.run(operator.services, {}),
    "the job that watches tokens": () => watchTokens.run(operator.services, {}),
    "one customer": () => api.customers.get.query({ userId: user.id }),
    "ghost check": () => api.ghost.check.query({ email: user.email }),
    "audit: names of actions": () => api.audit.actions.query(),
  };
  function addList<Input>(
    name: string,
    list: { query(input: Input): Promise<unknown> },
    inputs: Record<string, NoInfer<Input>>,
  ): void {
    for (const [filter, input] of Object.entries(inputs))
      cases[`${name}: ${filter}`] = () => list.query(input);
  }
  const byState = <const State extends string>(...states: State[]): Record<string, { state: State }> =>
    Object.fromEntries(states.map((state) => [state, { state }]));

  // A total reads every match by its nature.
  const uncounted = (input: { cursor?: string; search?: string }) =>
    api.customers.list.query({ ...input, count: false });
  addList(
    "customers",
    { query: uncounted },
    {
      newest: {},
      "a year back": { cursor: yearOld + user.id },
      "by id": { search: user.id },
      "by address": { search: user.email },
      "by part of an address": { search: "54321" },
      "by a common name": { search: "garcía" },
      "by two letters": { search: "zq" },
      "no match": { search: "nobody at all" },
    },
  );
  addList("audit", api.audit.list, {
    newest: {},
    "a year back": { cursor: `${yearOld}1` },
    "by id": { id: 500_000 },
    "a common action": { action: "session.issue" },
    "a rare action": { action: "user.suspended" },
    "by a customer": { actorId: user.id },
    "by an operator": { actorId: operator.id },
    "by target": { targetId: user.id },
    "one day": oneDay,
    "an action on one day": { action: "session.refused", ...oneDay },
    "an operator and a rare action": { actorId: operator.id, action: "user.suspended" },
    "an operator and an action that they never took": { actorId: operator.id, action: "session.logout" },
  });
  addList("tokens", api.tokens.list, {
    newest: {},
    "by customer": { userId: user.id },
    "by a rare purpose": { purpose: "reset_link" },
    "by network": { network: "198.51.7.0/24" },
    "by purpose and state": { purpose: "recovery", state: "active" },
    ...byState("active", "consumed", "expired", "revoked"),
  });
  addList("invitations", api.invitations.list, {
    newest: {},
    "by part of an address": { search: "invited1234@" },
    ...byState("pending", "expired", "accepted", "revoked", "superseded"),
  });
  addList("ghosts", api.ghost.list, { newest: {} });
  addList("mail", api.mail.list, byState("failed", "delayed"));
  addList("alerts", api.alerts.list, { newest: {}, ...byState("open", "acknowledged") });
  addList("privacy requests", api.privacy.list, {
    newest: {},
    erasures: { kind: "erasure" },
    "by customer": { userId: user.id },
    ...byState("open", "attention", "finished"),
  });
  addList("merges", api.merges.list, {
    newest: {},
    "by a rare status": { status: "initiated" },
    "by customer": { userId: user.id },
  });
  addList("breaches", api.breaches.list, { newest: {} });
  addList("team", api.team.list, { newest: {} });

  console.log(`${await describeMachine(db)}\n${customers} customers, ${auditRows} audit rows\n`);
  const firstCount = await time(1, () => countActivity.run(services, {}));
  console.log(`Counting 90 days of activity for the first time took ${firstCount.median.toFixed(0)} ms.\n`);
  await db.$client`analyze keyfold.hourly_activity`;

  console.log(
    `| Call | Median of ${runs}, ms | Worst, ms | Rows read | Indexes |\n| --- | --: | --: | --: | --- |`,
  );
  const faults: string[] = [];
  for (const [name, call] of Object.entries(cases)) {
    const { rows, indexes, scanned } = await plans.explain(call);
    const { median, worst } = await time(runs, call);
    console.log(`| ${name} | ${median.toFixed(1)} | ${worst.toFixed(1)} | ${rows} | ${indexes.join(", ")} |`);
    faults.push(...scanned.map((table) => `"${name}" scans ${table}`));
  }

  // The check has to be able to fail.
  const control = await plans.explain(() =>
    plans.db.execute("select sum(length(display_name)) from keyfold.users"),
  );
  if (control.scanned.length === 0) faults.push("A deliberate scan went unnoticed");

  console.log(`\n${faults.join("\n") || "No call scans a large table."}`);
  if (faults.length > 0) process.exitCode = 1;
});
