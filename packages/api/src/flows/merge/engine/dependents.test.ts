import { describe, expect, test } from "vitest";
import { useWorld } from "../../../testing";
import { trigger } from "../../../testing/host-apps/cookbook";
import { declared, pairInApp } from "../../../testing/merge-rows";

const world = useWorld();

const blog = `
  create table profiles (id uuid primary key references keyfold.users, handle text not null unique check (handle ~ '^[a-z]{3}$'));
  create table posts (id int primary key, author uuid not null references profiles on delete cascade);
  create table comments (post int references posts on delete cascade, user_id uuid);
  insert into profiles values (:P, 'ida'), (:S, 'jon'), (:X, 'kim');
  insert into posts values (1, :P), (2, :S);
  insert into comments values (1, :X), (2, :X);`;
const profiles = (merge: "move" | "ask") => declared("profiles", { userColumn: "id", merge });
const secondarys = { "public.profiles.id": "secondary" } as const;

describe("a duplicate's dependents", () => {
  test.each([
    ["undeclared", []],
    ["declared by their column", [declared("posts", { userColumn: "author" })]],
    [
      "declared through it",
      [{ table: "posts", through: { column: "author", table: "profiles" }, erase: "delete" as const }],
    ],
  ])("pass to the survivor when they are %s", async (_how, posts) => {
    const pair = await pairInApp(world, blog, { tables: [profiles("move"), ...posts, declared("comments")] });
    const { merged, planOf } = await pair.thereAndBack();
    expect(merged).toEqual({
      profiles: ["(P,ida)", "(X,kim)"],
      posts: ["(1,P)", "(2,P)"],
      comments: ["(1,X)", "(2,X)"],
    });
    expect(planOf("profiles")).toMatchObject({ moved: 0, setAside: 1 });
  });

  test("follow a row that moves, where the primary has none", async () => {
    const pair = await pairInApp(world, `${blog} delete from profiles where id = :P`, {
      tables: [profiles("move")],
    });
    const { merged, planOf } = await pair.thereAndBack();
    expect(merged.posts).toEqual(["(2,P)"]);
    expect(planOf("posts")).toMatchObject({ passed: 1, follows: true });
  });

  test("may be duplicates in turn, at any depth of a tree", async () => {
    const schema = `
      create table folders (id int primary key, user_id uuid, parent int references folders on delete cascade, name text,
        unique nulls not distinct (user_id, parent, name));
      create table files (folder int references folders on delete restrict, name text, primary key (folder, name));
      insert into folders values (1, :P, null, 'home'), (2, :P, 1, 'tax'), (3, :P, 2, '2030'),
        (4, :S, null, 'home'), (5, :S, 4, 'tax'), (6, :S, 5, '2030'), (7, :S, 5, '2031');
      insert into files values (3, 'same'), (6, 'same'), (6, 'other')`;
    const { merged } = await (
      await pairInApp(world, schema, { tables: [declared("folders")] })
    ).thereAndBack();
    expect(merged.folders).toEqual(["(1,P,,home)", "(2,P,1,tax)", "(3,P,2,2030)", "(7,P,2,2031)"]);
    expect(merged.files).toEqual(["(3,other)", "(3,same)"]);
  });

  const inboxes = `
    create table boxes (id int primary key, user_id uuid, is_inbox bool);
    create unique index on boxes (user_id) where is_inbox;
    insert into boxes values (1, :P, true), (2, :S, true), (3, :S, false);`;

  test("pass without a foreign key, and only where a type-and-id pair means that table", async () => {
    const schema = `${inboxes} create table pins (kind text, target text); insert into pins values ('box', '2'), ('post', '2')`;
    const pins = {
      table: "pins",
      through: { column: "target", table: "boxes" },
      where: { kind: "box" },
      erase: "delete" as const,
    };
    const { merged } = await (
      await pairInApp(world, schema, { tables: [declared("boxes"), pins] })
    ).thereAndBack();
    expect(merged).toEqual({ boxes: ["(1,P,t)", "(3,P,f)"], pins: ["(box,1)", "(post,2)"] });
  });

  test("pass in an inheriting table, which has the column without its key", async () => {
    const schema = `${inboxes} create table notes (box int references boxes);
      create table memos () inherits (notes); insert into memos values (2)`;
    const pair = await pairInApp(world, schema, { tables: [declared("boxes")] });
    expect((await pair.thereAndBack()).merged.memos).toEqual(["(1)"]);
  });

  const ratings = `${inboxes}
    create table ratings (id serial primary key, box int references boxes on delete cascade, user_id uuid, stars int, unique (box, user_id));`;
  const rated = { tables: [declared("boxes"), declared("ratings")] };

  test("of a third account are set aside only when they say the same", async () => {
    const pair = await pairInApp(
      world,
      `${ratings} insert into ratings values (1, 1, :X, 5), (2, 2, :X, 5)`,
      rated,
    );
    expect((await pair.thereAndBack()).merged.ratings).toEqual(["(1,1,X,5)"]);
    await pair.run("update ratings set stars = 1 where id = 2");
    await pair.expectRefusal("another account");
  });

  test("that their own policy leaves with the secondary keep the duplicate there too", async () => {
    const schema = `${blog} create table logins (user_id uuid references profiles on delete cascade); insert into logins values (:S)`;
    const pair = await pairInApp(world, schema, {
      tables: [profiles("move"), declared("logins", { merge: "stay" })],
    });
    const { merged, planOf } = await pair.thereAndBack();
    expect(merged).toMatchObject({
      logins: ["(S)"],
      posts: ["(1,P)", "(2,P)"],
      profiles: ["(P,ida)", "(S,jon)", "(X,kim)"],
    });
    expect(planOf("profiles")).toMatchObject({ moved: 0, setAside: 0 });
    await pair.run("delete from profiles where id = :P");
    await pair.expectRefusal("public.logins: rows would be parted");
  });
});

