import { describe, expect, test } from "vitest";
import { cookbook } from "../../../testing/host-apps/cookbook";
import { cast, openHostApp } from "../../../testing/host-apps/host-app";
import { school } from "../../../testing/host-apps/school";

const { ida, jon, kim } = cast;
const rowsWith = (dump: Record<string, string[]>, text: string): number =>
  Object.values(dump).flatMap((rows) => rows.filter((row) => row.includes(text))).length;

describe("an app with integer keys and shared classes", () => {
  test("exports each person's own rows to any depth, and no secret, mention or shared row", async () => {
    const app = await openHostApp(school);
    const [idas, jons] = [await app.exported(ida), await app.exported(jon)];
    const sizes = (files: typeof idas) =>
      Object.fromEntries(Object.entries(files).map(([name, rows]) => [name, rows.length]));

    const common = { Learner: 1, Avatar: 1, Device: 1, Setting: 1, Wallet: 1, Card: 1, Witness: 1, Event: 1 };
    const written = { Chapter: 1, Draft: 1, Scan: 1 };
    expect(sizes(idas)).toEqual({
      ...common,
      ...written,
      Place: 3,
      Duty: 1,
      "Offer-email": 0,
      "Essay-writerId": 2,
      Bill: 0,
    });
    expect(sizes(jons)).toEqual({
      ...common,
      ...written,
      Place: 1,
      Duty: 2,
      "Offer-email": 1,
      "Essay-writerId": 1,
      Bill: 1,
    });
    expect(jons.Learner).toEqual([{ id: 2, email: jon.email, name: jon.mark, avatarId: 2 }]);
    expect(jons["Offer-email"]).toEqual([{ id: 1, classId: 1, email: "JON@example.COM", offeredById: null }]);
    expect(JSON.stringify(idas)).not.toMatch(/SECRET|GROUP_DATA|JON_DATA|KIM_DATA|jon@|kim@/i);
    expect(JSON.stringify(jons)).not.toMatch(/SECRET|GROUP_DATA|IDA_DATA|KIM_DATA|ida@|kim@/i);
  });

  test("erases a person's own rows, hands over shared ones, and drops mentions", async () => {
    const app = await openHostApp(school);
    const before = await app.dump();
    const effects = await app.purge(ida);

    expect(await app.holding(ida.mark, ida.email)).toEqual(["FileToRemove"]);
    expect(await app.values('select file from "FileToRemove" order by 1')).toEqual([
      ["IDA_DATA.jpg"],
      ["IDA_DATA.pdf"],
    ]);
    for (const mark of [jon.mark, kim.mark, "GROUP_DATA"])
      expect(rowsWith(await app.dump(), mark)).toBe(rowsWith(before, mark));
    expect(await app.values('select id, "mentorId" from "Learner" order by 1')).toEqual([
      [0, null],
      [2, null],
      [3, 2],
    ]);
    expect(await app.values('select id, "writerId", "markedById" from "Essay" order by 1')).toEqual([
      [2, 2, null],
      [3, 3, null],
      [4, 0, 3],
      [5, 3, 2],
    ]);
    expect(await app.values('select email, name from "Witness" where id = 1')).toEqual([
      ["1@erased.invalid", ""],
    ]);
    expect(await app.values('select id, "offeredById" from "Offer" order by 1')).toEqual([
      [1, 3],
      [3, null],
    ]);
    expect(await app.values('select "byId", "byEmail" from "Event" where id = 1')).toEqual([[null, null]]);
    expect(await app.values('select "placeId" from "Duty" order by 1')).toEqual([[3], [3], [5]]);
    expect(effects).toEqual([
      { table: "public.Class", change: "deleted", rows: 1 },
      { table: "public.Event", change: "updated", rows: 1 },
      { table: "public.FileToRemove", change: "inserted", rows: 2 },
      { table: "public.Offer", change: "deleted", rows: 1 },
      { table: "public.Place", change: "deleted", rows: 1 },
    ]);
  });

  test("waits for a shared class to be handed over, then anonymises a user whom a kept row refers to", async () => {
    const app = await openHostApp(school);
    const before = await app.dump();
    await expect(app.purge(jon)).rejects.toMatchObject({
      reason: "erasure_blocked",
      details: { table: "public.Class" },
    });
    expect(await app.dump()).toEqual(before);

    await app.run('update "Class" set "headId" = 3 where id = 2');
    await app.purge(jon);
    expect(await app.holding(jon.mark, jon.email)).toEqual(["Bill", "FileToRemove"]);
    expect(
      await app.values('select email, name, "passwordDigest", "avatarId" from "Learner" where id = 2'),
    ).toEqual([["erased-2@erased.invalid", "", null, null]]);
    expect(await app.hasAccount(jon)).toBe(false);

    // A second made-up address on the same essay must not collide with the first.
    await app.purge(ida);
    expect(await app.values('select email from "Witness" where "essayId" = 3 order by 1')).toEqual([
      ["1@erased.invalid"],
      ["2@erased.invalid"],
    ]);
  });
});

