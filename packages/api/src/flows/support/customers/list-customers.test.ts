import { users } from "@keyfold/db";
import { sql } from "drizzle-orm";
import { beforeAll, expect, it } from "vitest";
import { matchingPerson } from "../../../base/queries/search";
import { minuteMs, outcomes, type Person, useWorld } from "../../../testing";
import { expectRefusal, quickCustomer } from "../../../testing/sign-in";

const world = useWorld();
let auditor: Person;
let ada: Person;

const list = (input: { search?: string; limit?: number; cursor?: string | null }) =>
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
