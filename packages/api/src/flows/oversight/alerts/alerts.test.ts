import { beforeAll, expect, test } from "vitest";
import { raiseAlert } from "../../../records/alerts/raise-alert";
import { system, transact } from "../../../base/change";
import { outcomes, type Person, refusal, secondMs, useWorld } from "../../../testing";

const world = useWorld({ config: { limits: { alerts: { liveTokensPerNetwork: 6 } } } });
let boss: Person;
let admin: Person;
beforeAll(async () => void ([boss, admin] = [await world.operator(), await world.operator("admin")]));

async function open(kind: string) {
  await world.runJob("watch-tokens");
  const { items } = await admin.api.operator.alerts.list.query({ state: "open" });
  return items.filter((alert) => alert.kind === kind);
}

const acknowledge = (id: string) => admin.api.operator.alerts.acknowledge.mutate({ id });
const mailed = async ({ email }: Person, subject: RegExp) =>
  (await world.mailTo(email)).filter((mail) => subject.test(mail.subject));

async function repeat(times: number, work: () => Promise<unknown>) {
  for (let done = 0; done < times; done++) await work();
}

test("the fifth try of a dead link raises one alert, which returns only if the tries go on", async () => {
  const ada = await world.customer();
  const token = await world.tokenFor(ada.email);
  const tryIt = () => refusal(world.browser().recover(token));
  await repeat(4, tryIt);
  expect(await open("token_tried_often")).toEqual([]);

  await tryIt();
  await Promise.all([world.runJob("watch-tokens"), world.runJob("watch-tokens")]);
  const raised = await open("token_tried_often");
  expect(raised).toMatchObject([{ facts: { attempts: 5 }, title: "A dead link was tried many times" }]);
  expect(await mailed(boss, /dead link/)).toHaveLength(1);
  expect(await mailed(admin, /dead link/)).toEqual([]);

  const [{ id }] = raised;
  expect((await outcomes([acknowledge(id), acknowledge(id)])).sort()).toEqual(["alert_acknowledged", "ok"]);
  expect(await open("token_tried_often")).toEqual([]);
  expect((await admin.api.operator.alerts.list.query({ state: "acknowledged" })).items).toMatchObject([
    { id, acknowledgedBy: { name: "Test admin" } },
  ]);

  world.advance(secondMs);
  await tryIt();
  expect(await open("token_tried_often")).toMatchObject([{ facts: { attempts: 6 } }]);
});

test("many live links raise an alert for their account, and for the network that asked", async () => {
  const [ada, bob] = [await world.customer(undefined, "Ada"), await world.customer()];
  const stranger = Object.assign(world.browser(), { ip: "203.0.113.9" });
  const askFor = ({ email }: Person) => stranger.api.auth.recovery.start.mutate({ email });

  await repeat(4, () => askFor(ada));
  expect(await open("many_tokens_for_account")).toEqual([]);
  await askFor(ada);
  expect(await open("many_tokens_for_account")).toMatchObject([
    { target: { name: "Ada" }, facts: { liveTokens: 5 } },
  ]);

  await repeat(6, () => boss.api.operator.team.invite.mutate({ email: world.newAddress(), role: "auditor" }));
  expect(await open("many_tokens_from_network")).toEqual([]);
  await askFor(bob);
  expect(await open("many_tokens_from_network")).toMatchObject([{ target: { id: "203.0.113.0/24" } }]);
});

test("a counter that fails to rise raises an alert, and its owner is told once", async () => {
  const ada = await world.customer();
  await ada.signIn({ counter: 50 });
  await repeat(2, () => refusal(ada.signIn({ counter: 50 })));
  expect(await mailed(ada, /may have been copied/)).toMatchObject([
    { text: expect.stringContaining("“Passkey on Windows”") },
  ]);
  expect(await open("possible_clone")).toMatchObject([{ target: { type: "user", id: ada.id } }]);
  expect((await admin.api.operator.overview.query({ days: 1 })).attention[0]).toMatchObject({
    kind: "alerts",
  });
});

test("a flood of one kind is all listed, but mailed only ten times an hour", async () => {
  const raise = () =>
    transact(world.services, system, (change) =>
      raiseAlert(change, "possible_clone", { type: "user", id: crypto.randomUUID() }),
    );
  await repeat(12, raise);
  expect((await open("possible_clone")).length).toBeGreaterThanOrEqual(12);
  expect(await mailed(boss, /cloned/)).toHaveLength(10);
});
