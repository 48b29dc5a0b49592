import { users } from "@keyfold/db";
import { eq } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { tombstoneAddress } from "../../../identity/accounts/tombstone-address";
import { useWorld } from "../../../testing";
import { cast } from "../../../testing/host-apps/host-app";
import { ofMember, recordMerge, scratchApp, through } from "../../../testing/host-apps/scratch-app";

const world = useWorld();
const { ida, jon, kim } = cast;
const ids = (rows: Record<string, unknown>[] | undefined) => rows?.map(({ id }) => id);

describe("finding rows", () => {
  test("follows replies to replies, and a circle of two tables, to any depth", async () => {
    const app = await scratchApp(
      world,
      `create table folders (id int primary key, member int, parent int references folders, archive int);
       create table archives (id int primary key, folder int references folders);
       insert into folders values (1, 1, null, null), (2, null, 1, null), (3, null, 2, null), (4, null, null, 1),
         (5, null, 4, null), (6, 3, null, null), (7, null, 6, 2);
       insert into archives values (1, 3), (2, 6), (3, 5);
       alter table folders add foreign key (archive) references archives;`,
      {
        tables: [
          through("archives", "folder", "folders"),
          through("folders", "parent", "folders"),
          through("folders", "archive", "archives"),
          ofMember("folders"),
        ],
      },
    );
    const files = await app.exported(ida);
    expect(["member", "parent", "archive"].map((by) => ids(files[`folders-${by}`]))).toEqual([
      [1],
      [2, 3, 5],
      [4],
    ]);
    expect(ids(files.archives)).toEqual([1, 3]);
    await app.purge(ida);
    expect(await app.values("select id from folders union all select id from archives")).toEqual([
      [6],
      [7],
      [2],
    ]);
  });

  test("follows a composite key, a type-and-id pair, and only the parents that `where` names", async () => {
    const app = await scratchApp(
      world,
      `create table docs (id int, version int, member int, is_public boolean, uid uuid unique default gen_random_uuid(),
         primary key (id, version));
       create table edits (id int, doc int, version int, foreign key (doc, version) references docs);
       create table logs (id int, kind text, object_id text);
       create table stars (id int, doc text);
       insert into docs values (1, 1, 1, false), (1, 2, 3, false), (2, 1, 1, true);
       insert into edits values (1, 1, 1), (2, 1, 2);
       insert into logs values (1, 'member', '1'), (2, 'shop', '1'), (3, 'member', 'x''; --'), (4, 'member', '3');
       insert into stars select id * 10 + version, upper(uid::text) from docs;`,
      {
        tables: [
          ofMember("docs"),
          through("edits", "doc", "docs"),
          ofMember("logs", { userColumn: "object_id", where: { kind: ["member", "it's"] } }),
          {
            table: "stars",
            through: { column: "doc", table: "docs", references: "uid", where: { is_public: false } },
            erase: "delete",
          },
        ],
      },
    );
    const files = await app.exported(ida);
    expect([ids(files.edits), ids(files.logs), ids(files.stars)]).toEqual([[1], [1], [11]]);
    await app.purge(ida);
    expect(await app.values("(table edits) order by 1")).toEqual([[2, 1, 2]]);
    expect(await app.values("select id from logs union all select id from stars order by 1")).toEqual([
      [2],
      [3],
      [4],
      [12],
      [21],
    ]);
  });

  test("finds rows by a profile's own key and by further email addresses, but not by an empty one", async () => {
    const app = await scratchApp(
      world,
      `create table profiles (id int primary key, member int references members);
       create table posts (id int primary key, profile int not null references profiles);
       create table addresses (member int, address text, confirmed boolean);
       create table letters (id int, sent_to varchar(30));
       insert into profiles values (10, 0), (3, 1), (1, 3);
       insert into posts values (1, 3), (2, 1);
       insert into addresses values (1, 'Ida@work.example', true), (1, '', true), (1, '${kim.email}', false);
       insert into letters values (1, 'ida@WORK.example'), (2, ''), (3, '${kim.email}'), (4, '${ida.email}');`,
      {
        appUsers: {
          table: "members",
          emails: [{ table: "addresses", column: "address", where: { confirmed: true } }],
        },
        tables: [
          ofMember("profiles", { placeholder: 10 }),
          ofMember("posts", { userColumn: "profile", holds: { table: "profiles" }, erase: "reassign" }),
          ofMember("addresses"),
          { table: "letters", userColumn: "sent_to", holds: "email", erase: "delete" },
        ],
      },
    );
    const files = await app.exported(ida);
    expect([ids(files.posts), ids(files.letters)]).toEqual([[1], [1, 4]]);
    await app.purge(ida);
    expect(await app.values("select * from posts order by 1")).toEqual([
      [1, 10],
      [2, 1],
    ]);
    expect(await app.values("select id from letters")).toEqual([[2], [3]]);
  });

  test.each([["abc"], ["01"], ["0"], ["99999999999999999999"], [null]])(
    "an account whose externalId is %j has no app data",
    async (externalId) => {
      const app = await scratchApp(world, "create table notes as select id as member from members", {
        tables: [ofMember("notes")],
      });
      await world.db.update(users).set({ externalId }).where(eq(users.id, ida.id));
      const before = await app.dump();
      expect(await app.exported(ida)).toEqual({ members: [], notes: [] });
      await app.purge(ida);
      expect([await app.dump(), await app.hasAccount(ida)]).toEqual([before, false]);
    },
  );

  test("an anonymised user loses the column that linked it to the account", async () => {
    const app = await scratchApp(world, "alter table members add account uuid references keyfold.users", {
      appUsers: {
        table: "members",
        link: { column: "account" },
        erase: "anonymise",
        set: { name: "No. {key}" },
      },
    });
    await app.run(`update members set account = '${ida.id}' where id = 2`);
    await app.purge(ida);
    expect(await app.values("select * from members where id = 2")).toEqual([[2, "No. 2", null]]);
    expect(await app.hasAccount(ida)).toBe(false);
  });

  test("covers a merged account, even once only a hash of its address is left, and calls the hooks for each", async () => {
    const app = await scratchApp(
      world,
      `create table letters (sent_to text);
       insert into letters values ('JON@example.com'), ('${kim.email}'), (null);
       create table calls (n serial, hook text, given jsonb, members int);
       create function before(jsonb) returns void language sql as $$ insert into calls select nextval('calls_n_seq'), 'before', $1, count(*) from members $$;
       create function "After"(jsonb) returns int language sql as $$ insert into calls select nextval('calls_n_seq'), 'after', $1, count(*) from members returning n $$;`,
      {
        tables: [{ table: "letters", userColumn: "sent_to", holds: "email", erase: "delete" }],
        hooks: { beforeErase: "before", afterErase: "public.After" },
      },
    );
    await recordMerge(world, ida, jon);
    const email = tombstoneAddress(world.services.keyring, jon.email);
    await world.db.update(users).set({ email }).where(eq(users.id, jon.id));

    expect(await app.exported(ida)).toMatchObject({
      members: [{ id: 1 }, { id: 2 }],
      letters: [{ sent_to: "JON@example.com" }],
    });
    await app.purge(ida);
    const [idas, jons] = [ida, jon].map((each) => ({
      userId: each.id,
      appUser: Number(each.key),
      emails: [each.email],
    }));
    expect(await app.values("select hook, given, members from calls order by n")).toEqual([
      ["before", idas, 4],
      ["before", jons, 4],
      ["after", idas, 2],
      ["after", jons, 2],
    ]);
    expect(await app.values("table letters")).toEqual([[kim.email], [null]]);
  });

  test("exports the columns that an inheriting table adds, and erases no other row with the same key", async () => {
    const app = await scratchApp(
      world,
      `create table events (id int primary key, member int);
       create table calls (number text) inherits (events);
       insert into events values (1, 1);
       insert into calls values (1, 3, 'KIM_DATA'), (2, 1, 'IDA_DATA');`,
      { tables: [ofMember("events")] },
    );
    expect(await app.exported(ida)).toMatchObject({
      events: [{ id: 1 }, { id: 2 }],
      calls: [{ id: 2, member: 1, number: "IDA_DATA" }],
    });
    expect(await app.purge(ida)).toEqual([]);
    expect(await app.values("table events")).toEqual([[1, 3]]);
  });
});

