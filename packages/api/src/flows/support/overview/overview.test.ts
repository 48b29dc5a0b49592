import { auditLog } from "@keyfold/db";
import { sql } from "drizzle-orm";
import { beforeAll, expect, test } from "vitest";
import { dayMs, hourMs, minuteMs, type Person, refusal, useWorld } from "../../../testing";

const world = useWorld();
let auditor: Person;
beforeAll(async () => void (auditor = await world.operator("auditor")));

const overview = (days = 3) => auditor.api.operator.overview.query({ days });
const signInAt = (at: Date) =>
  world.db.insert(auditLog).values({ at, actorType: "customer", action: "session.issue", context: {} });

test("counts customers by day, alike before and after the job, and then without the old rows", async () => {
  const ada = await world.customer();
  await refusal(ada.signIn({ userVerified: false }));
  await refusal(auditor.signIn({ userVerified: false }));
  world.advance(2 * dayMs);
  await Promise.all([ada.signIn(), auditor.signIn()]);
  await signInAt(new Date("2030-01-07T23:59:59.999Z"));
  await signInAt(new Date("2030-01-09T00:00:00Z"));

  const expected = [
    { day: "2030-01-07", signUps: 1, signIns: 2, failures: 1 },
    { day: "2030-01-08", signUps: 0, signIns: 0, failures: 0 },
    { day: "2030-01-09", signUps: 0, signIns: 2, failures: 0 },
  ];
  expect((await overview()).days).toEqual(expected);
  await Promise.all([world.runJob("count-activity"), world.runJob("count-activity")]);
  expect((await overview()).days).toEqual(expected);

  await world.db.transaction(async (tx) => {
    await tx.execute(sql`set local keyfold.audit_maintenance = 'on'`);
    await tx.execute(sql`delete from ${auditLog} where at < '2030-01-09T07:00:00Z'`);
  });
  expect((await overview()).days).toEqual(expected);
});

test("counts a row that commits after its hour has ended", async () => {
  const late = new Date(world.now.getTime() + hourMs - 1);
  world.advance(hourMs + 5 * minuteMs);
  await world.runJob("count-activity");
  const [before] = (await overview(1)).days;
  await signInAt(late);
  world.advance(hourMs);
  await world.runJob("count-activity");
  expect((await overview(1)).days).toEqual([{ ...before, signIns: before.signIns + 1 }]);
});

test("names who is locked out while it lasts, an undeclared table, and the kill switch", async () => {
  expect((await overview()).attention).toEqual([]);
  const ada = await world.customer(undefined, "Ada");
  for (let failures = 0; failures < 5; failures++) await refusal(ada.signIn({ userVerified: false }));
  await world.db.execute(sql`create table public.notes (owner uuid references keyfold.users)`);
  await world.setFlag("auth_disabled", true);

  expect((await overview()).attention).toMatchObject([
    { kind: "auth_disabled" },
    { kind: "undeclared_tables", count: 1, examples: [{ name: "public.notes" }] },
    { kind: "lockouts", count: 1, capped: false, examples: [{ id: ada.id, name: "Ada" }] },
  ]);
  world.advance(15 * minuteMs);
  expect((await overview()).attention.map(({ kind }) => kind)).not.toContain("lockouts");
});

test("names the tables that nothing declares or ignores", async () => {
  const auditor = await world.operator("auditor");
  await world.db.$client.unsafe("create table newsletter (email text)");
  expect((await auditor.api.operator.overview.query()).attention).toContainEqual(
    expect.objectContaining({
      kind: "unmapped_tables",
      count: 1,
      examples: [expect.objectContaining({ name: "public.newsletter" })],
    }),
  );
});
