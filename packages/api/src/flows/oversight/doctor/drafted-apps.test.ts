import { randomUUID } from "node:crypto";
import { draftConfig } from "@keyfold/host-data/draft/draft-config";
import { expect, test } from "vitest";
import { configSchema } from "../../../base/config/config";
import { useWorld } from "../../../testing";
import { cast } from "../../../testing/host-apps/host-app";
import { scratchApp } from "../../../testing/host-apps/scratch-app";
import { rowMerge } from "../../../testing/row-merge";
import { diagnose } from "./diagnose";

const world = useWorld();
const { ida, jon, kim } = cast;

/** An app that runs on its draft, unedited. The doctor must find no problem in it, and no trigger that a merge would fire. */
async function draftedApp(schema: string) {
  const app = await scratchApp(world, `delete from members where id = 0; ${schema}`, {});
  const { config, questions } = await draftConfig(world.db, "members");
  world.services.config = configSchema.parse(config);
  const { findings } = await diagnose(world.services);
  expect(
    findings.filter(({ severity, kind }) => severity === "problem" || kind === "delete_trigger"),
  ).toEqual([]);
  return {
    ...app,
    ...rowMerge(world, randomUUID(), { primaryId: ida.id, secondaryId: jon.id, choices: {} }),
    config,
    of: (table: string) => config.tables.filter((each) => each.table === table),
    asked: (table: string) =>
      questions.flatMap((each) => (each.table === table ? each.question : [])).join(" "),
  };
}

test("a row that someone else's cannot do without is emptied, with values that its columns accept", async () => {
  const app = await draftedApp(`
    create domain phone as text check (value ~ '^[+][0-9]{8,}$');
    alter table members add handle varchar(20) default 'h' check (handle is not null and handle ~ '^[a-z0-9_]+$'),
      add phone phone not null default '+353100000', add born date not null default '1990-01-01',
      add api_key text not null default 'SECRET', add tax_code text not null default 'X1' check (tax_code ~ '^X[0-9]$');
    alter table members alter tax_code drop default; update members set handle = 'h' || id; create unique index on members (handle);
    create table blogs (id int primary key, member_id int not null references members, title text not null);
    create table essays (id int primary key, blog_id int not null references blogs, body text not null);
    create table replies (member_id int not null references members, essay_id int not null references essays, body text);
    insert into blogs values (1, 2, 'JON_DATA'), (2, 2, 'JON_DATA');
    insert into essays values (1, 1, 'JON_DATA'), (2, 2, 'JON_DATA');
    insert into replies values (3, 1, 'KIM_DATA'), (2, 2, 'JON_DATA');`);
  expect(app.asked("essays")).toContain("other people's rows of replies");
  expect(app.asked("members")).toContain('fits "tax_code"');
  await app.purge(jon);
  expect(await app.values("table blogs union all table essays")).toEqual([
    [1, 2, ""],
    [1, 1, ""],
  ]);
  expect([await app.holding(jon.mark), await app.values("table replies")]).toEqual([[], [[3, 1, kim.mark]]]);
  expect(await app.values("select handle, phone, born::text, api_key from members where id = 2")).toEqual([
    ["erased_2", "+10000000000", "1970-01-01", expect.stringMatching(/^[\da-f]{32}$/)],
  ]);
});

test("a team and its work outlive their author, though every key cascades", async () => {
  const app = await draftedApp(`
    create table companies (id int primary key, name text, owner_id int references members on delete cascade);
    alter table members add company_id int references companies on delete cascade;
    create table reports (member_id int not null references members on delete cascade,
      company_id int not null references companies on delete cascade, body text);
    insert into companies values (1, 'GROUP_DATA', 2); update members set company_id = 1;
    insert into reports values (2, 1, 'GROUP_DATA');`);
  expect(JSON.stringify(await app.exported(jon))).not.toContain("GROUP_DATA");
  expect(await app.purge(jon)).toEqual([]);
  expect([await app.holding(jon.mark), await app.holding("GROUP_DATA")]).toEqual([
    [],
    ["companies", "reports"],
  ]);
});

test("a login that points at its public actor owns all that refers to the actor", async () => {
  const app = await draftedApp(`
    create table actors (id int primary key, username text not null unique, moved_to_id int references actors);
    alter table members add actor_id int references actors on delete cascade;
    create table conversations (id int primary key);
    create table conversation_members (conversation_id int references conversations, actor_id int references actors,
      primary key (conversation_id, actor_id));
    create table notes (id int primary key, actor_id int not null references actors on delete cascade,
      reply_to_actor_id int references actors, conversation_id int references conversations, body text);
    insert into actors select id * 10, name from members; update members set actor_id = id * 10;
    insert into conversations values (1); insert into conversation_members select 1, id from actors;
    insert into notes values (1, 20, null, 1, 'JON_DATA'), (2, 30, 20, 1, 'KIM_DATA');`);
  expect(await app.exported(jon)).toMatchObject({ "actors-id": [{ id: 20 }], "notes-actor_id": [{ id: 1 }] });

  const before = await app.dump();
  await app.merge();
  expect(await app.values("select actor_id, reply_to_actor_id from notes order by id")).toEqual([
    [10, null],
    [30, 10],
  ]);
  expect((await app.dump()).members).toEqual(before.members);
  await app.reverse();
  expect(await app.dump()).toEqual(before);

  await app.purge(jon);
  expect([await app.holding(jon.mark), await app.holding(kim.mark)]).toEqual([
    [],
    ["actors", "members", "notes"],
  ]);

  await app.run("update members set actor_id = 30 where id = 1");
  await expect(app.purge(ida)).rejects.toThrow(
    "Several rows of public.members point at one row of public.actors",
  );
});

