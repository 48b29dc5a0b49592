import { randomUUID } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { useWorld } from "../../../testing";
import {
  generatedApp,
  type GeneratedTable,
  personIn,
  type Row,
} from "../../../testing/host-apps/generated-app";
import { cast, type HostAppTools } from "../../../testing/host-apps/host-app";
import { recordMerge, scratchApp } from "../../../testing/host-apps/scratch-app";
import { rowMerge } from "../../../testing/row-merge";

const { ida, jon, kim } = cast;
const world = useWorld();
const [seed, numRuns] = [Number(process.env.PROPERTY_SEED ?? 1), Number(process.env.PROPERTY_RUNS ?? 8)];

type Rows = Map<GeneratedTable, Row[]>;

async function readRows({ run }: HostAppTools, tables: GeneratedTable[]): Promise<Rows> {
  const lists = tables.map(({ name }) => `to_json(array(select t from ${name} t order by id)) as ${name}`);
  const [read] = await run(`select ${lists.join()}`);
  return new Map(tables.map((table) => [table, read?.[table.name] as Row[]]));
}

/** What a row stands for once Jon is Ida, worked out without the engine. Rows that stand for one thing are duplicates. */
function meaningOf(rows: Rows, table: GeneratedTable, row: Row): string | undefined {
  const [owner, other] = [row.owner, row.other].map((value) => personIn(table, value)?.replace("jon", "ida"));
  if (table.kind === "pair")
    return owner === other ? undefined : (table.isOrdered ? [owner, other].sort() : [owner, other]).join();
  const parentRow = table.parent && rows.get(table.parent)?.find(({ id }) => id === row.parent);
  const parent = table.parent && parentRow && meaningOf(rows, table.parent, parentRow);
  const isKeyed =
    table.unique === "partial" ? row.name === "a" : table.unique === "nulls" || row.name !== null;
  const key = table.unique && isKeyed && table.onDuplicate !== "set" ? `name ${row.name}` : `id ${row.id}`;
  return `${key} of ${owner} in (${parent})`;
}

function expectNothingLost(before: Rows, after: Rows, table: GeneratedTable): void {
  const [old = [], merged = []] = [before.get(table), after.get(table)];
  const meanings = (rows: Rows) => [
    ...new Set(rows.get(table)?.flatMap((row) => meaningOf(rows, table, row) ?? [])),
  ];
  expect(meanings(after).sort(), table.name).toEqual(meanings(before).sort());
  expect(
    merged.flatMap(({ owner, other }) => [personIn(table, owner), personIn(table, other)]),
  ).not.toContain("jon");

  const total = (rows: Row[]) => rows.reduce((sum, { amount }) => sum + amount, 0);
  if (table.onDuplicate === "fold" && table.kind !== "pair")
    expect(total(merged), table.name).toBe(total(old));

  const parents = (table.parent && after.get(table.parent)) ?? [];
  const hasNoPart = (row: Row): boolean =>
    row.mark === kim.mark &&
    [row.owner, row.other].every((value) => personIn(table, value) !== "jon") &&
    (table.kind === "pair"
      ? !table.onDuplicate
      : !table.parent || (!table.unique && parents.some(({ id }) => id === row.parent)));
  expect(merged, table.name).toEqual(expect.arrayContaining(old.filter(hasNoPart)));
}

/** A history table rightly gains a row for each change. */
async function dumpWithoutHistory(app: HostAppTools): Promise<[string, string[]][]> {
  return Object.entries(await app.dump()).filter(([name]) => !name.startsWith("history"));
}

async function expectErased(app: HostAppTools, tables: GeneratedTable[], marks: string[]): Promise<void> {
  const kept = tables.filter(({ erase }) => erase === "keep").map(({ name }) => name);
  const holding = await app.holding(...marks);
  expect(holding.filter((name) => !kept.includes(name.replace(/_.*/, "")))).toEqual([]);
  expect(await app.values("select from keyfold.merge_journal")).toEqual([]);
  expect(await app.holding(kim.mark)).toEqual(expect.arrayContaining(["members", "profiles"]));
}

test(
  "in generated apps, a merge loses nothing, its reversal is exact, and an erasure leaves no mark",
  async () => {
    const seen = { refused: 0, setAside: 0, passed: 0, combined: 0 };
    const side = fc.constantFrom("primary", "secondary");
    const property = fc.asyncProperty(
      generatedApp,
      side,
      fc.boolean(),
      async (generated, chosen, erasesMerged) => {
        const { tables, schema, config } = generated;
        const app = await scratchApp(world, schema, config);
        const pair = {
          primaryId: ida.id,
          secondaryId: jon.id,
          choices: { "public.profiles.member": chosen },
        };
        const merge = rowMerge(world, randomUUID(), pair);
        const [dump, before] = [await dumpWithoutHistory(app), await readRows(app, tables)];

        const preview = await merge.preview().catch((error: unknown) => {
          // Two of Kim's rows that differ may come to share a key, and neither is Ida's or Jon's to give up.
          expect(error).toMatchObject({ message: expect.stringContaining("a row of another account") });
        });
        if (preview) {
          const withoutHistory = (plans: typeof preview) =>
            plans.filter(({ table }) => !table.includes("history"));
          expect(withoutHistory(await merge.move())).toEqual(withoutHistory(preview));
          const after = await readRows(app, tables);
          for (const table of tables) expectNothingLost(before, after, table);
          for (const figure of ["setAside", "passed", "combined"] as const)
            if (preview.some((plan) => plan[figure] > 0 && plan.policy !== "ask")) seen[figure]++;
          if (erasesMerged) {
            await recordMerge(world, ida, jon);
            await app.purge(ida);
            return expectErased(app, tables, [ida.mark, ida.email, jon.mark, jon.email]);
          }
          expect(
            (await merge.restore()).filter(({ withheld, differing }) => withheld + differing > 0),
          ).toEqual([]);
        } else {
          seen.refused++;
          await expect(merge.move()).rejects.toMatchObject({ reason: "rows_not_movable" });
        }
        expect(await dumpWithoutHistory(app)).toEqual(dump);
        await app.purge(jon);
        await expectErased(app, tables, [jon.mark, jon.email]);
      },
    );
    await fc.assert(property, { seed, numRuns, endOnFailure: true, unbiased: true });

    expect(seen.refused).toBeLessThan(numRuns / 3);
    expect(Math.min(seen.setAside, seen.passed, seen.combined), JSON.stringify(seen)).toBeGreaterThan(0);
  },
  30_000 * numRuns,
);