describe("ask", () => {
  test("gives the primary's row the chosen values, and keeps both accounts' dependents", async () => {
    const pair = await pairInApp(world, blog, { tables: [profiles("ask")] }, secondarys);
    const { merged, planOf } = await pair.thereAndBack();
    expect(merged).toEqual({
      profiles: ["(P,jon)", "(X,kim)"],
      posts: ["(1,P)", "(2,P)"],
      comments: ["(1,X)", "(2,X)"],
    });
    expect(planOf("profiles")).toMatchObject({ combined: 1, setAside: 1 });
  });

  test("leaves the values that lost with the secondary, where deleting their row would fire a trigger", async () => {
    const schema = blog + trigger("remove_file", "after delete on profiles", "raise 'The file is gone';");
    const pair = await pairInApp(world, schema, { tables: [profiles("ask")] }, secondarys);
    const { merged, planOf } = await pair.thereAndBack();
    expect(merged).toMatchObject({ profiles: ["(P,jon)", "(S,ida)", "(X,kim)"], posts: ["(1,P)", "(2,P)"] });
    expect(planOf("profiles")).toMatchObject({ combined: 1, setAside: 0 });
  });

  test("brings the secondary's dependents along when the primary's row is chosen", async () => {
    const { merged } = await (await pairInApp(world, blog, { tables: [profiles("ask")] })).thereAndBack();
    expect(merged).toMatchObject({ profiles: ["(P,ida)", "(S,jon)", "(X,kim)"], posts: ["(1,P)", "(2,P)"] });
  });

  test("keeps a value that was edited between the merge and its reversal", async () => {
    const pair = await pairInApp(world, blog, { tables: [profiles("ask")] }, secondarys);
    await pair.move();
    await pair.run("update profiles set handle = 'new' where id = :P");
    await pair.restore();
    expect(await pair.rows("profiles")).toEqual(["(P,new)", "(S,jon)", "(X,kim)"]);
  });

  test("sets aside several rows that were not chosen, unless something depends on them", async () => {
    const schema = `
      create table places (id int primary key, user_id uuid);
      create table parcels (place int references places on delete cascade);
      insert into places values (1, :P), (2, :P), (3, :S); insert into parcels values (3)`;
    const config = { tables: [declared("places", { merge: "ask" })] };
    const pair = await pairInApp(world, schema, config, { "public.places.user_id": "secondary" });
    expect((await pair.thereAndBack()).merged).toEqual({ places: ["(3,P)"], parcels: ["(3)"] });
    await pair.run("insert into parcels values (1)");
    await pair.expectRefusal("rows in public.parcels refer to it");
  });
});

describe("a table that `holds` names", () => {
  const schema = `
    create table profiles (id int primary key, user_id uuid unique, handle text unique, invited_by int references profiles);
    create table posts (profile int references profiles on delete cascade);
    create table likes (profile int);
    insert into profiles values (10, :P, 'ida', null), (20, :S, 'jon', 10), (30, :X, 'kim', 20);
    insert into posts values (10), (20); insert into likes values (20);`;
  const holding = { userColumn: "profile", holds: { table: "profiles" } };
  const tables = [
    declared("profiles", { merge: "ask" }),
    declared("profiles", { ...holding, userColumn: "invited_by", owns: false, erase: "detach" }),
    declared("posts", holding),
    declared("likes", holding),
  ];

  test("keeps both rows, swaps their values on request, and drops a mention of oneself", async () => {
    const pair = await pairInApp(world, schema, { tables }, { "public.profiles.user_id": "secondary" });
    expect((await pair.thereAndBack()).merged).toEqual({
      profiles: ["(10,P,jon,)", "(20,S,ida,)", "(30,X,kim,10)"],
      posts: ["(10)", "(10)"],
      likes: ["(10)"],
    });
  });

  test("passes whole to a primary that has no row there", async () => {
    const alone = `${schema} update profiles set invited_by = null; delete from profiles where id = 10`;
    const { merged } = await (await pairInApp(world, alone, { tables })).thereAndBack();
    expect(merged).toEqual({ profiles: ["(20,P,jon,)", "(30,X,kim,)"], posts: ["(20)"], likes: ["(20)"] });
  });
});
