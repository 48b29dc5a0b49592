import { runInNewContext } from "node:vm";
import { draftConfig } from "@keyfold/host-data/draft/draft-config";
import { printDraft } from "@keyfold/host-data/draft/print-draft";
import { expect, it } from "vitest";
import { useWorld } from "../../../testing";
import { diagnose } from "./diagnose";

const world = useWorld();

/** Drafts a fresh schema. Every draft must print as what it is, and pass the doctor with all tables covered. */
async function draft(users: string, schema: string) {
  await world.db.$client.unsafe(
    `set client_min_messages = warning; drop schema public cascade; create schema public;
    drop schema if exists graphile_worker cascade; ${schema}`,
  );
  const drafted = await draftConfig(world.db, users);
  const { config, questions } = drafted;
  const source = printDraft(drafted)
    .replace(/^import .*/, "")
    .replace("export default", "");
  expect(JSON.parse(runInNewContext(source, { defineConfig: JSON.stringify }))).toEqual(config);
  const { findings } = await diagnose(await world.anotherInstance({ config }));
  expect(findings.filter(({ kind }) => !["no_index", "no_on_call"].includes(kind))).toEqual([]);
  return {
    ...config,
    of: (table: string) => config.tables.filter((each) => each.table === table),
    asked: (table: string) =>
      questions.flatMap((each) => (each.table === table ? each.question : [])).join(" "),
  };
}

it("tells a person's own rows from a team's, and keeps credentials out of exports and merges", async () => {
  const { appUsers, of, asked, ignore } = await draft(
    "Login",
    `
    create type "Role" as enum ('ADMIN', 'GUEST', 'MEMBER');
    create table "Avatar" (id int primary key);
    create table "Login" (id serial primary key, email text not null unique, "passwordHash" text, "avatarId" int references "Avatar",
      locale text not null default 'en');
    create table "Session" (id text primary key, "loginId" int not null references "Login", "expiresAt" date);
    create table "ChatSession" (id int primary key, "loginId" int not null references "Login");
    create table "Team" (id int primary key, "ownerId" int not null references "Login" on delete cascade, personal boolean not null);
    create table "TeamMember" ("teamId" int references "Team" on delete cascade, "loginId" int references "Login", role "Role",
      primary key ("teamId", "loginId"));
    create table "Board" (id int primary key, "authorId" int not null references "Login", "teamId" int references "Team" on delete cascade,
      "reviewedById" int references "Login");
    create table "Card" (id int primary key, "boardId" int not null references "Board");
    create table "Invite" (email text, token text, "teamId" int not null references "Team" on delete cascade);
    create table "Country" (code text primary key);
    insert into "Login" (email) values ('ghostwriter@example.com'), ('deleted-user@example.com')`,
  );
  expect(appUsers).toMatchObject({
    key: "id",
    link: "externalId",
    placeholder: 2,
    export: { omit: ["passwordHash"] },
  });
  expect(appUsers.set).toEqual({ email: "erased-{key}@erased.invalid", passwordHash: null, avatarId: null });
  expect(of("Session")).toMatchObject([{ merge: "stay", export: { omit: ["id"] } }]);
  expect(of("ChatSession")).toMatchObject([{ merge: "move" }]);
  expect(of("Team")).toMatchObject([
    { where: { personal: true }, erase: "delete" },
    { where: { personal: { not: true } }, owns: false, erase: "block" },
  ]);
  expect(asked("Team")).toContain("new owner");
  expect(of("TeamMember")).toMatchObject([{ onDuplicate: { fold: { role: ["GUEST", "MEMBER", "ADMIN"] } } }]);
  expect(of("Board")).toMatchObject([
    { where: { teamId: null }, erase: "delete" },
    { where: { teamId: { not: null } }, owns: false, erase: "reassign" },
    { userColumn: "reviewedById", owns: false, erase: "detach" },
    { through: { table: "Team" }, erase: "delete" },
  ]);
  expect(of("Card")).toMatchObject([{ through: { column: "boardId", table: "Board" }, erase: "delete" }]);
  expect(of("Invite")).toMatchObject([
    { holds: "email", export: { omit: ["token"] } },
    { through: { table: "Team" }, owns: false },
  ]);
  expect(of("Avatar")).toMatchObject([{ referencedBy: { table: "Login", column: "avatarId" } }]);
  expect(ignore).toEqual(["Country"]);
});

