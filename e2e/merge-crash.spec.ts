import { randomUUID } from "node:crypto";
import { expect, test } from "./support";

test.use({
  ownKeyfold: {
    // The engine stops at its last table for as long as `stall` has a row, with the orders already moved.
    sql: `
      create table orders (user_id uuid references keyfold.users, item int);
      create table stall as select;
      create function stall() returns trigger language plpgsql as $$ begin
        if exists (select from public.stall) then perform pg_sleep(600); end if; return new;
      end $$;
      create trigger stall before update on keyfold.users for each row execute function stall()`,
    config: {
      tables: [{ table: "orders", userColumn: "user_id", label: "Orders", merge: "move", erase: "delete" }],
    },
  },
});

test("a merge that is killed halfway is wholly undone, is finished within a minute, and break-glass reaches it", async ({
  keyfold,
}) => {
  test.slow();
  const { sql } = keyfold;
  const [mergeId, primary, secondary] = [randomUUID(), randomUUID(), randomUUID()];
  await keyfold.inviteOperator("support@example.com", "Support", "support");
  await sql.unsafe(`
    insert into keyfold.users (id, email, display_name, email_verified_at)
    values ('${primary}', 'a@example.com', 'A', now()), ('${secondary}', 'b@example.com', 'B', now());
    insert into orders select '${secondary}', generate_series(1, 1000);
    insert into keyfold.merges (id, status, primary_user_id, secondary_user_id, ticket, initiated_by, created_at,
      expires_at, primary_verified_at, secondary_verified_at)
    select '${mergeId}', 'verified', '${primary}', '${secondary}', 'SUP-1', id, now(), now(), now(), now()
    from keyfold.operators;
    insert into keyfold.merge_parties (merge_id, user_id, email) select '${mergeId}', id, email from keyfold.users;
    select keyfold_jobs.add_job('keyfold:run-merge', '{"mergeId": "${mergeId}", "runs": 0}')`);

  const state = async () => {
    const [row] = await sql`
      select status, (select count(*)::int from orders where user_id = ${primary}) as moved from keyfold.merges`;
    return `${row?.status} ${row?.moved}`;
  };
  const stalled = () =>
    sql`select from pg_stat_activity where datname = current_database() and wait_event = 'PgSleep'`;
  await expect.poll(async () => (await stalled()).length).toBe(1);

  await keyfold.kill();
  expect(await state()).toBe("in_progress 0");
  await sql`delete from stall`;
  await keyfold.restart();
  await expect.poll(state, { timeout: 60_000, intervals: [250] }).toBe("completed 1000");

  const result = await keyfold.json("merge", "break-glass", mergeId, "--reason", "A team of one");
  expect(result).toMatchObject({ status: "reversal_pending" });
  await keyfold.mail.next("b@example.com", /about to be reversed/);
});