describe("an app with profiles and busy triggers", () => {
  test("exports rows by id and address in any letter case, and a pair to the right party", async () => {
    const app = await openHostApp(cookbook);
    // The trigger only marks them as trashed, and they are still exported.
    await app.run("delete from timers");
    const files = await app.exported(jon);
    expect(Object.fromEntries(Object.entries(files).map(([name, rows]) => [name, rows.length]))).toEqual({
      ...{
        "login-people": 1,
        "files-uploads": 2,
        cooks: 1,
        shelves: 1,
        recipes: 1,
        photos: 1,
        revisions: 1,
        tips: 1,
      },
      ...{
        "follows-follower": 1,
        "swaps-low": 0,
        "swaps-high": 1,
        club_cooks: 1,
        votes: 1,
        invoices: 1,
        newsletter: 1,
      },
      timers: 1,
    });
    expect(files.recipes).toMatchObject([{ tags: ["quick", "one pot"], season: "[2024-06-01,)" }]);
    expect(JSON.stringify(files)).not.toMatch(
      new RegExp(`SECRET|GROUP_DATA|IDA_DATA|KIM_DATA|${ida.id}|${kim.id}`, "i"),
    );
  });

  test("outlasts a soft delete and a history trigger, and counts what the triggers did", async () => {
    const app = await openHostApp(cookbook);
    const effects = await app.purge(ida);
    expect(await app.holding(ida.mark, ida.email, ida.id)).toEqual([]);
    expect(await app.values("select name from files.deletions order by 1")).toEqual([
      ["photo 1"],
      ["picture i"],
    ]);
    expect(await app.values(`select followers from cooks where id = '${jon.id}'`)).toEqual([[1]]);
    expect(effects).toEqual([
      { table: "files.deletions", change: "inserted", rows: 2 },
      { table: "public.cooks", change: "updated", rows: 1 },
      { table: "public.revisions", change: "inserted", rows: 1 },
      { table: "public.timers", change: "updated", rows: 1 },
    ]);
  });

  test("names the table whose trigger pins the person, and once that is gone keeps only the invoice", async () => {
    const app = await openHostApp(cookbook);
    const before = await app.dump();
    await expect(app.purge(jon)).rejects.toMatchObject({
      reason: "rows_not_erased",
      details: { table: "public.clubs" },
    });
    expect(await app.dump()).toEqual(before);

    await app.run("drop function fix_founder cascade");
    expect(await app.purge(jon)).toContainEqual({ table: "public.tips", change: "deleted", rows: 1 });
    expect(await app.holding(jon.mark, jon.email)).toEqual(["invoices"]);
    expect(await app.holding(jon.id)).toEqual(["login.people", "cooks", "invoices"]);
    expect(await app.values("select name, founder from clubs")).toEqual([["GROUP_DATA", null]]);
    await app.purge(ida);
    expect(await app.values("select dish from votes order by id")).toEqual([["pie"], ["soup"]]);
  });
});