it("follows names and type-and-id pairs where there are no foreign keys, unless the rows disagree", async () => {
  const { of, asked, ignore } = await draft(
    "users",
    `
    create table users (id bigserial primary key);
    create table stories (id bigserial primary key, user_id bigint not null);
    create table chapters (id bigserial primary key, story_id bigint);
    create table attachments (record_type text not null, record_id bigint not null);
    create table imports (user_id bigint, stripe_user_id bigint);
    insert into users values (1); insert into stories values (7, 1); insert into attachments values ('Story', 7);
    insert into imports values (900, 1), (901, 1)`,
  );
  expect(of("stories")).toMatchObject([{ userColumn: "user_id", erase: "delete" }]);
  expect(asked("stories")).toContain("no foreign key");
  expect(of("chapters")).toMatchObject([{ through: { column: "story_id", table: "stories" } }]);
  expect(of("attachments")).toMatchObject([
    { userColumn: "record_id", where: { record_type: "User" } },
    { through: { column: "record_id", table: "stories" }, where: { record_type: "Story" } },
  ]);
  expect(ignore).toEqual(["imports"]);
});

it("knows a profile, pairs, a default, a balance and a vote that cannot be detached", async () => {
  const { appUsers, of } = await draft(
    "keyfold.users",
    `
    create table profiles (id serial primary key, user_id uuid not null unique references keyfold.users, handle text not null unique);
    create table matches (b int references profiles, a int references profiles, primary key (a, b), check (a < b));
    create table follows (follower_id int references profiles, followed_id int references profiles, primary key (follower_id, followed_id));
    create table cards (user_id uuid not null references keyfold.users, is_default boolean);
    create unique index on cards (user_id) where is_default;
    create table wallets (user_id uuid primary key references keyfold.users, balance numeric);
    create table votes (poll int, user_id uuid references keyfold.users on delete set null, unique nulls not distinct (poll, user_id))`,
  );
  expect(appUsers).toBeUndefined();
  expect(of("profiles")).toMatchObject([{ merge: "ask", set: { handle: "erased-{key}" } }]);
  expect(of("matches")[1]).toMatchObject({
    userColumn: "a",
    holds: { table: "profiles" },
    pair: { with: "b", ordered: true },
  });
  expect(of("follows")).toMatchObject([{ pair: { with: "followed_id" } }, { owns: false, erase: "delete" }]);
  expect(of("cards")).toMatchObject([{ onDuplicate: { set: { is_default: false } } }]);
  expect(of("wallets")).toMatchObject([{ merge: "move", onDuplicate: { fold: { balance: "sum" } } }]);
  expect(of("votes")).toMatchObject([{ erase: "delete" }]);
});

it("keeps payments and what they need, reads keys on partitions, and leaves staff alone", async () => {
  const { of, asked, ignore } = await draft(
    "client",
    `
    create table client (client_no int primary key);
    create table booking (id int primary key, client_no int not null references client, note text);
    create table payment (payer int not null, booking_id int not null, paid date) partition by range (paid);
    create table payment_1 partition of payment default;
    alter table payment_1 add foreign key (payer) references client, add foreign key (booking_id) references booking;
    create table staff (email text, password text)`,
  );
  expect(of("payment")).toMatchObject([{ userColumn: "payer", erase: "keep" }]);
  expect(of("booking")).toMatchObject([{ erase: "delete", set: { note: null } }]);
  expect(ignore).toEqual(["staff"]);
  expect(asked("staff")).toContain('"email"');
});

it("keeps an odd name as text, in a declaration and in a question", async () => {
  const { tables } = await draft(
    "users",
    `create table users (id int primary key);
    create table "odd.""name" ("x\nthrow 1;//user_id" int)`,
  );
  expect(tables).toMatchObject([{ table: '"odd.""name"', userColumn: "x\nthrow 1;//user_id" }]);
});

it("names the likely table when the one given does not exist", async () => {
  await draft("Member", 'create table "Member" (id int primary key)');
  await expect(draftConfig(world.db, "member")).rejects.toThrow("Is it Member?");
  await expect(draftConfig(world.db, undefined)).rejects.toThrow("--users. Is it keyfold.users or Member?");
});
