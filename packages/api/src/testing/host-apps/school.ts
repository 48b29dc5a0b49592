import type { HostApp } from "./host-app";

const learner = 'references "Learner" on update cascade';
const owned = `"learnerId" int not null ${learner} on delete cascade`;

const tables = `
  create type "Standing" as enum ('PUPIL', 'TUTOR', 'HEAD');
  create table "Avatar" (id serial primary key, file text not null);
  create table "Learner" (
    id serial primary key, email text not null unique, name text not null, "passwordDigest" text,
    "avatarId" int references "Avatar" on delete set null, "mentorId" int ${learner} on delete set null);
  create table "Device" (id serial primary key, ${owned}, cookie text not null unique, network text);
  create table "Setting" (${owned} primary key, greeting text not null);
  create table "Wallet" (${owned} primary key, points int not null check (points >= 0));
  create table "Card" (id serial primary key, ${owned}, holder text not null, "isMain" boolean not null);
  create unique index on "Card" ("learnerId") where "isMain";
  create table "Class" (id serial primary key, title text not null, "headId" int not null ${learner} on delete cascade);
  create table "Place" (
    id serial primary key, "classId" int not null references "Class" on delete cascade, ${owned},
    standing "Standing" not null, unique ("classId", "learnerId"));
  create table "Duty" ("placeId" int references "Place" on delete cascade, duty text, primary key ("placeId", duty));
  create table "Offer" (
    id serial primary key, "classId" int not null references "Class" on delete cascade, email text not null,
    code text not null unique, "offeredById" int ${learner} on delete set null);
  create table "Essay" (
    id serial primary key, "writerId" int not null ${learner} on delete cascade,
    "classId" int references "Class" on delete cascade, "markedById" int ${learner} on delete set null,
    title text not null, "trashedAt" timestamp(3));
  create table "Chapter" (id serial primary key, "essayId" int not null references "Essay" on delete cascade, text text);
  create table "Draft" (id serial primary key, "chapterId" int not null references "Chapter" on delete restrict, text text);
  create table "Scan" (id serial primary key, "draftId" int not null references "Draft" on delete cascade, file text);
  create table "Witness" (
    id serial primary key, "essayId" int not null references "Essay" on delete cascade, email varchar(200) not null,
    name text not null, unique ("essayId", email));
  create table "Bill" (id serial primary key, "learnerId" int not null ${learner} on delete restrict, payer text not null);
  create table "Event" (id serial primary key, "byId" int, "byEmail" text, detail jsonb not null);
  create table "Tariff" (name text primary key);
  create table "FileToRemove" (file text not null);`;

const rows = `
  insert into "Tariff" values ('term');
  insert into "Avatar" (file) values ('IDA_DATA.jpg'), ('JON_DATA.jpg'), ('KIM_DATA.jpg');
  insert into "Learner" (id, email, name) values (0, 'nobody@school.invalid', 'A former learner');
  insert into "Learner" (email, name, "passwordDigest", "avatarId", "mentorId") values
    ('ida@example.com', 'IDA_DATA', 'SECRET', 1, null), ('jon@example.com', 'JON_DATA', 'SECRET', 2, 1),
    ('kim@example.com', 'KIM_DATA', 'SECRET', 3, 2);
  insert into "Device" ("learnerId", cookie, network) select id, 'SECRET ' || id, name from "Learner" where id > 0;
  insert into "Setting" select id, name from "Learner" where id > 0;
  insert into "Wallet" values (1, 3), (2, 40), (3, 9);
  insert into "Card" ("learnerId", holder, "isMain") select id, name, true from "Learner" where id > 0 order by id;
  insert into "Class" (title, "headId") values ('GROUP_DATA Latin', 3), ('GROUP_DATA Greek', 2), ('IDA_DATA by herself', 1);
  insert into "Place" ("classId", "learnerId", standing) values
    (1, 3, 'HEAD'), (1, 1, 'TUTOR'), (2, 2, 'HEAD'), (2, 1, 'PUPIL'), (2, 3, 'TUTOR'), (3, 1, 'HEAD');
  insert into "Duty" values (3, 'keys'), (3, 'chalk'), (4, 'chalk'), (5, 'chalk');
  insert into "Offer" ("classId", email, code, "offeredById") values
    (1, 'JON@example.COM', 'SECRET 1', 3), (3, 'kim@example.com', 'SECRET 2', 1), (1, 'lou@example.com', 'SECRET 3', 1);
  insert into "Essay" ("writerId", "classId", "markedById", title, "trashedAt") values
    (1, null, null, 'IDA_DATA', null), (2, null, 1, 'JON_DATA', null), (3, null, 1, 'KIM_DATA', null),
    (1, 1, 3, 'GROUP_DATA one', null), (3, 2, 2, 'GROUP_DATA two', null), (1, null, null, 'IDA_DATA trashed', '2024-02-02');
  insert into "Chapter" ("essayId", text) select id, title from "Essay" where id < 6 order by id;
  insert into "Draft" ("chapterId", text) select id, text from "Chapter" order by id;
  insert into "Scan" ("draftId", file) select id, text || '.pdf' from "Draft" order by id;
  insert into "Witness" ("essayId", email, name) values
    (3, 'ida@example.com', 'IDA_DATA'), (3, 'jon@example.com', 'JON_DATA'), (4, 'kim@example.com', 'KIM_DATA');
  insert into "Bill" ("learnerId", payer) values (2, 'JON_DATA'), (3, 'KIM_DATA');
  insert into "Event" ("byId", "byEmail", detail) values
    (1, 'ida@example.com', '{"aboutId": 3, "about": "KIM_DATA"}'), (2, 'jon@example.com', '{"what": "enrolled"}'),
    (3, 'kim@example.com', '{"aboutId": 1, "about": "IDA_DATA"}');`;