describe("where several declarations find a row", () => {
  const schema = `
    create table orders (id int primary key, member int, packer int, paid boolean, note text, gift text, tags text[], extra jsonb);
    insert into orders select id, 1, 1, paid, 'note', 'gift', '{a}', '{"a": 1}' from (values (1, true), (2, false), (3, null)) rows (id, paid);`;
  const paid = ofMember("orders", { where: { paid: true }, erase: "keep", reason: "Tax law." });

  test("keep wins over delete, and each further declaration of a column has a numbered file", async () => {
    const app = await scratchApp(world, schema, {
      tables: [
        ofMember("orders"),
        paid,
        ofMember("orders", { userColumn: "packer", owns: false, erase: "detach" }),
      ],
    });
    const files = await app.exported(ida);
    expect([ids(files["orders-member"]), ids(files["orders-member-2"])]).toEqual([[1, 2, 3], [1]]);
    await app.purge(ida);
    expect(await app.values("select id, member, packer from orders")).toEqual([[1, 1, null]]);
  });

  test("block wins over keep", async () => {
    const app = await scratchApp(world, schema, {
      tables: [paid, ofMember("orders", { where: { id: 1 }, erase: "block" })],
    });
    await expect(app.purge(ida)).rejects.toThrow("1 row of public.orders");
  });

  test("the others all apply, and leave a kept row as it is", async () => {
    const app = await scratchApp(world, schema, {
      tables: [
        paid,
        ofMember("orders", { erase: "reassign", set: { gift: null } }),
        ofMember("orders", {
          userColumn: "packer",
          erase: "anonymise",
          set: { note: "it's {key}", tags: ['b "c"'], extra: {}, packer: null },
        }),
      ],
    });
    await app.purge(ida);
    expect(
      await app.values("select member, packer, note, gift, tags, extra from orders order by id"),
    ).toEqual([
      [1, 1, "note", "gift", ["a"], { a: 1 }],
      [0, null, "it's 2", null, ['b "c"'], {}],
      [0, null, "it's 3", null, ['b "c"'], {}],
    ]);
  });

  test("a row's fate is fixed before the first write, though a write moves it under another `where`", async () => {
    const app = await scratchApp(
      world,
      `create table teams (id int primary key, member int, charter int);
       create table papers (id int primary key, member int, team int references teams on delete set null);
       insert into teams values (1, 1, 2);
       insert into papers values (1, 1, 1), (2, 1, null);
       alter table teams add foreign key (charter) references papers;`,
      {
        tables: [
          ofMember("teams"),
          ofMember("papers", { where: { team: null } }),
          ofMember("papers", { where: { team: { not: null } }, erase: "reassign" }),
        ],
      },
    );
    await app.purge(ida);
    expect(await app.values("table papers")).toEqual([[1, 0, null]]);
  });

  test("a key that `set` replaces is not copied into its own new value", async () => {
    const app = await scratchApp(
      world,
      `create table guests (email text primary key); insert into guests values ('${ida.email}'), ('IDA@example.com')`,
      {
        tables: [
          {
            table: "guests",
            userColumn: "email",
            holds: "email",
            erase: "anonymise",
            set: { email: "{key}@erased.invalid" },
          },
        ],
      },
    );
    await app.purge(ida);
    expect(await app.values("table guests")).toEqual(
      Array(2).fill([expect.stringMatching(/^[\da-f-]{36}@erased\.invalid$/)]),
    );
  });
});

