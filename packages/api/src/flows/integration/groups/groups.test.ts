import { beforeAll, expect, test } from "vitest";
import { dayMs, type Person, useWorld } from "../../../testing";
import { hostApp } from "../../../testing/integration";
import { completedMerge, mergeHost } from "../../../testing/merge";
import { ended, nextOf, outcome, useProvider, working } from "../../../testing/oidc";
import { exportOf } from "../../../testing/privacy";
import { expectRefusal, quickCustomer } from "../../../testing/sign-in";
import { breakGlass } from "../../merge/reversal/break-glass";
import { groupCommands } from "./group-commands";

const world = useWorld(mergeHost);
const provider = useProvider(world);
let groups: Person["api"]["operator"]["groups"];
beforeAll(async () => void ({ groups } = (await world.operator("admin")).api.operator));

const heldBy = async ({ id: userId }) => (await groups.list.query({ userId })).items.map(({ name }) => name);

async function group(name, ...members) {
  await groups.create.mutate({ name, contact: `${name}@example.com` });
  for (const { id: userId } of members) await groups.add.mutate({ name, userId });
}

test("a host app manages groups, the session lists them, and each change is audited once", async () => {
  const [service, ada] = [(await hostApp(world)).api.service, await quickCustomer(world)];
  for (const name of ["b_2", "a-1"]) await service.groups.create.mutate({ name });
  await expectRefusal(service.groups.create.mutate({ name: "a-1" }), "group_exists");
  for (const name of ["Staff", "a,b", "", "a\n"])
    await expectRefusal(service.groups.create.mutate({ name }), "invalid_input");
  await expectRefusal(service.groups.add.mutate({ name: "none", userId: ada.id }), "not_found");
  await expectRefusal(service.groups.add.mutate({ name: "a-1", email: world.newAddress() }), "not_found");

  const added = await Promise.all(
    [1, 2, 3].map(() => service.groups.add.mutate({ name: "b_2", email: ada.email })),
  );
  expect(added.filter(({ changed }) => changed)).toHaveLength(1);
  await service.groups.add.mutate({ name: "a-1", userId: ada.id });
  expect((await ada.api.auth.session.get.query()).user.groups).toEqual(["a-1", "b_2"]);
  expect((await service.groups.members.query({ name: "a-1" })).items).toMatchObject([{ email: ada.email }]);

  await service.groups.remove.mutate({ name: "a-1", userId: ada.id });
  expect(await service.groups.delete.mutate({ name: "b_2" })).toMatchObject({ members: 1 });
  expect((await ada.api.auth.session.get.query()).user.groups).toEqual([]);
  const rows = (await world.auditRows({ targetId: ada.id })).filter(({ action }) =>
    action.startsWith("group."),
  );
  expect(rows.map(({ action, context }) => `${action} ${context.group}`)).toEqual([
    "group.member_added b_2",
    "group.member_added a-1",
    "group.member_removed a-1",
    "group.member_removed b_2",
  ]);
});

test("a client admits only members, at sign-in and at each refresh", async () => {
  const [ada, bob] = [await quickCustomer(world), await quickCustomer(world)];
  await group("staff", ada);
  await group("guests");
  const app = await provider.register({ name: "Wiki", groups: ["staff", "guests"], offlineDays: 30 });
  const tokens = await app.refresh(await app.signIn(ada, { scope: "openid groups offline_access" }));
  expect(tokens.claims().groups).toEqual(["staff"]);

  expect(await outcome(app.signIn(bob))).toBe("access_denied");
  const silent = await app.begin({ prompt: "none" });
  expect(await outcome(silent.redeem(await provider.visit(bob, silent.url, "text/html")))).toBe(
    "access_denied",
  );
  const { url, redeem } = await app.begin();
  const page = await provider.visit(bob, url, "text/html");
  expect(page.pathname).toBe("/no-access");
  expect(await bob.api.auth.apps.inspectRequest.mutate({ next: nextOf(page) })).toMatchObject({
    admitted: false,
    contacts: ["guests@example.com", "staff@example.com"],
  });
  expect(await outcome(redeem(await provider.answer(bob, page, true)))).toBe("access_denied");

  expect(await app.standing(tokens)).toEqual(working);
  await groups.remove.mutate({ name: "staff", userId: ada.id });
  expect(await app.standing(tokens)).toEqual(ended);
});

test("deleting a client's last group admits nobody, even if the name is used again", async () => {
  const ada = await quickCustomer(world);
  await group("crew", ada);
  const app = await provider.register({ name: "Charts", groups: ["crew"] });
  const tokens = await app.signIn(ada);
  expect(await groups.delete.mutate({ name: "crew" })).toMatchObject({ closedClients: ["Charts"] });
  await group("crew", ada);
  expect(await outcome(app.signIn(ada))).toBe("access_denied");
  expect(await app.standing(tokens)).toEqual(ended);
});

test("memberships are merged, and go back on a reversal, unless their group has gone", async () => {
  const [primary, secondary] = [await quickCustomer(world), await quickCustomer(world)];
  await group("both", primary, secondary);
  await group("first", primary);
  await group("second", secondary);
  await group("gone", primary, secondary);
  const { action } = await completedMerge(world, { primary, secondary });
  expect([await heldBy(primary), await heldBy(secondary)]).toEqual([["both", "first", "gone", "second"], []]);
  await expectRefusal(groups.remove.mutate({ name: "second", userId: secondary.id }), "invalid_input");

  await groupCommands.delete(world.services, { name: "gone" });
  await breakGlass(world.services, { ...action, overrideBlock: false });
  await world.runQueue();
  world.advance(dayMs);
  await world.runQueue();
  ({ groups } = (await world.operator("admin")).api.operator);
  expect([await heldBy(primary), await heldBy(secondary)]).toEqual([
    ["both", "first"],
    ["both", "second"],
  ]);
});

test("memberships are exported, and erased with the account", async () => {
  const ada = await quickCustomer(world);
  await group("club", ada);
  expect(JSON.parse((await exportOf(world, ada))["group_members.json"])).toMatchObject([
    { group_name: "club" },
  ]);

  await ada.api.gdpr.erase.mutate();
  world.advance(31 * dayMs);
  await world.runQueue();
  expect((await groupCommands.members(world.services, "club")).items).toEqual([]);
});
