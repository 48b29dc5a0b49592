import { randomUUID } from "node:crypto";
import { sql } from "drizzle-orm";
import { describe, expect, it } from "vitest";
import { commandLine, system, transact } from "../../../base/change";
import { dumpTables, refusal, useWorld } from "../../../testing";
import { cookbook, trigger } from "../../../testing/host-apps/cookbook";
import { cast, openHostApp } from "../../../testing/host-apps/host-app";
import { ofMember, scratchApp, through } from "../../../testing/host-apps/scratch-app";
import { mergeHostData } from "../../merge/engine/merge-host-data";
import { rehearse } from "./rehearse";

const { ida, jon, kim } = cast;
const exportJon = { kind: "export", userId: jon.id };
const eraseJon = { kind: "erase", userId: jon.id };
const mergeJon = { kind: "merge", primaryUserId: ida.id, secondaryUserId: jon.id, keep: "primary" };

const short = (table) => table.replace("public.", "");
const traced = ({ traces }) => traces.map((t) => `${short(t.table)}.${t.column} ${t.holds} ${t.rows}`);

it("changes nothing, and names the tables and row counts that the real thing then changes", async () => {
  const { world, run, dump, purge } = await openHostApp(cookbook);
  await run("drop trigger fix_founder on clubs");
  const everything = () => dumpTables(world.db, ["keyfold.audit_log"]);
  const merge = () =>
    transact(world.services, system, (change) =>
      mergeHostData(change, randomUUID(), { primaryId: ida.id, secondaryId: jon.id, choices: {} }),
    );

  for (const [input, real] of [
    [mergeJon, merge],
    [{ kind: "erase", userId: kim.id }, () => purge(kim)],
  ]) {
    const [untouched, before] = [await everything(), await dump()];
    const { refusal, changes, notes } = await rehearse(world.services, commandLine, input);
    expect(refusal).toBeNull();
    expect(notes.at(-1)).toContain("calls out of the database");
    expect(await everything()).toEqual(untouched);

    await real();
    const after = await dump();
    const differing = Object.keys(after).filter((name) => String(after[name]) !== String(before[name]));
    expect(Object.fromEntries(changes.map((c) => [short(c.table), c.inserted - c.deleted]))).toEqual(
      Object.fromEntries(differing.map((name) => [name, after[name].length - before[name].length])),
    );
  }
  expect(await world.auditRows({ action: "privacy.rehearsed" })).toHaveLength(3);
});

