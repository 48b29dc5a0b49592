import { sql } from "drizzle-orm";
import { expect, test } from "vitest";
import { useWorld } from "../../testing";
import { configSchema } from "../config/config";
import { checkRegistryAtStart, readRegistry, requireCompleteRegistry } from "./registry";
import { ownsHostData } from "@keyfold/host-data/map/table-sql";

const world = useWorld({
  hostSchema: `
    create table public."Order ""Lines"".v2" (
      "Shop" int, "No" int, "OwnerId" uuid not null references keyfold.users, total numeric(12,2), primary key ("No", "Shop"));
    create table public.notes (owner_id text, rank int);
    create table public.events (user_id uuid references keyfold.users, at timestamptz) partition by range (at);
    create table public.events_all partition of public.events default;`,
});

const usual = { label: "Rows", merge: "move", erase: "delete" };
const lines = { ...usual, table: 'public."Order ""Lines"".v2"', userColumn: "OwnerId" };
const notes = { ...usual, table: "notes", userColumn: "owner_id" };
const events = { ...usual, table: "public.events", userColumn: "user_id", disposable: true };
const declaring = (...tables: object[]) => configSchema.parse({ tables });

test("covers each of Keyfold's own tables, and reads a host table's shape", async () => {
  const { tables, problems } = await readRegistry(world.db, declaring(lines, notes, events));
  expect(problems).toEqual([]);
  expect(tables.find(({ name }) => name === lines.table)).toMatchObject({
    table: 'Order "Lines".v2',
    own: false,
    primaryKey: ["No", "Shop"],
    columns: expect.arrayContaining([expect.objectContaining({ name: "total", type: "numeric(12,2)" })]),
  });
});

test("names an undeclared table, which stops destructive work but not the start", async () => {
  const config = declaring(lines);
  await expect(requireCompleteRegistry(world.db, config)).rejects.toMatchObject({
    reason: "undeclared_table",
    details: { table: "public.events" },
  });
  await checkRegistryAtStart({ ...world.services, config });
  expect(world.logs).toContainEqual(expect.objectContaining({ level: "warn", table: "public.events" }));
});

test.each([
  [{ ...notes, table: "public.Notes" }, "no such table"],
  [{ ...notes, userColumn: "owner" }, 'no column "owner"'],
  [{ ...notes, userColumn: "rank" }, "cannot hold an account's id"],
  [{ ...notes, export: { omit: ["secret"] } }, 'no column "secret"'],
  [{ ...notes, retention: { column: "rank", days: 1 } }, "retention"],
  [{ ...lines, erase: "detach" }, "cannot be set to null"],
  [events, "declared twice"],
  [{ ...usual, table: "keyfold.users", userColumn: "id" }, "Keyfold's own"],
])("refuses to start with a declaration that does not fit: %#", async (declaration, cause) => {
  const config = declaring(events, declaration);
  await expect(checkRegistryAtStart({ ...world.services, config })).rejects.toThrow(cause);
});

test("asks for the reason to keep rows", () => {
  expect(() => declaring({ ...notes, erase: "keep" })).toThrow("reason");
});

test("counts rows as an account's data unless their table is disposable", async () => {
  const { id } = await world.customer();
  const tables = await requireCompleteRegistry(world.db, declaring(lines, notes, events));
  const ownsData = async () =>
    (await world.db.execute(sql`select ${ownsHostData(tables, id)} as owns`))[0]?.owns;

  await world.db.execute(sql`insert into public.events values (${id}, now())`);
  expect(await ownsData()).toBe(false);
  await world.db.execute(sql`insert into public.notes values (${id})`);
  expect(await ownsData()).toBe(true);
});
