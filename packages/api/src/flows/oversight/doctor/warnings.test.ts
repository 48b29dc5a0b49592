import { expect, it } from "vitest";
import { useWorld } from "../../../testing";
import { diagnose } from "./diagnose";

const world = useWorld();
const appUsers = { table: "people", set: {} };
const own = { userColumn: "person_id", holds: "appUser", merge: "move", erase: "delete" };

/** The findings on a fresh schema, other than those about indexes and on-call. */
async function examine(schema: string, config) {
  await world.db.$client
    .unsafe(`set client_min_messages = warning; drop schema public cascade; create schema public;
    create table people (id serial primary key); ${schema}`);
  const { findings } = await diagnose(await world.anotherInstance({ config: { appUsers, ...config } }));
  return findings.filter(({ kind }) => !["no_index", "no_on_call"].includes(kind));
}
const kinds = (findings) => findings.map(({ severity, kind, table }) => `${severity} ${kind} ${table}`);
const paste = (remedy: string) => JSON.parse(`[${remedy.replace(/(\w+):/g, '"$1":').slice(0, -1)}]`);

it("suggests that an approver owns nothing, and the suggestions leave nothing to report", async () => {
  const schema = `create table leave (id int primary key, person_id int not null references people,
    approved_by int references people, checked_by uuid not null references keyfold.users, api_key text)`;
  const findings = await examine(schema, {});
  expect(kinds(findings)).toEqual(Array(3).fill("problem undeclared public.leave"));
  const tables = findings.flatMap(({ remedy }) => paste(remedy));
  const of = (column) => tables.find(({ userColumn }) => userColumn === column);
  expect(of("person_id")).toMatchObject({ holds: "appUser", erase: "delete", export: { omit: ["api_key"] } });
  expect(of("approved_by")).toMatchObject({ holds: "appUser", owns: false, erase: "detach" });
  expect(of("checked_by")).toMatchObject({ owns: false, erase: "anonymise" });
  expect(await examine(schema, { tables })).toEqual([]);

  const claimed = { ...of("approved_by"), owns: true, export: of("person_id").export };
  expect(kinds(await examine(schema, { tables: [of("person_id"), of("checked_by"), claimed] }))).toEqual([
    "warning exported_mention public.leave",
  ]);
});

it("warns of exported secrets, and not of columns that only describe one", async () => {
  const findings = await examine(
    `alter table people add "passwordHash" text, add otp_seed text, add password_changed_at timestamptz,
      add token_type text, add tokens int, add public_key text`,
    { appUsers: { ...appUsers, export: { omit: ["otp_seed"] } } },
  );
  expect(findings).toMatchObject([
    { kind: "exported_secret", remedy: 'export: { omit: ["otp_seed", "passwordHash"] },' },
  ]);
});

it("warns of a delete trigger only where a merge can delete, a duplicate's dependents included", async () => {
  const schema = `
    create table shelves (id int primary key, person_id int references people, name text, unique (person_id, name));
    create table books (shelf_id int references shelves on delete cascade, isbn text, unique (shelf_id, isbn));
    create table loans (shelf_id int references shelves on delete cascade);
    create function notify() returns trigger language plpgsql as 'begin return null; end';
    create trigger gone after delete on books for each row execute function notify();
    create trigger gone after delete on loans for each row execute function notify()`;
  const [shelves, ignore] = [{ table: "shelves", ...own }, ["books", "loans"]];
  expect(kinds(await examine(schema, { tables: [shelves], ignore }))).toEqual([
    "warning delete_trigger public.books",
  ]);
  expect(await examine(schema, { tables: [{ ...shelves, onDuplicate: "refuse" }], ignore })).toEqual([]);
});

it("foresees an erasure that the second person would collide with", async () => {
  const schema = (nulls) => `create table votes (poll int, person_id int references people, nick text unique,
    unique nulls ${nulls} (poll, person_id))`;
  const votes = (policies) => ({ tables: [{ table: "votes", ...own, ...policies }] });
  expect(kinds(await examine(schema("not distinct"), votes({ erase: "detach" })))).toEqual([
    "problem erase_collides public.votes",
  ]);
  expect(await examine(schema("distinct"), votes({ erase: "detach" }))).toEqual([]);
  const renamed = (nick) => examine(schema("distinct"), votes({ erase: "anonymise", set: { nick } }));
  expect(kinds(await renamed("gone"))).toEqual(["warning erase_collides public.votes"]);
  expect(await renamed("gone-{key}")).toEqual([]);
});

it("foresees a unique key that is generated from the user column", async () => {
  const schema = `create table tags (person_id int references people, name text,
    slug text generated always as (person_id::text || name) stored unique)`;
  expect(kinds(await examine(schema, { tables: [{ table: "tags", ...own }] }))).toEqual([
    "warning generated_key public.tags",
  ]);
});

it("suspects a column that is named for the app's users, unless its table is ignored", async () => {
  const schema = "create table clicks (person_id bigint)";
  expect(kinds(await examine(schema, {}))).toEqual([
    "warning maybe_undeclared public.clicks",
    "warning unmapped public.clicks",
  ]);
  expect(await examine(schema, { ignore: ["clicks"] })).toEqual([]);
});

it("asks for an index in lower case on a column of email addresses", async () => {
  const config = { tables: [{ table: "guests", userColumn: "email", holds: "email", erase: "delete" }] };
  await examine("create table guests (email varchar(200) unique)", config);
  const services = await world.anotherInstance({ config });
  const slow = async () => (await diagnose(services)).findings.filter(({ kind }) => kind === "no_index");
  await world.db.$client.unsafe((await slow())[0].remedy);
  expect(await slow()).toEqual([]);
});
