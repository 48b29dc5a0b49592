import { expect, test } from "vitest";
import { system, transact } from "../../../base/change";
import { configSchema } from "../../../base/config/config";
import { readRegistry } from "../../../base/tables/registry";
import { discardAccount } from "../../../identity/lifecycle/discard-account";
import { useWorld } from "../../../testing";
import { cast } from "../../../testing/host-apps/host-app";
import { ofMember, scratchApp } from "../../../testing/host-apps/scratch-app";
import { pruneHostTable } from "../retention/prune-host-table";

const world = useWorld();
const { ida } = cast;
const readTables = async () => (await readRegistry(world.db, world.services.config)).tables;

test("an erasure refuses to let the user's row take along a row that is declared to stay", async () => {
  const app = await scratchApp(
    world,
    "create table plans (member int not null references members on delete cascade); insert into plans values (1)",
    { tables: [ofMember("plans", { owns: false, erase: "anonymise", set: {} })] },
  );
  await expect(app.purge(ida)).rejects.toThrow("A cascade would delete rows of public.plans");
  expect(await app.values("table plans")).toEqual([[1]]);
});

test("a retention period applies only to the rows that its declaration's `where` names", async () => {
  const app = await scratchApp(
    world,
    `create table drafts (member int, team int, saved date default '2001-01-01');
     insert into drafts values (1, null), (1, 7)`,
    { tables: [ofMember("drafts", { where: { team: null }, retention: { column: "saved", days: 30 } })] },
  );
  const tables = await readTables();
  for (const table of tables) await pruneHostTable(world.services, table, tables);
  expect(await app.values("select team from drafts")).toEqual([[7]]);
});

test("discarding an unused account deletes no row that only its email address finds, or that only mentions it", async () => {
  const app = await scratchApp(world, `create table waiting as select '${ida.email}'::text as email`, {
    tables: [{ table: "waiting", userColumn: "email", holds: "email", erase: "delete", disposable: true }],
  });
  const tables = await readTables();
  expect(await transact(world.services, system, (change) => discardAccount(change, tables, ida.id))).toBe(
    true,
  );
  expect(await app.values("table waiting")).toEqual([[ida.email]]);
  const mention = ofMember("plans", { owns: false, disposable: true });
  expect(() => configSchema.parse({ tables: [mention] })).toThrow("cannot go with owns: false");
});
