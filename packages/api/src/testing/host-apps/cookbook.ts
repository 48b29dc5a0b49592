import { cast, type HostApp } from "./host-app";

const cook = "uuid not null references cooks on delete cascade";
const serial = "id bigint generated always as identity primary key";
const [ida, jon, kim] = [cast.ida, cast.jon, cast.kim].map(({ id }) => `'${id}'`);

const tables = `
  create extension if not exists citext;
  create schema login;
  create schema files;
  create table login.people (id uuid primary key, email text not null unique, password_hash text, facts jsonb not null);
  create table files.uploads (${serial}, name text not null unique, uploader text);
  create table files.deletions (name text not null);
  create table cooks (
    id uuid primary key references login.people on delete cascade, handle citext not null unique check (length(handle) > 2),
    picture text, api_key text, followers int not null default 0, changed_at timestamptz not null default now());
  create table shelves (
    id uuid primary key default gen_random_uuid(), cook_id ${cook}, name text not null, is_default boolean not null);
  create unique index on shelves (cook_id) where is_default;
  create table recipes (
    ${serial}, shelf_id uuid not null references shelves on delete cascade, cook_id ${cook}, method text not null,
    tags text[] not null default '{}', season daterange, search tsvector generated always as (to_tsvector('simple', method)) stored,
    added_at timestamptz not null default now(), changed_at timestamptz not null default now());
  create table photos (${serial}, recipe_id bigint not null references recipes on delete cascade, name text not null);
  create table revisions (recipe_id bigint not null, cook_id uuid not null, method text not null);
  create table tips (${serial}, recipe_id bigint not null references recipes on delete cascade, cook_id ${cook}, tip text);
  create table follows (follower ${cook}, followed ${cook}, primary key (follower, followed), check (follower <> followed));
  create table swaps (low ${cook}, high ${cook}, began date, primary key (low, high), check (low < high));
  create table clubs (
    id int primary key, name text not null, founder uuid references login.people, editor uuid references login.people);
  create table club_cooks (
    club_id int references clubs on delete cascade, person uuid references login.people on delete cascade,
    role text not null check (role in ('taster', 'host')), primary key (club_id, person));
  create table votes (
    ${serial}, club_id int not null references clubs on delete cascade, person uuid references login.people, dish text,
    unique nulls not distinct (club_id, person));
  create table timers (${serial}, person uuid not null references login.people, note text, trashed_at timestamptz);
  create table invoices (${serial}, cook_id uuid not null references cooks, payer text not null, total numeric(8, 2));
  create table newsletter (email citext primary key, why text not null);
  create view busiest as select cook_id, count(*) from recipes group by 1;
  alter table invoices enable row level security, force row level security;
  alter table recipes enable row level security;`;

const rows = `
  insert into login.people values ${Object.values(cast)
    .map(({ id, email, mark }) => `('${id}', '${email}', 'SECRET', '{"mark": "${mark}"}')`)
    .join()};
  create temporary view marked as select id, email, facts ->> 'mark' as mark from login.people order by email;
  insert into cooks (id, handle, picture, api_key) select id, mark, 'picture ' || left(email, 1), 'SECRET' from marked;
  insert into shelves (cook_id, name, is_default) select id, 'Everything', true from marked;
  insert into recipes (shelf_id, cook_id, method, tags, season, added_at)
    select shelves.id, cook_id, mark, '{quick,"one pot"}', '[2024-06-01,)', '2023-01-01'
    from marked join shelves on cook_id = marked.id order by email;
  insert into photos (recipe_id, name) select id, 'photo ' || id from recipes order by id;
  insert into revisions select id, cook_id, method || ' at first' from recipes;
  insert into files.uploads (name, uploader)
    select mark || ' small', id::text from marked union all select mark || ' large', upper(id::text) from marked;
  insert into timers (person, note) select id, mark from marked;
  insert into newsletter select upper(email), mark from marked;
  drop view marked;
  insert into tips (recipe_id, cook_id, tip) values (2, ${kim}, 'KIM_DATA'), (3, ${ida}, 'IDA_DATA'), (3, ${jon}, 'JON_DATA');
  insert into follows values (${ida}, ${jon}), (${kim}, ${jon}), (${jon}, ${kim});
  update cooks set followers = (select count(*) from follows where followed = id);
  insert into swaps values (${kim}, ${jon}, '2022-04-04');
  insert into clubs values (1, 'GROUP_DATA', ${jon}, ${ida});
  insert into club_cooks values (1, ${ida}, 'taster'), (1, ${jon}, 'host'), (1, ${kim}, 'taster');
  insert into votes (club_id, person, dish) values (1, ${ida}, 'soup'), (1, ${jon}, 'pie'), (1, ${kim}, 'pie'), (1, null, 'soup');
  insert into invoices (cook_id, payer, total) values (${jon}, 'JON_DATA', 8.25), (${kim}, 'KIM_DATA', 1);`;

