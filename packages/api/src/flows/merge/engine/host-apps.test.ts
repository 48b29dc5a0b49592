import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { cookbook } from "../../../testing/host-apps/cookbook";
import { cast, type HostAppTools, openHostApp } from "../../../testing/host-apps/host-app";
import { school } from "../../../testing/host-apps/school";
import { recordMerge } from "../../../testing/host-apps/scratch-app";
import { rowMerge } from "../../../testing/row-merge";
import type { AccountPair } from "./merge-host-data";

const { ida, jon, kim } = cast;
type Dump = Record<string, string[]>;

const mergeIn = (
  { world }: HostAppTools,
  choices: AccountPair["choices"] = {},
  mergeId: string = randomUUID(),
) => rowMerge(world, mergeId, { primaryId: ida.id, secondaryId: jon.id, choices });

const changedTables = (before: Dump, after: Dump): string[] =>
  Object.keys(before).filter((table) => before[table]?.join() !== after[table]?.join());

describe("an app with integer keys and shared classes", () => {
  const jonsSetting = { "public.Setting.learnerId": "secondary" } as const;

  test("merges each table by its policy, as the preview said, and reverses exactly", async () => {
    const app = await openHostApp(school);
    const [before, merge] = [await app.dump(), mergeIn(app, jonsSetting)];
    const preview = await merge.preview();
    expect(await merge.merge()).toEqual({ tables: preview, sideEffects: [] });

    const expected: Record<string, string> = {
      'id, "avatarId", "mentorId" from "Learner"': "0,, 1,1, 2,2, 3,3,1",
      '* from "Setting"': "1,JON_DATA 3,KIM_DATA",
      '* from "Wallet"': "1,43 3,9",
      'id, "learnerId", "isMain" from "Card"': "1,1,true 2,1,false 3,3,true",
      'id, "headId" from "Class"': "1,3 2,1 3,1",
      'id, "learnerId", standing from "Place" where "classId" = 2': "4,1,HEAD 5,3,TUTOR",
      '* from "Duty"': "4,chalk 4,keys 5,chalk",
      'id, "writerId", "markedById" from "Essay"': "1,1, 2,1,1 3,3,1 4,1,3 5,3,1 6,1,",
      'id, "learnerId" from "Bill"': "1,1 2,3",
      'id, "byId" from "Event"': "1,1 2,1 3,3",
    };
    for (const [query, rows] of Object.entries(expected))
      expect((await app.values(`select ${query} order by 1, 2`)).join(" "), query).toBe(rows);
    expect(
      changedTables(before, await app.dump())
        .sort()
        .join(" "),
    ).toBe("Bill Card Class Duty Essay Event Learner Place Setting Wallet");

    expect((await merge.restore()).filter(({ withheld, differing }) => withheld + differing > 0)).toEqual([]);
    expect(await app.dump()).toEqual(before);
  });

  test("exports and erases both accounts after a merge, the rows that were set aside included", async () => {
    const app = await openHostApp(school);
    await mergeIn(app, {}, await recordMerge(app.world, ida, jon)).merge();
    const files = await app.exported(ida);
    for (const name of ["Learner", "Avatar", "Device", "Witness", "Scan"])
      expect(files[name]).toHaveLength(2);

    await app.run('update "Class" set "headId" = 3 where id = 2');
    await app.purge(ida);
    expect(await app.holding(ida.mark, ida.email, jon.mark, jon.email)).toEqual(["Bill", "FileToRemove"]);
    expect(await app.values("select from keyfold.merge_journal")).toEqual([]);
  });
});

describe("an app with profiles and busy triggers", () => {
  /** The stamp of the last change is the app's own record that the row was written. */
  const unstamped = ({ revisions: _history, ...tables }: Dump): string =>
    JSON.stringify(tables).replaceAll(/changed_at\\": \\"[^\\]+/g, "");

  test("names the table whose trigger pins the secondary, and changes nothing", async () => {
    const app = await openHostApp(cookbook);
    const before = await app.dump();
    await expect(mergeIn(app).merge()).rejects.toMatchObject({
      reason: "rows_not_movable",
      details: { table: "public.clubs" },
    });
    expect(await app.dump()).toEqual(before);
  });

  test.each([
    ["primary", ida, jon],
    ["secondary", jon, ida],
  ] as const)("keeps the %s's profile, deletes no file, and reverses", async (side, chosen, other) => {
    const app = await openHostApp(cookbook);
    await app.run("drop function fix_founder cascade");
    const [before, merge] = [await app.dump(), mergeIn(app, { "public.cooks.id": side })];
    const { sideEffects } = await merge.merge();

    const expected: Record<string, unknown[][]> = {
      "handle, followers from cooks order by id": [
        [chosen.mark, 1],
        [kim.mark, 1],
        [other.mark, 0],
      ],
      "recipes.id::int, shelves.cook_id from recipes join shelves on shelves.id = shelf_id order by 1": [
        [1, ida.id],
        [2, ida.id],
        [3, kim.id],
      ],
      "* from follows order by 1": [
        [ida.id, kim.id],
        [kim.id, ida.id],
      ],
      "low, high from swaps": [[ida.id, kim.id]],
      "founder, editor from clubs": [[ida.id, ida.id]],
      "role from club_cooks order by person": [["host"], ["taster"]],
      "dish from votes order by id": [["soup"], ["pie"], ["soup"]],
      "count(*)::int from tips": [[3]],
      "* from files.deletions": [],
    };
    for (const [query, rows] of Object.entries(expected))
      expect(await app.values(`select ${query}`), query).toEqual(rows);
    expect(await app.holding(jon.id)).toEqual(["login.people", "cooks"]);
    expect(sideEffects.map(({ name }) => name)).toEqual(["public.cooks", "public.revisions"]);

    expect((await merge.restore()).filter(({ withheld, differing }) => withheld + differing > 0)).toEqual([]);
    expect(unstamped(await app.dump())).toBe(unstamped(before));
    expect(await app.values("select distinct recipe_id::int, cook_id from revisions order by 1")).toEqual([
      [1, ida.id],
      [2, jon.id],
      [3, kim.id],
    ]);
  });
});
