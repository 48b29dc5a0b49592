import { connect, disconnect, withQuery } from "@keyfold/db";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { refusal, useWorld } from "../../testing";
import { admins, startMerge, ticket } from "../../testing/merge";
import { declared, pairIn } from "../../testing/merge-rows";
import { quickCustomer } from "../../testing/sign-in";
import { addShell } from "../../testing/support";

const world = useWorld({
  hostSchema: `
    create table shops (id int primary key);
    create table lists (
      id serial primary key, user_id uuid, name text, made date, shop int references shops, unique (user_id, name));
    create table items (list int references lists on delete cascade);`,
  config: { tables: [declared("lists", { retention: { column: "made", days: 1 } })] },
});
const run = (text: string) => world.db.$client.unsafe(text);
const role = () => new URL(world.database.url).pathname.slice(1);

// Keyfold connects as an ordinary role here, which owns its own tables and not the host app's.
beforeAll(async () => {
  await admins(world);
  await run(`create role ${role()}; grant all on schema keyfold, keyfold_jobs to ${role()};
    grant all on all tables in schema public, keyfold to ${role()};
    grant all on all sequences in schema keyfold to ${role()};
    alter table keyfold_jobs._private_jobs owner to ${role()};
    alter table keyfold_jobs._private_tasks owner to ${role()};
    alter table keyfold_jobs._private_job_queues owner to ${role()}`);
  world.services.db = connect(withQuery(world.database.url, `role=${role()}`));
});
afterAll(async () => {
  await disconnect(world.services.db);
  await run(`reassign owned by ${role()} to current_user; drop owned by ${role()}; drop role ${role()}`);
});

async function hide(table: string) {
  await run(`alter table ${table} enable row level security`);
  onTestFinished(async () => void (await run(`alter table ${table} disable row level security`)));
}

async function twins() {
  const [primary, secondary] = [await quickCustomer(world), await quickCustomer(world)];
  await run(`insert into lists (user_id, name) values ('${primary.id}', 'a'), ('${secondary.id}', 'a');
    insert into items select id from lists where user_id = '${secondary.id}'`);
  return { primary, secondary, pair: { primaryUserId: primary.id, secondaryUserId: secondary.id } };
}

test("a merge, a ghost reset and retention refuse a table whose rows a policy hides", async () => {
  const [{ pair }, shell, { api }] = [await twins(), await addShell(world), await world.operator()];
  await run(`insert into lists (user_id) values ('${shell.id}')`);
  await hide("lists");
  const hidden = {
    reason: "undeclared_table",
    message: expect.stringContaining("hides rows of public.lists"),
  };
  expect(await refusal(api.operator.merges.initiate.mutate({ ...pair, ticket }))).toMatchObject(hidden);
  expect(await refusal(api.operator.ghost.reset.mutate(shell))).toMatchObject(hidden);

  await world.runJob("apply-retention");
  expect(await run("select facts from keyfold.alerts where target_id = 'public.lists'")).toEqual([
    { facts: { cause: expect.stringContaining("row-level security") } },
  ]);
});

test("a merge fails rather than let a cascade take hidden rows", async () => {
  const merge = await startMerge(world, await twins());
  await merge.verifyBoth();
  await hide("items");
  const before = await run("select from items");
  await merge.runEngine();
  expect((await merge.row()).failure).toContain("hides rows of public.items");
  expect(await run("select from items")).toHaveLength(before.length);
});

test("a reversal does not take a hidden parent for a deleted one", async () => {
  const merge = await pairIn(world);
  await merge.run(
    "insert into shops values (1); insert into lists (user_id, name, shop) values (:P, 'a', 1), (:S, 'a', 1)",
  );
  await merge.move();
  await hide("shops");
  expect(await merge.restore()).toEqual([
    { table: "public.lists", restored: 1, withheld: 0, differing: 0, columns: [] },
  ]);
});

test("a merge's preview names a missing privilege among its obstacles", async () => {
  const [{ pair }, { initiator }] = [await twins(), await admins(world)];
  await run(`revoke all on lists from ${role()}`);
  expect(await initiator.api.operator.merges.preview.query(pair)).toMatchObject({
    obstacles: [expect.stringContaining("lacks a privilege")],
  });
});