const hooks = `
  create function prepare_erasure(person jsonb) returns void language sql as $$
    insert into "FileToRemove"
      select file from "Avatar" join "Learner" on "avatarId" = "Avatar".id where "Learner".id = (person ->> 'appUser')::int
      union all
      select file from "Scan" join "Draft" on "draftId" = "Draft".id join "Chapter" on "chapterId" = "Chapter".id
        join "Essay" on "essayId" = "Essay".id where "writerId" = (person ->> 'appUser')::int and "classId" is null;
    delete from "Class" where "headId" = (person ->> 'appUser')::int
      and not exists (select from "Place" where "classId" = "Class".id and "learnerId" <> "headId");
    update "Event" set detail = '{}' where detail -> 'aboutId' = person -> 'appUser';
  $$;`;

const theirs = { userColumn: "learnerId", holds: "appUser", merge: "move", erase: "delete" } as const;
const mention = { ...theirs, owns: false, erase: "detach" } as const;

/** A school as Prisma would lay it out: quoted names, integer keys and classes that several people share. */
export const school: HostApp = {
  schema: tables + rows + hooks,
  linksByExternalId: true,
  config: {
    appUsers: {
      table: "Learner",
      export: { omit: ["passwordDigest", "mentorId"] },
      set: { email: "erased-{key}@erased.invalid", name: "", passwordDigest: null },
      placeholder: 0,
    },
    tables: [
      { table: "Avatar", referencedBy: { table: "Learner", column: "avatarId" }, erase: "delete" },
      { ...mention, table: "Learner", userColumn: "mentorId" },
      { ...theirs, table: "Device", merge: "stay", export: { omit: ["cookie"] } },
      { ...theirs, table: "Setting", merge: "ask" },
      { ...theirs, table: "Wallet", onDuplicate: { fold: { points: "sum" } } },
      { ...theirs, table: "Card", onDuplicate: { set: { isMain: false } } },
      { ...mention, table: "Class", userColumn: "headId", erase: "block" },
      { ...theirs, table: "Place", onDuplicate: { fold: { standing: ["PUPIL", "TUTOR", "HEAD"] } } },
      { table: "Duty", through: { column: "placeId", table: "Place" }, erase: "delete" },
      { table: "Offer", userColumn: "email", holds: "email", erase: "delete", export: { omit: ["code"] } },
      { ...mention, table: "Offer", userColumn: "offeredById" },
      { ...theirs, table: "Essay", userColumn: "writerId", where: { classId: null } },
      {
        ...mention,
        table: "Essay",
        userColumn: "writerId",
        where: { classId: { not: null } },
        erase: "reassign",
      },
      { ...mention, table: "Essay", userColumn: "markedById" },
      { table: "Chapter", through: { column: "essayId", table: "Essay" }, erase: "delete" },
      { table: "Draft", through: { column: "chapterId", table: "Chapter" }, erase: "delete" },
      { table: "Scan", through: { column: "draftId", table: "Draft" }, erase: "delete" },
      {
        table: "Witness",
        userColumn: "email",
        holds: "email",
        erase: "anonymise",
        set: { email: "{key}@erased.invalid", name: "" },
      },
      { ...theirs, table: "Bill", erase: "keep", reason: "Tax law." },
      {
        ...theirs,
        table: "Event",
        userColumn: "byId",
        erase: "detach",
        scrub: ["byEmail"],
        export: { omit: ["detail"] },
      },
    ],
    ignore: ["Tariff", "FileToRemove"],
    hooks: { beforeErase: "prepare_erasure" },
  },
};
