import { text } from "node:stream/consumers";
import { users } from "@keyfold/db";
import { sql } from "drizzle-orm";
import { beforeAll, expect, it } from "vitest";
import { matchingPerson } from "../../../base/queries/search";
import { minuteMs, outcomes, type Person, useWorld } from "../../../testing";
import { expectRefusal, quickCustomer } from "../../../testing/sign-in";
import { createContext } from "../../../base/request/context";
import { downloadCustomers } from "./download-customers";
import { customerSorts } from "./read-customers";

const world = useWorld();
let auditor: Person;
let ada: Person;

const list = (input: Parameters<Person["api"]["operator"]["customers"]["list"]["query"]>[0]) =>
  auditor.api.operator.customers.list.query(input);
const namesFor = async (search: string) =>
  (await list({ search })).items.map((row) => row.displayName).sort();

beforeAll(async () => {
  auditor = await world.operator("auditor");
  // They share one time of creation, so that paging has to break the tie.
  await world.db.insert(users).values(
    [
      ["grace@navy.example", "Grace Hopper"],
      ["sale@shop.example", "100% Wool"],
      ["under_score@shop.example", "Back\\slash"],
      ["leser@xn--bcher-kva.example", "李小龍"],
    ].map(([email, displayName]) => ({ email, displayName, createdAt: world.now })),
  );
  world.advance(1);
  ada = await quickCustomer(world, "Ada Lovelace");
  await ada.addPasskey();
});

it("lists the newest first, with each one's own state", async () => {
  expect((await list({ limit: 2 })).items).toMatchObject([
    { id: ada.id, email: ada.email, status: "active", emailVerified: true, passkeyCount: 2 },
    { emailVerified: false, passkeyCount: 0 },
  ]);
});

it.each([
  ["HOPP", ["Grace Hopper"]],
  ["gr", ["Grace Hopper"]],
  ["@shop.", ["100% Wool", "Back\\slash"]],
  [" Leser@Bücher.example ", ["李小龍"]],
  ["李", ["李小龍"]],
  ["0% w", ["100% Wool"]],
  ["k\\s", ["Back\\slash"]],
  ["%%%", []],
  ["___", []],
])("searches for %j", async (search, names) => {
  expect(await namesFor(search)).toEqual(names);
});

it("finds a customer by id, and no operator", async () => {
  expect(await namesFor(ada.id.toUpperCase())).toEqual(["Ada Lovelace"]);
  expect([await namesFor(auditor.id), await namesFor(auditor.email)]).toEqual([[], []]);
});

it.each(["hopper", "gr", "grace@navy.example", crypto.randomUUID()])(
  "has an index for a search such as number %#",
  async (search) => {
    const matching = matchingPerson({ id: users.id, email: users.email, name: users.displayName }, search);
    const plan = await world.db.transaction(async (tx) => {
      await tx.execute(sql`set local enable_seqscan = off`);
      return JSON.stringify(await tx.execute(sql`explain select * from ${users} where ${matching}`));
    });
    expect(plan).toContain("Index Cond");
    expect(plan).not.toContain("Seq Scan");
  },
);

it("pages through everyone once, while others sign up", async () => {
  const everyone = (await list({})).items;
  let page = await list({ limit: 2 });
  const seen = [...page.items];
  world.advance(1);
  await quickCustomer(world);
  while (page.nextCursor) {
    page = await list({ limit: 2, cursor: page.nextCursor });
    seen.push(...page.items);
  }
  expect(seen).toEqual(everyone);
});

it("marks a customer as locked out for as long as the lock lasts", async () => {
  const locked = async () => (await list({})).items.filter((row) => row.lockedOut).map(({ id }) => id);
  await outcomes(Array.from({ length: 5 }, () => ada.signIn({ badSignature: true })));
  expect(await locked()).toEqual([ada.id]);
  world.advance(15 * minuteMs);
  expect(await locked()).toEqual([]);
});

it("names a cursor that it did not make", async () => {
  await expectRefusal(list({ cursor: "1_x" }), "invalid_input", { field: "cursor" });
});

it.each(customerSorts)("pages through everyone once, and counts them, when sorted by %s", async (sort) => {
  await auditor.signIn();
  const { items: everyone, total } = await list({ sort });
  const seen = [];
  for (let cursor: string | null | undefined; cursor !== null;) {
    const page = await list({ sort, limit: 2, cursor });
    expect(page.total).toBe(total);
    seen.push(...page.items);
    cursor = page.nextCursor;
  }
  expect([seen, total]).toEqual([everyone, 6]);
  await expectRefusal(list({ sort, cursor: `${ada.id}_AA` }), "invalid_input", { field: "cursor" });
});

it("sorts by name, age and last sign-in", async () => {
  world.advance(minuteMs);
  await ada.signIn();
  expect((await list({ sort: "lastSignIn" })).items[0]).toMatchObject({
    id: ada.id,
    lastSignInAt: world.now.toISOString(),
  });
  expect((await list({ sort: "oldest" })).items.findIndex(({ id }) => id === ada.id)).toBe(4);
  const names = (await list({ sort: "name" })).items.map(({ displayName }) => displayName);
  expect(names.slice(0, 4)).toEqual(["100% Wool", "Ada Lovelace", "Back\\slash", "Grace Hopper"]);
});

it("filters by state, role, source, group and last sign-in", async () => {
  await world.db.$client.unsafe(`
    update keyfold.users set status = 'suspended' where email like 'sale@%';
    update keyfold.users set email_verified_at = now(), role = 'admin', source = 'import' where email like 'grace@%';
    insert into keyfold.groups (name, created_at) values ('staff', now());
    insert into keyfold.group_members values ('${ada.id}', 'staff', now());
    update keyfold.passkeys set last_used_at = '2020-01-01' where user_id = '${ada.id}';
    delete from keyfold.sessions where user_id = '${ada.id}'`);
  const totals: [Parameters<typeof list>[0], number][] = [
    [{ state: "active" }, 2],
    [{ state: "unverified" }, 2],
    [{ state: "noPasskey" }, 1],
    [{ state: "suspended", search: "wool" }, 1],
    [{ state: "lockedOut" }, 0],
    [{ role: "admin" }, 1],
    [{ source: "import" }, 1],
    [{ group: "staff", signedIn: "earlier" }, 1],
    [{ signedIn: "recently" }, 1],
    [{ signedIn: "never" }, 4],
  ];
  for (const [filters, total] of totals)
    expect((await list(filters)).total, JSON.stringify(filters)).toBe(total);
});

it("exports the matches for an admin, and audits that without the search text", async () => {
  const download = async (operator: Person, query: object) =>
    text((await downloadCustomers(createContext(world.services, operator.incoming()), query)).body);
  await expect(download(auditor, {})).rejects.toMatchObject({ reason: "forbidden" });
  await world.db.insert(users).values({ email: "sum@shop.example", displayName: "=1+1" });

  const admin = await world.operator("admin");
  const lines = (await download(admin, { search: "@shop.", state: "unverified" })).trim().split("\r\n");
  expect(lines.map((line) => line.split(",")[2]).sort()).toEqual(["'=1+1", "Back\\slash", "displayName"]);
  expect(await download(admin, { ids: ada.id })).toMatch(
    /lastSignInAt\r\n.*Ada Lovelace.*,2020-01-01T[^,]*\r\n$/,
  );
  expect((await world.auditRows({ action: "customers.download" })).map(({ context }) => context)).toEqual([
    { state: "unverified", searched: true, count: 2 },
    { searched: false, count: 1 },
  ]);
});
