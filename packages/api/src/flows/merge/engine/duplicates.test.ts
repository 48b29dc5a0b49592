import type { DeclarationInput } from "@keyfold/host-data/map/declaration";
import { describe, expect, test } from "vitest";
import { useWorld } from "../../../testing";
import { declared, pairInApp } from "../../../testing/merge-rows";

const world = useWorld();

const held = (table: string, rest: Partial<DeclarationInput> = {}) =>
  declared(table, { userColumn: "person", holds: "appUser", ...rest });
const inApp = (schema: string, ...tables: DeclarationInput[]) =>
  pairInApp(world, schema, { appUsers: { table: "people" }, tables });

describe("onDuplicate", () => {
  const wallets = `
    create table wallets (person int primary key, coins numeric(8, 2) check (coins >= 0), best int, since date, tier text);
    insert into wallets values (1, 5, 9, '2030-01-01', 'basic'), (2, 500.5, null, '2020-01-01', 'gold'), (3, 7, 1, null, null)`;
  const folding = held("wallets", {
    onDuplicate: { fold: { coins: "sum", best: "max", since: "min", tier: ["basic", "gold"] } },
  });

  test("folds each column into the survivor", async () => {
    const { merged, planOf } = await (await inApp(wallets, folding)).thereAndBack();
    expect(merged.wallets).toEqual(["(1,505.50,9,2020-01-01,gold)", "(3,7.00,1,,)"]);
    expect(planOf("wallets")).toMatchObject({ moved: 0, setAside: 1, combined: 1 });
  });

  test("is undone around later edits: a sum gives back what it took, and an edited value stays", async () => {
    const pair = await inApp(wallets, folding);
    await pair.move();
    await pair.run("update wallets set coins = coins + 10, tier = 'platinum' where person = 1");
    await pair.restore();
    expect(await pair.rows("wallets")).toEqual([
      "(1,15.00,9,2030-01-01,platinum)",
      "(2,500.50,,2020-01-01,gold)",
      "(3,7.00,1,,)",
    ]);
  });

  test("makes up no credit: a reversal fails, by name, if the sum has been spent", async () => {
    const pair = await inApp(wallets, folding);
    await pair.move();
    await pair.run("update wallets set coins = 1 where person = 1");
    await expect(pair.restore()).rejects.toThrow("wallets_coins_check");
  });

  const cards = `
    create table cards (id int primary key, person int, number text, is_default bool, unique (person, number));
    create unique index one_default on cards (person) where is_default;
    insert into cards values (1, 1, 'a', true), (2, 2, 'b', true), (3, 2, 'a', false)`;

  test("changes the secondary's row so that both survive, and still sets a true duplicate aside", async () => {
    const pair = await inApp(cards, held("cards", { onDuplicate: { set: { is_default: false } } }));
    expect((await pair.thereAndBack()).merged.cards).toEqual(["(1,1,a,t)", "(2,1,b,f)"]);
  });

  test("fills in {key}", async () => {
    const pair = await inApp(
      `${cards}; drop index one_default`,
      held("cards", { onDuplicate: { set: { number: "copy {key}" } } }),
    );
    expect((await pair.thereAndBack()).merged.cards).toContain('(3,1,"copy 3",f)');
  });

  test.each([
    ["refuse" as const, 'onDuplicate: "refuse"'],
    [{ set: { is_default: true } }, "does not tell them apart"],
  ])("stops the merge with %j", async (onDuplicate, words) => {
    await (await inApp(cards, held("cards", { onDuplicate }))).expectRefusal(words);
  });
});

