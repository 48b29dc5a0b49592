/** One of each thing that a backup carries, with values that are easy to get wrong, in an awkward order. */
export const intricateHostSchema = String.raw`
  create schema "My App";
  create extension citext with schema "My App";
  create table "My App"."Odd ""Name""" (id bigint generated always as identity (start 100 increment 5) primary key);
  create type "My App".mood as enum ('it''s fine', 'glad', 'glum');
  create domain "My App".price as numeric(30, 10) not null default 1 check (value >= 0);
  create type "My App".pair as (word text collate "C", mood "My App".mood);
  create function shout(text) returns text language sql immutable as 'select upper($1)';
  alter table "My App"."Odd ""Name"""
    add user_id uuid, add "select" text collate "C" default 'x', add tag "My App".citext unique, add pair "My App".pair,
    add price "My App".price, add loud text generated always as (shout("select")) stored,
    add data bytea, add at timestamptz, add span interval, add ratio float8, add doc jsonb, add list int[],
    add parent bigint references "My App"."Odd ""Name""" deferrable initially deferred;
  insert into "My App"."Odd ""Name""" ("select", tag, pair, price, data, at, span, ratio, doc, list, parent) values
    (E'tab\t line\n\\.\n back\\ 🔑', 'Tag', ('a,"b', 'glad'), 12345678901234567890.0123456789, '\x00ff0a',
      '0044-03-15 12:00:00.000001+00 BC', '-1 day +2 hours', 0.1::float8 + 0.2, '{"n": 1e40}', '[0:1]={1,null}', 105),
    (null, null, null, 0, '', 'infinity', '1 month', 'NaN', 'null', '{}', null),
    (repeat('long ', 200000), null, null, 0, null, null, null, null, null, null, null);
  set constraints all immediate;
  alter table "My App"."Odd ""Name""" add constraint positive check (price > 0) not valid;
  create index on "My App"."Odd ""Name""" (left(shout("select"), 9)) where price > 1;
  comment on column "My App"."Odd ""Name""".tag is 'It''s a tag';

  create table events (id bigserial, day date, note text check (note <> ''), primary key (id, day)) partition by range (day);
  create table events_old partition of events for values from (minvalue) to ('2030-01-01');
  create table events_new partition of events default;
  create index on events (note);
  create table attendance (event bigint, day date, foreign key (event, day) references events) with (fillfactor = 70);
  insert into events (day, note) values ('2029-01-02', 'then'), ('2031-01-02', 'now');
  insert into attendance values (1, '2029-01-02');
  create function stamp() returns trigger language plpgsql as $$ begin new.note = new.note || '!'; return new; end $$;
  create trigger stamp before insert on events for each row execute function stamp();
  create trigger idle before update on attendance for each row execute function stamp();
  alter table attendance disable trigger idle;
  create view busy with (security_barrier) as select id, day, note from events group by id, day;
  create materialized view tally as select count(*) from busy;
  create function first_event() returns events language sql begin atomic select * from events limit 1; end;

  create table animals (name text check (name <> ''));
  create table cats (lives int) inherits (animals);
  insert into cats values ('Tom', 9);
  create unlogged table bare ();
  insert into bare default values;
  create sequence unused start 7;
  alter table animals enable row level security;
  create policy named on animals as restrictive for update using (name = current_user) with check (true);

  create table keyfold.strays (id serial primary key, name text);
  insert into keyfold.strays (name) values ('made by a role named keyfold');
  alter table keyfold.flags add host_note text default 'kept';
  create index host_users_idx on keyfold.users (display_name);`;