describe("referencedBy", () => {
  const schema = `
    create table homes (id int primary key, street text);
    create table doorbells (home int references homes, name text);
    insert into homes values (1, 'Shared Street'), (2, 'KIM_DATA');
    insert into doorbells values (1, 'Shared'), (2, 'KIM_DATA');
    alter table members add home int references homes on delete cascade;
    update members set home = case id when 3 then 2 else 1 end where id > 0;`;
  const homes = { table: "homes", referencedBy: { table: "members", column: "home" } };

  test("spares a row that someone else points at, with what hangs from it, until the last of them goes", async () => {
    const app = await scratchApp(world, schema, {
      tables: [{ ...homes, erase: "delete", set: { street: "" } }, through("doorbells", "home", "homes")],
    });
    expect(await app.purge(ida)).toEqual([{ table: "public.homes", change: "spared", rows: 1 }]);
    expect(await app.holding("Shared")).toEqual(["doorbells", "homes"]);
    expect(await app.purge(jon)).toEqual([]);
    expect([await app.holding("Shared"), await app.holding(kim.mark)]).toEqual([
      [],
      ["doorbells", "homes", "members"],
    ]);
  });

  test("anonymises a shared row all the same", async () => {
    const app = await scratchApp(world, schema, {
      tables: [{ ...homes, erase: "anonymise", set: { street: "" } }],
    });
    await app.purge(ida);
    expect(await app.values("table homes order by 1")).toEqual([
      [1, ""],
      [2, kim.mark],
    ]);
  });

  test("applies `set` along a chain that a kept row holds", async () => {
    const app = await scratchApp(
      world,
      `${schema} delete from doorbells; update members set home = 1 where id = 0; alter table members alter home set not null;
       create table bills (member int references members on delete cascade); insert into bills values (3);`,
      {
        appUsers: { table: "members", set: { name: null } },
        tables: [
          { ...homes, erase: "delete", set: { street: "" } },
          ofMember("bills", { erase: "keep", reason: "Tax law." }),
        ],
      },
    );
    expect(await app.purge(kim)).toEqual([]);
    expect([await app.holding(kim.mark), await app.values("table bills")]).toEqual([[], [[3]]]);
  });
});