/** A row trigger with its function. */
export const trigger = (name: string, when: string, body: string): string => `
  create function ${name}() returns trigger language plpgsql as $$ begin ${body} end $$;
  create trigger ${name} ${when} for each row execute function ${name}();`;

const triggers = [
  trigger("date_recipe", "before insert on recipes", "new.added_at := now(); return new;"),
  trigger("touch_recipe", "before update on recipes", "new.changed_at := now(); return new;"),
  trigger("touch_cook", "before update on cooks", "new.changed_at := now(); return new;"),
  trigger(
    "revise",
    "after update or delete on recipes",
    "insert into revisions values (old.id, old.cook_id, old.method); return null;",
  ),
  trigger(
    "drop_photo",
    "after delete on photos",
    "insert into files.deletions values (old.name); return null;",
  ),
  trigger(
    "drop_picture",
    "after delete on cooks",
    "insert into files.deletions select old.picture where old.picture is not null; return null;",
  ),
  trigger(
    "count_followers",
    "after insert or delete on follows",
    `update cooks set followers = followers + (case when old is null then 1 else -1 end)
      where id in (old.followed, new.followed); return null;`,
  ),
  trigger(
    "fix_founder",
    "before update on clubs",
    "new.founder := old.founder; new.editor := null; return new;",
  ),
  trigger(
    "trash_first",
    "before delete on timers",
    `if old.trashed_at is null then update timers set trashed_at = now() where id = old.id; return null; end if;
      return old;`,
  ),
].join("");

const hooks = `
  create function recount(jsonb) returns void language sql as $$
    update cooks set followers = counted from (
      select id, (select count(*) from follows where followed = id) as counted from cooks) counts
    where counts.id = cooks.id and followers <> counted $$;`;

const theirs = { userColumn: "cook_id", holds: { table: "cooks" }, merge: "move", erase: "delete" } as const;
const personal = { userColumn: "person", holds: "appUser", merge: "move", erase: "delete" } as const;
const mention = { ...personal, table: "clubs", owns: false, erase: "detach" } as const;

/**
 * A recipe app as Supabase would lay it out: UUIDs, a profile that the rest cascades from, and busy triggers. One
 * of them pins `clubs.founder`, so Jon can be neither erased nor merged until a test drops `fix_founder`.
 */
export const cookbook: HostApp = {
  schema: tables + rows + triggers + hooks,
  linksByExternalId: false,
  config: {
    appUsers: {
      table: "login.people",
      link: "id",
      export: { omit: ["password_hash"] },
      set: { email: "{key}@erased.invalid", password_hash: null, facts: {} },
    },
    tables: [
      { table: "files.uploads", userColumn: "uploader", merge: "move", erase: "delete" },
      {
        ...personal,
        table: "cooks",
        userColumn: "id",
        merge: "ask",
        export: { omit: ["api_key"] },
        set: { handle: "erased-{key}", picture: null, api_key: null },
      },
      { ...theirs, table: "shelves" },
      { ...theirs, table: "revisions" },
      { ...theirs, table: "recipes" },
      { table: "photos", through: { column: "recipe_id", table: "recipes" }, erase: "delete" },
      { ...theirs, table: "tips" },
      { ...theirs, table: "follows", userColumn: "follower", pair: { with: "followed" } },
      { ...theirs, table: "follows", userColumn: "followed", owns: false },
      { ...theirs, table: "swaps", userColumn: "low", pair: { with: "high", ordered: true } },
      { ...theirs, table: "swaps", userColumn: "high" },
      { ...mention, userColumn: "founder" },
      { ...mention, userColumn: "editor" },
      { ...personal, table: "club_cooks", onDuplicate: { fold: { role: ["taster", "host"] } } },
      { ...personal, table: "votes" },
      { ...personal, table: "timers" },
      { ...theirs, table: "invoices", erase: "keep", reason: "Tax law." },
      { table: "newsletter", userColumn: "email", holds: "email", erase: "delete" },
    ],
    ignore: ["files.deletions"],
    hooks: { afterMerge: "recount", afterReverse: "recount" },
  },
};