describe("a pair", () => {
  const ends = (pair?: DeclarationInput["pair"]) => [
    held("pairs", { userColumn: "a", pair }),
    held("pairs", { userColumn: "b" }),
  ];
  // The secondary is 5 here, so that the bystander, 3, sorts between the two.
  const ordered = `
    delete from people; insert into people values (1), (3), (5);
    update keyfold.users set external_id = '5' where id = :S;
    create table pairs (a int references people, b int references people, note text, primary key (a, b), check (a < b));
    create table notes (a int, b int, foreign key (a, b) references pairs);
    insert into pairs values (3, 5, 'friends'), (1, 5, 'self'); insert into notes values (3, 5)`;
  const following = [held("notes", { userColumn: "a" }), held("notes", { userColumn: "b" })];

  test("is put back in order, with what refers to it, and is set aside where it joins the person to themselves", async () => {
    const pair = await inApp(ordered, ...ends({ with: "b", ordered: true }), ...following);
    expect((await pair.thereAndBack()).merged).toMatchObject({ pairs: ["(1,3,friends)"], notes: ["(1,3)"] });
  });

  test("that is a duplicate once in order gives way to the primary's", async () => {
    const pair = await inApp(
      `${ordered}; insert into pairs values (1, 3, 'older')`,
      ...ends({ with: "b", ordered: true }),
      ...following,
    );
    expect((await pair.thereAndBack()).merged).toMatchObject({ pairs: ["(1,3,older)"], notes: ["(1,3)"] });
  });

  test("that only fails its check is no duplicate, and stops the merge", async () => {
    await (
      await inApp(ordered, ...ends(), ...following)
    ).expectRefusal("pairs_check. If its two ids must be in order");
  });

  test.each([
    ["it is declared", "", { with: "b" }],
    ["a check forbids it", ", check (a <> b)", undefined],
    ["the two ids are its key", ", unique (a, b)", undefined],
  ])("of the person with themselves is set aside when %s", async (_when, constraint, declaration) => {
    const schema = `create table pairs (a int, b int ${constraint}); insert into pairs values (1, 2), (2, 1), (2, 3)`;
    expect((await (await inApp(schema, ...ends(declaration))).thereAndBack()).merged.pairs).toEqual([
      "(1,3)",
    ]);
  });

  test("is not assumed of two columns that merely name two people", async () => {
    const pair = await inApp(
      "create table pairs (a int, b int); insert into pairs values (1, 2), (2, 2)",
      ...ends(),
    );
    expect((await pair.thereAndBack()).merged.pairs).toEqual(["(1,1)", "(1,1)"]);
  });

  test("of the person with themselves is refused while something depends on it", async () => {
    const schema = `create table pairs (id int primary key, a int, b int, check (a <> b));
      create table lines (pair int references pairs on delete cascade);
      insert into pairs values (1, 1, 2); insert into lines values (1)`;
    await (await inApp(schema, ...ends())).expectRefusal("rows in public.lines refer to it");
  });
});

describe("the preview foresees", () => {
  test("a duplicate under a generated key", async () => {
    const schema = `
      create table slugs (person int, name text, slug text generated always as (person::text || '/' || lower(name)) stored unique);
      insert into slugs values (1, 'a'), (2, 'A'), (2, 'b')`;
    expect((await (await inApp(schema, held("slugs"))).thereAndBack()).merged.slugs).toEqual([
      "(1,a,1/a)",
      "(1,b,1/b)",
    ]);
  });

  test.each([
    [
      "a check on the owner",
      "create table t (person int, check (person <> 1)); insert into t values (2)",
      "t_person_check",
    ],
    [
      "an exclusion constraint",
      "create table t (person int, exclude (person with =)); insert into t values (1), (2)",
      "t_person_excl",
    ],
    [
      "a parent that the primary lacks",
      "create table club (id int primary key); create table t (person int references club); insert into club values (2); insert into t values (2)",
      "t_person_fkey",
    ],
  ])("%s", async (_what, schema, words) => {
    await (await inApp(schema, held("t"))).expectRefusal(words);
  });
});

describe("the app's user table", () => {
  const notes =
    "create table notes (person int, kind text); insert into notes values (2, 'note'), (2, 'session');";
  const split = [
    held("notes", { where: { kind: "note" } }),
    held("notes", { where: { kind: "session" }, merge: "stay" }),
  ];
  const links = "(select id, external_id from keyfold.users)";

  test("keeps both rows, and only the rows that `where` finds move", async () => {
    const { merged } = await (await inApp(notes, ...split)).thereAndBack();
    expect(merged).toEqual({ people: ["(1)", "(2)", "(3)"], notes: ["(1,note)", "(2,session)"] });
  });

  test.each([null, "elsewhere"])(
    "passes the link to a primary whose externalId is %s, and a reversal returns it",
    async (own) => {
      const pair = await inApp(
        `${notes} update keyfold.users set external_id = ${own && `'${own}'`} where id = :P`,
        ...split,
      );
      await pair.move();
      expect(await pair.rows(links)).toEqual(["(P,2)", `(S,${own ?? ""})`, "(X,3)"]);
      expect(await pair.rows("notes")).toEqual(["(2,note)", "(2,session)"]);
      await pair.restore();
      expect(await pair.rows(links)).toEqual([`(P,${own ?? ""})`, "(S,2)", "(X,3)"]);
    },
  );

  test("passes a link that is a column of its own", async () => {
    const schema = `create table staff (id int primary key, account uuid unique); insert into staff values (2, :S); ${notes}`;
    const pair = await pairInApp(world, schema, {
      appUsers: { table: "staff", link: { column: "account" } },
      tables: split,
    });
    expect((await pair.thereAndBack()).merged).toEqual({
      staff: ["(2,P)"],
      notes: ["(2,note)", "(2,session)"],
    });
  });

  test("leaves the row with the secondary where its key is the account's id", async () => {
    const schema = `create table staff (id uuid primary key); create table notes (person uuid references staff);
      insert into staff values (:S); insert into notes values (:S)`;
    const pair = await pairInApp(world, schema, {
      appUsers: { table: "staff", link: "id" },
      tables: [held("notes")],
    });
    expect((await pair.thereAndBack()).merged).toEqual({ staff: ["(S)"], notes: ["(S)"] });
  });
});
