import { auditLog, type Executor, hourlyActivity } from "@keyfold/db";
import { max, type SQL, sql } from "drizzle-orm";
import { after, dayMs, hourMs, minuteMs } from "../../../base/durations";
import type { Job } from "../../../base/jobs";

export const longestPeriodDays = 90;

/** An audit row bears the time at which its transaction began, and shows only once that commits. */
const settlingMs = 10 * minuteMs;

const counted = {
  signUps: sql`action = 'user.register'`,
  signIns: sql`action = 'session.issue' and actor_type = 'customer'`,
  failures: sql`action = 'session.refused' and context->>'realm' = 'customer'`,
};

const startOf = (unitMs: number, time: Date): Date => new Date(Math.floor(time.getTime() / unitMs) * unitMs);
const instant = (time: Date): SQL => sql`${time.toISOString()}::timestamptz`;

/** A row for each hour that starts between the two times. Each figure is one short range of the action index. */
function countHours(first: Date, last: Date): SQL {
  const count = (matching: SQL): SQL =>
    sql`(select count(*) from ${auditLog} where ${matching} and at >= hour and at < hour + interval '1 hour')`;
  return sql`
    select hour, ${count(counted.signUps)}, ${count(counted.signIns)}, ${count(counted.failures)}
    from generate_series(${instant(first)}, ${instant(last)}, interval '1 hour') hour`;
}

async function firstUncountedHour(db: Executor, notBefore: Date): Promise<Date> {
  const [latest] = await db.select({ hour: max(hourlyActivity.hour) }).from(hourlyActivity);
  return latest?.hour && latest.hour >= notBefore ? after(latest.hour, hourMs) : notBefore;
}

/** Sign-in writes its audit row and nothing more. This job adds the rows up afterwards. */
export const countActivity: Job = {
  name: "count-activity",
  schedule: "*/5 * * * *",
  async run({ db, clock }) {
    const now = clock.now();
    const first = await firstUncountedHour(db, startOf(dayMs, after(now, -longestPeriodDays * dayMs)));
    const last = after(now, -hourMs - settlingMs);
    await db.execute(sql`
      insert into ${hourlyActivity} (hour, sign_ups, sign_ins, failures) ${countHours(first, last)}
      on conflict do nothing`);
  },
};

type DayOfActivity = { day: string; signUps: number; signIns: number; failures: number };

/** Days in UTC, oldest first and up to this moment: the stored hours, and the hour or two since from the log. */
export async function readActivity(db: Executor, now: Date, days: number): Promise<DayOfActivity[]> {
  const start = startOf(dayMs, after(now, -(days - 1) * dayMs));
  const uncounted = await firstUncountedHour(db, start);
  const rows = await db.execute<DayOfActivity>(sql`
    select to_char(hour at time zone 'UTC', 'YYYY-MM-DD') as day,
      sum(sign_ups)::int as "signUps", sum(sign_ins)::int as "signIns", sum(failures)::int as failures
    from (
      select hour, sign_ups, sign_ins, failures from ${hourlyActivity}
      where hour >= ${instant(start)} and hour < ${instant(uncounted)}
      union all ${countHours(uncounted, now)}
    ) hours group by 1`);
  return Array.from({ length: days }, (_, index) => {
    const day = after(start, index * dayMs)
      .toISOString()
      .slice(0, 10);
    return rows.find((row) => row.day === day) ?? { day, signUps: 0, signIns: 0, failures: 0 };
  });
}