test("what hangs from sent messages goes, and what hangs from received ones stays", async () => {
  const app = await draftedApp(`
    create table letters (id int primary key, sender_id int not null references members, recipient_id int references members, body text);
    create table enclosures (letter_id int not null references letters on delete cascade, body text);
    create table answers (member_id int references members on delete set null, letter_id int not null references letters on delete cascade);
    insert into letters values (1, 2, 3, 'JON_DATA'), (2, 3, 2, 'KIM_DATA');
    insert into enclosures select id, body from letters; insert into answers values (3, 1), (2, 2);`);
  await app.purge(jon);
  expect([await app.values("table enclosures"), await app.values("table answers")]).toEqual([
    [[2, kim.mark]],
    [[null, 2]],
  ]);
});

test("an avatar goes with its thumbnails, a booked slot stays with its host, and a guest is found by a confirmed address", async () => {
  const app = await draftedApp(`
    create table images (id int primary key, data text);
    create table thumbnails (image_id int not null references images, data text);
    alter table members add image_id int references images;
    create table slots (id int primary key, member_id int not null references members);
    create table seats (id int primary key, slot_id int not null references slots on delete cascade);
    create table bookings (member_id int not null references members, seat_id int unique references seats on delete cascade);
    create table member_emails (member_id int not null references members, email text, confirmed_at timestamp);
    create table guests (id int primary key, slot_id int not null references slots on delete cascade, email text, token text not null unique);
    create table verifications (identifier text, token text);
    insert into images values (1, 'JON_DATA'); insert into thumbnails table images; update members set image_id = 1 where id = 2;
    insert into slots values (1, 3); insert into seats values (1, 1); insert into bookings values (2, 1);
    insert into member_emails values (2, 'jon@work.example', now()), (2, '${kim.email}', null);
    insert into guests values (1, 1, 'jon@work.example', 'JON_DATA'), (2, 1, '${kim.email}', 'KIM_DATA');
    insert into verifications values ('${jon.email}', 'JON_DATA');`);
  await app.purge(jon);
  expect(await app.holding(jon.mark, "jon@")).toEqual([]);
  expect([await app.holding(kim.email), await app.values("table seats")]).toEqual([["guests"], [[1, 1]]]);
});

test("with no foreign keys, it reads short names and families of tables, and asks about the rest", async () => {
  const app = await draftedApp(`
    create table repositories (id int primary key, uid int, name text, unique (uid, name));
    ${["wikis", "tags", "hooks", "runs", "job"].map((name) => `create table ${name} (id int primary key, repo_id int);`).join("")}
    create table job_run (id int primary key, job_id int, pusher_id int, member_ids int[]);
    create table job_step (run_id int);
    create table job_labels (job_id int, tag_id int);
    create table files (job_id int, tag_id int);
    create table uploads (owner int references members, owner_id int references members);
    create table grants (member_id int, area int, role int, unique (member_id, area));
    create table session_activations (member_id int, session_id text);
    create table job_reviews (reviewer_id int, stars int);
    create table looks (member_id int primary key, mot_de_passe text);
    create function forget() returns trigger language plpgsql as 'begin return null; end';
    create trigger forget after delete on looks for each row execute function forget();`);
  expect(app.of("repositories")).toMatchObject([{ userColumn: "uid", onDuplicate: "refuse" }]);
  expect(app.of("job_step")).toMatchObject([{ through: { table: "job_run" } }]);
  expect(app.of("job_labels")).toMatchObject([{ through: { table: "job" } }]);
  expect(app.asked("job_run")).toMatch(/"pusher_id" hold a user's key.*array "member_ids"/);
  expect(app.asked("files")).toContain("declare it with `through`");
  expect(app.of("uploads")).toMatchObject([{ erase: "delete" }, { erase: "delete" }]);
  expect(app.asked("grants")).toContain('keeps the primary\'s "role"');
  expect(app.of("session_activations")).toMatchObject([
    { label: "Session activations", merge: "stay", export: { omit: ["session_id"] } },
  ]);
  expect(app.of("job_reviews")).toMatchObject([{ userColumn: "reviewer_id", erase: "delete" }]);
  expect(app.of("looks")).toMatchObject([{ merge: "keep-primary", export: { omit: ["mot_de_passe"] } }]);
});