describe("on a small app", () => {
  const world = useWorld();
  const attempt = (input) => rehearse(world.services, commandLine, input);
  const blog = `
    create table posts (id int primary key, member int references members, secret text);
    create table comments (id int primary key, post int references posts on delete cascade, member int references members);
    create table stars (post int references posts on delete cascade);
    insert into posts values (1, 2), (2, 2), (3, 3);
    insert into comments values (1, 1, 2), (2, 1, 3), (3, 3, 3);
    insert into stars values (1), (3);`;
  const tables = [
    ofMember("posts", { export: { omit: ["secret"] } }),
    ofMember("comments"),
    through("comments", "post", "posts"),
  ];

  it("counts a third person's comment on an erased post, and an undeclared cascade, as other people's", async () => {
    await scratchApp(world, blog, { tables });
    const { changes, others, unmapped } = await attempt(eraseJon);
    expect(changes.map(({ table, declared, deleted }) => [short(table), declared, deleted])).toEqual([
      ["comments", true, 2],
      ["members", true, 1],
      ["posts", true, 2],
      ["stars", false, 1],
    ]);
    expect(others).toEqual([
      { table: "public.comments", updated: 0, deleted: 1 },
      { table: "public.stars", updated: 0, deleted: 1 },
    ]);
    expect(unmapped).toEqual(["public.stars"]);

    const { files, shared } = await attempt(exportJon);
    expect(files).toContainEqual(
      expect.objectContaining({ table: "public.posts", rows: 2, columns: ["id", "member"] }),
    );
    expect(shared).toEqual([{ table: "public.comments", rows: 1 }]);
  });

  it("blames a merge for what its trigger does to a bystander, and not for what the app does meanwhile", async () => {
    const body = `set local lock_timeout = 0; perform pg_advisory_xact_lock(7);
      update comments set post = post where id = 2; return new;`;
    const { run } = await scratchApp(world, blog + trigger("touch", "before update on posts", body), {
      tables,
    });
    let rehearsed;
    await world.db.transaction(async (tx) => {
      await tx.execute(sql`select pg_advisory_xact_lock(7); update comments set post = 3 where id = 3`);
      rehearsed = attempt(mergeJon);
      const waiting = "select from pg_locks where locktype = 'advisory' and objid = 7 and not granted";
      while ((await run(waiting)).length === 0);
    });
    expect((await rehearsed).others).toEqual([{ table: "public.comments", updated: 1, deleted: 0 }]);
  });

  it("finds the person in text, JSON, arrays, heirs and materialised views, and nobody who looks alike", async () => {
    await scratchApp(
      world,
      `create table log (member int, author_id text, amount int, note text, facts jsonb, copied text[]);
      create table old_log () inherits (log);
      insert into log values (2, '2', 2, 'Ask JON@example.com.', '{"by": "${jon.id.toUpperCase()}"}', '{jon@example.com}'),
        (22, '12', 2, 'bjon@example.com jon@example.com.au', '{}', '{}');
      insert into old_log (note) values ('jon@example.com');
      create table posts (member int references members, signed text);
      insert into posts values (2, 'jon@example.com');
      create materialized view signatures as select signed from posts;
      create materialized view never_filled as select signed from posts with no data`,
      { tables: [ofMember("posts")], ignore: ["log"] },
    );
    const expected = [
      "log.member id 1",
      "log.author_id id 1",
      "log.note email 1",
      "log.facts id 1",
      "log.copied email 1",
      "old_log.note email 1",
      "signatures.signed email 1",
    ];
    expect(traced(await attempt(eraseJon))).toEqual(expected);
    expect(traced(await attempt(exportJon))).toEqual(expected);
  });

  it("takes no other table's key for the person's, whatever its name", async () => {
    await scratchApp(
      world,
      `create table actor (actor_id int primary key); insert into actor values (2);
      create table film_actor (actor_id int references actor); insert into film_actor values (2);
      create table cards (id int primary key references members); insert into cards values (2);
      create table scans (owner_id int references cards); insert into scans values (2);
      create table quotas (user_id int primary key); insert into quotas values (2)`,
      { tables: [ofMember("cards", { userColumn: "id" })] },
    );
    expect(traced(await attempt(exportJon))).toEqual(["quotas.user_id id 1", "scans.owner_id id 1"]);
  });

  it("shows what stays with the secondary, and follows the choice of whose rows to keep", async () => {
    await scratchApp(
      world,
      `create table logins (member int references members); insert into logins values (2), (2);
      create table settings (member int primary key references members, signed text);
      insert into settings values (1, ''), (2, 'jon@example.com')`,
      { tables: [ofMember("logins", { merge: "stay" }), ofMember("settings", { merge: "ask" })] },
    );
    const staying = ["logins.member id 2", "members.id id 1"];
    const rehearsal = await attempt(mergeJon);
    expect(traced(rehearsal)).toEqual([...staying, "settings.member id 1", "settings.signed email 1"]);
    expect(rehearsal.notes[0]).toContain("The primary account has not verified");
    expect(traced(await attempt({ ...mergeJon, keep: "secondary" }))).toEqual([
      ...staying,
      "settings.signed email 1",
    ]);
  });

  it.each([
    ["a blocking row", { tables: [ofMember("posts", { erase: "block" })] }, "", "erasure_blocked"],
    ["an undeclared foreign key", {}, "", "undeclared_table"],
    [
      "a check that waits for the commit",
      { tables: [ofMember("posts")] },
      `create function refuse() returns trigger language plpgsql as $$ begin raise 'JON_DATA'; end $$;
      create constraint trigger late after delete on posts initially deferred for each row execute function refuse()`,
      expect.any(String),
    ],
  ])("reports the refusal that %s would cause, and quotes no row", async (_name, config, more, reason) => {
    await scratchApp(
      world,
      `create table posts (member int references members); insert into posts values (2); ${more}`,
      config,
    );
    const rehearsal = await attempt(eraseJon);
    expect(rehearsal).toMatchObject({ refusal: { reason }, changes: [] });
    expect(JSON.stringify(rehearsal)).not.toContain("JON_DATA");
  });

  it("gives no verdict when it only lost to a lock, or cannot watch a hook", async () => {
    const hook = "create function tidy(jsonb) returns void language sql as 'truncate stars'";
    await scratchApp(world, blog + hook, { tables, hooks: { afterErase: "tidy" } });
    await expect(attempt(eraseJon)).rejects.toThrow("a rehearsal cannot watch");
    await world.db.transaction(async (tx) => {
      await tx.execute(sql`select from posts for update`);
      await expect(attempt(mergeJon)).rejects.toMatchObject({ reason: "host_table_busy" });
    });
  });

  it("says when an account has no app user, and refuses accounts that cannot be rehearsed", async () => {
    await scratchApp(world, blog, { tables });
    const [{ api }, { id: userId }] = [await world.operator("admin"), await world.customer()];
    const call = (input) => api.operator.dataMap.rehearse.mutate(input);
    expect((await call({ kind: "export", userId })).notes).toEqual([
      "This account is linked to no row of members.",
    ]);
    expect(await refusal(call({ kind: "erase", userId: randomUUID() }))).toMatchObject({ httpStatus: 404 });
    expect(await refusal(call({ ...mergeJon, primaryUserId: jon.id }))).toMatchObject({
      reason: "invalid_input",
    });
  });

  it("maps each table under the one that leads to it, with its policies and state", async () => {
    const more =
      "create table plans (id int); create table imports (line text); create table likes (member int references members)";
    await scratchApp(world, blog + more, { tables, ignore: ["plans"] });
    const map = await (await world.operator("auditor")).api.operator.dataMap.get.query();
    const own = map.tables.filter(({ name }) => !name.startsWith("graphile_worker."));
    expect(
      own.map(({ name, state, parent, problems }) => [short(name), state, parent, problems.length]),
    ).toEqual([
      ["comments", "declared", "public.members", 0],
      ["imports", "unmapped", null, 0],
      ["likes", "unmapped", "public.members", 1],
      ["members", "declared", map.root, 0],
      ["plans", "ignored", null, 0],
      ["posts", "declared", "public.members", 0],
      ["stars", "unmapped", "public.posts", 0],
    ]);
    expect(own[0].declarations).toMatchObject([
      { by: "appUser", column: "member", erase: "delete", merge: "move" },
      { by: "through", column: "post", from: "public.posts", merge: null },
    ]);
  });
});
